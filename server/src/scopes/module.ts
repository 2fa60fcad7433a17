// Modules. A `Module` keeps its identity over edits; its `Shape` is worked out on first use and replaced by each pass.

import type { FunctorParameter, ModuleExpression, ModuleType } from "../syntax/tree";
import type { Origin } from "./declarations/site";
import type { Source } from "./dependencies";
import { ask, deferred } from "./dependencies";
import type { Definition, Entry, ModuleEntry, ModuleTypeEntry, Namespace } from "./entries";
import type { Environment } from "./environment";
import { Table } from "./table";

/** What cannot be seen. With `shadows` it may bind any name; without, only names that nothing else binds. */
export interface Unknown {
  readonly kind: "unknown";
  readonly reason: string;
  readonly shadows: boolean;
  /** For the gap of a structure: the members that it surely has, though what cannot be seen may replace them. */
  readonly replaces?: ReadonlySet<string>;
}

export type Found = Entry | Unknown | undefined;

/** Syntax together with the place where it was written. It is elaborated anew at each use. */
export interface Closure<Syntax> {
  readonly syntax: Syntax;
  readonly scope: Environment;
  readonly engine: Origin;
}

export interface Structure {
  readonly kind: "structure";
  readonly members: Table;
  /** Present when the module may have more members than these. */
  readonly gap?: Unknown;
  /** Present for a module of an abstract module type, which has no members. */
  readonly abstractType?: ModuleTypeEntry;
}

export interface Functor extends Closure<ModuleExpression | ModuleType> {
  readonly kind: "functor";
  readonly parameter: FunctorParameter;
  /** True for `module type of` a functor, whose body serves as a signature. */
  readonly widensResult?: boolean;
  /** `argument` is canonical. `path` names the types of the result, if it is made now. */
  apply(argument: Module, owner: Module, path?: readonly string[]): Module;
}

export type Shape = Structure | Functor | Unknown;

/** What a module expression stands for: a module that exists already, or the contents of a new one. */
export type Meaning = Shape | Module;

export interface ModuleTypeDeclaration extends ModuleTypeEntry {
  /** Absent for an abstract module type. */
  readonly closure: Closure<ModuleType> | undefined;
  /** The modules around its declaration. */
  readonly modules?: readonly string[];
  /** What a constraint or a witness says that it is. */
  readonly given?: ModuleTypeDeclaration | Unknown;
}

type Question = Namespace | "constructors" | "fields" | "shape" | "canonical" | "gap" | "alias";

export function unknown(reason: string, shadows: boolean = true): Unknown {
  return { kind: "unknown", reason, shadows };
}

/** Unlike the gap itself, it is certain to hide an outer name. */
export interface Replaced extends Unknown {
  readonly isMember: true;
}

function replacedUnder({ reason }: Unknown): Replaced {
  return { ...unknown(`A later include may replace this. ${reason}`), isMember: true };
}

export function structureOf(entries: readonly Entry[], gap?: Unknown): Structure {
  return { kind: "structure", members: new Table([...entries]), gap };
}

const DEEPEST = 150;
let depth = 0;

export class Module implements ModuleEntry, Source<Question> {
  readonly kind = "module";
  definition: Definition | undefined;
  private make: (() => Meaning) | undefined;
  private made: Meaning | undefined;
  private viewOf: Module | undefined;

  /** `path` is how messages write the module. */
  constructor(
    readonly name: string,
    public path: readonly string[],
  ) {}

  /** `viewOf` is the module that this one shows through a signature, with all its types kept. */
  define(meaning: Meaning | (() => Meaning), viewOf?: Module): this {
    this.make = typeof meaning === "function" ? deferred(meaning) : undefined;
    this.made = typeof meaning === "function" ? undefined : meaning;
    this.viewOf = viewOf;
    return this;
  }

  protected meaning(): Meaning {
    if (this.made) return this.made;
    const { make } = this;
    if (!make) return unknown(`Module ${this.name} is defined in terms of itself, so it is treated as dynamic.`);
    if (depth > DEEPEST) return unknown(`Module ${this.name} is nested too deeply, so it is treated as dynamic.`);
    this.make = undefined;
    depth++;
    try {
      return (this.made = make());
    } finally {
      depth--;
      if (!this.made) this.make = make;
    }
  }

  /** Works out the meaning now, without following an alias. */
  settle(): void {
    this.meaning();
  }

  /** The end of the chain of aliases, which files that alias each other can close into a ring. */
  private resolve(throughViews: boolean): { module: Module; shape: Shape | undefined } {
    let next: Meaning | undefined;
    let module = this as Module;
    for (let steps = 0; steps < 1000; steps++) {
      next = (throughViews && module.viewOf) || module.meaning();
      if (next.kind !== "module") return { module, shape: next };
      module = next;
    }
    return { module: this, shape: undefined };
  }

  answer(question: Question, name: string): unknown {
    if (question === "alias") return this.meaning().kind === "module";
    if (question === "canonical") return this.resolve(true).module;
    const shape =
      this.resolve(false).shape ?? unknown(`Module ${this.name} is an alias of itself, so it is treated as dynamic.`);
    if (question === "shape") return shape;
    const members = shape.kind === "structure" ? shape.members : undefined;
    if (question === "constructors") return members?.all("constructor", name) ?? [];
    if (question === "fields") return members?.all("field", name) ?? [];
    const gap = shape.kind === "structure" ? shape.gap : shape.kind === "unknown" ? shape : undefined;
    if (question === "gap") return gap;
    return members?.find(question, name) ?? (gap?.replaces?.has(`${question} ${name}`) ? replacedUnder(gap) : gap);
  }

  member(space: Namespace, name: string): Found {
    return ask(this, space, name) as Found;
  }

  members(space: "constructor" | "field", name: string): Entry[] {
    return ask(this, space === "field" ? "fields" : "constructors", name) as Entry[];
  }

  /** Whoever looks at the whole shape depends on all of it. */
  shape(): Shape {
    return ask(this, "shape") as Shape;
  }

  /** Why some or all of the members cannot be seen. */
  gap(): Unknown | undefined {
    return ask(this, "gap") as Unknown | undefined;
  }

  /** True when it is defined as another module, or as an application. */
  isAlias(): boolean {
    return ask(this, "alias") as boolean;
  }

  /** Two modules with the same canonical module give a functor the same result. */
  canonical(): Module {
    return ask(this, "canonical") as Module;
  }

  /** The result of this functor for an argument, unchecked. */
  apply(argument: Module, path?: readonly string[]): Meaning {
    const owner = this.canonical();
    const shape = owner.shape();
    if (shape.kind === "functor") return shape.apply(argument.canonical(), owner, path);
    return shape.kind === "unknown" ? shape : unknown(`Module ${this.name} is not a functor.`);
  }
}

export function shapeOf(meaning: Meaning): Shape {
  return meaning.kind === "module" ? meaning.shape() : meaning;
}
