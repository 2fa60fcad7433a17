// Whether a type has stayed as polymorphic as it must be.

import { expand } from "./expand";
import type { Kind, KindedType, TypeVariable } from "./type";
import { isExact, kindOf } from "./type";

/** Whether the variables of `openPoly` are still apart, as free as `bound`, and known to nothing at `level`. */
export function areUniversal(variables: readonly KindedType[], bound: readonly TypeVariable[], level: number): boolean {
  const found = variables.map((one) => expand(one));
  const weight = (kind: Kind | undefined): string =>
    kind ? `${kind.closed} ${kind.members.size} ${[...kind.members.values()].filter((one) => one.present).length}` : "";
  return found.every((type, index) => {
    const { kind, name } = bound[index];
    // A row without a name is bound only because it mentions one that has.
    if (!name || (kind && isExact(kind))) return true;
    if (type.form !== "variable" || type.level <= level || found.indexOf(type) !== index) return false;
    return weight(kindOf(type)) === weight(kind);
  });
}
