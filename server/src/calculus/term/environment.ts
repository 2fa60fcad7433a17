// The names in force while lowering. A module is a table of names, and a functor a function on such tables.

import type { Expression, Label, Name, Path, Span, TypeDeclaration } from "../../syntax/tree";
import type { Entry } from "../../scopes/entries";
import type { Constructor, ConstructorReference, Definition, Variable } from "./term";
import { CONS, FALSE, NIL, NONE, SOME, TRUE, UNIT } from "./term";

/** Applying a functor lowers its body once more, and adds the definitions to `output`. */
export type Functor = (argument: Module, output: Output) => Module;
/** `undefined` is a module that cannot be seen. */
export type Module = Names | Functor | undefined;

/** Where the definitions of a structure go. They are `local` inside an expression. */
export interface Output {
  readonly definitions: Definition[];
  readonly local: boolean;
}

/** What a signature lets through; `undefined` lets everything through. */
export type Shape = { keys: Map<string, Shape> } | { result: Shape } | undefined;

interface Meanings {
  /** `undefined` for a value that has no definition here. */
  value: Variable | { primitive: string } | undefined;
  /** A type is known only by its constructors. */
  type: readonly Constructor[];
  constructor: Constructor;
  /** The constructor of the field's record. */
  field: Constructor;
  module: Module;
  moduleType: Shape;
}

export type Space = keyof Meanings;

export function keyOf(space: Space, name: string): string {
  return `${space} ${name}`;
}

/** Each key leads to all that it has meant, the latest last. */
export type Names = Map<string, Meanings[Space][]>;

export interface Settings {
  /** Library code has no places. */
  readonly isLibrary?: boolean;
  /** The text of the file. With it, string constants are turned into bytes. */
  readonly text?: string;
  readonly file?: string;
  /** What the checker took a name for. It tells equal constructor or field names apart, and gives `#t` its tags. */
  readonly entryOf?: (name: Name) => Entry | undefined;
  /** The labels of each call that leaves them out, which only the callee's type can tell. */
  readonly omittedLabels?: ReadonlyMap<Expression, readonly Label[]>;
}

function typeNameOf(entry: Entry): string | undefined {
  if (entry.kind === "constructor") return entry.of.declaration.name;
  return entry.kind === "field" ? entry.declaration.name : undefined;
}

export class Environment {
  readonly names: Names = new Map();

  private constructor(
    readonly settings: Settings,
    private readonly parent: Environment | undefined,
    /** Every constructor and field declared so far: a type can select one that is not in scope. */
    private readonly declared: Names,
    /** The types of a functor's body are the same each time it is applied to the same module. */
    readonly types: Map<TypeDeclaration, readonly Constructor[]>,
  ) {}

  /** The names of `enclosing`, or else only the constructors that the language itself has. */
  static create(settings: Settings, enclosing?: Environment): Environment {
    const made = new Environment(settings, enclosing, new Map(), new Map());
    if (enclosing) return made;
    for (const group of [[UNIT], [FALSE, TRUE], [NIL, CONS], [NONE, SOME]]) {
      made.add("type", group[0].family.name, group);
      for (const constructor of group) made.add("constructor", constructor.name, constructor);
    }
    return made;
  }

  /** What is added to the result does not outlive it. */
  nested(types: Environment["types"] = this.types): Environment {
    return new Environment(this.settings, this, this.declared, types);
  }

  /** A copy that later additions do not reach. */
  frozen(): Environment {
    const copy = new Environment(this.settings, this.parent?.frozen(), this.declared, this.types);
    copy.include(this.names);
    return copy;
  }

  place<Place extends Span>(at: Place): Place | undefined {
    return this.settings.isLibrary ? undefined : at;
  }

  add<In extends Space>(space: In, name: string, meaning: Meanings[In]): void {
    const key = keyOf(space, name);
    append(this.names, key, [meaning]);
    if (space === "constructor" || space === "field") append(this.declared, key, [meaning]);
  }

  include(module: Module): void {
    if (module instanceof Map) for (const [key, meanings] of module) append(this.names, key, meanings);
  }

  find<In extends Space>(space: In, path: Path): Meanings[In] | undefined {
    const key = keyOf(space, path.name.text);
    return (path.modules.length ? this.qualifier(path)?.get(key)?.at(-1) : this.latest(key)) as Meanings[In];
  }

  /** The constructor that a path means. For a field that is its record's, which has the `fields` if any does. */
  choose(space: "constructor" | "field", path: Path, fields: readonly string[] = []): ConstructorReference {
    const key = keyOf(space, path.name.text);
    const inScope = path.modules.length ? (this.qualifier(path)?.get(key) ?? []) : this.all(key);
    const candidates = [...(this.declared.get(key) ?? []), ...inScope].reverse() as Constructor[];
    const entry = candidates.length > 1 ? this.settings.entryOf?.(path.name) : undefined;
    const written = entry?.definition?.file ? entry.definition.name : undefined;
    const ofType = entry ? candidates.filter(({ family }) => family.name === typeNameOf(entry)) : [];
    const isWritten = (one: Constructor): boolean =>
      one.declared === written || (!!written && !!one.fieldNames?.includes(written));
    return (
      (written ? candidates : ofType).find(isWritten) ??
      ofType[0] ??
      candidates.find((one) => fields.every((field) => one.fields?.includes(field))) ??
      path
    );
  }

  private latest(key: string): Meanings[Space] {
    const own = this.names.get(key);
    return own ? own.at(-1) : this.parent?.latest(key);
  }

  private all(key: string): Meanings[Space][] {
    return [...(this.parent?.all(key) ?? []), ...(this.names.get(key) ?? [])];
  }

  private qualifier({ modules }: Path): Names | undefined {
    let module = this.latest(keyOf("module", modules[0].text));
    for (const { text } of modules.slice(1))
      module = module instanceof Map ? module.get(keyOf("module", text))?.at(-1) : undefined;
    return module instanceof Map ? module : undefined;
  }
}

function append(names: Names, key: string, meanings: readonly Meanings[Space][]): void {
  const known = names.get(key);
  if (known) known.push(...meanings);
  else names.set(key, [...meanings]);
}
