// What matching a GADT's constructor tells about types.

import { reveal } from "../../types/kinded/expand";
import type { KindedType, TypeConstructor } from "../../types/kinded/type";
import { abstractType, applied, isExact, resolve, row } from "../../types/kinded/type";
import type { Clash } from "../../types/kinded/unify";
import { instantiator, variablesIn } from "../../types/kinded/walk";
import type { Context } from "../context";
import type { ConstructorType } from "../declarations/datatype";
import { DeclaredConstructor } from "../declarations/declared";
import { isPredefined } from "../declarations/predefined";

function newLocalType(cx: Context, name: string): KindedType {
  const head = abstractType(name, cx.level);
  cx.unifier.hidden.add(head);
  return applied(head);
}

/** A variable of the pattern that an equation mentions, or that is existential, stands for one unknown type. */
function makeRigid(cx: Context, type: KindedType, name: string): void {
  for (const variable of variablesIn(type)) {
    const { kind } = variable;
    if (variable.level < cx.level || (kind && isExact(kind))) continue;
    const unknown = newLocalType(cx, `$${name}${variable.name ? `_'${variable.name}` : ""}`);
    cx.unifier.trail.changing(variable).link = kind ? row(kind, unknown) : unknown;
  }
}

/** A type of the structure at hand is new. One behind a signature may be any other that looks alike. */
function isNew({ place }: Context, head: TypeConstructor): boolean {
  if (!(head instanceof DeclaredConstructor) || head.scopeLevel) return isPredefined(head);
  const isAround = head.modules.every((name, index) => name === place.modules[index]);
  return head.entry.definition?.file === place.file && isAround;
}

/** For what private abbreviations stand for, which can rule an equation out but brings none. */
function mayBeEqual(cx: Context, name: string, left: KindedType, right: KindedType): boolean {
  const { unifier } = cx;
  const [start, equations] = [unifier.trail.length, unifier.equations];
  const clash = unifier.unify(left, right, refine.bind(undefined, cx, name));
  unifier.trail.undoTo(start);
  unifier.equations = equations;
  return !clash;
}

function refine(cx: Context, name: string, left: KindedType, right: KindedType): boolean {
  const { unifier } = cx;
  const abstractOf = (type: KindedType): TypeConstructor | undefined =>
    type.form === "applied" && type.head.form === "abstract" && !isNew(cx, type.head) ? type.head : undefined;
  const candidates = [left, right].flatMap((type) => {
    const head = abstractOf(type);
    return head && !head.parameters.length && !head.privately ? [{ head, other: type === left ? right : left }] : [];
  });
  // The younger of two abstract types gets the equation, so that the older keeps its name outside.
  const [chosen] = candidates.sort((one, other) => other.head.level - one.head.level);
  if (chosen) {
    const { head, other } = chosen;
    makeRigid(cx, other, name);
    unifier.hidden.add(head);
    unifier.equations = { head, type: other, earlier: unifier.equations };
    for (const local of cx.abstractTypes) if (local.head === head) cx.choices.equated.add(local.name);
    return true;
  }
  const [shownLeft, shownRight] = [left, right].map((type) => (type.form === "applied" && reveal(type)) || type);
  if (shownLeft !== left || shownRight !== right) return mayBeEqual(cx, name, shownLeft, shownRight);
  if (abstractOf(left) || abstractOf(right)) return true;
  if (left.form === "row" && right.form === "row" && left.args.length + right.args.length) {
    // What the rest of the row holds is not followed, so that a later failure may not be OCaml's.
    cx.usesGuess = true;
    const excludes = (one: typeof left, other: typeof left): boolean =>
      other.kind.closed && [...one.kind.members].some(([tag, own]) => own.present && !other.kind.members.has(tag));
    return !excludes(left, right) && !excludes(right, left);
  }
  if (left.form === "package" && right.form === "package") return true;
  // Two declared types may be one, behind a signature that repeats its definition.
  if (left.form !== "applied" || right.form !== "applied" || left.head.form === "abstract") return false;
  return (
    left.head.form === right.head.form &&
    left.args.length === right.args.length &&
    left.head.labels.join() === right.head.labels.join() &&
    !(isNew(cx, left.head) && isNew(cx, right.head))
  );
}

/** The types of the constructor's arguments when it is matched against `expected`, with the equations that this adds. */
export function matchConstructor(
  cx: Context,
  of: ConstructorType,
  expected: KindedType,
): { args: KindedType[]; result: KindedType; clash: Clash | undefined } {
  const { copy } = instantiator(cx.level);
  const [result, args] = [copy(of.result), of.args.map(copy)];
  for (const existential of of.existentials) {
    const instance = resolve(copy(existential));
    if (instance.form === "variable") instance.name = existential.name;
    makeRigid(cx, instance, of.name);
  }
  cx.unifier.isOwn = isNew.bind(undefined, cx);
  const refiner = of.generalised ? refine.bind(undefined, cx, of.name) : undefined;
  return { args, result, clash: cx.unifier.unify(result, expected, refiner) };
}

/** A constructor that cannot be seen may bring any equation. */
export function assumeEquations(cx: Context): void {
  for (const { name } of cx.abstractTypes) cx.choices.equated.add(name);
}
