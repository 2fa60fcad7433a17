// What the entries of a scope are to OCaml's reading. Each is translated from its syntax when it is first needed.

import { recording } from "../../scopes/dependencies";
import type { ConstructorEntry, Entry, Extension, FieldEntry, Scope, TypeEntry } from "../../scopes/entries";
import type { TypeSource, Typing, ValueEntry } from "../../scopes/entries";
import type { FieldDeclaration, TypeDeclaration, TypeParameter } from "../../syntax/tree";
import type { KindedType, TypeConstructor } from "../../types/kinded/type";
import { abstractType, applied, BEYOND, fresh, isExact, resolve, row, UNSEEN } from "../../types/kinded/type";
import { compacted, generalise, variablesIn, walk } from "../../types/kinded/walk";
import { outsideSessions } from "../../types/session";
import type { Variance } from "../../types/type";
import { CONTRAVARIANT, COVARIANT, INVARIANT } from "../../types/type";
import { readType } from "../annotations";
import { ClassConstructor } from "../classes/class-constructor";
import { TypeContext } from "../type-context";
import type { ConstructorType, Datatype, FieldType } from "./datatype";
import { EXN, predefined, predefinedConstructor } from "./predefined";

/** Above the level of every expression, so that a declaration inside one generalises only its own variables. */
export const DECLARATION_LEVEL = 1 << 20;

/** The sets' reading of a declaration has asked its scope the same questions, and no binding pays for the work. */
export function apart<Result>(work: () => Result): Result {
  return outsideSessions(() => recording(undefined, work));
}

export function writtenVariances(parameters: readonly TypeParameter[]): Variance[] {
  return parameters.map(({ variance }) => (variance ? (variance === "+" ? COVARIANT : CONTRAVARIANT) : INVARIANT));
}

export function readParameters(context: TypeContext, parameters: readonly TypeParameter[]): KindedType[] {
  return parameters.map(({ name }) => (name ? context.variable(name.text) : fresh(context.level)));
}

export function quantify(types: readonly (KindedType | undefined)[]): void {
  for (const type of types) if (type) generalise(type, DECLARATION_LEVEL - 1);
}

/** The highest level of a local type in it. */
export function levelOf(root: KindedType | undefined): number {
  let level = 0;
  if (root)
    walk(root, (type) => {
      if (type.form === "applied") level = Math.max(level, type.head.level);
      return true;
    });
  return level;
}

/** What a `with` constraint or a matched module makes of a type with these parameters. */
export function givenType({ given }: TypeSource, parameters: readonly KindedType[]): KindedType | undefined {
  if (given === undefined) return undefined;
  return given !== "unseen" && given.parameters.length === parameters.length ? typeOfEntry(given, parameters) : UNSEEN;
}

function readFields(
  context: TypeContext,
  scope: Scope,
  nodes: readonly FieldDeclaration[],
  entries: readonly Entry[],
): FieldType[] {
  return nodes.map(({ name, mutable, type }) => ({
    name: name.text,
    entry: entries.find((entry): entry is FieldEntry => entry.kind === "field" && entry.definition?.name === name),
    mutable,
    type: readType(context, scope, type),
  }));
}

function inlineRecord(name: string, fields: FieldType[], isPrivate: boolean): Datatype {
  const parameters = [...new Set(fields.flatMap(({ type }) => variablesIn(type)))];
  return {
    ...abstractType(name, 0),
    form: "record",
    parameters,
    contents: fields,
    declaredVariances: parameters.map(() => INVARIANT),
    labels: fields.map((field) => field.name),
    constructors: [],
    fields,
    private: isPrivate,
  };
}

/** `shared` has the parameters of the type, which a constructor in GADT syntax does without. */
function readConstructor(
  shared: TypeContext,
  { node, scope, parts }: Pick<Extension, "node" | "scope" | "parts">,
  common: Pick<ConstructorType, "entry" | "owner" | "result" | "private">,
): ConstructorType {
  const context = node.result ? new TypeContext(DECLARATION_LEVEL) : shared;
  const result = node.result ? readType(context, scope, node.result) : common.result;
  const name = node.name.text;
  const record = node.fields && inlineRecord(name, readFields(context, scope, node.fields, parts), common.private);
  const args = record ? [applied(record, record.parameters)] : node.args.map((one) => readType(context, scope, one));
  const inResult = new Set(node.result ? variablesIn(result) : []);
  const existentials = node.result ? [...new Set(args.flatMap(variablesIn))].filter((one) => !inResult.has(one)) : [];
  return { ...common, name, args, result, generalised: !!node.result, existentials, record };
}

