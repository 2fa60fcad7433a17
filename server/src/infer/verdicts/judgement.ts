// What was found about a match holds in a later check, if its patterns mean the same and the same values reach it.

import { sameElements } from "../../scopes/dependencies";
import { membersOf } from "../../types/build";
import { sameTerm } from "../../types/same-scheme";
import { session, spend, withSession } from "../../types/session";
import type { Atom, Type } from "../../types/type";
import type { Inference } from "../inference";
import type { MatchRecord } from "../patterns/rows";
import type { Shape } from "../patterns/shape";

/** A match with fewer cases is judged sooner than it is recognised. */
const FEWEST_CASES = 4;
const MOST_ALIKE = 8;
const WITHOUT_CONSTRUCTORS = {};

/** All that decides whether a match is without fault. It has no node, since an edit in a case makes new ones. */
function meaningOf({ rows }: MatchRecord): unknown[] {
  const meaning: unknown[] = [];
  const add = (shape: Shape): void => {
    const mark = shape.kind === "constructor" ? shape.of : shape.kind === "tag" ? shape.name : undefined;
    meaning.push(shape.kind, mark, shape.children.length);
    if (shape.kind === "set") for (const member of membersOf(shape.type)) meaning.push((member as Atom).key);
    for (const child of shape.children) add(child);
  };
  for (const { shape, node } of rows) {
    meaning.push(!node?.guard, node?.body.kind === "refutation");
    add(shape);
  }
  return meaning;
}

interface Judgement<Verdict> {
  readonly values: Type;
  readonly verdict: Verdict;
  readonly steps: number;
}

export class Judgements<Verdict> {
  /** For the records of regions, which outlive a check. */
  private readonly ofRecords = new WeakMap<MatchRecord, Judgement<Verdict>>();
  /** Those that found no fault, by the first constructor that their matches name, the latest first. */
  private readonly faultless = new WeakMap<object, (Judgement<Verdict> & { meaning: unknown[] })[]>();

  /** `noFault` is the verdict on a match that is as it should be. */
  constructor(private readonly noFault: Verdict) {}

  /** `judge` may depend on nothing but the record's patterns and the values. */
  of(cx: Inference, record: MatchRecord, values: Type, judge: () => Verdict): Verdict {
    const isLong = cx.isMl && record.rows.length >= FEWEST_CASES;
    if (!record.isLasting && !isLong) return judge();
    let known = record.isLasting ? this.ofRecords.get(record) : undefined;
    if (!known || !sameTerm(known.values, values)) {
      // In a session of its own, the work costs the same steps whether it is done or remembered.
      const { budget, steps } = session();
      const work = (): Judgement<Verdict> =>
        withSession(budget - steps, () => ({ values, verdict: judge(), steps: session().steps }));
      known = isLong && cx.facts ? this.ofMeaning(meaningOf(record), values, work) : work();
      if (record.isLasting && cx.facts) this.ofRecords.set(record, known);
    }
    spend(known.steps);
    return known.verdict;
  }

  private ofMeaning(meaning: unknown[], values: Type, work: () => Judgement<Verdict>): Judgement<Verdict> {
    const key = meaning.find((part) => typeof part === "object") ?? WITHOUT_CONSTRUCTORS;
    const alike = this.faultless.get(key) ?? [];
    const known = alike.find((one) => sameElements(one.meaning, meaning) && sameTerm(one.values, values));
    const judgement = known ?? work();
    if (!known && judgement.verdict === this.noFault)
      this.faultless.set(key, [{ ...judgement, meaning }, ...alike.slice(0, MOST_ALIKE - 1)]);
    return judgement;
  }
}
