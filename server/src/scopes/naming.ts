// How a declared type can be written at a place.

import type { Name, Path } from "../syntax/tree";
import type { AliasDefinition, Declaration } from "../types/type";
import type { EntryIn, ModuleEntry, Namespace, Scope } from "./entries";
import type { Environment } from "./environment";

type Declared = Declaration | AliasDefinition;

export function pathOf(names: readonly string[]): Path {
  const steps = names.map((text): Name => ({ start: 0, end: 0, text }));
  return { start: 0, end: 0, modules: steps.slice(0, -1), name: steps[steps.length - 1] };
}

/** The shorter paths that start at one of these modules and end as this one does, shortest first. */
function shortcuts(path: readonly string[], modules: readonly ModuleEntry[]): string[][] {
  const length = (steps: readonly string[]): number => steps.join(".").length;
  return path
    .flatMap((_, at) => modules.map(({ name }) => [name, ...path.slice(at + 1)]))
    .filter((way) => length(way) < length(path))
    .sort((left, right) => length(left) - length(right));
}

/**
 * The modules to write before a name, as few as will do. Besides its own modules they may be its file's, or one that
 * this file binds to them: `Names` for `Map.Make(String)`. Nothing when it cannot be named here.
 */
export function shortestPath<Space extends "type" | "moduleType">(
  scope: Scope,
  space: Space,
  { name, modules, home }: { name: string; modules: readonly string[]; home?: string | undefined },
  isMeant: (entry: EntryIn<Space>) => boolean,
): string[] | undefined {
  const leads = (path: readonly string[]): boolean => {
    const found = scope.find<Namespace>(space, pathOf([...path, name]));
    return found.kind === space && isMeant(found as EntryIn<Space>);
  };
  const suffixes = Array.from({ length: modules.length + 1 }, (_, count) => modules.slice(modules.length - count));
  const direct = suffixes.find(leads);
  if (direct && !direct.length) return direct;
  const { file } = (scope as Environment).viewpoint;
  const own = scope.list("module").filter(({ definition }) => definition?.file === file && definition.name.end > 0);
  const steps = home ? home.split(".") : [];
  const heads = [
    ...own.map((module) => [module.name]).reverse(),
    ...steps.map((_, at) => steps.slice(-1 - at)),
    steps.slice(0, 1),
  ];
  const found = direct ?? suffixes.flatMap((suffix) => heads.map((head) => [...head, ...suffix])).find(leads);
  // After `module E = Typing.Env`, the very same entry has a shorter name. One that is only equal would mislead.
  const entryAt = (path: readonly string[]): unknown => scope.find<Namespace>(space, pathOf([...path, name]));
  return found && (shortcuts(found, own).find((way) => entryAt(way) === entryAt(found)) ?? found);
}

export function modulesLeadingTo(declared: Declared, scope: Scope): string[] | undefined {
  const place = { name: declared.name ?? "", modules: declared.modules, home: declared.home };
  if ("constrained" in declared) return shortestPath(scope, "moduleType", place, () => true);
  return shortestPath(scope, "type", place, ({ body }) =>
    body.kind === "nominal" ? body.declaration === declared : body.kind === "alias" && body.definition === declared,
  );
}
