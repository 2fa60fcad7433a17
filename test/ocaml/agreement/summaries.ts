// The length of Venn's summaries beside the types that the compiler prints.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { folderWith, report } from "../../cli/command";
import { filesUnder, standardLibrary } from "../corpus";
import { verdictOn, type Source } from "./compiler";
import { excerpt, type Finding, type Measurement, type Rows } from "./findings";
import { placeIn, type Library } from "./libraries";
import { reportsOn } from "./reports";
import { judgeClaims, positionsIn } from "./types";

export const SUMMARY_SHARES = { "no longer": "bindings", "more on tags": "bindings", longer: "bindings" };
export const PROGRAM_SHARES = { Venn: "OCaml" };
export const LONGEST_RATIO = 1.5;
const LONGEST_LISTED = 50;

export interface Pair {
  name: string;
  line: number;
  summary: string;
  ocaml: string;
  /** True when the compiler reads the summary as its own type. */
  isSame: boolean;
}

/** OCaml's span of an operator takes in its parentheses, and Venn's does not. */
const WIDEST_OPENING = 4;

function pairsOf(source: Source, bindings): Pair[] {
  const { offsetOf, lineOf } = positionsIn(source.path);
  const claims = bindings.map(({ name, range, type }) => ({ name, offset: offsetOf(range.start), type }));
  const pairs = judgeClaims(source, []).flatMap(({ offset, name, own }) => {
    const claim = claims.find(
      (one) => offset <= one.offset && one.offset <= offset + WIDEST_OPENING && one.name.endsWith(name),
    );
    return claim ? [{ name, claim, line: lineOf(offset), summary: claim.type, ocaml: own, isSame: false }] : [];
  });
  // Only an excuse needs the compiler's verdict. It cannot read a weak row that has a name, so that gets no excuse.
  const excused = pairs.filter((pair) => columnOf(pair) === "more on tags");
  const asked = excused.filter(({ summary }) => !summary.includes("as '_weak")).map(({ claim }) => claim);
  const verdicts = asked.length ? judgeClaims(source, asked) : [];
  for (const pair of excused)
    pair.isSame =
      (verdicts.find(({ offset }) => offset === pair.claim.offset && asked.includes(pair.claim))?.verdict ?? "same") ===
      "same";
  return pairs;
}

function tagsIn(type: string) {
  return type.match(/`\w+/g) ?? [];
}

export function columnOf({ summary, ocaml, isSame }: Pick<Pair, "summary" | "ocaml" | "isSame">) {
  if (summary.length <= ocaml.length) return "no longer";
  return !isSame && tagsIn(summary).length ? "more on tags" : "longer";
}

function findingOf(heading: string, kind: string, place: string, { name, ocaml, summary }: Pair): Finding {
  const details = [`OCaml: ${ocaml}`, `Venn:  ${summary}`].map((line) => excerpt(line, 1200));
  return { heading, kind, place: `${place} ${name} (${summary.length} against ${ocaml.length})`, details };
}

export function measureSummaries(libraries: Library[]): Measurement {
  const rows: Rows = {};
  const all = libraries.flatMap((library) => {
    const pairs = reportsOn(library, "venn")
      .filter(({ source }) => source.path.endsWith(".ml"))
      .flatMap(({ source, bindings }) =>
        pairsOf(source, bindings).map((pair) => ({
          ...pair,
          library,
          place: placeIn(library, source.path, pair.line),
        })),
      );
    const row = (rows[library.name] = { bindings: pairs.length, "no longer": 0, "more on tags": 0, longer: 0 });
    for (const pair of pairs) row[columnOf(pair)]++;
    return pairs;
  });
  const headings = { longer: "Longer", "more on tags": "Longer, with more on tags" };
  const longer = all.filter((pair) => columnOf(pair) !== "no longer");
  const longest = all.toSorted((left, right) => right.summary.length - left.summary.length).slice(0, LONGEST_LISTED);
  const findings = [
    ...longer.map((pair) => findingOf(headings[columnOf(pair)], pair.library.name, pair.place, pair)),
    ...longest.map((pair) => findingOf("The longest", "all libraries", pair.place, pair)),
  ];
  return { rows, findings };
}

/** Programs of one file each. The compiler is given a `.venn` as an `.ml`; one that it refuses is left out. */
export function measurePrograms(folder: string, only: string = ""): Measurement {
  const paths = filesUnder(folder, /\.(ml|venn)$/).filter((path) => path.includes(only));
  const rows: Rows = {};
  const findings: Finding[] = [];
  for (const path of paths) {
    const copy = join(folderWith({ "program.ml": readFileSync(path) }), "program.ml");
    const source = { path: copy, module: "Program", flags: [] };
    const { verdict, reason } = verdictOn(source);
    const name = basename(path);
    if (verdict === "refused") {
      findings.push({ heading: "Left out: OCaml refuses it", kind: "programs", place: name, details: [reason] });
      continue;
    }
    const [{ bindings }] = report(["--stdlib", standardLibrary, path]);
    const pairs = pairsOf(source, bindings);
    const lengthOf = (side: "ocaml" | "summary") => pairs.reduce((sum, pair) => sum + pair[side].length, 0);
    const [ocaml, venn] = [lengthOf("ocaml"), lengthOf("summary")];
    rows[name] = { bindings: pairs.length, OCaml: ocaml, Venn: venn, "too long": Number(venn > LONGEST_RATIO * ocaml) };
    for (const pair of pairs.filter((one) => columnOf(one) !== "no longer"))
      findings.push(findingOf("Longer", name, `${name}:${pair.line + 1}`, pair));
  }
  return { rows, findings };
}
