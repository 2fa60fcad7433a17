// The libraries of a package that dune installed. The format has changed with dune's versions; this reads them all.

import type { ModuleNode, Modules, Source } from "../graph";
import { baseName, capitalised } from "../names";
import type { Reader } from "../reader";
import type { Sexp } from "../sexp";
import { argumentsOf, field, headOf, isList, textOf, word, words } from "../sexp";
import type { Description, Layout } from "./description";
import { standingFor } from "./description";
import { COMPILED, layoutOfFolder, sourceAmong, spellingsOf } from "./folder-layout";

/** Modules that dune made, and that the graph has in another form. */
const MADE_BY_DUNE = ["alias", "alias_module", "wrapped_compat"];

class LayoutReader {
  constructor(
    private readonly reader: Reader,
    private readonly root: string,
    private readonly folder: string,
  ) {}

  private source(name: string, fields: readonly Sexp[] | undefined, extension: string): Source | undefined {
    const { reader } = this;
    if (!fields) return undefined;
    const written = word(fields, "path")?.replace(/-gen$/, "");
    const path = written?.endsWith(`.${extension}`) ? reader.resolve(this.root, written) : undefined;
    const stated = path && sourceAmong(reader, reader.files.folderOf(path), [baseName(path)]);
    return stated || (sourceAmong(reader, this.folder, spellingsOf(name, extension)) ?? COMPILED);
  }

  private module(fields: readonly Sexp[]): ModuleNode {
    const files = field(fields, "source") ?? fields;
    const unit = (word(fields, "obj_name") ?? "").replace(/.+__(?=.)/, "");
    const name = word(fields, "name") ?? words(field(files, "path")).at(-1) ?? capitalised(unit);
    return {
      name,
      isPrivate: word(fields, "visibility") === "private",
      implementation: this.source(name, field(files, "impl"), "ml"),
      interface: this.source(name, field(files, "intf"), "mli"),
    };
  }

  gather(items: readonly Sexp[], into: Modules): Modules {
    if (field(items, "obj_name")) {
      const node = this.module(items);
      return MADE_BY_DUNE.includes(word(items, "kind") ?? "") ? into : into.set(node.name, node);
    }
    for (const item of items.filter(isList)) {
      // The outermost group is the library. An inner one has its name before its fields.
      const name = headOf(item) === "group" ? textOf(item.items[1]) : undefined;
      if (name) into.set(name, { name, members: this.gather(item.items, new Map()) });
      else if (!MADE_BY_DUNE.includes(headOf(item) ?? "")) this.gather(item.items, into);
    }
    return into;
  }
}

function layoutOf(reader: Reader, root: string, folder: string, fields: readonly Sexp[]): Layout {
  const written = field(fields, "modules");
  if (!written) return layoutOfFolder(reader, folder);
  const isFlat = field(written, "singleton") ?? field(written, "unwrapped");
  const inside = field(written, "wrapped")?.some(isList) ? field(written, "wrapped") : written;
  return {
    wrapper: isFlat ? undefined : word(fields, "main_module_name"),
    isAlsoUnwrapped: !!field(inside, "wrapped_compat")?.length,
    modules: new LayoutReader(reader, root, folder).gather(written, new Map()),
  };
}

function libraryOf(reader: Reader, root: string, fields: readonly Sexp[]): Description {
  const name = word(fields, "name") ?? "";
  const folder = reader.resolve(root, name.split(".").slice(1).join("/"));
  const exported = words(field(fields, "exports"));
  return {
    name,
    folder,
    requires: (field(fields, "requires") ?? []).map((item) => {
      const other = words([item])[isList(item) ? 1 : 0];
      return { name: other, isExported: headOf(item) === "re_export" || exported.includes(other) };
    }),
    runtimeLibraries: words(field(fields, "ppx_runtime_deps")),
    implements: word(fields, "implements"),
    layout: () => layoutOf(reader, root, folder, fields),
  };
}

/** Nothing when the file leaves it to META, or is malformed. */
export function readDunePackage(reader: Reader, file: string): Description[] | undefined {
  const stanzas = reader.sexps(file);
  const root = reader.files.folderOf(file);
  if (field(stanzas, "use_meta") || (reader.problems.has(file) && reader.has(root, "META"))) return undefined;
  return stanzas.flatMap((stanza) => {
    const fields = argumentsOf(stanza);
    if (headOf(stanza) === "library") return libraryOf(reader, root, fields);
    if (headOf(stanza) !== "deprecated_library_name") return [];
    return standingFor(word(fields, "old_public_name") ?? "", root, words(field(fields, "new_public_name")));
  });
}
