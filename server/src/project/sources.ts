// Which of the source files around a folder dune builds.

import { kindOf } from "./names";
import type { Projects } from "./projects";

/** The files that people write in the dune projects around these folders. */
export function sourcesAround(graph: Projects, folders: readonly string[]): string[] {
  const workspaces = new Set(folders.flatMap((folder) => graph.workspaceAround(folder) ?? []));
  const members = [...workspaces].flatMap((workspace) => [...workspace.members]);
  return members.flatMap(([key, { source }]) =>
    source?.origin.kind === "file" && source.origin.path === key ? key : [],
  );
}

/** The sources that dune builds under a folder: each one's path through any links, and its key. */
export function sourcesUnder(graph: Projects, folder: string): [path: string, key: string][] {
  const { reader } = graph;
  const workspace = graph.workspaceAround(folder);
  const inside = [...(workspace?.tree.folders.values() ?? [])].filter(({ path }) =>
    reader.ancestors(path).includes(folder),
  );
  return inside.flatMap(({ path, files }) =>
    [...files].flatMap(([name, key]): [string, string][] =>
      workspace?.members.has(key) && kindOf(name) ? [[reader.files.join(path, name), key]] : [],
    ),
  );
}

/** Whether a check of `folder` passes over the file, because no stanza builds it. */
export function isLeftOut(graph: Projects, file: string, folder: string): boolean {
  const { reader } = graph;
  if (kindOf(file) === "venn") return false;
  const own = reader.files.folderOf(file);
  const member = graph.memberOf(file);
  const workspace = graph.workspaceAround(own);
  if (member && !member.component.stanza) return !member.source;
  const outer = reader
    .ancestors(own)
    .findLast((one) => reader.ancestors(one).includes(folder) && graph.rootsAround(one).length > 0);
  const deciding = graph.workspaceAround(outer ?? folder) ?? workspace;
  if (!deciding?.components.length || deciding.damageAround(own)) return false;
  return !deciding.members.get(file)?.component.isEnabled;
}
