// Whether a module fits a signature. The signature comes as an instance that has the module as its witness, so the two
// already share their abstract types and each member can be compared alone.

import type { DeclaredConstructor } from "../scopes/declarations/constructors";
import { canonicalModuleType } from "../scopes/declarations/package-type";
import { DeclaredValue } from "../scopes/declarations/value-declaration";
import type { Entry, TypeEntry, ValueEntry } from "../scopes/entries";
import { NOUNS } from "../scopes/entries";
import type { Functor, Meaning, Module, ModuleTypeDeclaration, Shape } from "../scopes/module";
import { shapeOf } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import { isWeakValue, sealedFor } from "../scopes/sealing";
import type { Span } from "../syntax/tree";
import { compareMembers, uncached, within } from "./cache";
import type { ModuleContext } from "./context";
import { engineOf, finish, refuse } from "./context";
import type { Equations } from "./equations";
import { resultOf } from "./functor";
import { asModule, bindParameter } from "./module-expression";
import { instantiateClosure, instantiateDeclared, quietly } from "./module-type";
import { extensionIn, isExtension, NO_REALISATION, witnessedBy } from "./realisation";
import type { Elaborated } from "./structure";
import { differenceInTypes, sameConstructor } from "./type-inclusion";

/** A problem stands at the member's name if that is written inside `body`, and otherwise at `at`. */
export interface Blame {
  readonly context: ModuleContext;
  readonly at: Span;
  readonly body: Span;
  readonly equations?: Equations;
  /** If present, it gets a sentence for each problem, and nothing is reported. */
  readonly reasons?: string[];
}

const NOWHERE: Span = { start: 0, end: 0 };

function placeOf({ definition }: Entry, { context, at, body }: Blame): Span {
  const name = definition?.file === context.engine.file ? definition.name : undefined;
  return name && name.start >= body.start && name.end <= body.end ? name : at;
}

function mismatch({ context, reasons }: Blame, at: Span, message: string, declared?: Entry): void {
  if (reasons) return void reasons.push(message);
  const definition = declared?.definition;
  const declaredAt = definition?.file ? { file: definition.file, at: definition.name } : undefined;
  context.reporter.report({ kind: "signature-mismatch", at, message, declaredAt });
}

function matchValue(value: ValueEntry, declared: ValueEntry, blame: Blame): boolean {
  const { context, equations, reasons } = blame;
  const { engine, reporter } = context;
  const [actual, promised] = [
    sealedFor(value, { file: engine.file, replayed: false }),
    declared instanceof DeclaredValue ? declared.asWritten : declared,
  ].map((entry) => equations?.inValue(entry) ?? entry);
  if (!reasons) return engine.checkValue(actual, promised, placeOf(value, blame), reporter, equations?.entries);
  // These comparisons would change the types that they look at.
  if (engine.local || isWeakValue(actual)) return false;
  const fits = engine.checkValue(actual, promised, NOWHERE, SILENT, equations?.entries);
  if (!fits) reasons.push(`The value ${value.name} has another type than is declared.`);
  return fits;
}

/** The first reason why the module does not fit, as a sentence. */
export function firstMismatch(
  module: Module,
  signature: Meaning,
  context: ModuleContext,
  equations?: Equations,
): string | undefined {
  const reasons: string[] = [];
  matchModules(module, signature, { context: quietly(context), at: NOWHERE, body: NOWHERE, equations, reasons });
  return reasons[0];
}

/** Two module types are the same when a module of either fits the other. */
export function differenceInModuleTypes(
  actual: ModuleTypeDeclaration,
  declared: ModuleTypeDeclaration,
  context: ModuleContext,
  equations?: Equations,
): string | undefined {
  const oneWay = (from: ModuleTypeDeclaration, to: ModuleTypeDeclaration): string | undefined => {
    const own = uncached(context);
    const module = asModule(instantiateDeclared(from, own, NO_REALISATION), own);
    return firstMismatch(module, instantiateDeclared(to, own, witnessedBy(module)), own, equations);
  };
  if (actual.closure && actual.closure === declared.closure) return undefined;
  const original = actual.closure && canonicalModuleType(actual);
  if (original && original === canonicalModuleType(declared)) return undefined;
  if (oneWay(actual, declared)) return "It does not promise all that the declared one does.";
  return oneWay(declared, actual) && "It promises more than the declared one does.";
}

function differenceInSets(actual: Entry, declared: Entry, equations: Equations | undefined): string | undefined {
  if (actual.kind === "type") return differenceInTypes(actual, declared as TypeEntry, equations);
  const { written, unseen } = declared as DeclaredConstructor;
  const differs =
    actual.kind === "constructor" && written && !unseen && !sameConstructor(actual.of, written, equations);
  return differs ? "has other arguments than in its signature" : undefined;
}

