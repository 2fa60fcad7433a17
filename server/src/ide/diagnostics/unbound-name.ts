// unbound-name
//
//   let n = List.lenght []
//           ^^^^^^^^^^^ There is no value lenght in List. Did you mean length?

import type { Component } from "../../project/graph";
import { librariesToAdd } from "../../project/providers";
import type { Namespace } from "../../scopes/entries";
import { NOUNS } from "../../scopes/entries";
import type { Path } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { diagnostic } from "../diagnostic";
import { boundName } from "../nodes";
import type { Site } from "../site";
import { nearestSpellings } from "../spelling";
import { didYouMean, valueName } from "../wording";
import type { Finding, ProblemOf } from "./finding";

/** True when a function names itself without `rec`. */
export function lacksRec({ unit: { item } }: Site, { space, path, at }: ProblemOf<"unbound">): boolean {
  if (item.kind !== "letItem" || item.recursive || space !== "value" || path.modules.length) return false;
  return item.bindings.some(
    (binding) =>
      boundName(binding)?.text === path.name.text &&
      contains(binding.body, at) &&
      (binding.parameters.length > 0 || binding.body.kind === "fun" || binding.body.kind === "function"),
  );
}

/** The first step of the path that leads nowhere, which may be a module before the name itself. */
function firstUnbound({ space, path, scope }: ProblemOf<"unbound">): { space: Namespace; path: Path } {
  for (const [index, name] of path.modules.entries()) {
    const start = { ...path, modules: path.modules.slice(0, index), name };
    if (name.text && scope.find("module", start).kind === "unbound") return { space: "module", path: start };
    const { argument } = name;
    if (argument && scope.find("module", argument).kind === "unbound") return { space: "module", path: argument };
  }
  return { space, path };
}

/** The libraries that have the module, when the file's stanza lists none of them. */
export function librariesOffering({ workspace, analysis }: Site, module: string): Component[] {
  const { graph } = workspace;
  const own = analysis.tree.dialect === "ml" ? graph.memberOf(analysis.file)?.component : undefined;
  return own?.stanza ? librariesToAdd(graph, own, module) : [];
}

/** Dune compiles with `-no-alias-deps`, under which `module A = Absent` is only a warning. */
function isIdleAlias({ unit: { item }, analysis }: Site, { path }: ProblemOf<"unbound">): boolean {
  if (item.kind !== "moduleItem" || path.modules.length || analysis.tree.dialect !== "ml") return false;
  return item.bindings.some(({ module }) => module?.kind === "moduleName" && module.path === path);
}

function advise(libraries: readonly Component[]): string {
  const names = libraries.map(({ names }) => names[0]).join(" or ");
  return ` It is in the library ${names}, which this file's stanza does not list.`;
}

export function unboundName(site: Site, problem: ProblemOf<"unbound">, suggest: boolean): Finding {
  const { at, scope } = problem;
  const { space, path } = firstUnbound(problem);
  const name = space === "value" ? valueName(path.name.text) : path.name.text;
  const where = path.modules.length ? `in ${path.modules.map(({ text }) => text).join(".")}` : "here";
  const recursive = lacksRec(site, problem);
  const libraries = space === "module" && !path.modules.length ? librariesOffering(site, name) : [];
  const isWord = name === path.name.text && path.name.end > path.name.start;
  const nearest =
    suggest && isWord && !recursive && !libraries.length
      ? nearestSpellings(
          name,
          scope.listWithHidden(space, path.modules).map((entry) => entry.name),
        )
      : [];
  const advice = recursive
    ? ' A function that calls itself needs "let rec".'
    : libraries.length
      ? advise(libraries)
      : didYouMean(nearest);
  const found = diagnostic("unbound-name", at, `There is no ${NOUNS[space]} ${name} ${where}.${advice}`);
  return {
    diagnostic: isIdleAlias(site, problem) ? { ...found, severity: "warning" } : found,
    site,
    problem,
    spellings: nearest.map((text) => ({ file: site.analysis.file, at: path.name, text })),
    libraries,
  };
}
