// Whether a module fits a signature. The signature comes as an instance that has the module as its witness, so the two
// already share their abstract types and each member can be compared alone.

import type { Span } from "../syntax/tree";
import { DYNAMIC, EMPTY } from "../types/build";
import { unlessTooCostly } from "../types/session";
import { applyParameters, expose } from "../types/substitute";
import { isEquivalent, isSubtype } from "../types/subtyping";
import type { Constructor, Declaration, Type, Variable } from "../types/type";
import { HAS_DYNAMIC } from "../types/type";
import type { DeclaredConstructor } from "../scopes/declarations/constructors";
import { inlineRecordOf } from "../scopes/declarations/constructors";
import type { Entry, TypeEntry, ValueEntry } from "../scopes/entries";
import { NOUNS } from "../scopes/entries";
import { resultOf } from "./functor";
import { extensionIn } from "./guide";
import type { Functor, Meaning, Module } from "../scopes/module";
import { shapeOf } from "../scopes/module";
import { asModule, bindParameter, checkAgainst } from "./module-expression";
import { quietly } from "./module-type";
import { pairsOf } from "./cache/pairing";
import { sealedFor } from "../scopes/sealing";
import type { Setting } from "./setting";
import { engineOf, finish, within } from "./setting";
import type { DeclaredType } from "../scopes/declarations/type-declaration";
import { count } from "../scopes/declarations/type-expression";
import { DeclaredValue } from "../scopes/declarations/value-declaration";

/** A problem stands at the member's name if that is written inside `body`, and otherwise at `at`. */
export interface Blame {
  readonly setting: Setting;
  readonly at: Span;
  readonly body: Span;
}

const STEPS = 200_000;

/** What cannot be seen, or decided within the budget, raises no alarm. */
function holds(relation: (left: Type, right: Type) => boolean, left: Type, right: Type): boolean {
  if (left === right || (left.traits | right.traits) & HAS_DYNAMIC) return true;
  return unlessTooCostly(STEPS, () => relation(left, right)) ?? true;
}

export function sameType(left: TypeEntry, right: TypeEntry): boolean {
  if (left.parameters.length !== right.parameters.length) return false;
  return holds(isEquivalent, applyParameters(left.body, left.parameters, right.parameters), right.body);
}

type Over = { readonly parameters: readonly Variable[] };

function samePart(actual: Type, owner: Over, declared: Type, declarer: Over): boolean {
  return holds(isEquivalent, applyParameters(actual, owner.parameters, declarer.parameters), declared);
}

function differenceInFields(actual: Declaration, declared: Declaration): string | undefined {
  const names = ({ fields }: Declaration): string => fields.map(({ name }) => name).join(", ");
  if (names(actual) !== names(declared))
    return `has the fields ${names(actual)}, but its signature has ${names(declared)}`;
  const other = declared.fields.find(({ type, mutable }, index) => {
    const field = actual.fields[index];
    return field.mutable !== mutable || !samePart(field.type, actual, type, declared);
  });
  return other && `declares the field ${other.name} otherwise than its signature does`;
}

function sameConstructor(actual: Constructor, declared: Constructor): boolean {
  const [record, declaredRecord] = [inlineRecordOf(actual), inlineRecordOf(declared)];
  if (record && declaredRecord) return !differenceInFields(record, declaredRecord);
  if (actual.arity !== declared.arity) return false;
  if (!actual.payload || !declared.payload) return true;
  return samePart(actual.payload, actual.declaration, declared.payload, declared.declaration);
}

/** The end of a sentence that starts with the type's name. */
function differenceInTypes(actual: TypeEntry, declared: DeclaredType): string | undefined {
  const type = expose(actual.body);
  if (type === DYNAMIC) return undefined;
  if (actual.parameters.length !== declared.parameters.length)
    return `has ${count(actual.parameters.length, "parameter")}, but its signature gives it ${declared.parameters.length || "none"}`;
  if (!sameType(actual, declared)) return "is not the type that its signature says it is";
  const { written } = declared;
  const own = type.kind === "nominal" ? type.declaration : undefined;
  if (written?.privately && !own?.privately) {
    const body = applyParameters(actual.body, actual.parameters, written.parameters);
    return holds(isSubtype, body, written.privately)
      ? undefined
      : "is not the private type that its signature says it is";
  }
  if (!written || written.form === "abstract") return undefined;
  if (type === EMPTY && written.form === "variant" && !written.constructors.length) return undefined;
  if (own?.form !== written.form)
    return `is not ${written.form === "extensible" ? "" : "a "}${written.form}, as its signature says it is`;
  if (written.form === "record") return differenceInFields(own, written);
  const names = ({ constructors }: Declaration): string => constructors.map(({ name }) => name).join(", ") || "none";
  if (names(own) !== names(written))
    return `has the constructors ${names(own)}, but its signature has ${names(written)}`;
  const other = written.constructors.find((one, index) => !sameConstructor(own.constructors[index], one));
  return other && `gives ${other.name} other arguments than its signature does`;
}

