// Scopes. A scope is a chain of layers: single entries, prefixes of a structure's table, and opened modules.

import type { Path } from "../syntax/tree";
import { recording } from "./dependencies";
import type { Absence, Entry, EntryIn, Namespace, Scope } from "./entries";
import type { Found, Meaning, Module, Unknown } from "./module";
import { sealedFor } from "./sealing";
import { Table } from "./table";

export type Shared = "constructor" | "field";

/** Whose code a scope is in. `replayed` code is a functor's body, elaborated again for some argument. */
export interface Viewpoint {
  readonly file: string;
  readonly replayed: boolean;
}

/** Marks that constructor and field entries may carry. */
export interface Standing {
  /** The entry repeats one of a type that cannot be seen. */
  readonly unseen?: Unknown;
  /** A field of an inline record, which shadows nothing. */
  readonly inline?: boolean;
}

const UNBOUND: Absence = { kind: "unbound" };

function isInline(entry: Entry): boolean {
  return (entry as Standing).inline === true;
}

export abstract class Environment implements Scope {
  constructor(readonly viewpoint: Viewpoint) {}

  abstract lookup(space: Namespace, name: string): Found;
  /** Adds every entry of that name, innermost first. */
  abstract collect(space: Shared, name: string, into: Entry[]): void;
  /** Adds every entry of the namespace, innermost first. */
  abstract enumerate(space: Namespace, into: Entry[]): void;

  /** True for a name that the enclosing expression binds. */
  bindsLocally(_entry: Entry): boolean {
    return false;
  }

  mayHide(_entry: Entry): boolean {
    return false;
  }

  with(entry: Entry): Environment {
    return new Extended(this, entry);
  }

  /** The module that the qualifiers lead to. `visit` sees each one that names a module. */
  follow(modules: Path["modules"], visit?: (name: Path["name"], module: Module) => void): Module | Unknown | undefined {
    let reached: Module | undefined;
    for (const qualifier of modules) {
      // The second step of `F(X)(Y)` has no name.
      if (qualifier.text || !reached) {
        const found = reached ? reached.member("module", qualifier.text) : this.lookup("module", qualifier.text);
        if (found?.kind !== "module") return found as Unknown | undefined;
        reached = found as Module;
        visit?.(qualifier, reached);
      }
      if (!qualifier.argument) continue;
      const argument = this.follow([...qualifier.argument.modules, qualifier.argument.name], visit);
      if (argument?.kind !== "module") return argument;
      const result: Meaning = reached.apply(argument);
      if (result.kind !== "module") return result as Unknown;
      reached = result;
    }
    return reached;
  }

  private first(space: Namespace, { modules, name }: Path): Found {
    if (!modules.length) return this.lookup(space, name.text);
    const module = this.follow(modules);
    return module?.kind === "module" ? module.member(space, name.text) : module;
  }

  find<Space extends Namespace>(space: Space, path: Path): EntryIn<Space> | Absence {
    if (space === "module") return (this.follow([...path.modules, path.name]) ?? UNBOUND) as EntryIn<Space> | Absence;
    const found = this.first(space, path);
    if (!found) return UNBOUND;
    if (found.kind === "value") return sealedFor(found, this.viewpoint) as EntryIn<Space>;
    if (found.kind === "unknown") return found;
    const best = isInline(found) ? (this.findAll("field", path)[0] ?? found) : found;
    return (best as Standing).unseen ?? (best as EntryIn<Space>);
  }

  findAll<Space extends Shared>(space: Space, path: Path): EntryIn<Space>[] {
    const first = this.first(space, path);
    if (!first || first.kind === "unknown" || (first as Standing).unseen) return [];
    let all: Entry[] = [];
    if (path.modules.length) all = (this.follow(path.modules) as Module).members(space, path.name.text);
    else this.collect(space, path.name.text, all);
    if (all.length === 1) return all as EntryIn<Space>[];
    const seen = [...new Set(all)].filter((entry) => !(entry as Standing).unseen);
    return [...seen.filter((entry) => !isInline(entry)), ...seen.filter(isInline)] as EntryIn<Space>[];
  }

  list<Space extends Namespace>(space: Space, modules: Path["modules"] = []): EntryIn<Space>[] {
    const names = new Set<string>();
    return this.listWithHidden(space, modules).filter(({ name }) => !names.has(name) && names.add(name));
  }

  listWithHidden<Space extends Namespace>(space: Space, modules: Path["modules"] = []): EntryIn<Space>[] {
    return recording(undefined, () => {
      const all: Entry[] = [];
      const module = modules.length ? this.follow(modules) : undefined;
      if (!modules.length) this.enumerate(space, all);
      else if (module?.kind === "module") enumerateMembers(module, space, all);
      return all as EntryIn<Space>[];
    });
  }
}

function enumerateTable(table: Table, length: number, space: Namespace, into: Entry[]): void {
  for (let position = Math.min(length, table.entries.length) - 1; position >= 0; position--)
    if (table.entries[position].kind === space) into.push(table.entries[position]);
}

