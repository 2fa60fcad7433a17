// Venn on code that OCaml accepts: what it reports, and how much of the code it checks.

import { readFileSync } from "node:fs";
import { verdictOn } from "./compiler";
import { excerpt, kindOfMessage, type Finding, type Measurement, type Rows } from "./findings";
import { placeIn, type Library } from "./libraries";
import { reportsOn } from "./reports";

export const ALARM_SHARES = { checked: "bindings", floor: "bindings" };

function columnOf({ code, severity }, hasPartialMatch: boolean) {
  if (code === "ocaml-refuses") return "ocaml-refuses";
  // Venn is right to refuse a match of which OCaml warns.
  if (code === "non-exhaustive-match" && hasPartialMatch) return "partial matches";
  return severity === "error" ? "errors" : severity === "warning" ? "warnings" : "other";
}

function measureLibrary(library: Library, findings: Finding[]) {
  const row = {
    ...{ files: library.sources.length, failed: 0 },
    ...{ errors: 0, "ocaml-refuses": 0, "partial matches": 0, warnings: 0, other: 0 },
    ...{ bindings: 0, checked: 0, floor: 0 },
  };
  const add = (heading: string, kind: string, path: string, line: number | undefined, ...details: string[]) =>
    findings.push({ heading, kind, place: placeIn(library, path, line), details: details.map((one) => excerpt(one)) });
  for (const { source, bindings, diagnostics, error } of reportsOn(library, "venn")) {
    const { path } = source;
    const lines = readFileSync(path, "utf8").split("\n");
    if (error) {
      row.failed++;
      add("Failed", kindOfMessage(error), path, undefined, error);
    }
    for (const diagnostic of diagnostics) {
      const { code, severity, message, range } = diagnostic;
      const { line } = range.start;
      const kind = `${code}: ${kindOfMessage(message)}`;
      if (code === "unsupported") add("Hints: what is dynamic", kind, path, line, message);
      if (severity === "hint") continue;
      const column = columnOf(diagnostic, verdictOn(source).verdict === "partial");
      row[column]++;
      add(`Diagnostics: ${column}`, kind, path, line, lines[line] ?? "", message);
    }
    for (const { name, range, status, floor, type } of bindings) {
      row.bindings++;
      if (status === "checked") row.checked++;
      else add(`Bindings that are ${status}`, library.name, path, range.start.line, `${name} : ${type}`);
      if (!floor) continue;
      row.floor++;
      add("Bindings on the floor", library.name, path, range.start.line, `${name} : ${type}`);
    }
  }
  return row;
}

export function measureAlarms(libraries: Library[]): Measurement {
  const findings: Finding[] = [];
  const rows: Rows = {};
  for (const library of libraries) {
    const { name, sources, preprocessed } = library;
    if (sources.length) rows[name] = measureLibrary(library, findings);
    const paths = preprocessed.map(({ path }) => path);
    if (paths.length)
      rows[`${name}, preprocessed`] = measureLibrary({ ...library, paths, sources: preprocessed }, findings);
  }
  return { rows, findings };
}
