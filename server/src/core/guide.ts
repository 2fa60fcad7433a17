// What steers one use of a signature. No type is ever substituted into a signature: it is elaborated again, and each
// declaration takes its meaning from a `with` constraint, else from a witness module, else is new.

import type { Entry, Namespace } from "./entries";
import type { Found } from "./module";
import { Module, unknown } from "./module";

export interface Constraint {
  /** The modules on the way, and then the name. */
  readonly path: readonly string[];
  readonly entry: Entry;
  readonly destructive: boolean;
}

export interface Guide {
  readonly witness: Module | undefined;
  /** The outermost `with` comes first. */
  readonly constraints: readonly Constraint[];
}

export const UNGUIDED: Guide = { witness: undefined, constraints: [] };

export function witnessedBy(witness: Module): Guide {
  return { witness, constraints: [] };
}

export function unseenModule(reason: string): Module {
  return new Module("", []).define(unknown(reason));
}

const MISSING = unseenModule("The module lacks what its signature declares, so that is treated as dynamic.");

/** What the witness has under a name. A member that it lacks is reported by matching, and is unknown here. */
export function witnessed({ witness }: Guide, space: Namespace, name: string): Found {
  return witness && (witness.member(space, name) ?? MISSING.gap());
}

/** The innermost `:=` removes the name, so that no constraint further out can mean it. */
export function constraintOn({ constraints }: Guide, space: Namespace, name: string): Constraint | undefined {
  if (!constraints.length) return undefined;
  const matching = constraints.filter(
    ({ path, entry }) => path.length === 1 && path[0] === name && entry.kind === space,
  );
  return matching.findLast(({ destructive }) => destructive) ?? matching[0];
}

/** The guide for the submodule `name`. */
export function guideInto(guide: Guide, name: string): Guide {
  const found = witnessed(guide, "module", name);
  const constraints = guide.constraints
    .filter(({ path }) => path.length > 1 && path[0] === name)
    .map((constraint) => ({ ...constraint, path: constraint.path.slice(1) }));
  return { witness: found && (found.kind === "module" ? (found as Module) : MISSING), constraints };
}
