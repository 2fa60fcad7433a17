// OCaml's structural comparison, with a stack of its own so that values may be of any depth.

import type { Value } from "./values";
import { baseOf, Constructed, isCallable, Raised, Scalar, Suspension, Tagged } from "./values";

const KINDS = ["int", "char", "float", "int32", "int64", "nativeint", "string"];

/** The number by which OCaml represents a tag, and so orders it. */
function hashOfTag(name: string): number {
  let hash = 0;
  for (let index = 0; index < name.length; index++) hash = (Math.imul(hash, 223) + name.charCodeAt(index)) | 0;
  return (hash << 1) >> 1;
}

function order<Ordered extends number | bigint | string>(left: Ordered, right: Ordered): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

/** Values of different kinds can meet only in a `.venn` file. */
function rankOf(value: Value): number {
  const base = baseOf(value);
  if (base) return KINDS.indexOf(base);
  return KINDS.length + (value instanceof Tagged ? 0 : value instanceof Constructed ? 1 : Array.isArray(value) ? 2 : 3);
}

const familyRanks = new WeakMap<object, number>();
let familiesRanked = 0;

function rankOfFamily({ of }: Constructed): number {
  if (!familyRanks.has(of.family)) familyRanks.set(of.family, familiesRanked++);
  return familyRanks.get(of.family) as number;
}

/** Constructors and tags without a payload come before those with one. */
function compareHeads(left: Tagged | Constructed, right: Tagged | Constructed): number {
  const byPayload = Number(left.payload !== undefined) - Number(right.payload !== undefined);
  if (left instanceof Tagged) {
    const { name } = right as Tagged;
    return (
      byPayload || (left.name === name ? 0 : order(hashOfTag(left.name), hashOfTag(name)) || order(left.name, name))
    );
  }
  const other = right as Constructed;
  if (left.of === other.of) return 0;
  return order(rankOfFamily(left), rankOfFamily(other)) || byPayload || order(left.of.index, other.of.index) || 1;
}

function forced(value: Value): Value {
  while (value instanceof Suspension && value.state === "done") value = value.content;
  return value;
}

const REMEMBER_AFTER = 10_000;

/** Tuples that share their parts would otherwise take exponential time. A pair that is met again was found equal. */
function wereMet(met: Map<Value, Set<Value>>, left: Value, right: Value): boolean {
  if (!Array.isArray(left)) return false;
  const others = met.get(left) ?? new Set();
  met.set(left, others);
  return others.size === others.add(right).size;
}

/** -1, 0 or 1. Unless the order is `total`, as that of `compare` is, a NaN in the values makes it NaN. */
export function compareValues(first: Value, second: Value, total: boolean): number {
  if (typeof first === "number" && typeof second === "number") return order(first, second);
  const pending = [first, second];
  const met = new Map<Value, Set<Value>>();
  for (let count = 0; pending.length; count++) {
    const right = forced(pending.pop() as Value);
    const left = forced(pending.pop() as Value);
    if ((total && left === right) || (count > REMEMBER_AFTER && wereMet(met, left, right))) continue;
    let result = order(rankOf(left), rankOf(right));
    if (result) return result;
    if (isCallable(left) || left instanceof Suspension)
      throw new Raised({ builtin: "Invalid_argument" }, "compare: functional value");
    if (left instanceof Scalar) {
      const { value } = right as Scalar;
      const unordered = [left.value, value].map((one) => Number(Number.isNaN(one)));
      if (!total && unordered.includes(1)) return NaN;
      result = unordered[1] - unordered[0] || order(left.value, value);
    } else if (Array.isArray(left)) {
      const items = right as Value[];
      result = order(left.length, items.length);
      for (let index = left.length - 1; !result && index >= 0; index--) pending.push(left[index], items[index]);
    } else if (left instanceof Tagged || left instanceof Constructed) {
      const other = right as Tagged | Constructed;
      result = compareHeads(left, other);
      if (!result && left.payload !== undefined) pending.push(left.payload, other.payload as Value);
    } else result = order(left as string, right as string);
    if (result) return result;
  }
  return 0;
}

/** `==`: constants without parts are equal when their values are, and everything else only to itself. */
export function isSameValue(left: Value, right: Value): boolean {
  const isImmediate = (value: Value): boolean =>
    baseOf(value) === "char" ||
    ((value instanceof Tagged || value instanceof Constructed) && value.payload === undefined);
  return left === right || (isImmediate(left) && isImmediate(right) && compareValues(left, right, true) === 0);
}
