// Correct a spelling, or add a missing `rec`.
//
//   before: List.lenght rides        let count n = count (n - 1)
//   after:  List.length rides        let rec count n = count (n - 1)

import { copyOf } from "../diagnostic";
import type { Finding } from "../diagnostics/finding";
import { lacksRec } from "../diagnostics/unbound-name";
import type { Action } from "./action";
import { action } from "./action";
import { Source } from "./source";

export function correctSpelling({ spellings = [], diagnostic }: Finding): Action[] {
  return spellings.map(({ file, at, text }) => {
    const edit = { file, at: copyOf(at), text };
    const options = { diagnostic, preferred: spellings.length === 1 };
    return action(`correct-spelling:${text}`, diagnostic.at, `Change to ${text}`, () => [edit], options);
  });
}

export function addRec({ site, problem, diagnostic }: Finding): Action[] {
  if (!site || problem?.kind !== "unbound" || !lacksRec(site, problem)) return [];
  const { item } = site.unit;
  if (item.kind !== "letItem") return [];
  const source = new Source(site.analysis);
  const edit = source.insert(source.withParentheses(item.bindings[0].pattern).start, "rec ");
  return [action("add-rec", item, 'Add "rec"', () => [edit], { diagnostic, preferred: true })];
}
