// Missing cases in a match on a GADT. Without the equations Venn cannot tell which constructors the matched type
// allows, but the cases that are written tell some of it: OCaml accepts each only if its result fits that type.

import { ANY, constructed, EMPTY, union } from "../../types/build";
import { expose } from "../../types/substitute";
import type { Constructor, Type } from "../../types/type";
import { isAtom } from "../../types/type";
import type { Row } from "./rows";
import type { Shape } from "./shape";

/** The places, as paths, where two results have different forms. Nothing if they differ in their use of variables. */
function clashes(first: Constructor, second: Constructor): string[] | undefined {
  const found: string[] = [];
  const [forth, back] = [new Map<Type, Type>(), new Map<Type, Type>()];
  const agree = (one: Type, other: Type, path: string): boolean => {
    const [left, right] = [expose(one), expose(other)];
    if (left.kind === "variable" && right.kind === "variable") {
      if (!forth.has(left) && !back.has(right)) forth.set(left, right);
      back.set(right, left);
      return forth.get(left) === right;
    }
    if (!isAtom(left) || !isAtom(right) || left.kind === "tag") return false;
    if (left.family !== right.family) return found.push(path) > 0;
    return left.parts.every((part, index) => agree(part, right.parts[index], `${path}/${index}`));
  };
  const [left, right] = [first.generalised?.result, second.generalised?.result];
  return left && right && agree(left, right, "") ? found : undefined;
}

/**
 * A constructor fits if it has the result of one that is handled, or if it differs from one in just the place where two
 * handled ones differ: the matched type must have a variable there.
 */
function certainlyFits(missing: Constructor, handled: readonly Constructor[]): boolean {
  return (
    !missing.generalised ||
    handled.some((one) => {
      const [place, ...more] = clashes(missing, one) ?? [undefined, undefined];
      const isOpenThere = (other: Constructor): boolean => clashes(one, other)?.join() === place;
      return !more.length && (place === undefined || handled.some(isOpenThere));
    })
  );
}

/** The constructors that a pattern names at its top, or nothing if it can match without naming one. */
function constructorsOf(shape: Shape): Constructor[] | undefined {
  if (shape.kind === "constructor") return [shape.of];
  if (shape.kind !== "or" && shape.kind !== "bind" && shape.kind !== "annotated") return undefined;
  const named = shape.children.map(constructorsOf);
  return named.every((some) => some !== undefined) ? named.flat() : undefined;
}

/** A payload that holds a proof, such as an equality of types, may be impossible for its own reasons. */
function holdsProof({ generalised, declaration }: Constructor): boolean {
  const isProof = (part: Type): boolean => {
    const other = part.kind === "nominal" && part.declaration !== declaration ? part.declaration.constructors : [];
    return other.some((one) => one.generalised) && other.every((one) => !one.payload);
  };
  const payload = generalised?.payload;
  return payload !== undefined && (payload.kind === "tuple" ? payload.parts : [payload]).map(expose).some(isProof);
}

/** The values of the constructors that no case names and that can certainly reach the match. */
export function certainlyMissing(rows: readonly Row[]): Type {
  const named = rows.map(({ shape }) => constructorsOf(shape));
  if (!named.every((some) => some !== undefined)) return EMPTY;
  const all = named.flat();
  const handled = [...new Set(named.filter((_, index) => rows[index].node?.body.kind !== "refutation").flat())];
  const missing = all[0].declaration.constructors.filter(
    (one) => !all.includes(one) && !holdsProof(one) && certainlyFits(one, handled),
  );
  return union(missing.map((one) => constructed(one, one.payload && ANY)));
}