/** For each declared type or constructor, the last entry that was found to fit it. */
const fitting = new WeakMap<Entry, Entry>();

function placeOf({ definition }: Entry, { setting, at, body }: Blame): Span {
  const name = definition?.file === setting.engine.file ? definition.name : undefined;
  return name && name.start >= body.start && name.end <= body.end ? name : at;
}

function mismatch({ setting }: Blame, at: Span, message: string, declared?: Entry): void {
  const definition = declared?.definition;
  const declaredAt = definition?.file ? { file: definition.file, at: definition.name } : undefined;
  setting.reporter.report({ kind: "signature-mismatch", at, message, declaredAt });
}

function matchValue(value: ValueEntry, declared: ValueEntry, blame: Blame): boolean {
  const { engine, reporter } = blame.setting;
  const actual = sealedFor(value, { file: engine.file, replayed: false });
  const promised = declared instanceof DeclaredValue ? declared.asWritten : declared;
  return engine.checkValue(actual, promised, placeOf(value, blame), reporter);
}

/** True if the two fit, and will for as long as they are the same entries. */
function matchMember(actual: Entry, declared: Entry, blame: Blame): boolean {
  if (actual === declared || fitting.get(declared) === actual) return true;
  if (actual.kind === "value") return matchValue(actual, declared as ValueEntry, blame);
  const at = placeOf(actual, blame);
  if (actual.kind === "module") {
    const setting = within(blame.setting, `member:${actual.name}`);
    matchModules(actual as Module, declared as Module, { ...blame, setting, at });
    return false;
  }
  let difference: string | undefined;

  if (actual.kind === "type") difference = differenceInTypes(actual, declared as DeclaredType);
  if (actual.kind === "constructor") {
    const { written, unseen } = declared as DeclaredConstructor;
    if (written && !unseen && !sameConstructor(actual.of, written))
      difference = "has other arguments than in its signature";
  }
  if (difference) mismatch(blame, at, `The ${NOUNS[actual.kind]} ${actual.name} ${difference}.`, declared);
  else fitting.set(declared, actual);
  return !difference;
}

/** The functor must take the declared parameter, and for it give the declared result. */
function matchFunctors(module: Module, actual: Functor, declared: Functor, blame: Blame): void {
  const { setting, at, body } = blame;
  const foreign = { ...quietly(setting), engine: engineOf(declared) };
  const { module: argument } = finish(bindParameter(declared.parameter, declared.scope, foreign));
  const { type } = actual.parameter;
  if (type) checkAgainst(argument, { ...actual, syntax: type }, within(setting, "domain"), at, at);
  const [inner, expected] = [within(setting, "actual"), within(setting, "declared")];
  const result = asModule(module.apply(argument), inner);
  const promised = resultOf(declared, argument, expected, result);
  matchModules(result, promised, { setting: within(setting, "range"), at, body });
}

export function matchModules(module: Module, signature: Meaning, blame: Blame): void {
  const [actual, declared] = [module.shape(), shapeOf(signature)];
  if (actual === declared || actual.kind === "unknown" || declared.kind === "unknown") return;
  if (actual.kind === "functor" && declared.kind === "functor") return matchFunctors(module, actual, declared, blame);
  if (actual.kind === "functor" || declared.kind === "functor")
    return mismatch(
      blame,
      blame.at,
      `This module is a ${actual.kind}, but its signature is that of a ${declared.kind}.`,
    );
  for (const pair of pairsOf(actual.members, declared.members, blame.setting.memo)) {
    const { declared: entry, position } = pair;
    const found = entry.kind === "constructor" ? extensionIn(module, entry.name) : actual.members.entries[position];
    if (found && found === pair.fitting) continue;
    if (found) pair.fitting = matchMember(found, entry, blame) ? found : undefined;
    else if (!actual.gap) {
      const message = `The signature declares the ${NOUNS[entry.kind]} ${entry.name}, but the module does not define it.`;
      mismatch(blame, blame.at, message, entry);
    }
  }
}
