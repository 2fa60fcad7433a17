// What the name of a library means in a workspace: one of the same project, a public one, or an installed one.

import type { Component } from "../graph";
import type { Installed } from "../installed/installed";
import { field, word } from "../sexp";
import type { Declared } from "./component";
import { isEnabled, namesOf } from "./component";
import type { Context } from "./context";
import { requirementsOf } from "./requirements";
import type { Folder } from "./source-tree";

export class Libraries {
  private readonly byName = new Map<string, Declared[]>();
  private readonly renamed = new Map<string, string>();
  private readonly availability = new Map<Declared, boolean>();

  constructor(
    private readonly context: Context,
    private readonly installed: Installed,
    declared: readonly Declared[],
  ) {
    for (const one of declared) {
      const { kind, fields } = one.stanza;
      if (kind === "deprecated_library_name")
        this.renamed.set(word(fields, "old_public_name") ?? "", word(fields, "new_public_name") ?? "");
      for (const name of kind === "library" ? namesOf(one.stanza) : [])
        this.byName.set(name, [...(this.byName.get(name) ?? []), one]);
    }
  }

  /** One that dune would not build comes last, but is still better than none. */
  find(written: string, from: Folder): Declared | Component | undefined {
    const name = this.renamed.get(written) ?? written;
    const all = this.byName.get(name) ?? [];
    const own = all.filter(({ folder }) => folder.project === from.project);
    const visible = [...own, ...all.filter(({ stanza }) => word(stanza.fields, "public_name") === name)];
    return visible.find((one) => this.isBuilt(one)) ?? this.installed.library(name) ?? visible[0];
  }

  isAvailable(name: string, from: Folder): boolean {
    const found = this.find(name, from);
    return found !== undefined && ("names" in found || this.isBuilt(found));
  }

  private isBuilt(library: Declared): boolean {
    const known = this.availability.get(library);
    if (known !== undefined) return known;
    // A condition that leads back to the library does not hold.
    this.availability.set(library, false);
    const { folder, stanza } = library;
    const needed = field(stanza.fields, "optional") ? requirementsOf(this.context, folder, stanza.fields).requires : [];
    const isBuilt = isEnabled(this.context, library) && needed.every(({ name }) => this.isAvailable(name, folder));
    this.availability.set(library, isBuilt);
    return isBuilt;
  }
}
