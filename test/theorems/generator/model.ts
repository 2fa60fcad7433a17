// The generator's own simple types. They only steer it towards programs that check: no theorem relies on them.

export const INT = { kind: "int", parts: [] };
export const BOOL = { kind: "bool", parts: [] };
export const STRING = { kind: "string", parts: [] };
export const tuple = (...parts) => ({ kind: "tuple", parts });
export const list = (element) => ({ kind: "list", parts: [element] });
export const option = (content) => ({ kind: "option", parts: [content] });
export const ref = (content) => ({ kind: "ref", parts: [content] });
export const arrow = (...types) => types.reduceRight((result, one) => ({ kind: "arrow", parts: [one, result] }));
export const opaque = (name) => ({ kind: "opaque", name, parts: [] });
/** Values of several kinds, which only a `.venn` file can tell apart. */
export const either = (...parts) => ({ kind: "either", parts });
/** `heads` are `{ name, payload }`: tags, or the constructors of a declared type. A type with a `name` may recurse. */
export const variant = (heads, name = undefined) => ({ kind: "variant", heads, name, parts: [] });

export const isTags = (type) => type.kind === "variant" && type.heads[0].name.startsWith("`");

export function isSubtype(left, right) {
  if (left === right) return true;
  if (left.kind === "either") return left.parts.every((part) => isSubtype(part, right));
  if (right.kind === "either") return right.parts.some((part) => isSubtype(left, part));
  if (left.kind !== right.kind || left.kind === "opaque" || left.parts.length !== right.parts.length) return false;
  if (left.kind === "variant") {
    const fits = (one, other) =>
      one.name === other.name &&
      (one.payload && other.payload ? isSubtype(one.payload, other.payload) : one.payload === other.payload);
    return !(left.name && right.name) && left.heads.every((one) => right.heads.some((other) => fits(one, other)));
  }
  return left.parts.every((part, index) => {
    const other = right.parts[index];
    if (left.kind === "ref") return isSubtype(part, other) && isSubtype(other, part);
    return left.kind === "arrow" && index === 0 ? isSubtype(other, part) : isSubtype(part, other);
  });
}

export function mentions(type, kind) {
  if (type.kind === kind) return true;
  const inner = type.kind === "variant" && !type.name ? type.heads.flatMap(({ payload }) => payload ?? []) : type.parts;
  return inner.some((part) => mentions(part, kind));
}

/** Chooses the opaque types of `general` so that it is a subtype of `target`, if that is simple to do. */
export function instanceFor(general, target, chosen) {
  if (general.kind === "opaque")
    return isSubtype(chosen.get(general) ?? chosen.set(general, target).get(general), target);
  if (!mentions(general, "opaque")) return isSubtype(general, target);
  const alike = general.kind === target.kind && general.parts.length === target.parts.length;
  return alike && general.parts.every((part, index) => instanceFor(part, target.parts[index], chosen));
}

export function substitute(type, choose) {
  if (type.kind === "opaque") return choose(type);
  return type.parts.length ? { ...type, parts: type.parts.map((part) => substitute(part, choose)) } : type;
}

/** As an annotation in OCaml's syntax, but for `either`. */
export function written(type) {
  const parts = type.parts.map(written);
  switch (type.kind) {
    case "variant":
      if (type.name || !isTags(type)) return type.name ?? "data";
      return `[ ${writtenHeads(type)} ]`;
    case "tuple":
    case "arrow":
    case "either":
      return `(${parts.join({ tuple: " * ", arrow: " -> ", either: " | " }[type.kind])})`;
    case "opaque":
      return "_";
    default:
      return [...parts, type.kind].join(" ");
  }
}

export function writtenHeads({ heads }) {
  return heads.map(({ name, payload }) => (payload ? `${name} of ${written(payload)}` : name)).join(" | ");
}
