// What was found about a match holds in a later check, if its patterns mean the same and the same values reach it.

import { sameElements } from "../../core/dependencies";
import type { Span } from "../../syntax/tree";
import { membersOf } from "../../types/build";
import { sameTerm } from "../../types/same-scheme";
import { session, spend, withSession } from "../../types/session";
import type { Atom, Type } from "../../types/type";
import type { Inference } from "../inference";
import type { MatchRecord } from "../patterns/rows";
import type { Shape } from "../patterns/shape";

/** A match with fewer cases is judged sooner than it is recognised. */
const FEWEST_CASES = 8;

/** All that a verdict reads of the record. It keeps nothing of the inference alive. */
function meaningOf({ at, rows, scrutinee }: MatchRecord): unknown[] {
  const meaning: unknown[] = [at, scrutinee.kind === "alias" && scrutinee.definition.name && scrutinee];
  const add = (shape: Shape): void => {
    meaning.push(shape.kind, shape.node, shape.kind === "constructor" ? shape.of : shape.children.length);
    if (shape.kind === "set") for (const member of membersOf(shape.type)) meaning.push((member as Atom).key);
    for (const child of shape.children) add(child);
  };
  for (const { shape } of rows) add(shape);
  return meaning;
}

interface Judgement<Verdict> {
  readonly meaning: readonly unknown[];
  readonly values: Type;
  readonly verdict: Verdict;
  readonly steps: number;
}

/** The records of a region outlive a check themselves. */
const UNCHANGED: readonly unknown[] = [];

export class Judgements<Verdict> {
  private readonly known = new WeakMap<MatchRecord | Span, Judgement<Verdict>>();

  /** `judge` may depend on nothing but the record's patterns and the values. */
  of(cx: Inference, record: MatchRecord, values: Type, judge: () => Verdict): Verdict {
    const { isLasting, rows } = record;
    if (!isLasting && (!cx.isMl || rows.length < FEWEST_CASES)) return judge();
    const [key, meaning] = isLasting ? [record, UNCHANGED] : [rows[0].shape.node, meaningOf(record)];
    let known = this.known.get(key);
    if (!known || !sameElements(known.meaning, meaning) || !sameTerm(known.values, values)) {
      // In a session of its own, the work costs the same steps whether it is done or remembered.
      const { budget, steps } = session();
      known = withSession(budget - steps, () => ({ meaning, values, verdict: judge(), steps: session().steps }));
      if (cx.facts) this.known.set(key, known);
    }
    spend(known.steps);
    return known.verdict;
  }
}
