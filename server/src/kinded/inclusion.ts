// Whether a member of a module is what a signature declares, as OCaml sees it.

import type { Inclusion, TypeEquations } from "../scopes/contracts";
import type { ConstructorEntry, Entry, TypeEntry } from "../scopes/entries";
import type { Span } from "../syntax/tree";
import { isConstrained, reveal } from "../types/kinded/expand";
import type { Equations } from "../types/kinded/expand";
import { printKinded } from "../types/kinded/print";
import type { KindedType, TypeConstructor } from "../types/kinded/type";
import { abstractType, applied, isExact, resolve, row, tuple } from "../types/kinded/type";
import type { Clash } from "../types/kinded/unify";
import { variancesOf } from "../types/kinded/variance";
import { instantiate, instantiator, variablesIn } from "../types/kinded/walk";
import { unlessTooCostly } from "../types/session";
import { INVARIANT } from "../types/type";
import { ClassConstructor } from "./classes/class-constructor";
import type { ConstructorType, Datatype } from "./declarations/datatype";
import { datatypeOf } from "./declarations/datatype";
import { constructorOfEntry, constructorType, DECLARATION_LEVEL, DeclaredConstructor } from "./declarations/declared";
import { typeOfEntry } from "./declarations/declared";
import type { Failure } from "./reading";
import { TypeContext } from "./type-context";

const BUDGET = 2_000_000;

/** Makes each variable of the instance one unknown type, so that only a type as general unifies with it. */
function makeRigid(instance: KindedType, level: number): KindedType {
  for (const variable of variablesIn(instance)) {
    const { kind } = variable;
    if (variable.level < level || (kind && isExact(kind))) continue;
    const unknown = applied(abstractType(`'${variable.name ?? "_"}`, level));
    variable.link = kind ? row(kind, unknown) : unknown;
  }
  return instance;
}

function assume({ unifier }: TypeContext, equations: TypeEquations | undefined): void {
  for (const [declared, actual] of equations ?? []) {
    const head = constructorOfEntry(declared);
    if (head) unifier.equations = { head, type: typeOfEntry(actual, head.parameters), earlier: unifier.equations };
  }
}

/** Why the value's scheme is not at least as general as the declared one. This may settle weak variables. */
export function includeValue(
  context: TypeContext,
  { name, at }: { name: string; at: Span },
  actual: KindedType,
  declared: KindedType,
  equations: TypeEquations | undefined,
): Failure | undefined {
  const { unifier } = context;
  const [level, outer] = [context.level + 1, unifier.equations];
  assume(context, equations);
  const clash = unifier.unify(instantiate(actual, level), makeRigid(instantiate(declared, level), level));
  unifier.equations = outer;
  if (!clash) return undefined;
  const [has, needs] = [actual, declared].flatMap((type) => printKinded([type]));
  const message = `The value ${name} has type ${has}, but its signature declares ${needs}.`;
  return { at, message, decisive: !!clash.decisive && !clash.escapes, telling: false };
}

/** The end of a sentence that starts with the member's name. */
type Difference = Clash & { readonly detail: string };

export class Comparison extends TypeContext {
  constructor() {
    super(DECLARATION_LEVEL);
  }

  private differ(actual: KindedType, declared: KindedType, detail: string): Difference | undefined {
    const clash = this.unifier.unify(actual, declared);
    return clash && { detail, decisive: clash.decisive };
  }

  constructors(own: ConstructorType, promised: ConstructorType, detail: string): Difference | undefined {
    const whole = ({ result, record, args }: ConstructorType): KindedType =>
      instantiate(tuple([result, ...(record?.fields.map(({ type }) => type) ?? args)]), this.level);
    const outline = ({ record }: ConstructorType): string | undefined =>
      record?.fields.map(({ name, mutable }) => `${name} ${mutable}`).join();
    if ([own, promised].some(({ result }) => this.unifier.expand(result).form === "unseen")) return undefined;
    if (outline(own) !== outline(promised)) return { detail };
    return this.differ(whole(own), makeRigid(whole(promised), this.level), detail);
  }

  definitions(own: Datatype | undefined, promised: Datatype): Difference | undefined {
    if (own?.form !== promised.form || own.labels.join() !== promised.labels.join())
      return { detail: "is not defined as its signature says it is" };
    if (own.private && !promised.private && own.form !== "extensible")
      return { detail: "is private, but its signature makes it public", decisive: true };
    for (const [index, one] of promised.constructors.entries()) {
      const detail = `gives ${one.name} other arguments than its signature does`;
      const difference = this.constructors(own.constructors[index], one, detail);
      if (difference) return difference;
    }
    const whole = (record: Datatype): KindedType =>
      instantiate(tuple([applied(record, record.parameters), ...record.fields.map(({ type }) => type)]), this.level);
    const detail = "declares its fields otherwise than its signature does";
    if (own.fields.some(({ mutable }, index) => mutable !== promised.fields[index].mutable)) return { detail };
    return own.fields.length ? this.differ(whole(own), makeRigid(whole(promised), this.level), detail) : undefined;
  }

