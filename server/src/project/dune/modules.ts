// Which modules a folder offers, with those of the folders that `include_subdirs` joins to it, and which a stanza takes.

import type { ModuleNode, Modules, Origin } from "../graph";
import { capitalised, isModuleName } from "../names";
import type { Sexp } from "../sexp";
import { field, words } from "../sexp";
import type { Context, Evaluated } from "./context";
import type { Folder } from "./source-tree";
import { fieldsOfAll } from "./source-tree";
import type { Targets } from "./targets";

export const COMPONENT_KINDS = ["library", "executable", "executables", "test", "tests"];

/** An implementation or an interface. `target` is the path at which dune would compile it. */
export interface Offered {
  readonly isInterface: boolean;
  readonly origin: Origin;
  readonly target: string;
}

/** The modules by their dotted paths. */
export interface Offer {
  readonly modules: Map<string, Offered[]>;
  doubt: string | undefined;
}

function subfolderMode({ stanzas }: Folder): string | undefined {
  return words(fieldsOfAll(stanzas, "include_subdirs")[0])[0];
}

function offered(folder: Folder, name: string, origin: Origin, target: string): Offered | undefined {
  const extension = name.slice(name.indexOf(".") + 1);
  if (extension === "ml" || extension === "mli") return { isInterface: extension === "mli", origin, target };
  const dialect = folder.project.dialects.find((one) => one.extension === extension);
  if (!dialect) return undefined;
  const path = origin.kind === "file" ? origin.path : target;
  const { isInterface, action } = dialect;
  return { isInterface, origin: { kind: "dialect", path, dialect: dialect.name, action }, target };
}

export function offerOf(context: Context, targets: Targets, root: Folder): Offer {
  const offer: Offer = { modules: new Map(), doubt: undefined };
  const mode = subfolderMode(root) ?? "no";
  const gather = (folder: Folder, prefix: string): void => {
    const { files, doubt } = targets.of(folder);
    offer.doubt ??= folder.damage ?? doubt;
    for (const [name, origin] of files) {
      const module = capitalised(name.slice(0, Math.max(0, name.indexOf("."))));
      const part = isModuleName(module) && offered(folder, name, origin, context.reader.resolve(folder.realPath, name));
      if (part) offer.modules.set(prefix + module, [...(offer.modules.get(prefix + module) ?? []), part]);
    }
    for (const inner of mode === "no" ? [] : folder.children) {
      const standsAlone = subfolderMode(inner) || fieldsOfAll(inner.stanzas, ...COMPONENT_KINDS).length;
      if (standsAlone || inner.project !== root.project) continue;
      gather(inner, mode === "qualified" ? `${prefix}${capitalised(inner.name)}.` : "");
    }
  };
  gather(root, "");
  return offer;
}

/** The dotted paths in a field such as `modules`. The name of a folder stands for all that it holds. */
export function modulesIn(
  context: Context,
  folder: Folder,
  offer: Offer,
  fields: readonly Sexp[],
  name: string,
): Evaluated {
  const all = [...offer.modules.keys()];
  const standard = name === "modules" ? all : [];
  const items = field(fields, name);
  if (!items) return { elements: standard, isWhole: true };
  return context.set(folder, items, standard, (text) => {
    const path = text.split(".").map(capitalised).join(".");
    const inside = offer.modules.has(path) ? [] : all.filter((one) => one.startsWith(`${path}.`));
    return inside.length ? inside : [path];
  });
}

/** The node at a dotted path, made if need be. */
export function nodeAt(modules: Modules, [name, ...inner]: readonly string[]): ModuleNode {
  let node = modules.get(name);
  if (!node || (inner.length && !node.members))
    modules.set(name, (node = inner.length ? { name, members: new Map() } : { name }));
  return inner.length ? nodeAt(node.members as Modules, inner) : node;
}
