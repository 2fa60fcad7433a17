// The matches of a region outlive a check, and what was found about one holds while the same values reach it.

import { sameScheme } from "../../types/same-scheme";
import { session, spend, withSession } from "../../types/session";
import { monomorphic } from "../../types/substitute";
import type { Type } from "../../types/type";
import type { MatchRecord } from "../patterns/rows";

export class Judgements<Verdict> {
  private readonly known = new WeakMap<MatchRecord, { values: Type; verdict: Verdict; steps: number }>();

  /** `judge` may depend on nothing but the record's patterns and the values. */
  of(record: MatchRecord, values: Type, judge: () => Verdict): Verdict {
    if (!record.isLasting) return judge();
    let known = this.known.get(record);
    if (!known || (known.values !== values && !sameScheme(monomorphic(known.values), monomorphic(values)))) {
      // In a session of its own, the work costs the same steps whether it is done or remembered.
      known = withSession(session().budget, () => ({ values, verdict: judge(), steps: session().steps }));
      this.known.set(record, known);
    }
    spend(known.steps);
    return known.verdict;
  }
}
