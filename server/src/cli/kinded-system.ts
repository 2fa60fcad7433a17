// `--system kinded`: what OCaml's own type system says, as a report.

import type { BindingReport } from "../ide/bindings";
import { diagnostic, type Diagnostic } from "../ide/diagnostic";
import { checkKinded, refusalsAmong, type KindedItem } from "../kinded/check";
import type { Analysis } from "../workspace/analysis";
import type { Findings } from "./report";

function diagnose(result: KindedItem): Diagnostic[] {
  switch (result.verdict) {
    case "accepted":
      // OCaml accepts a partial match, with a warning.
      return result.partialMatches.map((at) => ({
        ...diagnostic("non-exhaustive-match", at, "This match does not cover every value of its OCaml type."),
        severity: "warning",
      }));
    case "rejected":
      return [diagnostic("type-mismatch", result.at, result.message)];
    case "outside":
      return [diagnostic("unsupported", result.at, `Not checked by the kinded system because ${result.reason}.`)];
  }
}

export function kindedFindings(analysis: Analysis): Findings {
  const results = checkKinded(analysis.units);
  const modules = new Map(analysis.units.map((unit) => [unit.item, unit.modules]));
  const describe = (result: KindedItem): BindingReport[] => {
    const status = ({ accepted: "checked", rejected: "failed", outside: "partial" } as const)[result.verdict];
    const unknown = result.names.map((name) => ({ name, type: "dynamic", blind: false }));
    return (result.verdict === "accepted" ? result.values : unknown).map(({ name, type, blind }) => {
      const path = [...modules.get(result.item)!, name.text].join(".");
      return { name: path, at: name, type, exact: type, status: blind ? "partial" : status };
    });
  };
  const misfits = refusalsAmong(analysis.problems).map(({ at, message }) => diagnostic("type-mismatch", at, message));
  return { diagnostics: [...results.flatMap(diagnose), ...misfits], bindings: () => results.flatMap(describe) };
}
