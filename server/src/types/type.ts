// The vocabulary of the type algebra.
//
// A type is a finite, immutable term; only a variable's bounds change. Recursion goes through an `Alias`, whose body
// mentions no variable but its parameters, so substitution never has to follow a cycle.
//
// An *atom* is a type with one outermost form. Its *family* names the kind of value (integers, tags, pairs, one
// declared type) and its *key* the *head* within the family (`3`, `` `A ``, `Some`). Atoms with different heads are
// disjoint. An atom without a key spans its whole family.

/** The level of a type without variables. */
export const GROUND = -1;
/** The level of variables that the value restriction leaves for later bindings to settle. */
export const WEAK = 0;
/** The level of quantified variables and of parameters. */
export const GENERIC = 1 << 29;

export const HAS_FLEXIBLE = 1;
export const HAS_DYNAMIC = 2;
export const HAS_TAG = 4;
export const HAS_ARROW = 8;
export const HAS_OVERLAPPING = 16;

/** A set of polarities. */
export type Variance = number;
export const UNUSED = 0;
export const COVARIANT = 1;
export const CONTRAVARIANT = 2;
export const INVARIANT = 3;

interface Term<Kind extends string> {
  readonly kind: Kind;
  /** Unique, and never a ground for any order that a user can see. */
  readonly id: number;
  /** The highest level of a variable in the term. */
  readonly level: number;
  /** `HAS_` flags. They look into aliases only once these are defined, and never into declarations. */
  readonly traits: number;
  readonly parts: readonly Type[];
}

interface Atomic<Kind extends string> extends Term<Kind> {
  readonly family: string;
  readonly key: string | undefined;
}

/** The place in a program that caused a bound. Inference gives it meaning. */
export interface Origin {
  readonly role: string;
  readonly at: { start: number; end: number };
}

export interface Bound {
  readonly type: Type;
  readonly origin: Origin | undefined;
}

export interface Variable extends Term<"variable"> {
  /** A rigid variable stands for one unknown type and takes no bounds. */
  readonly rigid: boolean;
  /** As written in an annotation, without the quote. */
  readonly name: string | undefined;
  lower: Bound[];
  upper: Bound[];
  /** The type that both bounds force it to be. */
  pinned: Type | undefined;
  /** True when a caller can choose it, so that its lower bounds are not all that it holds. */
  open: boolean;
}

export type BaseName = "int" | "int32" | "int64" | "nativeint" | "float" | "char" | "string";

export type Base = Atomic<"base"> & { readonly base: BaseName };
export type Literal = Atomic<"literal"> & { readonly base: BaseName; readonly value: string };
export type AnyTag = Atomic<"anyTag">;
/** `parts` holds the payload, if there is one. */
export type Tag = Atomic<"tag"> & { readonly name: string };
export type Tuple = Atomic<"tuple">;
/** `parts` are the parameter and the result. The parameter of a `?label` is the type without its `option`. */
export type Arrow = Atomic<"arrow"> & { readonly label: string };
/** A declared type; `parts` are its arguments. */
export type Nominal = Atomic<"nominal"> & { readonly declaration: Declaration };
/** The values built by one constructor; `parts` holds the payload, if there is one. */
export type Constructed = Atomic<"constructed"> & { readonly of: Constructor };
/** `parts` are the arguments. */
export type Alias = Term<"alias"> & { readonly definition: AliasDefinition };
export type Union = Term<"union">;
export type Intersection = Term<"intersection">;
export type Negation = Term<"negation">;

export type Atom = Base | Literal | AnyTag | Tag | Tuple | Arrow | Nominal | Constructed;

export type Type =
  Term<"any"> | Term<"empty"> | Term<"dynamic"> | Variable | Atom | Alias | Union | Intersection | Negation;

interface Named {
  /** Its term without arguments or a payload, once that is built. */
  bare?: Type | undefined;
}

interface Declared extends Named {
  /** The module of the file that declares it: `Price`, or in a wrapped library `Shop.Price`. */
  home?: string | undefined;
}

/** A type with a name, or an anonymous recursive one. The recursion must pass through an atom. */
export interface AliasDefinition extends Declared {
  readonly id: number;
  readonly name: string | undefined;
  /** The modules around the declaration, outermost first. */
  readonly modules: readonly string[];
  readonly parameters: readonly Variable[];
  /** Set by `defineAliases`. */
  body: Type;
  variances: Variance[];
  traits: number;
}

export interface Field {
  readonly name: string;
  readonly mutable: boolean;
  readonly type: Type;
  /** True for a polymorphic field, whose `type` has `dynamic` in the place of its own variables. */
  readonly polymorphic: boolean;
}

export interface Constructor extends Named {
  readonly name: string;
  readonly key: string;
  readonly declaration: Declaration;
  /** The number of arguments as declared; several make a tuple payload. */
  readonly arity: number;
  /** Over the declaration's parameters. What only a GADT's equations could tell is `dynamic`. */
  payload: Type | undefined;
  /** True when it comes from applying a functor, which makes another such constructor each time. */
  generative?: boolean;
  /** For a GADT constructor, how it is applied: over `variables` of its own, with `result` an instance of the type. */
  generalised: { variables: readonly Variable[]; payload: Type | undefined; result: Type } | undefined;
}

/**
 * A record has one constructor, whose payload is the tuple of its fields, even of a single one. An inline record is a
 * record declaration of its own with the parameters of its variant.
 */
export interface Declaration extends Declared {
  readonly id: number;
  readonly name: string;
  /** The modules around the declaration, outermost first. */
  readonly modules: readonly string[];
  readonly form: "abstract" | "variant" | "record" | "extensible";
  readonly family: string;
  readonly parameters: readonly Variable[];
  variances: Variance[];
  /** Empty for an extensible type, whose constructors only point to it. */
  constructors: Constructor[];
  fields: Field[];
  /** True for the record of a constructor. */
  inline: boolean;
  /** True when the type is exactly the union of its constructors: a regular variant, covariant in every parameter. */
  structural: boolean;
  /** True for an abstract type of a `.venn` file, where patterns can meet what it hides: it may overlap any type. */
  overlapping?: boolean;
  /** For `private t`: the type, over the parameters, that a value may be read as. */
  privately: Type | undefined;
  /** For the type of a packed module, whose `name` is its module type's: the types that its arguments give. */
  readonly constrained?: readonly string[];
}

/** Every instance of `body` in which the quantified `variables` keep their bounds. */
export interface Scheme {
  readonly variables: readonly Variable[];
  readonly body: Type;
}

export function isAtom(type: Type): type is Atom {
  return (type as Partial<Atom>).family !== undefined;
}

/** Such an atom has no head of its own. In a clause it counts as a variable. */
export function isOverlapping(type: Type): boolean {
  return (type.traits & HAS_OVERLAPPING) !== 0 && type.kind === "nominal" && type.declaration.overlapping === true;
}

export function isFlexible(type: Type): type is Variable & { readonly rigid: false } {
  return type.kind === "variable" && !type.rigid;
}

/** True when the algebra alone can judge the type: it has no flexible variable and no `dynamic`. */
export function isSettled(type: Type): boolean {
  return (type.traits & (HAS_FLEXIBLE | HAS_DYNAMIC)) === 0;
}
