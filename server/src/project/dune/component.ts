// From a `library`, `executable` or `test` stanza to a component of the graph.

import { readFlags } from "../flags";
import type { Component, Modules, Source } from "../graph";
import { capitalised } from "../names";
import { field, headOf, word, words } from "../sexp";
import type { Context } from "./context";
import type { Offer, Offered } from "./modules";
import { modulesIn, nodeAt } from "./modules";
import { preprocessorIn, preprocessorsByModule } from "./preprocess";
import { requirementsOf } from "./requirements";
import type { Folder, Stanza } from "./source-tree";

/** A stanza where it stands. */
export interface Declared {
  readonly folder: Folder;
  readonly stanza: Stanza;
}

/** What a component needs from the workspace around it. */
export interface Surroundings {
  readonly context: Context;
  offerIn(folder: Folder): Offer;
  sourceOf(part: Offered): Source;
  library(name: string, from: Folder): Component | undefined;
}

/** A library's public name comes first. */
export function namesOf({ kind, fields }: Stanza): string[] {
  if (kind !== "library") return words(field(fields, "name") ?? field(fields, "names") ?? field(fields, "public_name"));
  return [...new Set([word(fields, "public_name") ?? [], word(fields, "name") ?? []].flat())];
}

export function isEnabled(context: Context, { folder, stanza: { kind, fields } }: Declared): boolean {
  // Since dune 3.9 has `build_if`, the `enabled_if` of a test says whether it runs; but few build without running.
  return (
    context.isEnabled(folder, fields) && (!kind.startsWith("test") || context.isEnabled(folder, fields, "build_if"))
  );
}

function wrapperOf({ folder, stanza }: Declared): string | undefined {
  if (stanza.kind !== "library") return folder.project.wrapsExecutables ? "Dune__exe" : undefined;
  return word(stanza.fields, "wrapped") === "false" ? undefined : capitalised(namesOf(stanza).at(-1) ?? "");
}

function modulesOf(around: Surroundings, { folder, stanza: { fields } }: Declared): [Modules, boolean] {
  const { context } = around;
  const offer = around.offerIn(folder);
  const chosen = modulesIn(context, folder, offer, fields, "modules");
  const hidden = new Set(modulesIn(context, folder, offer, fields, "private_modules").elements);
  const preprocessors = preprocessorsByModule(field(fields, "preprocess")?.[0], context.variables(folder));
  const modules: Modules = new Map();
  for (const path of new Set(chosen.elements)) {
    if (path === capitalised(word(fields, "root_module") ?? "")) continue;
    const node = nodeAt(modules, path.split("."));
    node.isPrivate = hidden.has(path);
    node.preprocessor = preprocessors.get(node.name);
    for (const part of offer.modules.get(path) ?? [])
      node[part.isInterface ? "interface" : "implementation"] ??= around.sourceOf(part);
  }
  return [modules, chosen.isWhole];
}

export function componentOf(around: Surroundings, declared: Declared): Component {
  const { context } = around;
  const { folder, stanza } = declared;
  const { fields } = stanza;
  const [modules, hasAllModules] = modulesOf(around, declared);
  const { requires, isWhole: hasAllLibraries } = requirementsOf(context, folder, fields);
  const line = context.flags(folder, fields);
  const flags = readFlags(line.elements, (path) => context.reader.resolve(folder.project.folder, path));
  const enabled = isEnabled(context, declared);
  const [rootModule, virtual] = [word(fields, "root_module"), word(fields, "implements")];
  const doubts = [
    around.offerIn(folder).doubt,
    !enabled && "its stanza is disabled",
    !(hasAllModules && hasAllLibraries && line.isWhole) && "a part of its stanza is known only to a build",
    field(fields, "parameters") && "it has parameters",
    field(fields, "ctypes") && "ctypes generates modules for it",
    words(field(fields, "modes")).includes("melange") && "Melange has modules of its own",
  ];
  return {
    kind: stanza.kind === "library" ? "library" : stanza.kind.startsWith("test") ? "test" : "executable",
    names: namesOf(stanza),
    folder: folder.realPath,
    stanza: { file: stanza.file, at: { start: stanza.at.start, end: stanza.at.end } },
    isEnabled: enabled,
    standardLibrary: context.installed.standardLibrary,
    includedLibraries: flags.includes.map((included) => context.installed.folderLibrary(included)),
    wrapper: wrapperOf(declared),
    isAlsoUnwrapped: headOf(field(fields, "wrapped")?.[0]) === "transition",
    modules,
    rootModule: rootModule && capitalised(rootModule),
    requires: virtual ? [{ name: virtual, isExported: true }, ...requires] : requires,
    runtimeLibraries: words(field(fields, "ppx_runtime_libraries")),
    implements: virtual,
    seesTransitively: folder.project.seesTransitively,
    flags,
    preprocessor: flags.command
      ? { kind: "action", action: ["system", `${flags.command} %{input-file}`] }
      : preprocessorIn(field(fields, "preprocess")?.[0], context.variables(folder)),
    doubt: doubts.find((doubt) => typeof doubt === "string"),
    hasAllModules: hasAllModules && !around.offerIn(folder).doubt && !field(fields, "ctypes"),
    library: (name) => around.library(name, folder),
  };
}
