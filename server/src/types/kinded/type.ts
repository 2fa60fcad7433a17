// The types of the kinded system (paper, section 3), grown to all of OCaml. A variant or an object that may still
// change is a variable with a kind; one that may not is a `Row`. Only variables are ever mutated, so every cycle
// passes through a variable's link or kind.

import type { Variance } from "../type";
import { GENERIC } from "../type";

/** The level of the variables that a `Poly` binds. They are copied before any use, and never unified. */
export const BOUND = GENERIC + 1;

/** What a kind says of one tag, or of one method: that is a present member with one payload. */
export interface Member {
  /** True for a tag of the lower bound L, which has no payload or exactly one. */
  readonly present: boolean;
  /** True when the tag is used without a payload. */
  readonly constant: boolean;
  /** Several make a conjunction. */
  readonly payloads: readonly KindedType[];
  /** True while the patterns that name the tag are being typed: it can then neither vanish nor be a conjunction. */
  readonly matched: boolean;
}

/** The paper's triple (L, U, T). U holds every name unless the kind is `closed`. */
export interface Kind {
  readonly sort: "variant" | "object";
  readonly members: ReadonlyMap<string, Member>;
  readonly closed: boolean;
  /** The type whose members these are, as in `[< t ]` and `#c`. It serves printing. */
  readonly abbreviation: KindedType | undefined;
  readonly ground: boolean;
}

/** The meaning of a type's name. Two names are one type only if an expansion leads from one to the other. */
export interface TypeConstructor {
  readonly name: string;
  readonly modules: readonly string[];
  /** Above zero for a type that must stay inside an expression: no variable of a lower level may mention it. */
  readonly level: number;
  readonly form: "abstract" | "variant" | "record" | "extensible";
  /** Generic. Under a `constraint` they are more than plain variables. */
  readonly parameters: readonly KindedType[];
  readonly manifest: KindedType | undefined;
  /** For `private t`: what a coercion may read it as. */
  readonly privately: KindedType | undefined;
  /** The types of its fields and payloads. Nothing when only `declaredVariances` tell how it uses its parameters. */
  readonly contents: readonly { readonly type: KindedType; readonly mutable: boolean }[] | undefined;
  readonly declaredVariances: readonly Variance[];
  /** The names of its constructors or fields. */
  readonly labels: readonly string[];
  /** True when equal instances have equal arguments. */
  readonly injective: boolean;
  /** True for the type of a class whose definition is being read, so that its manifest will change. */
  readonly provisional?: boolean;
  /** For the type of a class: `#c`. */
  openInstance?(args: readonly KindedType[], level: number): KindedType | undefined;
}

/** The module type of a package. */
export interface PackageSignature {
  readonly name: string;
  isEquivalent(other: PackageSignature): boolean;
  /** Whether it has every member of the other. */
  includes(other: PackageSignature): boolean;
}

export interface TypeVariable {
  readonly form: "variable";
  readonly ground: false;
  mark: number;
  /** No variable of its kind has a higher level. */
  level: number;
  link: KindedType | undefined;
  kind: Kind | undefined;
  /** As written in an annotation. */
  name: string | undefined;
  /** True once it has met a type that cannot be seen: OCaml may know more of it. */
  veiled: boolean;
}

interface Node<Form extends string> {
  readonly form: Form;
  /** True when it holds no variable and no local type, so that no walk needs to enter it. */
  readonly ground: boolean;
  mark: number;
  readonly args: readonly KindedType[];
}

/** The parameter of a `?label` is the type without its `option`. */
export type Arrow = Node<"arrow"> & { readonly label: string };
export type Applied = Node<"applied"> & { readonly head: TypeConstructor; expansion: KindedType | undefined };
/** It is exact, or else `args` holds the abstract type that stands for its unknown rest. */
export type Row = Node<"row"> & { readonly kind: Kind };
/** `args` are the types that its `with` gives to `names`, which are sorted. */
export type Package = Node<"package"> & { readonly signature: PackageSignature; readonly names: readonly string[] };
/** `'a. t`, as the type of a field, a method or a recursive name. `args` holds the body. */
export type Poly = Node<"poly"> & { readonly bound: readonly TypeVariable[] };
export type Structure = Arrow | Node<"tuple"> | Applied | Row | Package | Poly | Node<"unseen">;

/** A type stands for a scheme too: its variables of level `GENERIC` are the quantified ones. */
export type KindedType = TypeVariable | Structure;

