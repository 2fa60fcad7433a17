// Whether the values that a match misses can exist. A GADT's equations and an empty type may rule them out.

import type { KindedType } from "../../types/kinded/type";
import { applied, kindOf, tuple } from "../../types/kinded/type";
import { instantiate, instantiator, openPoly } from "../../types/kinded/walk";
import { spend } from "../../types/session";
import type { Context } from "../context";
import type { Datatype } from "../declarations/datatype";
import { datatypeOf } from "../declarations/datatype";
import { arrayOf, lazyOf } from "../declarations/predefined";
import { Coverage } from "./coverage";
import { matchConstructor } from "./equations";
import type { Headed, Shape } from "./shape";
import { constructorShape, wildcards } from "./shape";

const MOST_EXAMPLES = 24;
/** How many wildcards, one inside another, are split into constructors, and how many in all. */
const [DEEPEST_SPLIT, MOST_SPLITS] = [4, 200];

interface Goal {
  readonly shape: Shape;
  readonly type: KindedType;
  readonly depth: number;
}

class Search {
  private splits = 0;

  constructor(private readonly cx: Context) {}

  /** Whether the goals can all be met at once. What it learns of the types is undone. */
  isPossible(goals: readonly Goal[]): boolean {
    const { cx } = this;
    const { trail } = cx.unifier;
    const [start, { usesGuess }] = [trail.length, cx];
    const answer = cx.enclosed(() => {
      cx.abstractTypes = [];
      return this.meet([...goals]);
    });
    trail.undoTo(start);
    cx.usesGuess = usesGuess;
    return answer;
  }

  private meet(pending: Goal[]): boolean {
    const open: Goal[] = [];
    for (let goal = pending.shift(); goal; goal = pending.shift()) {
      const { shape, depth } = goal;
      spend();
      if (shape === "any") open.push(goal);
      if (shape === "any" || "alternatives" in shape) continue;
      const types = this.partsAt(shape, goal.type);
      if (!types) return false;
      pending.unshift(...types.map((type, index) => ({ shape: shape.parts[index] ?? "any", type, depth })));
    }
    // One wildcard often has no value by itself, and the search through those before it may not get that far.
    const isVacant = ({ type, depth }: Goal): boolean =>
      depth === 0 &&
      !!this.headsWorthTrying(type)?.every((shape) => !this.isPossible([{ shape, type, depth: DEEPEST_SPLIT }]));
    if (!this.splits && open.some(isVacant)) return false;
    for (const [index, { type, depth }] of open.entries()) {
      const heads = depth < DEEPEST_SPLIT && this.splits < MOST_SPLITS ? this.headsWorthTrying(type) : undefined;
      if (!heads) continue;
      this.splits++;
      return heads.some((shape) => this.isPossible([{ shape, type, depth: depth + 1 }, ...open.slice(index + 1)]));
    }
    return true;
  }

  /** All the heads of a type that may turn out to have no value. */
  private headsWorthTrying(whole: KindedType): Headed[] | undefined {
    const type = this.cx.expand(whole);
    if (type.form === "tuple") return [{ is: "tuple", key: "", parts: wildcards(type.args.length) }];
    const datatype = datatypeOf(type, undefined);
    if (datatype?.form === "record") return [{ is: "record", of: datatype, key: "", parts: [] }];
    if (datatype?.form !== "variant") return undefined;
    const { constructors } = datatype;
    const isSettled = constructors.some(({ generalised, args }) => !generalised && !args.length);
    return isSettled ? undefined : constructors.map((one) => constructorShape(one, []));
  }

  /** The types of the head's parts, or nothing if the type has no such value. */
  private partsAt(head: Headed, type: KindedType): readonly KindedType[] | undefined {
    const { cx } = this;
    const parts = head.parts.map(() => cx.fresh());
    const wrapped = (whole: KindedType): KindedType[] => (cx.unifier.unify(whole, type) ? [] : parts);
    switch (head.is) {
      case "constructor": {
        const { unseen } = cx.unifier;
        const { args, clash } = matchConstructor(cx, head.of, type);
        // An index that cannot be seen may well rule the constructor out.
        if (head.of.generalised && (clash || cx.unifier.unseen > unseen)) return undefined;
        return clash ? [] : args;
      }
      case "record":
        return this.fieldsOf(head.of, type);
      case "tag":
        return kindOf(cx.expand(type))?.members.get(head.key)?.payloads.slice(0, 1) ?? [];
      case "tuple":
        return wrapped(tuple(parts));
      case "lazy":
        return wrapped(lazyOf(parts[0]));
      case "array":
        return parts.length ? wrapped(arrayOf(parts[0])).map(() => parts[0]) : [];
      default:
        return [];
    }
  }

  private fieldsOf(record: Datatype, type: KindedType): KindedType[] {
    const { level, unifier } = this.cx;
    const { copy } = instantiator(level);
    if (unifier.unify(applied(record, record.parameters.map(copy)), type)) return [];
    return record.fields.map((field) => openPoly(copy(field.type), level).body);
  }
}

/** Some values of the scheme that none of the shapes takes: the exhaustiveness premise of rule Tk-Match. */
export function counterexamples(cx: Context, shapes: readonly Shape[], scheme: KindedType): Shape[] {
  const found: Shape[] = [];
  const rows = shapes.map((shape) => [shape]);
  for (const [shape] of new Coverage(cx.unifier).missing(rows, 1)) {
    const isPossible = (): boolean =>
      new Search(cx).isPossible([{ shape, type: instantiate(scheme, cx.level), depth: 0 }]);
    if (cx.deeper(isPossible) && found.push(shape) === MOST_EXAMPLES) break;
  }
  return found;
}
