// The types of the kinded system (paper, section 3): those of core ML, where a variant type is a variable with a
// constrained kind. Every cycle passes through such a variable.

import { spend } from "../types/session";
import type { BaseName, Declaration, Variance } from "../types/type";
import { CONTRAVARIANT, COVARIANT, GENERIC } from "../types/type";

/** What a kind says of one tag of its upper bound. */
export interface TagKind {
  /** True for a tag of the lower bound L, which has no payload or exactly one. */
  readonly present: boolean;
  /** True when the tag is used without a payload. */
  readonly constant: boolean;
  /** The types that T gives the tag; several make a conjunction. */
  readonly payloads: readonly KindedType[];
  /** True while the patterns that name the tag are being typed: it can then neither vanish nor be a conjunction. */
  readonly matched: boolean;
}

/** The triple (L, U, T). U is the set of all tags unless the kind is `closed`. */
export interface Kind {
  readonly tags: ReadonlyMap<string, TagKind>;
  readonly closed: boolean;
}

/** The declared name under which a type is printed. */
export interface Abbreviation {
  readonly name: string;
  readonly args: readonly KindedType[];
}

export interface TypeVariable {
  readonly form: "variable";
  /** No variable of its kind has a higher level. */
  level: number;
  link?: KindedType;
  kind?: Kind;
  /** As written in an annotation. */
  name?: string;
  abbreviation?: Abbreviation;
}

export interface Structure {
  readonly form: "structure";
  readonly head: "->" | "*" | BaseName | Declaration;
  readonly args: readonly KindedType[];
  readonly abbreviation?: Abbreviation;
}

/** A type stands for a scheme too: its variables of level `GENERIC` are the quantified ones. */
export type KindedType = TypeVariable | Structure;

export function fresh(level: number, kind?: Kind): TypeVariable {
  return { form: "variable", level, kind };
}

export function structure(head: Structure["head"], args: readonly KindedType[] = []): Structure {
  return { form: "structure", head, args };
}

export function tagKind(present: boolean, payload: KindedType | undefined, matched: boolean = false): TagKind {
  return { present, constant: !payload, payloads: payload ? [payload] : [], matched };
}

/** The type of rule Tk-Tag: a variable with the least kind that holds the tag. */
export function atLeast(level: number, name: string, payload: KindedType | undefined): TypeVariable {
  return fresh(level, { tags: new Map([[name, tagKind(true, payload)]]), closed: false });
}

export function resolve(type: KindedType): KindedType {
  while (type.form === "variable" && type.link) type = type.link;
  return type;
}

export function kindOf(type: KindedType): Kind | undefined {
  const found = resolve(type);
  return found.form === "variable" ? found.kind : undefined;
}

/** True when L = U, so that the variable stands for one type. */
export function isExact(kind: Kind): boolean {
  return kind.closed && [...kind.tags.values()].every(({ present }) => present);
}

export function partsOf(type: KindedType): readonly KindedType[] {
  if (type.form === "structure") return type.args;
  return type.kind ? [...type.kind.tags.values()].flatMap(({ payloads }) => payloads) : [];
}

export function varianceAt({ head }: Structure, index: number): Variance {
  if (typeof head !== "string") return head.variances[index];
  return head === "->" && index === 0 ? CONTRAVARIANT : COVARIANT;
}

/** Visits each variable once, and the variables of its kind too where `visit` returns true. */
export function forEachVariable(root: KindedType, visit: (variable: TypeVariable) => boolean): void {
  const seen = new Set([resolve(root)]);
  for (const type of seen) {
    spend();
    if (type.form === "variable" && !visit(type)) continue;
    for (const part of partsOf(type)) seen.add(resolve(part));
    for (const arg of type.abbreviation?.args ?? []) seen.add(resolve(arg));
  }
}

/** The function gen: quantifies the variables that no binding at `level` or below can reach. */
export function generalise(type: KindedType, level: number): void {
  forEachVariable(type, (variable) => {
    if (variable.level <= level) return false;
    variable.level = GENERIC;
    return true;
  });
}

/** OCaml's relaxed value restriction: keeps at `level` each variable left of an arrow or in a mutable container. */
export function restrictToCovariant(root: KindedType, level: number): void {
  const seen = new Set([resolve(root)]);
  for (const type of seen)
    partsOf(type).forEach((part, index) => {
      if (type.form === "variable" || !(varianceAt(type, index) & CONTRAVARIANT)) return void seen.add(resolve(part));
      forEachVariable(part, (variable) => {
        if (variable.level <= level) return false;
        variable.level = level;
        return true;
      });
    });
}

/** A copy in which each chosen variable is a new one at `level`, with the kind that `adapt` makes of its own. */
export function copyType(
  root: KindedType,
  level: number,
  chosen: (variable: TypeVariable) => boolean,
  adapt: (kind: Kind) => Kind = (kind) => kind,
): KindedType {
  const copies = new Map<KindedType, KindedType>();
  const copyName = (name: Abbreviation | undefined): Abbreviation | undefined =>
    name && { name: name.name, args: name.args.map(copy) };
  const copy = (original: KindedType): KindedType => {
    const type = resolve(original);
    const known = copies.get(type);
    if (known) return known;
    spend();
    if (type.form === "structure") {
      if (!type.args.length) return type;
      const args = type.args.map(copy);
      // A cycle through a kind may have copied this node meanwhile.
      const made = copies.get(type) ?? { ...type, args, abbreviation: copyName(type.abbreviation) };
      copies.set(type, made);
      return made;
    }
    if (!chosen(type)) return type;
    const made = fresh(level);
    copies.set(type, made);
    if (type.kind) {
      const { tags, closed } = adapt(type.kind);
      const copied = [...tags].map(([name, tag]) => [name, { ...tag, payloads: tag.payloads.map(copy) }] as const);
      made.kind = { tags: new Map(copied), closed };
      made.abbreviation = copyName(type.abbreviation);
    }
    return made;
  };
  return copy(root);
}

/** Rule Tk-Var. */
export function instantiate(scheme: KindedType, level: number): KindedType {
  return copyType(scheme, level, (variable) => variable.level === GENERIC);
}
