// Constructors of types. They apply only the laws that cost nothing, and share equal terms within a session.

import { isLoose, session } from "./session";
import type { AliasDefinition, BaseName, Constructor, Declaration, Type, Variable } from "./type";
import { GROUND, HAS_ARROW, HAS_DYNAMIC, HAS_FLEXIBLE, HAS_OVERLAPPING, HAS_TAG } from "./type";

export const TAG_FAMILY = "`";
const NO_PARTS: readonly Type[] = [];
const SMALL = 8;

let lastId = 0;

export function nextId(): number {
  return ++lastId;
}

/** What tells two terms of one kind with the same parts apart. */
type Mark = string | Declaration | Constructor | AliasDefinition | undefined;

/** Every type but a variable is one of these, so that the code that reads types meets a single shape of object. */
class Term {
  readonly id = nextId();

  constructor(
    readonly kind: Type["kind"],
    readonly level: number,
    readonly traits: number,
    readonly parts: readonly Type[],
    readonly mark: Mark,
    readonly family: string | undefined,
    readonly key: string | undefined,
  ) {}

  get name(): Mark {
    return this.mark;
  }
  get label(): Mark {
    return this.mark;
  }
  get declaration(): Mark {
    return this.mark;
  }
  get of(): Mark {
    return this.mark;
  }
  get definition(): Mark {
    return this.mark;
  }
  get value(): Mark {
    return this.mark;
  }
  get base(): string | undefined {
    return this.family;
  }
}

export function markOf(type: Exclude<Type, Variable>): Mark {
  return (type as Term).mark;
}

function leaf(kind: Type["kind"], traits: number = 0, family?: string, key?: string, mark?: Mark): Type {
  return new Term(kind, GROUND, traits, NO_PARTS, mark, family, key) as Type;
}

export const ANY = leaf("any");
export const EMPTY = leaf("empty");
export const DYNAMIC = leaf("dynamic", HAS_DYNAMIC);
export const ANY_TAG = leaf("anyTag", HAS_TAG, TAG_FAMILY);

const BASE_NAMES: readonly BaseName[] = ["int", "int32", "int64", "nativeint", "float", "char", "string"];
export const BASES = Object.fromEntries(BASE_NAMES.map((base) => [base, leaf("base", 0, base)])) as Record<
  BaseName,
  Type
>;

export function variable(level: number, name?: string, rigid: boolean = false): Variable {
  const made: Variable = {
    kind: "variable",
    id: nextId(),
    level,
    traits: rigid ? 0 : HAS_FLEXIBLE,
    parts: NO_PARTS,
    rigid,
    name,
    lower: [],
    upper: [],
    pinned: undefined,
    open: rigid,
  };
  return made;
}

const BITS: Partial<Record<BaseName, number>> = { int: 63, int32: 32, int64: 64, nativeint: 64 };
const SHORTEST_OVERFLOW = 10;

/** Constants that match each other are one: the two zeros, and the least integer with or without its sign. */
function canonical(base: BaseName, value: string): string {
  if (base === "float") return value === "-0" ? "0" : value;
  const bits = BITS[base];
  return bits && value.length >= SHORTEST_OVERFLOW ? String(BigInt.asIntN(bits, BigInt(value))) : value;
}

export function literal(base: BaseName, written: string): Type {
  const value = canonical(base, written);
  const key = `${base}:${value}`;
  const { literals } = session();
  let found = literals.get(key);
  if (!found) literals.set(key, (found = leaf("literal", 0, base, key, value)));
  return found;
}

