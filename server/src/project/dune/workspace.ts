// The graph of everything under one dune root.

import type { Component, Member, Origin, Source, Term } from "../graph";
import { membersOf } from "../graph";
import type { Installed } from "../installed/installed";
import { derivedKey, moduleNameOf, writtenFileOf } from "../names";
import type { Reader } from "../reader";
import type { Declared, Surroundings } from "./component";
import { componentOf, isEnabled, namesOf } from "./component";
import { Context } from "./context";
import { Libraries } from "./libraries";
import type { Offer, Offered } from "./modules";
import { COMPONENT_KINDS, modulesIn, offerOf } from "./modules";
import type { Folder } from "./source-tree";
import { SourceTree } from "./source-tree";
import { Targets } from "./targets";

const extensionOf = (path: string): string => path.slice(path.lastIndexOf("."));

export class DuneWorkspace implements Surroundings {
  readonly context: Context;
  readonly tree: SourceTree;
  /** Those that are built come first, and among them the libraries. */
  readonly components: readonly Component[];
  /** By the workspace's key. A module that two stanzas take belongs to the first. */
  readonly members = new Map<string, Member>();
  /** For each file that is written by hand, the names of the modules that are made from it. */
  readonly moduleNames = new Map<string, string[]>();
  /** The templates and the files in a dialect, with the actions that make OCaml of them. */
  readonly inputs = new Map<string, { readonly action: Term | undefined }>();
  private readonly libraries: Libraries;
  private readonly targets: Targets;
  private readonly offers = new Map<Folder, Offer>();
  private readonly byStanza = new Map<Declared, Component>();
  /** For each file that is written by hand, the place at which it is compiled under its own key. */
  private readonly compiledAt = new Map<string, string>();

  constructor(
    reader: Reader,
    readonly root: string,
    readonly installed: Installed,
    unsavedIn: (folder: string) => readonly string[],
  ) {
    const tree = (this.tree = new SourceTree(reader, root, unsavedIn));
    const all = [...tree.folders.values()].flatMap((folder) => folder.stanzas.map((stanza) => ({ folder, stanza })));
    this.context = new Context(reader, root, installed, (name, from) => this.libraries.isAvailable(name, from));
    this.libraries = new Libraries(this.context, installed, all);
    this.targets = new Targets(this.context, tree);
    const declared = all.filter(({ stanza }) => COMPONENT_KINDS.includes(stanza.kind));
    for (const { stanza } of declared)
      if (stanza.kind === "library" && !namesOf(stanza).length)
        reader.complain(stanza.file, stanza.at.items[0], "This library has no name.");
    const rank = (one: Declared): number =>
      (isEnabled(this.context, one) ? 0 : 2) + Number(one.stanza.kind !== "library");
    const ranked = declared.toSorted((left, right) => rank(left) - rank(right));
    for (const one of ranked) if (rank(one) < 2) this.claimFilesInPlace(one);
    for (const one of ranked) this.byStanza.set(one, componentOf(this, one));
    this.components = [...this.byStanza.values()];
    for (const component of this.components)
      for (const member of membersOf(component)) {
        const { key } = member.source;
        if (key === undefined || this.members.has(key)) continue;
        const written = writtenFileOf(key);
        this.members.set(key, member);
        this.moduleNames.set(written, [...(this.moduleNames.get(written) ?? []), member.module.name]);
      }
  }

  private claimFilesInPlace({ folder, stanza }: Declared): void {
    const offer = this.offerIn(folder);
    for (const path of modulesIn(this.context, folder, offer, stanza.fields, "modules").elements)
      for (const { origin, target } of offer.modules.get(path) ?? [])
        if (origin.kind === "file" && origin.path === target) this.compiledAt.set(target, target);
  }

  offerIn(folder: Folder): Offer {
    let offer = this.offers.get(folder);
    if (!offer) this.offers.set(folder, (offer = offerOf(this.context, this.targets, folder)));
    return offer;
  }

  sourceOf({ origin, target }: Offered): Source {
    if (origin.kind === "dialect") this.inputs.set(origin.path, origin);
    else if (origin.kind === "rule")
      for (const input of origin.inputs)
        if (moduleNameOf(input) === moduleNameOf(target)) this.inputs.set(input, origin);
    return { origin, key: this.keyOf(origin, target) };
  }

  /** A file that is compiled only as a copy is checked as its first copy. Each further copy is a module of its own. */
  private keyOf(origin: Origin, target: string): string | undefined {
    if (origin.kind === "rule") return origin.built;
    if (origin.kind === "lexer") return derivedKey(origin.path, target);
    if (origin.kind === "parser") return derivedKey(origin.paths[0], target);
    if (origin.kind !== "file") return undefined;
    const { path } = origin;
    if (!this.compiledAt.has(path) && extensionOf(path) === extensionOf(target)) this.compiledAt.set(path, target);
    return this.compiledAt.get(path) === target ? path : derivedKey(path, target);
  }

  library(name: string, from: Folder): Component | undefined {
    const found = this.libraries.find(name, from);
    return found && ("names" in found ? found : this.byStanza.get(found));
  }

  /** Why the stanzas that decide about the files of a folder are not all known. */
  damageAround(path: string): string | undefined {
    const { reader } = this.context;
    const folders = reader.ancestors(path).flatMap((ancestor) => this.tree.folders.get(ancestor) ?? []);
    const nearest = folders.find(({ stanzas, damage }) => stanzas.length || damage);
    return nearest?.damage;
  }
}
