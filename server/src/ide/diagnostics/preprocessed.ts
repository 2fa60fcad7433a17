// A file that passes through a program which Venn does not know. It gets one hint in place of what that may cure.
//
//   (preprocess (action (run ./pp.exe %{input-file})))

import type { Analysis } from "../../workspace/analysis";
import { diagnostic } from "../diagnostic";
import type { Finding } from "./finding";

export function allowingForPreprocessor({ tree, doubt }: Analysis, findings: Finding[]): Finding[] {
  if (!doubt) return findings;
  const stands = ({ diagnostic: { code, message } }: Finding): boolean =>
    code === "unsupported"
      ? !message.includes(doubt.message)
      : code === "limit-exceeded" || code === "internal-error" || (doubt.isPlain && code !== "unbound-name");
  const firstLine = { start: 0, end: /^.*/.exec(tree.text)?.[0].length ?? 0 };
  return [{ diagnostic: diagnostic("unsupported", firstLine, doubt.message) }, ...findings.filter(stands)];
}
