// From the name of a module to the libraries that have it.

import type { Component } from "./graph";
import type { Projects } from "./projects";
import { entriesOf } from "./visibility";

function gives(library: Component, module: string): boolean {
  return entriesOf(library).some(({ name }) => name === module);
}

function needs(library: Component, other: Component): boolean {
  const reached = new Set([library]);
  for (const one of reached) for (const { name } of one.requires) reached.add(one.library(name) ?? one);
  return reached.has(other);
}

/** The installed libraries that give a module of this name. Of those that share a folder, the first. */
export function providersOf(graph: Projects, module: string, folder: string | undefined): Component[] {
  const all = graph
    .installedFor(folder)
    .librariesNear(module)
    .filter((library) => gives(library, module));
  return all.filter((library) => all.find((other) => other.folder === library.folder) === library);
}

/** The libraries that would give the module to a stanza that listed them: the workspace's, or else installed ones. */
export function librariesToAdd(graph: Projects, user: Component, module: string): Component[] {
  const workspace = graph.duneWorkspaces.find(({ components }) => components.includes(user));
  const canList = (library: Component): boolean =>
    library !== user && user.library(library.names[0]) === library && !needs(library, user);
  const own = workspace?.components.filter((one) => one.kind === "library" && gives(one, module) && canList(one));
  return own?.length ? own : providersOf(graph, module, workspace?.root).filter(canList);
}
