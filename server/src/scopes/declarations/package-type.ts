// `(module S with type t = u)` to the sets: a declared type whose arguments are the types that its `with` gives.
// Whether two module types are the same is for OCaml's reading to say.

import { createDeclaration, parameter } from "../../types/declare";
import type { Declaration } from "../../types/type";
import type { ModuleTypeEntry } from "../entries";
import type { ModuleTypeDeclaration } from "../module";

const LONGEST_CHAIN = 100;

/** The declaration that the name of a module type leads to. Nothing if it cannot be seen. */
export function canonicalModuleType(first: ModuleTypeEntry): ModuleTypeDeclaration | undefined {
  let entry = first as ModuleTypeDeclaration;
  for (let steps = 0; steps < LONGEST_CHAIN; steps++) {
    const { closure, given } = entry;
    const syntax = closure?.syntax;
    const next =
      given ?? (syntax?.kind === "moduleTypeName" ? closure?.scope.find("moduleType", syntax.path) : undefined);
    if (!next) return syntax?.kind === "unsupportedModuleType" ? undefined : entry;
    if (next.kind !== "moduleType") return undefined;
    entry = next as ModuleTypeDeclaration;
  }
  return undefined;
}

const declarations = new WeakMap<object, Map<string, Declaration>>();

/** `names` are sorted. */
export function packageDeclaration(entry: ModuleTypeDeclaration, names: readonly string[]): Declaration {
  const known = declarations.get(entry) ?? new Map<string, Declaration>();
  const key = names.join();
  let declaration = known.get(key);
  if (!declaration) {
    const made = createDeclaration(
      entry.name,
      entry.modules ?? [],
      "abstract",
      names.map(() => parameter()),
    );
    declaration = { ...made, family: `(module ${key})`, constrained: names };
    declaration.home = entry.closure?.engine.name;
    declarations.set(entry, known.set(key, declaration));
  }
  return declaration;
}
