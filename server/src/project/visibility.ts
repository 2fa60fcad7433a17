// What the name of a module means inside a component, and to those who use it.

import type { Component, Member, ModuleNode, Modules } from "./graph";

/** A module of one or two files. */
export interface Leaf {
  readonly name: string;
  readonly component: Component;
  readonly module: ModuleNode;
}

/** A module that dune makes, and that only names others. */
export interface Group {
  readonly name: string;
  readonly component: Component;
  /** The same for the same group in a later graph. */
  readonly id: string;
  /** False when it would also name the modules of a missing library. */
  readonly isWhole?: boolean;
  members(): Target[];
}

export type Target = Leaf | Group;

function targetOf(component: Component, module: ModuleNode, path: string, isInside: boolean): Target {
  const { name, members } = module;
  if (!members) return { name, component, module };
  const main = members.get(name);
  return main && !main.members ? { name, component, module: main } : groupOf(component, name, members, path, isInside);
}

function groupOf(component: Component, name: string, modules: Modules, path: string, isInside: boolean): Group {
  const id = `${component.folder} ${component.names[0]} ${isInside} ${path}.${name}`;
  const offered = (): ModuleNode[] => [...modules.values()].filter(({ isPrivate }) => isInside || !isPrivate);
  return { name, component, id, members: () => offered().map((one) => targetOf(component, one, id, isInside)) };
}

/** The modules that a library gives to those who list it. */
export function entriesOf(library: Component): Target[] {
  const { wrapper, modules } = library;
  if (library.implements !== undefined) return [];
  const flat = groupOf(library, "", modules, "", false);
  if (wrapper === undefined) return flat.members();
  const whole = targetOf(library, { name: wrapper, members: modules }, "", false);
  return library.isAlsoUnwrapped ? [...flat.members(), whole] : [whole];
}

/** How a user of the library writes the member's name. */
export function pathOf({ component, groups, module }: Member): string[] {
  const wrapper = component.kind === "library" ? (component.wrapper ?? []) : [];
  const steps = [wrapper, groups.map(({ name }) => name), module.name].flat();
  return steps.at(-1) === steps.at(-2) ? steps.slice(0, -1) : steps;
}

/** The libraries that a component sees, nearest first, and the names of those that were not found. */
export class View {
  readonly libraries = new Set<Component>();
  readonly missing = new Set<string>();
  private readonly entries = new Map<string, Target>();
  /** The virtual library that the component implements. */
  private readonly virtual: Component | undefined;

  constructor(private readonly component: Component) {
    const add = (from: Component, names: readonly string[]): void => {
      for (const name of names) {
        const library = from.library(name);
        if (!library) this.missing.add(name);
        else if (library !== component) this.libraries.add(library);
      }
    };
    add(component, namesOf(component, true));
    for (const rewriter of this.rewriters()) add(rewriter, rewriter.runtimeLibraries);
    for (const library of this.libraries) add(library, namesOf(library, component.seesTransitively));
    for (const library of [...this.libraries, ...component.includedLibraries])
      for (const entry of entriesOf(library)) if (!this.entries.has(entry.name)) this.entries.set(entry.name, entry);
    this.virtual = component.implements === undefined ? undefined : component.library(component.implements);
  }

  /** With those that they are made of. A missing one counts as a missing library. */
  private rewriters(): Set<Component> {
    const { component } = this;
    const used = [component.preprocessor, ...[...component.modules.values()].map((one) => one.preprocessor)];
    const rewriters = new Set<Component>();
    for (const name of used.flatMap((one) => (one?.kind === "pps" ? one.rewriters : []))) {
      const rewriter = component.library(name);
      if (rewriter) rewriters.add(rewriter);
      else this.missing.add(name);
    }
    for (const rewriter of rewriters)
      for (const { name } of rewriter.requires) rewriters.add(rewriter.library(name) ?? rewriter);
    return rewriters;
  }

  get isWrapped(): boolean {
    return (this.virtual ?? this.component).wrapper !== undefined;
  }

  /** The modules of the component that a member names without a qualifier, innermost first. */
  siblingsOf({ groups }: Member): [Component, Modules][] {
    const { component, virtual } = this;
    const levels = (owner: Component): [Component, Modules][] => {
      const found = [owner.modules];
      for (const { name } of groups) found.unshift(found[0].get(name)?.members ?? new Map());
      return found.map((modules) => [owner, modules]);
    };
    // An implementation's modules are known by the interfaces of the virtual library.
    return [...(virtual ? levels(virtual) : []), ...levels(component)];
  }

  /** A module is never its own sibling, and nor is a folder around it. */
  sibling(member: Member, name: string): Target | undefined {
    const depth = member.groups.length + 1;
    const path = [...member.groups, member.module].map((one) => one.name).reverse();
    for (const [index, [owner, modules]] of this.siblingsOf(member).entries()) {
      const module = modules.get(name);
      const level = index % depth;
      if (!module || (name === path[level] && (!level || module.members?.has(name)))) continue;
      return targetOf(owner, module, path.slice(level + 1).join("."), true);
    }
    return name === this.component.rootModule ? this.rootModule(name) : undefined;
  }

  private rootModule(name: string): Group {
    const { component } = this;
    return {
      name,
      component,
      id: `${component.folder} ${component.names[0]} ${name}`,
      isWhole: !this.missing.size,
      members: () => [...this.entries.values()],
    };
  }

  /** A module of one of the libraries, or the component's own wrapper. */
  entry(name: string): Target | undefined {
    const own = this.virtual ?? this.component;
    if (name === own.wrapper && !own.modules.has(name)) return groupOf(own, name, own.modules, "", true);
    return this.entries.get(name) ?? (name.includes("__") ? this.byCompiledName(name) : undefined);
  }

  /** `Shop__Price` is what the compiler calls `Shop.Price`, and `Shop__` lists all the modules of the library. */
  private byCompiledName(name: string): Target | undefined {
    for (const library of [this.component, ...this.libraries]) {
      const prefix = `${library.wrapper}__`;
      if (library.wrapper === undefined || !name.startsWith(prefix)) continue;
      if (name === prefix) return groupOf(library, name, library.modules, "", true);
      const rest = name.slice(prefix.length);
      let module: ModuleNode | undefined = { name, members: library.modules };
      for (const step of library.modules.has(rest) ? [rest] : rest.split("__")) module = module?.members?.get(step);
      if (module) return targetOf(library, module, name, true);
    }
    return undefined;
  }

  namesAround(member: Member): string[] {
    const siblings = this.siblingsOf(member).flatMap(([, modules]) => [...modules.keys()]);
    return [...new Set([siblings, this.component.rootModule ?? [], [...this.entries.keys()]].flat())];
  }

  /** The interface that a virtual library gives to a module of its implementation. */
  declarationOf(member: Member): ModuleNode | undefined {
    return this.virtual && this.siblingsOf(member)[0][1].get(member.module.name);
  }

  /** Why a module that is not found may exist all the same, as a clause. */
  get doubt(): string | undefined {
    if (this.component.doubt) return this.component.doubt;
    const unsure = [...this.libraries].find(({ hasAllModules, wrapper }) => !hasAllModules && wrapper === undefined);
    return unsure && `the library ${unsure.names[0]} may have more modules`;
  }
}

function namesOf({ requires }: Component, all: boolean): string[] {
  return requires.filter(({ isExported }) => all || isExported).map(({ name }) => name);
}

const views = new WeakMap<Component, View>();

export function viewOf(component: Component): View {
  let view = views.get(component);
  if (!view) views.set(component, (view = new View(component)));
  return view;
}
