// The values that a file binds, with their types in words, for `venn check --types` and the JSON report.

import type { Status } from "../infer/result";
import type { Span } from "../syntax/tree";
import { VariableNames } from "../types/print";
import type { Analysis, Workspace } from "../workspace/analysis";
import { copyOf } from "./diagnostic";
import { vocabularyAt } from "./vocabulary";

export interface BindingReport {
  /** After the modules around it: `Stack.push`. */
  name: string;
  /** The span of the name. */
  at: Span;
  /** The summary. */
  type: string;
  exact: string;
  status: Status;
  /** True when its type is the translation of OCaml's, because the sets failed on it. */
  floor?: true;
}

/** With a `width`, a longer summary is broken over lines. */
export function bindingsOf(workspace: Workspace, analysis: Analysis, width?: number): BindingReport[] {
  return analysis.units.flatMap((unit) =>
    unit.values.map(({ entry, status, floor }) => {
      const vocabulary = vocabularyAt({ workspace, analysis, unit });
      const { summary, exact } = vocabulary.summariseValue(entry);
      const names = new VariableNames();
      const type = vocabulary.print(summary, { names, width });
      return {
        name: [...unit.modules, entry.name].join("."),
        at: copyOf(entry.definition?.name ?? unit.item),
        type,
        exact: exact === summary && !type.includes("\n") ? type : vocabulary.print(exact, { names }),
        status,
        ...(floor && { floor }),
      };
    }),
  );
}
