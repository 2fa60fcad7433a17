// What happens to a file's text before the compiler sees it, as far as its project tells.

import { commandOf, cppoLineOf } from "../project/actions";
import type { Component, Member, Term } from "../project/graph";
import { preprocessorOf } from "../project/graph";
import { baseName, isPath, writtenFileOf } from "../project/names";
import type { Projects } from "../project/projects";
import type { Expansion } from "../syntax/parse";
import { BY_RUNTIME, isKnown, ppxesOf, UNMISTAKABLE } from "./catalogue";
import { cppoSettings } from "./cppo/command";
import type { CppoSettings } from "./cppo/directives";
import { expansionBy } from "./expand";

export interface Plan {
  /** The same object for the same ppxes. */
  readonly expansion?: Expansion;
  readonly cppo?: CppoSettings;
  /** True when nothing names cppo, so that it counts only for a text with its directives. */
  readonly isCppoGuessed?: boolean;
  /** Why the compiler may see another text than Venn does, as a clause. */
  readonly doubt?: string;
  /** True when a ppx that Venn does not know may leave out parts of the text. */
  readonly mayChoose?: boolean;
  /** True when the text is known to compile. */
  readonly isBuilt?: boolean;
}

export const AS_WRITTEN: Plan = {};

const NO_PPX = expansionBy([], false);
const expansions = new Map<string, Expansion>();

function expansionFor(libraries: readonly string[]): Expansion {
  const known = [...new Set(libraries.filter(isKnown))].sort();
  let expansion = expansions.get(known.join());
  if (!expansion) expansions.set(known.join(), (expansion = expansionBy(ppxesOf(known))));
  return expansion;
}

/** With those that they are made of. */
function rewritersOf(component: Component, names: readonly string[]): string[] {
  const found = new Map(names.map((name) => [name, component.library(name)]));
  for (const library of found.values())
    for (const { name } of library?.requires ?? []) if (!found.has(name)) found.set(name, library?.library(name));
  return [...found.keys()];
}

function guessedRewriters(component: Component | undefined): string[] {
  const needed = (component?.requires ?? []).flatMap(({ name }) => BY_RUNTIME.get(name) ?? []);
  return [...UNMISTAKABLE, ...(component?.wrapper === "Js_of_ocaml" ? ["ppx_js_internal"] : needed)];
}

function throughAction(graph: Projects, file: string, action: Term | undefined, folder: string): Plan {
  const line = cppoLineOf(action);
  const root = graph.workspaceAround(folder)?.root ?? folder;
  const cppo = line && cppoSettings(line, graph.reader, file, [folder, root]);
  if (cppo) return { cppo, expansion: expansionFor([]) };
  const program = baseName(commandOf(action)?.[0] ?? "").replace(/^%\{\w+:|\}$/g, "") || "a program";
  if (line) return { ...withoutStanza(graph, file), doubt: "only a build knows the arguments of cppo" };
  return { expansion: expansionFor(UNMISTAKABLE), doubt: `it passes through ${program}, which Venn does not run` };
}

function withoutStanza(graph: Projects, file: string, component?: Component): Plan {
  const folder = isPath(file) ? graph.reader.files.folderOf(file) : undefined;
  const version = graph.installedFor(folder).compiler.get("version") ?? "%{ocaml_version}";
  const cppo = cppoSettings(["-V", `OCAML:${version}`], graph.reader, file, []);
  return { expansion: expansionFor(guessedRewriters(component)), cppo, isCppoGuessed: true, mayChoose: true };
}

function ofMember(graph: Projects, file: string, member: Member): Plan {
  const { component } = member;
  const preprocessor = preprocessorOf(member);
  if (preprocessor.kind === "action") return throughAction(graph, file, preprocessor.action, component.folder);
  if (preprocessor.kind === "pps")
    return { expansion: expansionFor(rewritersOf(component, preprocessor.rewriters)), mayChoose: true };
  if (preprocessor.kind === "unknown") return { ...withoutStanza(graph, file, component), isBuilt: true };
  if (component.doubt || component.flags.hasPpx) return withoutStanza(graph, file, component);
  return { expansion: NO_PPX };
}

export function planFor(graph: Projects, key: string): Plan {
  const [file, member] = [writtenFileOf(key), graph.memberOf(key)];
  const origin = member?.source?.origin;
  const folder = graph.reader.files.folderOf(file);
  if (!member) {
    const input = isPath(file) ? graph.workspaceAround(folder)?.inputs.get(file) : undefined;
    return input ? throughAction(graph, file, input.action, folder) : withoutStanza(graph, file);
  }
  const own = ofMember(graph, file, member);
  if (origin?.kind !== "file" || !origin.through) return own;
  const first = throughAction(graph, file, origin.through, member.component.folder);
  return { ...own, cppo: first.cppo, isCppoGuessed: first.isCppoGuessed, doubt: first.doubt ?? own.doubt };
}