interface Meaning {
  parameters: readonly KindedType[];
  /** The manifest as it is written, which a matched module's type must equal. */
  written: KindedType | undefined;
  manifest: KindedType | undefined;
  privately: KindedType | undefined;
  constructors: readonly ConstructorType[];
  fields: readonly FieldType[];
  level: number;
  /** The first reason for which OCaml refuses its type expressions. */
  fault?: string | undefined;
}

export class DeclaredConstructor implements Datatype {
  readonly name: string;
  readonly modules: readonly string[];
  readonly form: Datatype["form"];
  readonly node: TypeDeclaration;
  /** Set for an abstract type of an unpacked module. */
  scopeLevel = 0;
  private known: Meaning | undefined;
  /** Counts the uses, so that reading can tell whether it met the type itself. */
  private uses = 0;

  constructor(
    readonly entry: TypeEntry,
    private readonly source: TypeSource,
  ) {
    const node = (this.node = source.node as TypeDeclaration);
    this.name = entry.name;
    this.modules = source.modules;
    this.form = node.constructors ? "variant" : node.fields ? "record" : node.extensible ? "extensible" : "abstract";
  }

  get level(): number {
    return this.isAbbreviation ? this.meaning.level : this.scopeLevel;
  }

  get parameters(): readonly KindedType[] {
    return this.node.parameters.length ? this.meaning.parameters : [];
  }

  get manifest(): KindedType | undefined {
    return this.isAbbreviation ? this.meaning.manifest : undefined;
  }

  get written(): KindedType | undefined {
    return this.meaning.written;
  }

  get fault(): string | undefined {
    return this.meaning.fault;
  }

  get privately(): KindedType | undefined {
    return this.node.private ? this.meaning.privately : undefined;
  }

  get private(): boolean {
    return this.node.private;
  }

  get constructors(): readonly ConstructorType[] {
    return this.meaning.constructors;
  }

  get fields(): readonly FieldType[] {
    return this.meaning.fields;
  }

  get contents(): Datatype["contents"] {
    const { form, constructors, fields } = this;
    if (form === "record") return fields;
    if (form !== "variant" || constructors.some(({ generalised }) => generalised)) return undefined;
    return constructors.flatMap(({ args }) => args.map((type) => ({ type, mutable: false })));
  }

  get declaredVariances(): readonly Variance[] {
    return writtenVariances(this.node.parameters);
  }

  get labels(): readonly string[] {
    return (this.node.constructors ?? this.node.fields ?? []).map(({ name }) => name.text);
  }

  get injective(): boolean {
    return this.form !== "abstract" || this.node.private || this.node.parameters.every((one) => one.injective);
  }

  private get isAbbreviation(): boolean {
    return this.node.manifest !== undefined || this.source.given !== undefined;
  }

  /** While it is being read, a recursive use sees plain parameters and nothing behind the name. */
  private get meaning(): Meaning {
    this.uses++;
    if (this.known) return this.known;
    const parameters = this.node.parameters.map(() => fresh(DECLARATION_LEVEL));
    const blank = { written: undefined, privately: undefined, constructors: [], fields: [], level: 0 };
    this.known = { ...blank, parameters, manifest: undefined };
    let meaning: Meaning | undefined;
    try {
      return (meaning = apart(() => this.read()));
    } finally {
      this.known = meaning;
    }
  }

