// Constructors of types. They apply only the laws that cost nothing, and share equal terms within a session.

import { session } from "./session";
import type { AliasDefinition, BaseName, Constructor, Declaration, Type, Variable } from "./type";
import { GROUND, HAS_ARROW, HAS_DYNAMIC, HAS_FLEXIBLE, HAS_TAG } from "./type";

export const TAG_FAMILY = "`";
const NO_PARTS: readonly Type[] = [];
const SMALL = 8;

let lastId = 0;

export function nextId(): number {
  return ++lastId;
}

function leaf<Fields extends { kind: Type["kind"] }>(fields: Fields, traits: number = 0): Type {
  const { kind, ...rest } = fields;
  return { kind, id: nextId(), level: GROUND, traits, parts: NO_PARTS, ...rest } as unknown as Type;
}

export const ANY = leaf({ kind: "any" });
export const EMPTY = leaf({ kind: "empty" });
export const DYNAMIC = leaf({ kind: "dynamic" }, HAS_DYNAMIC);
export const ANY_TAG = leaf({ kind: "anyTag", family: TAG_FAMILY, key: undefined }, HAS_TAG);

const BASE_NAMES: readonly BaseName[] = ["int", "int32", "int64", "nativeint", "float", "char", "string"];
export const BASES = Object.fromEntries(
  BASE_NAMES.map((base) => [base, leaf({ kind: "base", family: base, key: undefined, base })]),
) as Record<BaseName, Type>;

export function variable(level: number, name?: string, rigid: boolean = false): Variable {
  return {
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
    open: false,
  };
}

export function literal(base: BaseName, value: string): Type {
  const key = `${base}:${value}`;
  const { literals } = session();
  let found = literals.get(key);
  if (!found) {
    found = {
      kind: "literal",
      id: nextId(),
      level: GROUND,
      traits: 0,
      parts: NO_PARTS,
      family: base,
      key,
      base,
      value,
    };
    literals.set(key, found);
  }
  return found;
}

/** What tells two terms of one kind with the same parts apart. */
type Mark = string | Declaration | Constructor | AliasDefinition | undefined;

function markOf(type: Type): Mark {
  switch (type.kind) {
    case "tag":
      return type.name;
    case "arrow":
      return type.label;
    case "nominal":
      return type.declaration;
    case "constructed":
      return type.of;
    case "alias":
      return type.definition;
    default:
      return undefined;
  }
}

function hashOfText(text: string): number {
  let hash = 7;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}

function sameParts(left: readonly Type[], right: readonly Type[], ordered: boolean): boolean {
  if (left.length !== right.length) return false;
  if (left.every((part, index) => part === right[index])) return true;
  if (ordered) return false;
  const members = new Set(left);
  return right.every((part) => members.has(part));
}

function create(kind: Type["kind"], mark: Mark, parts: readonly Type[]): Type {
  const id = nextId();
  let level = GROUND;
  let traits = 0;
  for (const part of parts) {
    if (part.level > level) level = part.level;
    traits |= part.traits;
  }
  switch (kind) {
    case "tag": {
      const name = mark as string;
      const key = parts.length ? `\`${name} of` : `\`${name}`;
      return { kind, id, level, traits: traits | HAS_TAG, parts, family: TAG_FAMILY, key, name };
    }
    case "tuple": {
      const family = `*${parts.length}`;
      return { kind, id, level, traits, parts, family, key: family };
    }
    case "arrow": {
      const label = mark as string;
      const family = label ? `->${label}` : "->";
      return { kind, id, level, traits: traits | HAS_ARROW, parts, family, key: family, label };
    }
    case "nominal": {
      const declaration = mark as Declaration;
      return { kind, id, level, traits, parts, family: declaration.family, key: undefined, declaration };
    }
    case "constructed": {
      const of = mark as Constructor;
      return { kind, id, level, traits, parts, family: of.declaration.family, key: of.key, of };
    }
    case "alias": {
      const definition = mark as AliasDefinition;
      return { kind, id, level, traits: traits | definition.traits, parts, definition };
    }
    default:
      return { kind, id, level, traits, parts } as Type;
  }
}

function shared(kind: Type["kind"], mark: Mark, seed: number, parts: readonly Type[]): Type {
  const ordered = kind !== "union" && kind !== "intersection";
  let hash = seed;
  for (const part of parts) {
    const mixed = Math.imul(part.id ^ (part.id >>> 7), 0x2c1b3c6d);
    hash = ((ordered ? Math.imul(hash, 0x01000193) : hash) + (mixed ^ (mixed >>> 15))) | 0;
  }
  const { terms } = session();
  for (hash &= 0x1fffffff; ; hash++) {
    const found = terms.get(hash);
    if (!found) break;
    if (found.kind === kind && markOf(found) === mark && sameParts(found.parts, parts, ordered)) return found;
  }
  const made = create(kind, mark, parts);
  terms.set(hash, made);
  return made;
}

const constantTags = new Map<string, Type>();
const constants = new WeakMap<Declaration | Constructor | AliasDefinition, Type>();

/** A term without parts is one object in every session, so that `unit` or `None` compare by identity. */
function constant(kind: Type["kind"], mark: Declaration | Constructor | AliasDefinition): Type {
  let found = constants.get(mark);
  if (!found) constants.set(mark, (found = create(kind, mark, NO_PARTS)));
  return found;
}

export function tag(name: string, payload?: Type): Type {
  if (payload) return payload === EMPTY ? EMPTY : shared("tag", name, hashOfText(name), [payload]);
  let found = constantTags.get(name);
  if (!found) constantTags.set(name, (found = create("tag", name, NO_PARTS)));
  return found;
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
  if (!payload) return constant("constructed", of);
  return payload === EMPTY ? EMPTY : shared("constructed", of, hashOfText(of.key), [payload]);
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
    if (type.kind === kind) for (const part of type.parts) flat.push(part);
    else if (type !== unit) flat.push(type);
  }
  return flat.length > SMALL ? [...new Set(flat)] : flat.filter((type, index) => flat.indexOf(type) === index);
}

export function union(types: readonly Type[]): Type {
  if (types.length === 1) return types[0];
  let members = operands("union", types, EMPTY, ANY);
  if (!members) return ANY;
  const bases = members.filter((member) => member.kind === "base");
  if (bases.length)
    members = members.filter((one) => one.kind !== "literal" || !bases.includes(BASES[one.base] as never));
  return members.length > 1 ? shared("union", undefined, 3, members) : (members[0] ?? EMPTY);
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
  if (parts.every((part, index) => part === type.parts[index])) return type;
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