function hashOfText(text: string): number {
  let hash = 7;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function sameParts(left: readonly Type[], right: readonly Type[], ordered: boolean): boolean {
  if (left.length !== right.length) return false;
  let index = 0;
  while (index < left.length && left[index] === right[index]) index++;
  if (index === left.length || ordered) return index === left.length;
  const members = new Set(left);
  return right.every((part) => members.has(part));
}

function create(kind: Type["kind"], mark: Mark, parts: readonly Type[]): Type {
  let level = GROUND;
  let traits = 0;
  for (const part of parts) {
    if (part.level > level) level = part.level;
    traits |= part.traits;
  }
  let family: string | undefined;
  let key: string | undefined;
  if (kind === "tag") {
    traits |= HAS_TAG;
    family = TAG_FAMILY;
    key = parts.length ? `\`${mark as string} of` : `\`${mark as string}`;
  } else if (kind === "arrow") {
    traits |= HAS_ARROW;
    family = key = `->${mark as string}`;
  } else if (kind === "constructed") {
    family = (mark as Constructor).declaration.family;
    key = (mark as Constructor).key;
  } else if (kind === "tuple") family = key = `*${parts.length}`;
  else if (kind === "nominal") {
    family = (mark as Declaration).family;
    if ((mark as Declaration).overlapping) traits |= HAS_OVERLAPPING;
  } else if (kind === "alias") traits |= (mark as AliasDefinition).traits;
  return new Term(kind, level, traits, parts, mark, family, key) as Type;
}

function shared(kind: Type["kind"], mark: Mark, seed: number, parts: readonly Type[]): Type {
  const isSet = kind === "union" || kind === "intersection";
  // The order in which a union was first written must not show in another file's, or after an edit.
  const ordered = !isSet || isLoose();
  let hash = seed;
  for (const { id } of parts) {
    const mixed = Math.imul(id ^ (id >>> 7), 0x2c1b3c6d);
    hash = ((ordered ? Math.imul(hash, 0x01000193) : hash) + (mixed ^ (mixed >>> 15))) | 0;
  }
  const { terms } = session();
  for (hash &= 0x1fffffff; ; hash++) {
    const found = terms.get(hash);
    if (!found) break;
    if (found.kind === kind && (found as Term).mark === mark && sameParts(found.parts, parts, ordered)) return found;
  }
  // A list of operands was grown by pushing, and has room to spare.
  const made = create(kind, mark, isSet ? parts.slice() : parts);
  terms.set(hash, made);
  return made;
}

/** Held weakly, since every prefix of a tag that is being typed comes here. */
const constantTags = new Map<string, WeakRef<Type>>();
let sweepTagsAt = 256;

function constantTag(name: string): Type {
  let found = constantTags.get(name)?.deref();
  if (found) return found;
  if (constantTags.size >= sweepTagsAt) {
    for (const [other, held] of constantTags) if (!held.deref()) constantTags.delete(other);
    sweepTagsAt = constantTags.size * 2 + 256;
  }
  constantTags.set(name, new WeakRef((found = create("tag", name, NO_PARTS))));
  return found;
}

/** A term without parts is one object in every session, so that `unit` or `None` compare by identity. */
function constant(kind: Type["kind"], mark: Declaration | Constructor | AliasDefinition): Type {
  // A copy of a declaration comes with the term of the original.
  if ((mark.bare as Term | undefined)?.mark !== mark) mark.bare = create(kind, mark, NO_PARTS);
  return mark.bare as Type;
}

export function tag(name: string, payload?: Type): Type {
  if (payload) return payload === EMPTY ? EMPTY : shared("tag", name, hashOfText(name), [payload]);
  return constantTag(name);
}

export function tuple(items: readonly Type[]): Type {
  return items.includes(EMPTY) ? EMPTY : shared("tuple", undefined, 1, items);
}

export function arrow(parameter: Type, result: Type, label: string = ""): Type {
  return shared("arrow", label, hashOfText(label), [parameter, result]);
}

export function nominal(declaration: Declaration, args: readonly Type[] = NO_PARTS): Type {
  return args.length ? shared("nominal", declaration, declaration.id, args) : constant("nominal", declaration);
}

export function constructed(of: Constructor, payload?: Type): Type {
  const bare = constant("constructed", of);
  if (!payload) return bare;
  return payload === EMPTY ? EMPTY : shared("constructed", of, bare.id, [payload]);
}

export function alias(definition: AliasDefinition, args: readonly Type[] = NO_PARTS): Type {
  return args.length ? shared("alias", definition, definition.id, args) : constant("alias", definition);
}

export function negation(type: Type): Type {
  if (type === ANY) return EMPTY;
  if (type === EMPTY) return ANY;
  return type.kind === "negation" ? type.parts[0] : shared("negation", undefined, 2, [type]);
}

/** The distinct operands of a union or an intersection in their first order, or nothing if one absorbs the rest. */
function operands(kind: Type["kind"], types: readonly Type[], unit: Type, absorbing: Type): Type[] | undefined {
  const flat: Type[] = [];
  for (const type of types) {
    if (type === absorbing) return undefined;
    if (type.kind === kind) for (const inner of type.parts) addOperand(flat, inner);
    else if (type !== unit) addOperand(flat, type);
  }
  return flat.length > SMALL ? [...new Set(flat)] : flat;
}

function addOperand(flat: Type[], type: Type): void {
  if (flat.length > SMALL || !flat.includes(type)) flat.push(type);
}

export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const all = operands("union", types, EMPTY, ANY);
  if (!all || all.length < 2) return all ? (all[0] ?? EMPTY) : ANY;
  const bases = all.some(isBase) ? all.filter(isBase) : undefined;
  const members = bases ? all.filter((one) => one.kind !== "literal" || !bases.includes(BASES[one.base])) : all;
  return members.length > 1 ? shared("union", undefined, 3, members) : members[0];
}

function isBase(type: Type): boolean {
  return type.kind === "base";
}

export function intersection(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  const members = operands("intersection", types, ANY, EMPTY);
  if (!members) return EMPTY;
  return members.length > 1 ? shared("intersection", undefined, 4, members) : (members[0] ?? ANY);
}

export function difference(left: Type, right: Type): Type {
  return left === right ? EMPTY : intersection([left, negation(right)]);
}

/** The same outermost form over other parts. */
export function rebuild(type: Type, parts: readonly Type[]): Type {
  return sameParts(parts, type.parts, true) ? type : withParts(type, parts);
}

/** The same, and always a term of the current session. */
export function withParts(type: Type, parts: readonly Type[]): Type {
  switch (type.kind) {
    case "tag":
      return tag(type.name, parts[0]);
    case "tuple":
      return tuple(parts);
    case "arrow":
      return arrow(parts[0], parts[1], type.label);
    case "nominal":
      return nominal(type.declaration, parts);
    case "constructed":
      return constructed(type.of, parts[0]);
    case "alias":
      return alias(type.definition, parts);
    case "union":
      return union(parts);
    case "intersection":
      return intersection(parts);
    case "negation":
      return negation(parts[0]);
    default:
      return type;
  }
}

export function membersOf(type: Type): readonly Type[] {
  return type.kind === "union" ? type.parts : type === EMPTY ? NO_PARTS : [type];
}

export function conjunctsOf(type: Type): readonly Type[] {
  return type.kind === "intersection" ? type.parts : type === ANY ? NO_PARTS : [type];
}
