// One workspace whose documents are edited again and again, where a run of the command for each would be too slow.

import { workspaceFor } from "../../../server/src/cli/workspace";
import { diagnosticsOf } from "../../../server/src/ide/diagnostics";
import { DEFAULT_BUDGET } from "../../../server/src/infer/item";
import { LineIndex } from "../../../server/src/syntax/lines";

export interface Said {
  code: string;
  severity: string;
  message: string;
  offset: number;
  line: number;
}

export function openSession(paths: string[], options: { include?: string[]; stdlib?: string }) {
  const workspace = workspaceFor(paths, options, DEFAULT_BUDGET);
  /** All that Venn says of the text but hints. A crash counts as an internal error, so that the run goes on. */
  const check = (path: string, text: string): Said[] => {
    try {
      workspace.setText(path, text);
      const analysis = workspace.analyse(path);
      if ("error" in analysis) throw new Error(analysis.error);
      const lines = new LineIndex(text);
      return diagnosticsOf(workspace, analysis)
        .filter(({ severity }) => severity !== "hint")
        .map(({ code, severity, message, at }) => {
          return { code, severity, message, offset: at.start, line: lines.rangeOf(at).start.line };
        });
    } catch (fault) {
      workspace.close(path);
      const message = fault.stack.split("\n").slice(0, 2).join(" ");
      return [{ code: "internal-error", severity: "error", message, offset: text.length, line: 0 }];
    }
  };
  return { check, close: (path: string) => workspace.close(path) };
}

/** Says that the code will not compile or can go wrong, or that Venn broke down. */
export function isObjection({ code, severity }: Said) {
  return severity === "error" || code === "ocaml-refuses" || code === "internal-error";
}

/** Tells of a mistake in the code, and not of Venn's own limits. */
export function isAboutCode({ code }: Said) {
  return code !== "internal-error" && code !== "too-complex";
}