  private read(): Meaning {
    const { node, source, uses } = this;
    const { scope, parts } = source;
    const context = new TypeContext(DECLARATION_LEVEL);
    const parameters = readParameters(context, node.parameters);
    for (const { left, right } of node.constraints)
      context.equate(left, readType(context, scope, left), readType(context, scope, right));
    const written = node.manifest && readType(context, scope, node.manifest);
    const hidden = node.private && this.form === "abstract" && written ? resolve(written) : undefined;
    const isRow = hidden?.form === "variable" && hidden.kind && !isExact(hidden.kind) && !parameters.includes(hidden);
    const given = givenType(source, parameters);
    if (isRow && hidden.kind && !given) {
      const rest = { ...abstractType(`${this.name}#row`, 0), parameters, declaredVariances: this.declaredVariances };
      hidden.link = row(hidden.kind, applied(rest, parameters));
    }
    const result = applied(this, parameters);
    const common = { owner: this, result, private: node.private };
    const entries = new Map(parts.map((entry) => [entry.definition?.name, entry as ConstructorEntry]));
    const constructors = (node.constructors ?? []).map((one) =>
      readConstructor(
        context,
        { node: one, scope, parts },
        { ...common, entry: entries.get(one.name) as ConstructorEntry },
      ),
    );
    const fields = readFields(context, scope, node.fields ?? [], parts);
    const manifest = given ?? (hidden && !isRow && hidden.form !== "unseen" ? undefined : written);
    quantify([...parameters, written, ...fields.map(({ type }) => type)]);
    for (const one of constructors) quantify([one.result, ...one.args]);
    const privately = isRow ? undefined : hidden;
    // A constraint that fails on what is not known yet of this very type may well hold.
    const fault = context.unifier.unseen || this.uses > uses ? undefined : context.fault;
    return { parameters, written, manifest, privately, constructors, fields, level: levelOf(manifest), fault };
  }
}

/** Nothing for `any`, `empty` and `dynamic`, and for a type that cannot be seen. */
export function constructorOfEntry(entry: TypeEntry): TypeConstructor | undefined {
  const { source, body, kinded } = entry;
  if (kinded) return kinded;
  if (source)
    return (entry.kinded =
      "virtual" in source.node ? new ClassConstructor(entry, source) : new DeclaredConstructor(entry, source));
  return body.kind === "base" || body.kind === "nominal"
    ? predefined(body.kind === "base" ? body.base : body.declaration)
    : undefined;
}

export function typeOfEntry(entry: TypeEntry, args: readonly KindedType[]): KindedType {
  const head = constructorOfEntry(entry);
  return head ? applied(head, args) : entry.body.kind === "dynamic" ? UNSEEN : BEYOND;
}

const constructorTypes = new WeakMap<ConstructorEntry, ConstructorType>();

function readExtension(entry: ConstructorEntry, extension: Extension): ConstructorType {
  const { extended, scope, rebinds, node } = extension;
  if (node.rebinds) {
    const unseen = { args: [UNSEEN], result: UNSEEN, owner: undefined, record: undefined, existentials: [] };
    const original = rebinds ? constructorType(rebinds) : { ...unseen, generalised: false, private: false };
    return { ...original, name: entry.name, entry };
  }
  const context = new TypeContext(DECLARATION_LEVEL);
  const found = extended && scope.find("type", extended.path);
  const parameters = readParameters(context, extended?.parameters ?? []);
  const result = !found ? EXN : found.kind === "type" ? typeOfEntry(found, parameters) : UNSEEN;
  const owner = result.form === "applied" ? result.head : undefined;
  const made = readConstructor(context, extension, { entry, owner, result, private: !!extended?.private });
  quantify([made.result, ...made.args]);
  return made;
}

export function constructorType(entry: ConstructorEntry): ConstructorType {
  const { owner } = entry;
  const known = constructorTypes.get(entry);
  if (known) return known;
  if (owner?.kind === "type")
    for (const one of (constructorOfEntry(owner) as Datatype).constructors) constructorTypes.set(one.entry, one);
  else constructorTypes.set(entry, owner ? apart(() => readExtension(entry, owner)) : predefinedConstructor(entry.of));
  return constructorTypes.get(entry) as ConstructorType;
}

export function recordOfField({ owner }: FieldEntry): Datatype | undefined {
  return owner?.kind === "type" ? (constructorOfEntry(owner) as Datatype) : owner && constructorType(owner).record;
}

const NOT_SEEN: Typing = { type: UNSEEN };

export function typingOf(entry: ValueEntry): Typing {
  const { kinded, source, later } = entry;
  if (kinded || !source || !later) return kinded ?? NOT_SEEN;
  const type = later.run(() => {
    const written = resolve(readType(new TypeContext(DECLARATION_LEVEL), source.scope, source.node, "open"));
    quantify([written]);
    return compacted(written);
  });
  return (entry.kinded = { type });
}
