// `--system paper`: what the paper's algorithm says, as a report.

import type { BindingReport } from "../ide/bindings";
import { diagnostic, type Diagnostic } from "../ide/diagnostic";
import { vocabularyIn } from "../ide/vocabulary";
import { checkReference, type ReferenceItem } from "../calculus/reference/check";
import { VariableNames } from "../types/print";
import type { Analysis } from "../workspace/analysis";
import type { Findings } from "./report";

const CODES = { rejected: "type-mismatch", unsupported: "unsupported", "too-complex": "too-complex" } as const;

function diagnose(result: ReferenceItem): Diagnostic[] {
  return result.verdict === "accepted" ? [] : [diagnostic(CODES[result.verdict], result.at, result.message)];
}

export function paperFindings(analysis: Analysis, budget: number): Findings {
  const results = [...checkReference(analysis.units, { budget })];
  const units = new Map(analysis.units.map((unit) => [unit.item, unit]));
  const describe = (result: ReferenceItem): BindingReport[] => {
    const { modules, scope } = units.get(result.item)!;
    const qualified = (name: string): string => [...modules, name].join(".");
    if (result.verdict !== "accepted") {
      const status = result.verdict === "unsupported" ? "partial" : "failed";
      return result.names.map((at) => ({ name: qualified(at.text), at, type: "dynamic", exact: "dynamic", status }));
    }
    const vocabulary = vocabularyIn(analysis, scope);
    return result.values.map(({ name, scheme }) => {
      const views = vocabulary.summarise(scheme);
      const names = new VariableNames();
      const [type, exact] = [views.summary, views.exact].map((view) => vocabulary.print(view, { names }));
      return { name: qualified(name.text), at: name, type, exact, status: "checked" };
    });
  };
  return { diagnostics: results.flatMap(diagnose), bindings: () => results.flatMap(describe) };
}
