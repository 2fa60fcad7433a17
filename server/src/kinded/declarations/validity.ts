// What OCaml refuses in the declaration of a type, beyond its names and its recursion.

import type { TypeEntry } from "../../scopes/entries";
import { isConstrained } from "../../types/kinded/expand";
import { variancesOf } from "../../types/kinded/variance";
import { unlessTooCostly } from "../../types/session";
import { INVARIANT } from "../../types/type";
import { Comparison } from "../inclusion";
import type { Failure } from "../reading";
import { datatypeOf } from "./datatype";
import { constructorOfEntry, DeclaredConstructor } from "./declared";

const BUDGET = 2_000_000;

/** `type t = M.t = A | B` must repeat the definition of `M.t`. */
function faultInRepetition(comparison: Comparison, head: DeclaredConstructor): string | undefined {
  const { written, form } = head;
  if (!written || form === "abstract") return undefined;
  const original = datatypeOf(written, undefined);
  if (!original && comparison.unifier.expand(written).form === "unseen") return undefined;
  return (
    comparison.definitions(original, head) &&
    `The type ${head.name} does not repeat the definition of the type that it equals.`
  );
}

function faultInVariance(head: DeclaredConstructor): string | undefined {
  const isDefined = head.written ? !head.private || head.privately : head.contents !== undefined;
  if (!isDefined || head.declaredVariances.every((one) => one === INVARIANT) || isConstrained(head)) return undefined;
  const used = variancesOf(head);
  const index = head.declaredVariances.findIndex((declared, at) => used[at] & INVARIANT & ~declared);
  return index < 0
    ? undefined
    : `The definition of ${head.name} does not use parameter ${index + 1} with the variance that it declares.`;
}

export function refusalOfType(entry: TypeEntry): Failure | undefined {
  const head = constructorOfEntry(entry);
  if (!(head instanceof DeclaredConstructor) || entry.source?.given) return undefined;
  return unlessTooCostly(BUDGET, () => {
    const comparison = new Comparison();
    const repetition = faultInRepetition(comparison, head);
    const message = repetition ?? head.fault ?? faultInVariance(head);
    const { unseen, beyond } = comparison.unifier;
    return message && !unseen && !beyond
      ? { at: head.node.name, message, decisive: !!repetition, telling: false }
      : undefined;
  });
}
