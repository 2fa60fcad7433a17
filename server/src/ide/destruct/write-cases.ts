// New cases as text.

import type { Action, Edit } from "../actions/action";
import { PLACEHOLDER } from "../actions/add-missing-cases";
import type { Source } from "../actions/source";
import { firstHarmless } from "../actions/trial";
import type { Site } from "../site";
import type { Form } from "./split";

/** The line end and the indentation before each case of a match whose keyword is at the offset. */
export function leadOfCases(source: Source, keyword: number): string {
  const [indentation] = /^[ \t]*/.exec(source.text.slice(source.lineStart(keyword), keyword)) as string[];
  return source.lineEnd(keyword) + indentation + (source.startsLine(keyword) ? "" : "  ");
}

export function emptyCases(forms: readonly Form[]): string[] {
  return forms.map(({ pattern }) => `| ${pattern} -> ${PLACEHOLDER}`);
}

/** OCaml may believe that a tag can come where Venn knows that it cannot, and then insists on one more case. */
export function acceptedByOcaml(site: Site, cases: string[], write: (cases: string[]) => Edit[]): Action["edits"] {
  const hasTags = site.analysis.tree.dialect === "ml" && cases.some((one) => one.includes("`"));
  if (!hasTags) return () => write(cases);
  return () => {
    const accepted = firstHarmless(site, [write(cases), write([...cases, "| _ -> assert false"])]);
    return accepted.length ? accepted : write(cases);
  };
}
