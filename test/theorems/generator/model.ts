// The generator's own simple types. They only steer it towards programs that check: no theorem relies on them.

/** A tag, or a constructor of the declared type `owner`. */
export interface Head {
  readonly name: string;
  readonly payload?: Model;
  readonly owner?: string;
}

export interface Field {
  readonly name: string;
  readonly type: Model;
  readonly isMutable: boolean;
}

/** A way to hold one value of any type, as source text. */
export interface Container {
  readonly isCovariant: boolean;
  type(content: string): string;
  make(content: string): string;
  get(holder: string): string;
  readonly set?: (holder: string, content: string) => string;
  readonly pattern?: (content: string) => string;
}

/** An `opaque` type is a variable, and an `abstract` one is a functor's parameter. Only `.venn` has an `either`. */
export type Model = { readonly parts: readonly Model[] } & (
  | { readonly kind: "int" | "bool" | "string" | "tuple" | "list" | "option" | "arrow" | "either" }
  | { readonly kind: "opaque" | "abstract"; readonly name: string }
  | { readonly kind: "variant"; readonly heads: Head[]; readonly name?: string }
  | { readonly kind: "record"; readonly name: string; readonly fields: readonly Field[] }
  | { readonly kind: "held"; readonly container: Container }
);
export type Variant = Model & { kind: "variant" };

export const INT: Model = { kind: "int", parts: [] };
export const BOOL: Model = { kind: "bool", parts: [] };
export const STRING: Model = { kind: "string", parts: [] };
export const tuple = (...parts: Model[]): Model => ({ kind: "tuple", parts });
export const list = (element: Model): Model => ({ kind: "list", parts: [element] });
export const option = (content: Model): Model => ({ kind: "option", parts: [content] });
export const held = (container: Container, content: Model): Model => ({ kind: "held", container, parts: [content] });
export const arrow = (...types: Model[]): Model =>
  types.reduceRight((result, one) => ({ kind: "arrow", parts: [one, result] }));
export const opaque = (name: string): Model => ({ kind: "opaque", name, parts: [] });
export const abstract = (name: string): Model => ({ kind: "abstract", name, parts: [] });
export const either = (...parts: Model[]): Model => ({ kind: "either", parts });
/** A type with a `name` may recurse. */
export const variant = (heads: Head[], name?: string): Variant => ({ kind: "variant", heads, name, parts: [] });

export const isTags = (type: Model): type is Variant => type.kind === "variant" && !type.heads[0].owner;

function isHeadWithin(one: Head, other: Head): boolean {
  if (one.name !== other.name) return false;
  return one.payload && other.payload ? isSubtype(one.payload, other.payload) : one.payload === other.payload;
}

function areAlike(left: Model, right: Model): boolean {
  if (left.kind === "held") return right.kind === "held" && left.container === right.container;
  return left.kind === right.kind && !("name" in left) && left.parts.length === right.parts.length;
}

export function isSubtype(left: Model, right: Model): boolean {
  if (left === right) return true;
  if (left.kind === "either") return left.parts.every((part) => isSubtype(part, right));
  if (right.kind === "either") return right.parts.some((part) => isSubtype(left, part));
  if (left.kind === "variant" && right.kind === "variant")
    return (
      !(left.name && right.name) && left.heads.every((one) => right.heads.some((other) => isHeadWithin(one, other)))
    );
  if (!areAlike(left, right)) return false;
  return left.parts.every((part, index) => {
    const other = right.parts[index];
    if (left.kind === "held" && !left.container.isCovariant) return isSame(part, other);
    return left.kind === "arrow" && index === 0 ? isSubtype(other, part) : isSubtype(part, other);
  });
}

export function isSame(left: Model, right: Model): boolean {
  return isSubtype(left, right) && isSubtype(right, left);
}

export function mentions(type: Model, kind: Model["kind"]): boolean {
  if (type.kind === kind) return true;
  const inner = type.kind === "variant" && !type.name ? type.heads.flatMap(({ payload }) => payload ?? []) : type.parts;
  return inner.some((part) => mentions(part, kind));
}

/** Chooses the opaque types of `general` so that it is a subtype of `target`, if that is simple to do. */
export function instanceFor(general: Model, target: Model, chosen: Map<Model, Model>): boolean {
  if (general.kind === "opaque") {
    if (!chosen.has(general)) chosen.set(general, target);
    return isSubtype(chosen.get(general) as Model, target);
  }
  if (!mentions(general, "opaque")) return isSubtype(general, target);
  return areAlike(general, target) && general.parts.every((part, at) => instanceFor(part, target.parts[at], chosen));
}

export function substitute(type: Model, choose: (unknown: Model) => Model): Model {
  if (type.kind === "opaque" || type.kind === "abstract") return choose(type);
  return type.parts.length ? { ...type, parts: type.parts.map((part) => substitute(part, choose)) } : type;
}

const OPERATORS = { tuple: " * ", arrow: " -> ", either: " | " };

/** In OCaml's syntax, but for `either`. An annotation has `_` for a variable, and a signature has its name. */
export function written(type: Model, inSignature = false): string {
  const parts = type.parts.map((part) => written(part, inSignature));
  switch (type.kind) {
    case "variant":
      return type.name ?? type.heads[0].owner ?? `[ ${writtenHeads(type)} ]`;
    case "tuple":
    case "arrow":
    case "either":
      return `(${parts.join(OPERATORS[type.kind])})`;
    case "opaque":
      return inSignature ? `'${type.name}` : "_";
    case "abstract":
    case "record":
      return type.name;
    case "held":
      return type.container.type(parts[0]);
    default:
      return [...parts, type.kind].join(" ");
  }
}

export function writtenHead({ name, payload }: Head): string {
  return payload ? `${name} of ${written(payload)}` : name;
}

export function writtenHeads({ heads }: Variant): string {
  return heads.map(writtenHead).join(" | ");
}
