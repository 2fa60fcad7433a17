// A realisation, as in the Definition of Standard ML, says what the types of a signature stand for in one use of it. It
// is never substituted into the signature. That is elaborated again, and each declaration takes its meaning from a
// `with` constraint, else from a witness module, else is new.

import type { DeclaredConstructor } from "../scopes/declarations/constructors";
import type { DeclaredType } from "../scopes/declarations/type-declaration";
import type { ConstructorEntry, Entry, Namespace } from "../scopes/entries";
import type { Found } from "../scopes/module";
import { Module, structureOf, unknown } from "../scopes/module";

export interface Constraint {
  /** The modules on the way, and then the name. */
  readonly path: readonly string[];
  readonly entry: Entry;
  readonly destructive: boolean;
  /** True inside a part of the constrained signature. The later parts still see a removed name. */
  readonly nested?: boolean;
}

export interface Realisation {
  readonly witness: Module | undefined;
  /** The outermost `with` comes first. */
  readonly constraints: readonly Constraint[];
  /** For the body of a recursive module: the signatures around it, whose new types its own declarations are. */
  readonly anchors?: readonly Module[];
}

export const NO_REALISATION: Realisation = { witness: undefined, constraints: [] };

export function witnessedBy(witness: Module): Realisation {
  return { witness, constraints: [] };
}

export function anchoredTo(anchors: readonly Module[]): Realisation {
  return { witness: undefined, constraints: [], anchors };
}

export function realisesAnything({ witness, constraints }: Realisation): boolean {
  return witness !== undefined || constraints.length > 0;
}

export function isExtension(entry: DeclaredConstructor): boolean {
  return (entry.written ?? entry.of).declaration.form === "extensible";
}

function anchoredType(anchor: Module, name: string): Found {
  const found = anchor.member("type", name);
  if (found?.kind !== "type") return undefined;
  const { body, written } = found as DeclaredType;
  return body.kind === "nominal" && body.declaration === written ? found : undefined;
}

const MISSING = new Module("", []).define(
  unknown("The module lacks what its signature declares, so that is treated as dynamic."),
);

/** An exception or other added constructor, which a later variant's constructor of that name does not hide. */
export function extensionIn(module: Module, name: string): Entry | undefined {
  return (module.members("constructor", name) as ConstructorEntry[]).find(
    ({ of }) => of.declaration.form === "extensible",
  );
}

/** What the witness has under a name. A member that it lacks is reported by matching, and is unknown here. */
export function witnessed({ witness, anchors }: Realisation, space: Namespace, name: string): Found {
  if (anchors && !witness && space === "type") return anchors.map((one) => anchoredType(one, name)).find(Boolean);
  if (!witness) return undefined;
  // The approximation of a recursive module has no exceptions, so one that is missing is new.
  if (space === "constructor") return extensionIn(witness, name) ?? witness.gap();
  return witness.member(space, name) ?? MISSING.gap();
}

/** The innermost `:=` removes the name, so that no constraint further out can mean it. */
export function constraintOn({ constraints }: Realisation, space: Namespace, name: string): Constraint | undefined {
  if (!constraints.length) return undefined;
  const matching = constraints.filter(
    ({ path, entry }) => path.length === 1 && path[0] === name && entry.kind === space,
  );
  return matching.findLast(({ destructive }) => destructive) ?? matching[0];
}

/** What a realisation says about the names of one item. */
export interface Givens {
  imposed(space: "type" | "moduleType", name: string): Found;
  witnessed(space: "type" | "constructor" | "moduleType", name: string): Found;
}

export function givensOf(realisation: Realisation): Givens {
  return {
    imposed: (space, name) => constraintOn(realisation, space, name)?.entry,
    witnessed: (space, name) => witnessed(realisation, space, name),
  };
}

/** The realisation for the submodule `name`. */
export function realisationInside(realisation: Realisation, name: string): Realisation {
  const anchors = realisation.anchors?.map((one) => one.member("module", name)).filter((one) => one?.kind === "module");
  if (anchors && !realisation.witness) return anchoredTo(anchors as Module[]);
  const found = witnessed(realisation, "module", name);
  const constraints = realisation.constraints
    .filter(({ path }) => path.length > 1 && path[0] === name)
    .map((constraint) => ({ ...constraint, path: constraint.path.slice(1), nested: true }));
  return { witness: found && (found.kind === "module" ? (found as Module) : MISSING), constraints };
}

function without(entry: Entry, removals: readonly Constraint[]): Entry | undefined {
  const own = removals.filter(({ path }) => path[0] === entry.name);
  if (own.some(({ path, entry: { kind } }) => path.length === 1 && kind === entry.kind)) return undefined;
  const inner = own.filter(({ path }) => path.length > 1).map((one) => ({ ...one, path: one.path.slice(1) }));
  if (entry.kind !== "module" || !inner.length) return entry;
  const module = entry as Module;
  const rest = new Module(module.name, module.path);
  rest.definition = module.definition;
  return rest.define(() => {
    const shape = module.shape();
    return shape.kind === "structure"
      ? { ...shape, ...structureOf(remaining(shape.members.entries, inner), shape.gap) }
      : shape;
  }, module);
}

function remaining(entries: readonly Entry[], removals: readonly Constraint[]): Entry[] {
  return entries.flatMap((entry) => without(entry, removals) ?? []);
}

/** What is left of a signature's entries after its `:=` constraints. */
export function afterRemovals({ constraints }: Realisation, entries: Entry[]): Entry[] {
  const removals = constraints.filter(({ destructive, nested }) => destructive && !nested);
  return removals.length ? remaining(entries, removals) : entries;
}

/** For an included signature: what follows the `include` still sees the names that the whole will lose. */
export function keepingRemoved(realisation: Realisation): Realisation {
  return { ...realisation, constraints: realisation.constraints.map((one) => ({ ...one, nested: true })) };
}