const NONE: readonly KindedType[] = [];

/** A type that cannot be seen. It unifies with everything. */
export const UNSEEN: Structure = { form: "unseen", ground: true, mark: 0, args: NONE };
/** A set-theoretic type, which OCaml does not have. It unifies with everything, and that proves nothing. */
export const BEYOND: Structure = { form: "unseen", ground: true, mark: 0, args: NONE };

function areGround(types: readonly KindedType[]): boolean {
  for (const type of types) if (!type.ground) return false;
  return true;
}

export function fresh(level: number, kind?: Kind, name?: string): TypeVariable {
  return { form: "variable", ground: false, mark: 0, level, link: undefined, kind, name, veiled: false };
}

export function arrow(parameter: KindedType, result: KindedType, label: string = ""): Arrow {
  return { form: "arrow", ground: parameter.ground && result.ground, mark: 0, args: [parameter, result], label };
}

export function tuple(args: readonly KindedType[]): Structure {
  return { form: "tuple", ground: areGround(args), mark: 0, args };
}

export function applied(head: TypeConstructor, args: readonly KindedType[] = NONE): Applied {
  return { form: "applied", ground: !head.level && areGround(args), mark: 0, args, head, expansion: undefined };
}

export function row(kind: Kind, rest?: KindedType): Row {
  return { form: "row", ground: kind.ground && (!rest || rest.ground), mark: 0, args: rest ? [rest] : NONE, kind };
}

export function packaged(signature: PackageSignature, names: readonly string[], args: readonly KindedType[]): Package {
  return { form: "package", ground: areGround(args), mark: 0, args, signature, names };
}

export function poly(bound: readonly TypeVariable[], body: KindedType): KindedType {
  return bound.length ? { form: "poly", ground: false, mark: 0, args: [body], bound } : body;
}

export function kindWith(
  sort: Kind["sort"],
  members: ReadonlyMap<string, Member>,
  closed: boolean,
  abbreviation?: KindedType,
): Kind {
  let ground = !abbreviation || abbreviation.ground;
  for (const { payloads } of members.values()) ground &&= areGround(payloads);
  return { sort, members, closed, abbreviation, ground };
}

export function member(present: boolean, payload: KindedType | undefined, matched: boolean = false): Member {
  return { present, constant: !payload, payloads: payload ? [payload] : NONE, matched };
}

/** The type of rule Tk-Tag, or of an object that is sent a message: the least kind that holds the name. */
export function atLeast(level: number, sort: Kind["sort"], name: string, payload?: KindedType): TypeVariable {
  return fresh(level, kindWith(sort, new Map([[name, member(true, payload)]]), false));
}

/** A type about which nothing is known, such as a locally abstract or an existential one. */
export function abstractType(name: string, level: number, manifest?: KindedType): TypeConstructor {
  return {
    name,
    modules: [],
    level,
    form: "abstract",
    parameters: NONE,
    manifest,
    privately: undefined,
    contents: undefined,
    declaredVariances: [],
    labels: [],
    injective: true,
  };
}

export function resolve(type: KindedType): KindedType {
  while (type.form === "variable" && type.link) type = type.link;
  return type;
}

/** For a type that is resolved and expanded. */
export function kindOf(type: KindedType): Kind | undefined {
  return type.form === "variable" || type.form === "row" ? type.kind : undefined;
}

export function isPlainVariable(type: KindedType): type is TypeVariable & { kind: undefined } {
  return type.form === "variable" && !type.kind;
}

/** True when L = U, so that the kind allows one type. */
export function isExact(kind: Kind): boolean {
  if (!kind.closed) return false;
  for (const { present } of kind.members.values()) if (!present) return false;
  return true;
}

export function partsOf(type: KindedType): readonly KindedType[] {
  const kind = kindOf(type);
  const args = type.form === "variable" ? NONE : type.args;
  if (!kind) return args;
  const parts = [...args];
  for (const { payloads } of kind.members.values()) for (const payload of payloads) parts.push(payload);
  if (kind.abbreviation) parts.push(kind.abbreviation);
  return parts;
}

export function withArguments(type: Structure, args: readonly KindedType[]): Structure {
  if (type.form === "arrow") return arrow(args[0], args[1], type.label);
  if (type.form === "applied") return applied(type.head, args);
  return type.form === "tuple" ? tuple(args) : { ...type, args, ground: areGround(args) };
}
