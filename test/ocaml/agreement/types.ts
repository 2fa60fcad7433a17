// The types of `venn check --system kinded` against the compiler's. oracle/same_type.ml says how they are compared.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { askOracle, type Source } from "./compiler";
import { excerpt, kindOfMessage, type Finding, type Measurement, type Rows } from "./findings";
import { placeIn, type Library } from "./libraries";
import { reportsOn } from "./reports";

export const TYPE_SHARES = { same: "bindings" };

const HEADINGS = {
  different: "Another type",
  dynamic: "Dynamic",
  unreadable: "Not a type that OCaml can read there",
  unwritable: "Cannot be compared: OCaml cannot read back its own type there",
  unclaimed: "Not in Venn's report",
  extra: "Not a binding to OCaml",
};

/** A type for the name at a byte offset. */
export interface Claim {
  offset: number;
  type: string;
}

/** One result for each value that the file's modules bind, whether or not there is a claim about it. */
export function judgeClaims({ path, module, flags }: Source, claims: Claim[]) {
  const questions = claims.map(({ offset, type }) => `${offset} ${type}`);
  return askOracle(["same-type", path, module, ...flags], questions, readFileSync(path, "latin1")).map(
    ([offset, name, verdict, own, reason]) => ({ offset: Number(offset), name, verdict, own, reason }),
  );
}

/** Venn counts lines and UTF-16 units, and OCaml counts bytes. */
export function positionsIn(path: string) {
  const bytes = readFileSync(path);
  const encoding = isUtf8(bytes) ? "utf8" : "latin1";
  const lines = bytes.toString(encoding).split(/(?<=\n|\r(?!\n))/);
  const starts = [0];
  for (const line of lines) starts.push(starts.at(-1) + Buffer.byteLength(line, encoding));
  return {
    offsetOf: ({ line, character }) => starts[line] + Buffer.byteLength(lines[line].slice(0, character), encoding),
    lineOf: (offset: number) => starts.findLastIndex((start) => start <= offset),
  };
}

/** The first of these that either type holds tells where to look. */
const FEATURES: [string, RegExp][] = [
  ["weak variables", /'_|\b_\[/],
  ["objects", /< |#/],
  ["packed modules", /\(module /],
  ["polymorphic variants", /\[/],
  ["formats", /format/],
  ["labels", /\w:/],
  ["plain types", /^/],
];

function measureLibrary(library: Library, findings: Finding[]) {
  const row = { bindings: 0, same: 0, ...Object.fromEntries(Object.keys(HEADINGS).map((column) => [column, 0])) };
  for (const { source, bindings, error } of reportsOn(library, "kinded")) {
    if (!source.path.endsWith(".ml")) continue;
    const { offsetOf, lineOf } = positionsIn(source.path);
    const claims = bindings.map(({ name, range, type }) => ({ name, offset: offsetOf(range.start), type }));
    const results = judgeClaims(source, claims);
    const extra = claims.filter(({ offset }) => !results.some((result) => result.offset === offset));
    for (const result of [...results, ...extra.map((claim) => ({ ...claim, verdict: "extra", own: "", reason: "" }))]) {
      const { offset, name, verdict, own, reason } = result;
      const claimed = claims.find((claim) => claim.offset === offset)?.type ?? "";
      const column = verdict !== "same" && /(?<![\w.'`])dynamic\b(?!:)/.test(claimed) ? "dynamic" : verdict;
      row.bindings++;
      row[column]++;
      if (column === "same") continue;
      const why = column === "unreadable" ? reason : error;
      findings.push({
        heading: HEADINGS[column],
        kind: why ? kindOfMessage(why) : FEATURES.find(([, mark]) => mark.test(`${own} ${claimed}`))[0],
        place: `${placeIn(library, source.path, lineOf(offset))} ${name}`,
        details: [`OCaml: ${own}`, `Venn:  ${claimed}`, ...(why ? [why] : [])].map((line) => excerpt(line, 600)),
      });
    }
  }
  return row;
}

export function measureTypes(libraries: Library[]): Measurement {
  const findings: Finding[] = [];
  const rows: Rows = {};
  for (const library of libraries) rows[library.name] = measureLibrary(library, findings);
  return { rows, findings };
}
