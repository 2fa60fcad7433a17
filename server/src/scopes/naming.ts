// How a declared type can be written at a place.

import type { Name, Path } from "../syntax/tree";
import type { AliasDefinition, Declaration } from "../types/type";
import type { Scope } from "./entries";
import type { Environment } from "./environment";

type Declared = Declaration | AliasDefinition;

const homes = new WeakMap<Declared, string>();

/** Notes the module of the file that declares the type: `Price`, or in a wrapped library `Shop.Price`. */
export function registerHome(declared: Declared, module: string): void {
  if (module) homes.set(declared, module);
}

function pathOf(names: readonly string[]): Path {
  const steps = names.map((text): Name => ({ start: 0, end: 0, text }));
  return { start: 0, end: 0, modules: steps.slice(0, -1), name: steps[steps.length - 1] };
}

/**
 * The modules to write before the type's name, as few as will do. Besides its own modules they may be its file's, or one
 * that this file binds to them: `Names` for `Map.Make(String)`. Nothing when the type cannot be named here.
 */
export function modulesLeadingTo(declared: Declared, scope: Scope): string[] | undefined {
  const leads = (modules: readonly string[]): boolean => {
    const found = scope.find("type", pathOf([...modules, declared.name ?? ""]));
    const body = found.kind === "type" ? found.body : undefined;
    return body?.kind === "nominal"
      ? body.declaration === declared
      : body?.kind === "alias" && body.definition === declared;
  };
  const { modules } = declared;
  const suffixes = Array.from({ length: modules.length + 1 }, (_, count) => modules.slice(modules.length - count));
  const direct = suffixes.find(leads);
  if (direct) return direct;
  const { file } = (scope as Environment).viewpoint;
  const own = scope.list("module").filter(({ definition }) => definition?.file === file && definition.name.end > 0);
  const home = homes.get(declared)?.split(".") ?? [];
  const heads = [
    ...own.map(({ name }) => [name]).reverse(),
    ...home.map((_, at) => home.slice(-1 - at)),
    home.slice(0, 1),
  ];
  return suffixes.flatMap((suffix) => heads.map((head) => [...head, ...suffix])).find(leads);
}
