// Real files with one slip each. ocamlc gives the verdict, and Venn answers with what it does not say of the original.
//
// The choice of mutants depends on the seed and the libraries alone, so runs before and after a change are comparable.

import { isAscii } from "node:buffer";
import { readFileSync } from "node:fs";
import { createRandom } from "../../theorems/random";
import { verdictOn, type Source } from "./compiler";
import type { Finding, Measurement } from "./findings";
import { placeIn, type Library } from "./libraries";
import { openSession, type Said } from "./session";
import { replacementsFor, SLIP_KINDS, slipsIn } from "./slips";
import { emptyTally, score } from "./tally";

export interface MutantOptions {
  seed: number;
  /** Mutants of each kind. */
  count: number;
  /** Files from each library. */
  files: number;
  kind?: string;
}

const SHORTEST = 1500;
const LONGEST = 40_000;
const LINE_DIRECTIVE = /^# *\d+ "/m;

function isSuitable(source: Source) {
  const bytes = readFileSync(source.path);
  if (!source.path.endsWith(".ml") || bytes.length < SHORTEST || bytes.length > LONGEST) return false;
  return isAscii(bytes) && !LINE_DIRECTIVE.test(bytes.toString()) && verdictOn(source).verdict === "accepted";
}

function originalsIn(library: Library, { seed, files }: MutantOptions) {
  const sources: Source[] = createRandom(seed).shuffle(library.sources.filter(isSuitable)).slice(0, files);
  return sources.map((source) => {
    const text = readFileSync(source.path, "utf8");
    return { library, source, text, slips: slipsIn(text), mutants: [] };
  });
}

/** Adds `count` mutants of a kind to their originals. One that does not parse says nothing about types. */
function plant(kind: string, originals: ReturnType<typeof originalsIn>, { seed, count }: MutantOptions) {
  const random = createRandom(seed * SLIP_KINDS.length + SLIP_KINDS.indexOf(kind));
  const sites = originals.flatMap((original) =>
    original.slips.filter((slip) => slip.kind === kind).map((slip) => ({ original, slip })),
  );
  let planted = 0;
  for (const { original, slip } of random.shuffle(sites)) {
    if (planted === count) return;
    const replacement = random.pick(replacementsFor(slip, original.slips, original.text));
    if (replacement === undefined) continue;
    const text = original.text.slice(0, slip.start) + replacement + original.text.slice(slip.end);
    const verdict = verdictOn(original.source, Buffer.from(text));
    if (verdict.reason?.startsWith("Syntax error")) continue;
    original.mutants.push({ slip, replacement, text, verdict });
    planted++;
  }
}

/** What is said now beyond what was said before, wherever in the file it stands. */
export function newlySaid(before: Said[], now: Said[]) {
  const known = before.map(({ code, message }) => code + message);
  const isNew = ({ code, message }: Said) => {
    const index = known.indexOf(code + message);
    if (index >= 0) known.splice(index, 1);
    return index < 0;
  };
  return now.filter(isNew);
}

function describe(text: string, { start, end }, replacement: string) {
  const before = text.slice(text.lastIndexOf("\n", start - 1) + 1, start);
  const removed = end - start > 160 ? `${text.slice(start, start + 160)}...` : text.slice(start, end);
  return `${before}[-${removed}-]{+${replacement.trim()}+}${text.slice(end).split("\n", 1)[0]}`;
}

export function measureMutants(libraries: Library[], options: MutantOptions): Measurement {
  const kinds = SLIP_KINDS.filter((kind) => kind.includes(options.kind ?? ""));
  const originals = libraries.flatMap((library) => originalsIn(library, options));
  for (const kind of kinds) plant(kind, originals, options);
  const rows = Object.fromEntries(kinds.map((kind) => [kind, emptyTally()]));
  const findings: Finding[] = [];
  for (const library of libraries) {
    const session = openSession(library.paths, { include: library.includes });
    for (const { source, text, mutants } of originals.filter((one) => one.library === library && one.mutants.length)) {
      const before = session.check(source.path, text);
      for (const { slip, replacement, text: mutated, verdict } of mutants) {
        const said = newlySaid(before, session.check(source.path, mutated));
        const place = `${placeIn(library, source.path, text.slice(0, slip.start).split("\n").length - 1)} ${slip.kind}`;
        findings.push(...score(rows[slip.kind], verdict, said, place, describe(text, slip, replacement)));
      }
      session.close(source.path);
    }
  }
  return { rows, findings };
}
