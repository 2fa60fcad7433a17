// Following a variable's bounds through unions, intersections and ground filters, without going under any atom.

import { ANY, EMPTY, intersection, negation, union } from "../build";
import { isAnonymous } from "../simplify/terms";
import { isGround, meet, splitGround } from "../narrow";
import { spend } from "../session";
import { followPins, unfold } from "../substitute";
import { isSubtype } from "../subtyping";
import type { Type, Variable } from "../type";
import { isAtom, isSettled } from "../type";

/** Whether a flexible variable or `dynamic` stands outside every atom. */
export function isUnsettledAtTop(type: Type): boolean {
  if (isSettled(type) || isAtom(type)) return false;
  if (type.kind === "alias") return isUnsettledAtTop(unfold(type));
  return !type.parts.length || type.parts.some(isUnsettledAtTop);
}

/** A term of a flattened type. It counts only for the values in the ground `filter`. */
export type Emit = (term: Type, filter: Type) => void;

/**
 * Calls `emit` on the terms whose union (`upward` false) or intersection (`upward` true) is the type. A variable for
 * which `enter` says so is followed to its lower or upper bounds, and is not emitted. With `unfolds`,
 * a recursive type is followed too.
 */
export function flatten(
  type: Type,
  upward: boolean,
  enter: (found: Variable, filter: Type) => boolean,
  emit: Emit,
  unfolds: boolean = false,
): void {
  type = followPins(type);
  if (isAtom(type) || isGround(type)) {
    spend();
    return emit(type, ANY);
  }
  const joining = upward ? "intersection" : "union";
  const entered = new Map<Variable, Type>();
  const terms: Type[] = [type];
  const filters: Type[] = [ANY];
  const push = (term: Type, filter: Type): void => {
    if (filter === EMPTY) return;
    terms.push(term);
    filters.push(filter);
  };
  while (terms.length) {
    const term = terms.pop() as Type;
    const filter = filters.pop() as Type;
    spend();
    if (term.kind === "variable") {
      if (term.pinned) {
        push(term.pinned, filter);
        continue;
      }
      const before = entered.get(term);
      if (before && isSubtype(filter, before)) continue;
      entered.set(term, before ? union([before, filter]) : filter);
      const bounds = upward ? term.upper : term.lower;
      if (!enter(term, filter)) emit(term, filter);
      else for (let index = bounds.length - 1; index >= 0; index--) push(bounds[index].type, filter);
    } else if (isGround(term)) emit(term, filter);
    else if (unfolds && isAnonymous(term)) push(unfold(term), filter);
    else if (term.kind === joining) for (const part of term.parts.toReversed()) push(part, filter);
    else {
      const filtered = asFiltered(term, upward, unfolds);
      if (filtered) push(filtered[0], meet(filter, filtered[1]));
      else emit(term, filter);
    }
  }
}

/** `v & filter` among lower bounds, or `v | ¬filter` among upper ones, where `v` hides a variable at its top. */
function asFiltered(term: Type, upward: boolean, unfolds: boolean): [Type, Type] | undefined {
  if (term.kind !== (upward ? "union" : "intersection")) return undefined;
  const others = term.parts.filter((part) => !isGround(part));
  if (others.length !== 1) return undefined;
  if (!["variable", "union", "intersection"].includes(others[0].kind) && !(unfolds && isAnonymous(others[0])))
    return undefined;
  return [others[0], upward ? intersection(term.parts.filter(isGround).map(negation)) : splitGround(term)[0]];
}
