import { posix } from "node:path";
import { printScheme } from "../../server/src/types/print";
import { withSession } from "../../server/src/types/session";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { createWorkspace } from "../../server/src/workspace/workspace";

/** A file system over texts by their paths. `reads` gets each path that is read. */
export function filesIn(disk: Map<string, unknown>, reads = new Array<string>()) {
  return {
    read(path) {
      reads.push(path);
      const content = disk.get(path);
      return typeof content === "string" ? new TextEncoder().encode(content) : (content as Uint8Array | undefined);
    },
    list(folder) {
      const inside = [...disk.keys()].filter((path) => path.startsWith(`${folder}/`));
      const steps = inside.map((path) => path.slice(folder.length + 1).split("/"));
      return [...new Map(steps.map(([name, next]) => [name, { name, isFolder: next !== undefined }])).values()];
    },
    join: posix.join,
    folderOf: posix.dirname,
  };
}

/** A workspace over files in memory, rooted at /project. `disk` may be changed, and `reads` lists what was read. */
export function project(texts, options = {}) {
  const disk = new Map(Object.entries(texts).map(([path, text]) => [posix.resolve("/project", path), text]));
  const reads = new Array<string>();
  const files = filesIn(disk, reads);
  const settings = { roots: ["/project"], includes: [], standardLibrary: () => undefined, budget: DEFAULT_BUDGET };
  const workspace = createWorkspace(files, { ...settings, ...options });
  const key = (path) => posix.resolve("/project", path);
  const analyse = (path) => {
    const analysis = workspace.analyse(key(path));
    if ("error" in analysis) throw new Error(analysis.error);
    return analysis;
  };
  const edit = (path, text) => {
    workspace.setText(key(path), text);
    return analyse(path);
  };
  return { workspace, disk, reads, analyse, edit };
}

export function problemsOf(analysis) {
  return [...analysis.tree.problems, ...analysis.units.flatMap((unit) => unit.problems), ...analysis.problems];
}

/** Each problem that is not a hint, as its kind and the text that it stands at. */
export function errorsOf(analysis) {
  return problemsOf(analysis)
    .filter(({ kind }) => kind !== "unsupported")
    .map((problem) => {
      const { start, end } = problem.at ?? problem;
      return `${problem.kind ?? problem.code}: ${analysis.tree.text.slice(start, end)}`;
    });
}

export function hintsOf(analysis) {
  return problemsOf(analysis).flatMap(({ kind, message }) => (kind === "unsupported" ? [message] : []));
}

export function lastScope(analysis) {
  return analysis.units.at(-1).scopeAfter;
}

export function show(scheme) {
  return withSession(1e7, () => printScheme(scheme));
}

export function typesOf(analysis) {
  const values = analysis.units.flatMap((unit) => unit.values);
  return Object.fromEntries(values.map(({ entry }) => [entry.name, show(entry.scheme)]));
}

export function check(text, name = "main.ml") {
  return project({ [name]: text }).analyse(name);
}
