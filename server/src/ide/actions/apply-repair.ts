// Undo an everyday slip that a warning has found.
//
//   before: while count < 10 do      count = !count + 1;       s.[0] = "a"      List.map show rides;
//   after:  while !count < 10 do     count := !count + 1;      s.[0] = 'a'      ignore (List.map show rides);

import type { Finding, Repair } from "../diagnostics/finding";
import type { Site } from "../site";
import type { Action, Edit } from "./action";
import { action } from "./action";
import { Source } from "./source";
import { firstHarmless, ifItHolds } from "./trial";

export function editsOf({ analysis }: Site, { changes }: Repair): Edit[] {
  const source = new Source(analysis);
  return changes.map(({ at, text }) => source.replace(at, text));
}

export function applyRepair({ site, repairs = [], diagnostic }: Finding): Action[] {
  return repairs.flatMap((repair) => {
    if (!site) return [];
    const edits = (): Edit[] => firstHarmless(site, [editsOf(site, repair)]);
    const options = { diagnostic, preferred: repair.meant !== undefined };
    return ifItHolds(site, action(`repair:${repair.title}`, diagnostic.at, repair.title, edits, options));
  });
}
