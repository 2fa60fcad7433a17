// Making aliases, recursive types and declared types. A group is made in three steps: create each member, fill in the
// bodies, constructors and fields (which may mention any member), then call `completeGroup`.

import { componentsOf } from "./components";
import { alias, ANY, EMPTY, nextId, tuple, variable } from "./build";
import { replacing, variablesOf } from "./substitute";
import type { AliasDefinition, Constructor, Declaration, Field, Type, Variable, Variance } from "./type";
import { COVARIANT, GENERIC, HAS_FLEXIBLE, INVARIANT, UNUSED } from "./type";
import { settleVariances } from "./variance";

export function parameter(name?: string): Variable {
  return variable(GENERIC, name);
}

export function createAlias(
  name: string | undefined,
  modules: readonly string[],
  parameters: readonly Variable[],
): AliasDefinition {
  return {
    id: nextId(),
    name,
    modules,
    parameters,
    body: EMPTY,
    variances: parameters.map(() => UNUSED),
    traits: 0,
    home: undefined,
    bare: undefined,
  };
}

/** `variances` are those declared, which only an abstract or extensible type needs. */
export function createDeclaration(
  name: string,
  modules: readonly string[],
  form: Declaration["form"],
  parameters: readonly Variable[],
  variances?: Variance[],
): Declaration {
  const id = nextId();
  const opaque = form === "abstract" || form === "extensible";
  return {
    id,
    name,
    modules,
    form,
    family: `#${id}`,
    parameters,
    variances: variances ?? parameters.map(() => (opaque ? INVARIANT : UNUSED)),
    constructors: [],
    fields: [],
    inline: false,
    structural: false,
    privately: undefined,
    home: undefined,
    bare: undefined,
  };
}

export function addConstructor(declaration: Declaration, name: string, args: readonly Type[]): Constructor {
  const payload = args.length > 1 ? tuple(args) : args[0];
  const key = `#${nextId()}`;
  const made: Constructor = { name, key, declaration, arity: args.length, payload, generalised: undefined };
  if (declaration.form !== "extensible") declaration.constructors.push(made);
  return made;
}

export function setFields(declaration: Declaration, fields: Field[]): void {
  declaration.fields = fields;
  addConstructor(declaration, declaration.name, [ANY]).payload = tuple(fields.map((field) => field.type));
}

function usesOf(member: AliasDefinition | Declaration): [Type, Variance][] {
  if ("body" in member) return [[member.body, COVARIANT]];
  if (member.privately) return [[member.privately, COVARIANT]];
  if (member.form === "record")
    return member.fields.map(({ type, mutable }) => [type, mutable ? INVARIANT : COVARIANT]);
  return member.constructors.flatMap(({ payload, generalised }): [Type, Variance][] => {
    if (generalised) return member.parameters.map((one) => [one, INVARIANT]);
    return payload ? [[payload, COVARIANT]] : [];
  });
}

function forEachTerm(types: readonly Type[], visit: (type: Type) => void): void {
  const seen = new Set<Type>(types);
  for (const type of seen) {
    visit(type);
    for (const part of type.parts) seen.add(part);
  }
}

/** Unfolding a type ends only if its recursive uses take parameters, or ground types, as arguments. */
function isRegular(declaration: Declaration, group: ReadonlySet<AliasDefinition | Declaration>): boolean {
  let regular = true;
  forEachTerm(
    usesOf(declaration).map(([type]) => type),
    (type) => {
      const head = type.kind === "nominal" ? type.declaration : type.kind === "alias" ? type.definition : undefined;
      if (head && group.has(head))
        regular &&= type.parts.every((arg) => arg.kind === "variable" || arg.level < GENERIC);
    },
  );
  return regular;
}

/** Terms built while the group was open lack the traits of its aliases, and take them now. */
function spreadTraits(aliases: readonly AliasDefinition[], roots: readonly Type[]): void {
  for (let changed = true; changed;) {
    changed = false;
    const seen = new Set<Type>();
    const visit = (type: Type): number => {
      if (seen.has(type)) return type.traits;
      seen.add(type);
      let traits = type.kind === "alias" ? type.traits | type.definition.traits : type.traits;
      for (const part of type.parts) traits |= visit(part);
      if (traits !== type.traits) (type as { traits: number }).traits = traits;
      return traits;
    };
    for (const definition of aliases) {
      const traits = visit(definition.body) & ~HAS_FLEXIBLE;
      changed ||= traits !== definition.traits;
      definition.traits = traits;
    }
    roots.forEach(visit);
  }
}

/** Works out the variances and traits of a group whose members are all filled in. */
export function completeGroup(group: readonly (AliasDefinition | Declaration)[]): void {
  const aliases = group.filter((member) => "body" in member);
  const declarations = group.filter((member) => "form" in member);
  settleVariances(group, usesOf);
  // A phantom parameter is invariant, which may in turn make others so. An inline record has none of its own.
  const phantoms = declarations.filter(({ variances, inline }) => !inline && variances.includes(UNUSED));
  for (const one of phantoms) one.variances = one.variances.map((variance) => variance || INVARIANT);
  if (phantoms.length) settleVariances(group, usesOf);
  const members = new Set(group);
  const regular = declarations.every(
    (declaration) => !declaration.parameters.length || isRegular(declaration, members),
  );
  for (const one of declarations)
    one.structural = regular && one.form === "variant" && one.variances.every((variance) => variance === COVARIANT);
  if (!aliases.length) return;
  const payloads = declarations.flatMap(({ constructors }) => constructors.flatMap(({ payload }) => payload ?? []));
  spreadTraits(aliases, [...aliases.filter((one) => !one.parameters.length).map((one) => alias(one)), ...payloads]);
}

/** Solves `variable = body` for each equation. Every cycle must pass through an atom. */
export function solveEquations(equations: ReadonlyMap<Variable, Type>): Map<Variable, Type> {
  const mentions = new Map([...equations].map(([unknown, body]) => [unknown, variablesOf([body])]));
  const unknownsIn = (unknown: Variable): Variable[] =>
    mentions.get(unknown)?.filter((one) => equations.has(one)) ?? [];
  const solved = new Map<Variable, Type>();
  // Each cycle takes only the variables that it mentions, so that a type without any is ground and is never copied.
  for (const group of componentsOf(equations.keys(), unknownsIn)) {
    const known = replacing((found) => solved.get(found) ?? found);
    const bodies = group.map((unknown) => known(equations.get(unknown) as Type));
    const free = variablesOf(bodies).filter((found) => !equations.has(found));
    const parameters = free.map(() => parameter());
    const definitions = group.map(() => createAlias(undefined, [], parameters));
    const meanings = new Map<Variable, Type>(free.map((found, index) => [found, parameters[index]]));
    group.forEach((unknown, index) => meanings.set(unknown, alias(definitions[index], parameters)));
    const close = replacing((found) => meanings.get(found) as Type);
    definitions.forEach((definition, index) => (definition.body = close(bodies[index])));
    completeGroup(definitions);
    group.forEach((unknown, index) => solved.set(unknown, alias(definitions[index], free)));
  }
  return solved;
}

/** The type `body as self`. */
export function recursive(self: Variable, body: Type): Type {
  if (!variablesOf([body]).includes(self)) return body;
  return solveEquations(new Map([[self, body]])).get(self) as Type;
}