  private privately(type: KindedType, representation: KindedType): Difference | undefined {
    let found: KindedType | undefined = type;
    for (const seen = new Set<TypeConstructor>(); found;) {
      if (!this.unifier.unify(found, representation)) return undefined;
      const expanded = this.unifier.expand(found);
      found = expanded.form === "applied" && seen.size < seen.add(expanded.head).size ? reveal(expanded) : undefined;
    }
    return { detail: "is not the private type that its signature says it is" };
  }

  types(own: TypeConstructor, promised: TypeConstructor): Difference | undefined {
    const { copy } = instantiator(this.level);
    const args = promised.parameters.map((one) => makeRigid(copy(one), this.level));
    const type = applied(own, args);
    const other = "is not the type that its signature says it is";
    const constraints = isConstrained(own) && instantiate(tuple(own.parameters), this.level);
    const difference =
      (constraints && this.differ(constraints, tuple(args), "has other constraints than in its signature")) ||
      this.differ(type, applied(promised, args), other);
    if (difference) return difference;
    if (promised instanceof ClassConstructor) return this.differ(type, copy(promised.scheme.closed ?? type), other);
    if (!(promised instanceof DeclaredConstructor)) return undefined;
    if (promised.form !== "abstract") return this.definitions(datatypeOf(type, this.unifier.equations), promised);
    if (promised.privately) return this.privately(type, copy(promised.privately));
    if (promised.written) return this.differ(type, copy(promised.written), other);
    const isWider = promised.declaredVariances.some(
      (declared, index) => declared !== INVARIANT && variancesOf(own)[index] & INVARIANT & ~declared,
    );
    return isWider ? { detail: "does not have the variance that its signature gives it", decisive: true } : undefined;
  }

  classes(own: ClassConstructor, promised: ClassConstructor): Difference | undefined {
    const [actual, declared] = [own, promised].map(({ scheme }) =>
      instantiate(tuple([...scheme.parameters, scheme.arrows]), this.level),
    );
    const [has, needs] = [own.scheme.signature, promised.scheme.signature];
    const lacking = (["variables", "methods"] as const)
      .flatMap((sort) =>
        [...needs[sort]].filter(([name, { virtual }]) => !virtual && has[sort].get(name)?.virtual !== false),
      )
      .at(0);
    if (lacking && !has.incomplete) return { detail: `does not define ${lacking[0]}`, decisive: true };
    const difference = this.differ(resolve(actual), declared, "takes other arguments than its signature says");
    return difference && { ...difference, decisive: true };
  }
}

function differenceOf(comparison: Comparison, actual: Entry, declared: Entry): Difference | "unsure" | undefined {
  if (actual.kind === "constructor") {
    const [own, promised] = ([actual, declared] as ConstructorEntry[]).map(constructorType);
    return comparison.constructors(own, promised, "has other arguments than in its signature");
  }
  const entries = [actual, declared].map((entry) => ("type" in entry ? entry.type : entry) as TypeEntry);
  const [own, promised] = entries.map(constructorOfEntry);
  if (!own || !promised || entries[0].parameters.length !== entries[1].parameters.length) return "unsure";
  if (actual.kind === "type") return comparison.types(own, promised);
  const areClasses = own instanceof ClassConstructor && promised instanceof ClassConstructor;
  return areClasses && actual.kind === "class" ? comparison.classes(own, promised) : undefined;
}

/** For a type, an exception or another added constructor, a class and a class type. */
export function compareDeclarations(
  actual: Entry,
  declared: Entry,
  equations: TypeEquations | undefined,
  local?: Equations,
): Inclusion {
  const comparison = new Comparison();
  comparison.unifier.equations = local;
  const [found] = unlessTooCostly(BUDGET, () => {
    assume(comparison, equations);
    return [differenceOf(comparison, actual, declared)] as const;
  }) ?? ["unsure"];
  const { beyond, unseen } = comparison.unifier;
  if (found === "unsure" || beyond || (found && unseen)) return { verdict: "unsure" };
  return found ? { verdict: "differs", difference: found.detail, decisive: !!found.decisive } : { verdict: "fits" };
}