export function enumerateMembers(module: Module, space: Namespace, into: Entry[]): void {
  const shape = module.shape();
  if (shape.kind === "structure") enumerateTable(shape.members, shape.members.entries.length, space, into);
}

const STRIDE = 32;

/** One more entry. Every `STRIDE`th link of a run knows the names in the links up to the previous such one. */
class Extended extends Environment {
  private readonly depth: number;
  /** The first link from this one on that is no value, or else the scope under the run. Nearly all are values. */
  private readonly pastValues: Environment;
  private stride: { names: Set<string>; beyond: Environment } | undefined;

  constructor(
    private readonly parent: Environment,
    private readonly entry: Entry,
  ) {
    super(parent.viewpoint);
    this.depth = parent instanceof Extended ? parent.depth + 1 : 1;
    this.pastValues = entry.kind !== "value" ? this : parent instanceof Extended ? parent.pastValues : parent;
  }

  private measureStride(): { names: Set<string>; beyond: Environment } {
    const names = new Set<string>();
    let beyond = this as Environment;
    for (let count = 0; count < STRIDE; count++) {
      names.add((beyond as Extended).entry.name);
      beyond = (beyond as Extended).parent;
    }
    return { names, beyond };
  }

  /** The first link from `start` that binds the name, or else the scope under the run. */
  private static seek(start: Environment, space: Namespace, name: string): Environment {
    let link = start;
    while (link instanceof Extended) {
      if (space !== "value" && link.pastValues !== link) link = link.pastValues;
      else if (link.depth % STRIDE === 0 && !(link.stride ??= link.measureStride()).names.has(name))
        link = link.stride.beyond;
      else if (link.entry.name === name && link.entry.kind === space) break;
      else link = link.parent;
    }
    return link;
  }

  lookup(space: Namespace, name: string): Found {
    const link = Extended.seek(this, space, name);
    return link instanceof Extended ? link.entry : link.lookup(space, name);
  }

  collect(space: Shared, name: string, into: Entry[]): void {
    let link = Extended.seek(this, space, name);
    for (; link instanceof Extended; link = Extended.seek(link.parent, space, name)) into.push(link.entry);
    link.collect(space, name, into);
  }

  enumerate(space: Namespace, into: Entry[]): void {
    let link = this as Environment;
    for (; link instanceof Extended; link = link.parent) if (link.entry.kind === space) into.push(link.entry);
    link.enumerate(space, into);
  }

  override bindsLocally(entry: Entry): boolean {
    const link = Extended.seek(this, entry.kind, entry.name);
    return link instanceof Extended ? link.entry === entry : link.bindsLocally(entry);
  }

  override mayHide(entry: Entry): boolean {
    const link = Extended.seek(this, entry.kind, entry.name);
    return !(link instanceof Extended) && link.mayHide(entry);
  }
}

/** The first `length` entries of a structure's table. */
export class Prefix extends Environment {
  constructor(
    protected readonly parent: Environment | undefined,
    protected readonly table: Table,
    protected readonly length: number,
    viewpoint: Viewpoint,
  ) {
    super(viewpoint);
  }

  lookup(space: Namespace, name: string): Found {
    return this.table.find(space, name, this.length) ?? this.parent?.lookup(space, name);
  }

  collect(space: Shared, name: string, into: Entry[]): void {
    for (const entry of this.table.all(space, name, this.length)) into.push(entry);
    this.parent?.collect(space, name, into);
  }

  enumerate(space: Namespace, into: Entry[]): void {
    enumerateTable(this.table, this.length, space, into);
    this.parent?.enumerate(space, into);
  }

  override bindsLocally(entry: Entry): boolean {
    return this.parent?.bindsLocally(entry) ?? false;
  }

  override mayHide(entry: Entry): boolean {
    return !this.table.find(entry.kind, entry.name, this.length) && !!this.parent?.mayHide(entry);
  }
}

/** For what is put aside, and must keep no scope of an old check alive. */
export function emptyScope(viewpoint: Viewpoint): Environment {
  return new Prefix(undefined, new Table(), 0, viewpoint);
}

/** A layer that binds nothing; its subclasses change some answers. */
export class Layer extends Environment {
  constructor(
    public parent: Environment,
    viewpoint: Viewpoint = parent.viewpoint,
  ) {
    super(viewpoint);
  }

  lookup(space: Namespace, name: string): Found {
    return this.parent.lookup(space, name);
  }

  collect(space: Shared, name: string, into: Entry[]): void {
    this.parent.collect(space, name, into);
  }

  enumerate(space: Namespace, into: Entry[]): void {
    this.parent.enumerate(space, into);
  }

  override bindsLocally(entry: Entry): boolean {
    return this.parent.bindsLocally(entry);
  }

  override mayHide(entry: Entry): boolean {
    return this.parent.mayHide(entry);
  }
}
