// Whether a type or a constructor is what a signature declares.

import { inlineRecordOf } from "../scopes/declarations/constructors";
import type { DeclaredType } from "../scopes/declarations/type-declaration";
import { count } from "../scopes/declarations/type-expression";
import type { TypeEntry } from "../scopes/entries";
import { DYNAMIC, EMPTY } from "../types/build";
import { unlessTooCostly } from "../types/session";
import { applyParameters, expose } from "../types/substitute";
import { isEquivalent, isSubtype } from "../types/subtyping";
import type { Constructor, Declaration, Type, Variable } from "../types/type";
import { HAS_DYNAMIC } from "../types/type";
import type { Equations } from "./equations";

const STEPS = 200_000;

/** What cannot be seen, or decided within the budget, raises no alarm. */
function holds(relation: typeof isSubtype, left: Type, right: Type, equations?: Equations): boolean {
  if (left === right) return true;
  if (equations) return holds(relation, equations.inType(left), equations.inType(right));
  return (
    !!((left.traits | right.traits) & HAS_DYNAMIC) || (unlessTooCostly(STEPS, () => relation(left, right)) ?? true)
  );
}

type Over = { readonly parameters: readonly Variable[] };

function samePart(actual: Type, owner: Over, declared: Type, declarer: Over, equations?: Equations): boolean {
  return holds(isEquivalent, applyParameters(actual, owner.parameters, declarer.parameters), declared, equations);
}

export function sameType(left: TypeEntry, right: TypeEntry, equations?: Equations): boolean {
  return left.parameters.length === right.parameters.length && samePart(left.body, left, right.body, right, equations);
}

function differenceInFields(actual: Declaration, declared: Declaration, equations?: Equations): string | undefined {
  const names = ({ fields }: Declaration): string => fields.map(({ name }) => name).join(", ");
  if (names(actual) !== names(declared))
    return `has the fields ${names(actual)}, but its signature has ${names(declared)}`;
  const other = declared.fields.find(({ type, mutable }, index) => {
    const field = actual.fields[index];
    return field.mutable !== mutable || !samePart(field.type, actual, type, declared, equations);
  });
  return other && `declares the field ${other.name} otherwise than its signature does`;
}

export function sameConstructor(actual: Constructor, declared: Constructor, equations?: Equations): boolean {
  const [record, declaredRecord] = [inlineRecordOf(actual), inlineRecordOf(declared)];
  if (record && declaredRecord) return !differenceInFields(record, declaredRecord, equations);
  if (actual.arity !== declared.arity) return false;
  if (!actual.payload || !declared.payload) return true;
  return samePart(actual.payload, actual.declaration, declared.payload, declared.declaration, equations);
}

function differenceInCases(actual: Declaration, declared: Declaration, equations?: Equations): string | undefined {
  const names = ({ constructors }: Declaration): string => constructors.map(({ name }) => name).join(", ") || "none";
  if (names(actual) !== names(declared))
    return `has the constructors ${names(actual)}, but its signature has ${names(declared)}`;
  const other = declared.constructors.find(
    (one, index) => !sameConstructor(actual.constructors[index], one, equations),
  );
  return other && `gives ${other.name} other arguments than its signature does`;
}

/** The end of a sentence that starts with the type's name. */
export function differenceInTypes(
  actual: DeclaredType,
  declared: DeclaredType,
  equations?: Equations,
): string | undefined {
  const type = expose(actual.body);
  if (actual.parameters.length !== declared.parameters.length && (type !== DYNAMIC || actual.written))
    return `has ${count(actual.parameters.length, "parameter")}, but its signature gives it ${declared.parameters.length || "none"}`;
  if (type === DYNAMIC) return undefined;
  if (!sameType(actual, declared, equations)) return "is not the type that its signature says it is";
  const { written } = declared;
  // In a recursive module the type is that of the signature, and only what is written can differ.
  const own = (equations && actual.written) ?? (type.kind === "nominal" ? type.declaration : undefined);
  if (written?.privately && !own?.privately) {
    const body = applyParameters(actual.body, actual.parameters, written.parameters);
    return holds(isSubtype, body, written.privately, equations)
      ? undefined
      : "is not the private type that its signature says it is";
  }
  if (!written || written.form === "abstract") return undefined;
  if (type === EMPTY && written.form === "variant" && !written.constructors.length) return undefined;
  if (own?.form !== written.form)
    return `is not ${written.form === "extensible" ? "" : "a "}${written.form}, as its signature says it is`;
  return (written.form === "record" ? differenceInFields : differenceInCases)(own, written, equations);
}