/** True for a value or a type that is known to fit. */
function matchMember(actual: Entry, declared: Entry, blame: Blame): boolean {
  const { equations } = blame;
  if (actual === declared || (actual.kind === "value" && actual.widened === declared)) return true;
  if (actual.kind === "value") return matchValue(actual, declared as ValueEntry, blame);
  const at = placeOf(actual, blame);
  if (actual.kind === "module") {
    const context = within(blame.context, `member:${actual.name}`);
    matchModules(actual as Module, declared as Module, { ...blame, context, at });
    return false;
  }
  if (actual.kind === "moduleType") {
    const [own, promised] = [actual, declared] as ModuleTypeDeclaration[];
    const reason = differenceInModuleTypes(own, promised, blame.context, equations);
    if (reason) mismatch(blame, at, `The module type ${actual.name} differs from its signature. ${reason}`, declared);
    return false;
  }
  const inclusion = blame.context.engine.compareDeclarations(actual, declared, equations?.entries);
  const known = inclusion.verdict === "fits" ? undefined : differenceInSets(actual, declared, equations);
  const difference = known ?? (inclusion.verdict === "differs" ? inclusion.difference : undefined);
  const message = `The ${NOUNS[actual.kind]} ${actual.name} ${difference}.`;
  if (inclusion.verdict === "differs" && !known && !inclusion.decisive && !blame.reasons)
    refuse(blame.context, at, message);
  else if (difference) mismatch(blame, at, message, declared);
  return !difference;
}

/** The functor must take the declared parameter, and for it give the declared result. */
function matchFunctors(module: Module, actual: Functor, declared: Functor, blame: Blame): void {
  const { context, at } = blame;
  const { type } = actual.parameter;
  if (!type !== !declared.parameter.type) {
    const [own, promised] = type ? ["a module", "()"] : ["()", "a module"];
    const message = `This functor takes ${own}, but its signature says that it takes ${promised}.`;
    if (blame.reasons) blame.reasons.push(message);
    else refuse(context, at, message);
  }
  const foreign = { ...quietly(context), engine: engineOf(declared) };
  const { module: argument } = finish(bindParameter(declared.parameter, declared.scope, foreign));
  if (type) {
    const domain = instantiateClosure({ ...actual, syntax: type }, within(context, "domain"), witnessedBy(argument));
    matchModules(argument, domain, { ...blame, context: within(context, "argument"), body: at });
  }
  const [inner, expected] = [within(context, "actual"), within(context, "declared")];
  const result = asModule(module.apply(argument), inner);
  const promised = resultOf(declared, argument, expected, result);
  matchModules(result, promised, { ...blame, context: within(context, "range") });
}

function abstractTypeOf(shape: Shape): Entry | undefined {
  return shape.kind === "structure" ? shape.abstractType : undefined;
}

function differenceInAbstractTypes(own: Entry | undefined, promised: Entry | undefined): string {
  if (promised) return `This module is not known to have the abstract module type ${promised.name}.`;
  return `This module has the abstract module type ${own?.name}, so nothing is known of its members.`;
}

/**
 * Where both are instances of one signature, only the members that a `with` constrains can differ. Without this, each
 * use of a large module type would unfold all the modules inside it.
 */
function namesInDoubt(actual: Elaborated, declared: Elaborated): ReadonlySet<string> | undefined {
  const [own, promised] = [actual.source, declared.source];
  if (!actual.isSignature || !own || own.syntax !== promised?.syntax || own.scope !== promised.scope) return undefined;
  if ([...own.constraints, ...promised.constraints].some(({ destructive }) => destructive)) return undefined;
  return new Set(promised.constraints.map(({ path }) => path[0]));
}

export function matchModules(module: Module, signature: Meaning, blame: Blame): void {
  const [actual, declared] = [module.shape(), shapeOf(signature)];
  if (actual === declared || actual.kind === "unknown" || declared.kind === "unknown") return;
  const [own, promised] = [actual, declared].map(abstractTypeOf);
  if (own !== promised) return mismatch(blame, blame.at, differenceInAbstractTypes(own, promised));
  if (actual.kind === "functor" && declared.kind === "functor") return matchFunctors(module, actual, declared, blame);
  if (actual.kind === "functor" || declared.kind === "functor")
    return mismatch(
      blame,
      blame.at,
      `This module is a ${actual.kind}, but its signature is that of a ${declared.kind}.`,
    );
  const doubtful = blame.equations ? undefined : namesInDoubt(actual, declared);
  compareMembers(actual.members, declared.members, blame.context, (entry, namesake) => {
    if (doubtful && !doubtful.has(entry.name)) return false;
    // Constructors and fields of a declared type are compared with the type.
    if (entry.kind === "field" || (entry.kind === "constructor" && !isExtension(entry))) return true;
    const found = entry.kind === "constructor" ? extensionIn(module, entry.name) : namesake;
    if (found) return matchMember(found, entry, blame);
    const message = `The signature declares the ${NOUNS[entry.kind]} ${entry.name}, but the module does not define it.`;
    if (!actual.gap) mismatch(blame, blame.at, message, entry);
    return false;
  });
}
