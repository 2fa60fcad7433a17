// Whether two schemes are written alike, so that what was checked against one holds for the other.

import { GENERIC } from "../type";
import type { Kind, KindedType } from "./type";
import { isExact, kindOf, resolve } from "./type";

export function isSameScheme(first: KindedType, second: KindedType): boolean {
  const [forth, back] = [new Map<KindedType, KindedType>(), new Map<KindedType, KindedType>()];
  const all = (these: readonly KindedType[], those: readonly KindedType[]): boolean =>
    these.length === those.length && these.every((part, index) => same(part, those[index]));
  const sameKind = (left: Kind | undefined, right: Kind | undefined): boolean => {
    if (!left || !right || left === right) return left === right;
    if (left.sort !== right.sort || left.closed !== right.closed || left.members.size !== right.members.size)
      return false;
    return [...left.members].every(([name, { present, constant, payloads }]) => {
      const other = right.members.get(name);
      return other?.present === present && other.constant === constant && all(payloads, other.payloads);
    });
  };
  const same = (one: KindedType, other: KindedType): boolean => {
    const [left, right] = [resolve(one), resolve(other)];
    if (left === right && left.ground) return true;
    if (forth.get(left) === right) return true;
    if (left.form === "variable") {
      if (right.form !== "variable" || forth.has(left) || back.has(right) || left.level !== right.level) return false;
      if (left.level < GENERIC && left !== right && !(left.kind && isExact(left.kind))) return false;
      back.set(right, left);
    }
    forth.set(left, right);
    if (left.form !== right.form || !sameKind(kindOf(left), kindOf(right))) return false;
    if (left.form === "variable" || right.form === "variable") return true;
    if (left.form === "unseen") return left === right;
    if (left.form === "arrow" && right.form === "arrow" && left.label !== right.label) return false;
    if (left.form === "applied" && right.form === "applied" && left.head !== right.head) return false;
    if (left.form === "package" && right.form === "package")
      if (left.signature !== right.signature || left.names.join() !== right.names.join()) return false;
    return all(left.args, right.args);
  };
  return same(first, second);
}
