// The syntax tree of `.venn`, `.ml` and `.mli` files.
//
// Spans are UTF-16 offsets into the file. Parentheses and `begin ... end` make no node: a node's span leaves its own
// out and takes in those of its children. Chains that are flat in the source are flat here, so that no pass needs a
// stack frame per link. After an edit, unchanged items keep their identity and have their spans moved in place.

import type { ClassBody, ClassDeclaration } from "./class-tree";
import type { Deriving, ExtensionExpression, ExtensionItem } from "./extension-tree";

export type * from "./class-tree";

export type Dialect = "venn" | "ml";

export interface Span {
  start: number;
  end: number;
}

/** An identifier as written. Operators have no parentheses and tags no backquote; a tag's span includes its backquote. */
export interface Name extends Span {
  text: string;
}

/** One step of a module path. `argument` makes it a functor application, as in `Set.Make(String).t`. */
export interface Qualifier extends Name {
  argument?: Path;
}

export interface Path extends Span {
  modules: Qualifier[];
  name: Name;
}

export type BaseName = "int" | "int32" | "int64" | "nativeint" | "float" | "char" | "string";

/** `value` is canonical: decimal for numbers, so `0x10` and `16` agree, and bytes for characters and strings. */
export interface Constant {
  base: BaseName;
  value: string;
}

/** `text` is the payload when that is one string literal, and `textSpan` is what lies between its quotes. */
export interface Attribute extends Span {
  name: string;
  text?: string;
  textSpan?: Span;
  /** A payload that is any other expression. */
  payload?: Expression;
}

/** `""` for none, `"~name"` or `"?name"`. */
export type Label = string;

export type Node<Kind extends string, Fields = unknown> = Span & { kind: Kind } & Fields;

// Types

export type RowField =
  /** `payloads` has several members for `` `A of s & t ``; `constant` is true for `` `A `` and `` `A of & t ``. */
  | Node<"rowTag", { name: Name; constant: boolean; payloads: TypeExpression[] }>
  | Node<"rowInherit", { type: TypeExpression }>;

export type ObjectField =
  Node<"objectMethod", { name: Name; type: TypeExpression }> | Node<"objectInherit", { type: TypeExpression }>;

export type TypeExpression =
  | Node<"typeWildcard">
  | Node<"typeVariable", { name: Name }>
  /** Also `any`, `empty` and `dynamic`, which are ordinary names. */
  | Node<"typeName", { path: Path; args: TypeExpression[] }>
  | Node<"typeArrow", { label: Label; parameter: TypeExpression; result: TypeExpression }>
  | Node<"typeTuple", { items: TypeExpression[] }>
  | Node<"typeAlias", { type: TypeExpression; name: Name }>
  /** `'a 'b. t`, or `type a b. t` when `locallyAbstract`. */
  | Node<"typeForall", { names: Name[]; locallyAbstract: boolean; body: TypeExpression }>
  /** `required` holds the tags after the `>` of `[< ... > ...]`. */
  | Node<"typeRow", { form: "exact" | "atLeast" | "atMost"; fields: RowField[]; required: Name[] }>
  | Node<"typeUnion", { members: TypeExpression[] }>
  | Node<"typeIntersection", { left: TypeExpression; right: TypeExpression }>
  | Node<"typeDifference", { left: TypeExpression; right: TypeExpression }>
  | Node<"typeTag", { name: Name; payload?: TypeExpression }>
  | Node<"typeConstant", { constant: Constant }>
  /** `None`, `Some of t`, `true`, `[]`, `()`; `t :: u` is the constructor `::` with a pair. */
  | Node<"typeConstructor", { path: Path; payload?: TypeExpression }>
  /** ``{ k : `A }``: the records whose named fields have these types. */
  | Node<"typeRecord", { fields: { field: Path; type: TypeExpression }[] }>
  /** `open` is true when it ends in `..`. */
  | Node<"typeObject", { fields: ObjectField[]; open: boolean }>
  /** `#c` */
  | Node<"typeClass", { path: Path; args: TypeExpression[] }>
  /** `(module S with type t = u)`, and the `S with type t = u` after the colon of a packed module. */
  | Node<"typePackage", { path: Path; constraints: { path: Path; type: TypeExpression }[] }>
  /** `M.(t)` */
  | Node<"typeOpen", { module: Path; type: TypeExpression }>
  /** An extension node. `construct` names it for a message. */
  | Node<"typeUnsupported", { construct: string }>
  | Node<"typeError">;

// Patterns

/** A punned field `{ x }` has a variable pattern with the span of the field's name. */
export interface FieldPattern extends Span {
  field: Path;
  pattern: Pattern;
  punned: boolean;
}

export type Pattern =
  | Node<"wildcardPattern">
  | Node<"variablePattern", { name: Name }>
  | Node<"constantPattern", { constant: Constant }>
  | Node<"rangePattern", { from: Constant; to: Constant }>
  | Node<"tagPattern", { name: Name; payload?: Pattern }>
  /** Also `true`, `false`, `()` and `[]`. `existentials` are the names in `C (type a) p`. */
  | Node<"constructorPattern", { path: Path; payload?: Pattern; existentials: Name[] }>
  | Node<"tuplePattern", { items: Pattern[] }>
  /** `[a; b]` has no tail; `a :: b :: t` has one. There is at least one item. */
  | Node<"listPattern", { items: Pattern[]; tail?: Pattern }>
  | Node<"arrayPattern", { items: Pattern[] }>
  | Node<"recordPattern", { fields: FieldPattern[] }>
  | Node<"orPattern", { alternatives: Pattern[] }>
  | Node<"andPattern", { left: Pattern; right: Pattern }>
  | Node<"aliasPattern", { pattern: Pattern; name: Name }>
  | Node<"annotatedPattern", { pattern: Pattern; type: TypeExpression }>
  /** `#t` */
  | Node<"typePattern", { path: Path }>
  | Node<"lazyPattern", { pattern: Pattern }>
  | Node<"exceptionPattern", { pattern: Pattern }>
  | Node<"effectPattern", { pattern: Pattern; continuation: Pattern }>
  | Node<"openPattern", { module: Path; pattern: Pattern }>
  /** `(module M)`. `(module M : S)` is an annotated pattern around it, with a package type. */
  | Node<"unpackPattern", { name?: Name }>
  /** `parts` are the variables of the patterns after each `?` in its payload, as in `[%expr f [%e? x]]`. */
  | Node<"extensionPattern", { parts: Pattern[] }>
  | Node<"errorPattern">;

// Expressions

/** The span runs from the pattern to the end of the body; `bar` is the `|` before it, if written. */
export interface Case extends Span {
  bar?: Span;
  pattern: Pattern;
  guard?: Expression;
  body: Expression;
  /** Those written on the pattern. */
  attributes: Attribute[];
}

/** The span takes in the label and any parentheses. `punned` is true for `~x`, `?x`, `~(x : t)` and `?(x = e)`. */
export type Parameter =
  | Node<"valueParameter", { label: Label; pattern: Pattern; default?: Expression; punned: boolean }>
  | Node<"typeParameter", { names: Name[] }>;

/** The span takes in the label and any parentheses. */
export interface Argument extends Span {
  label: Label;
  value: Expression;
  punned: boolean;
}

/**
 * `pattern parameters : annotation :> coercion = body`. With parameters, the annotation is that of the result.
 * The span starts at the `let` or `and` and takes in trailing attributes.
 */
export interface Binding extends Span {
  pattern: Pattern;
  parameters: Parameter[];
  annotation?: TypeExpression;
  coercion?: TypeExpression;
  /** The `=` sign; empty where it is missing or punned. */
  equals: Span;
  body: Expression;
  attributes: Attribute[];
  /** True when a syntax error stands in this binding. */
  broken: boolean;
  documentation?: string;
}

export interface FieldValue extends Span {
  field: Path;
  value: Expression;
  punned: boolean;
}

/** One link of a chain of `let ... in` and `;`. */
export type Step =
  | Node<"letStep", { recursive: boolean; bindings: Binding[] }>
  | Node<"effectStep", { expression: Expression }>
  /** `let open`, `let module` and `let exception`; `M.(e)` is a block that opens `M`. */
  | Node<"itemStep", { item: Item }>
  /** `let* p = e and* q = f in`: one operator for each binding. The rest of the block is the body. */
  | Node<"operatorStep", { operators: Name[]; bindings: Binding[] }>;

export interface Branch extends Span {
  condition: Expression;
  body: Expression;
}

export type Expression =
  | Node<"name", { path: Path }>
  | Node<"constant", { constant: Constant }>
  | Node<"tag", { name: Name; payload?: Expression }>
  /** Also `true`, `false`, `()` and `[]`. */
  | Node<"construct", { path: Path; payload?: Expression }>
  | Node<"tuple", { items: Expression[] }>
  /** `[a; b]` has no tail; `a :: b :: t` has one. There is at least one item. */
  | Node<"list", { items: Expression[]; tail?: Expression }>
  | Node<"array", { items: Expression[] }>
  | Node<"record", { base?: Expression; fields: FieldValue[] }>
  | Node<"field", { record: Expression; field: Path }>
  | Node<"setField", { record: Expression; field: Path; value: Expression }>
  /**
   * Operators are applications: `-x` calls `~-`. So is indexing: `a.(i)` calls `Array.get` and `s.[i] <- c` calls
   * `String.set`, through a path whose spans are empty.
   */
  | Node<"apply", { form: "call" | "infix" | "prefix" | "index"; callee: Expression; args: Argument[] }>
  | Node<"fun", { parameters: Parameter[]; annotation?: TypeExpression; body: Expression }>
  | Node<"function", { keyword: Span; cases: Case[] }>
  | Node<"match", { keyword: Span; scrutinee: Expression; cases: Case[] }>
  | Node<"try", { keyword: Span; body: Expression; cases: Case[] }>
  /** One branch for the `if` and one for each `else if`. */
  | Node<"if", { branches: Branch[]; otherwise?: Expression }>
  | Node<"block", { steps: Step[]; result: Expression }>
  | Node<"while", { condition: Expression; body: Expression }>
  | Node<"for", { variable: Pattern; from: Expression; to: Expression; downward: boolean; body: Expression }>
  | Node<"annotated", { expression: Expression; type: TypeExpression }>
  | Node<"coerce", { expression: Expression; from?: TypeExpression; type: TypeExpression }>
  | Node<"assert", { condition: Expression }>
  | Node<"lazy", { body: Expression }>
  /** `e [@a]`, and `match[@a] ...` with the like. */
  | Node<"attributed", { expression: Expression; attributes: Attribute[] }>
  /** The body of `p -> .` */
  | Node<"refutation">
  /** `(module M)`. `(module M : S)` is an `annotated` node around it, with a package type. */
  | Node<"pack", { module: ModuleExpression }>
  | Node<"object", { body: ClassBody }>
  | Node<"send", { receiver: Expression; method: Name }>
  | Node<"new", { path: Path }>
  /** `x <- e` */
  | Node<"setInstance", { name: Name; value: Expression }>
  /** `{< x = e >}` */
  | Node<"copy", { fields: { name: Name; value: Expression; punned: boolean }[] }>
  | Node<"unsupported", ExtensionExpression>
  | Node<"error">;

// Declarations

export interface TypeParameter extends Span {
  /** Absent for `_`. */
  name?: Name;
  variance?: "+" | "-";
  /** `!` */
  injective?: boolean;
}

export interface FieldDeclaration extends Span {
  name: Name;
  mutable: boolean;
  type: TypeExpression;
  attributes?: Attribute[];
  documentation?: string;
}

export interface ConstructorDeclaration extends Span {
  name: Name;
  args: TypeExpression[];
  /** An inline record, in place of `args`. */
  fields?: FieldDeclaration[];
  /** Present in GADT syntax. */
  result?: TypeExpression;
  /** `exception A = B` */
  rebinds?: Path;
  documentation?: string;
}

export interface TypeDeclaration extends Span {
  name: Name;
  parameters: TypeParameter[];
  manifest?: TypeExpression;
  constructors?: ConstructorDeclaration[];
  fields?: FieldDeclaration[];
  /** `= ..` */
  extensible: boolean;
  private: boolean;
  constraints: { left: TypeExpression; right: TypeExpression }[];
  attributes?: Attribute[];
  documentation?: string;
}

// Modules

/** `()` has neither field and `(_ : S)` no name. */
export interface FunctorParameter extends Span {
  name?: Name;
  type?: ModuleType;
}

/** `destructive` is true for `:=`. The declaration's name is the last name of `path`. */
export type WithConstraint =
  | Node<"withType", { path: Path; declaration: TypeDeclaration; destructive: boolean }>
  | Node<"withModule", { path: Path; target: Path; destructive: boolean }>
  | Node<"withModuleType", { path: Path; type: ModuleType; destructive: boolean }>;

export type ModuleType =
  | Node<"moduleTypeName", { path: Path }>
  | Node<"signature", { items: Item[] }>
  | Node<"functorType", { parameter: FunctorParameter; result: ModuleType }>
  | Node<"constrainedType", { type: ModuleType; constraints: WithConstraint[] }>
  | Node<"typeOfModule", { module: ModuleExpression }>
  | Node<"unsupportedModuleType", { construct: string }>;

export type ModuleExpression =
  | Node<"moduleName", { path: Path }>
  | Node<"structure", { items: Item[] }>
  | Node<"functor", { parameter: FunctorParameter; body: ModuleExpression }>
  | Node<"functorApplication", { functor: ModuleExpression; argument?: ModuleExpression }>
  | Node<"ascription", { module: ModuleExpression; type: ModuleType }>
  /** `(val e)`. In `(val e : S)` and `(val e : S :> T)` the expression is annotated or coerced, with package types. */
  | Node<"unpack", { expression: Expression }>
  /** An extension node, or what failed to parse. */
  | Node<"unsupportedModule", { construct: string; parts: Expression[] }>;

/**
 * Parameters and a signature before the `=` are folded into `module`. In a signature there is a `type`, or for an
 * alias a `module`.
 */
export interface ModuleBinding extends Span {
  name?: Name;
  module?: ModuleExpression;
  type?: ModuleType;
  attributes: Attribute[];
  documentation?: string;
}

/** An item of a structure or of a signature. `destructive` marks the `:=` forms of signatures. */
export type Item =
  | Node<"letItem", { recursive: boolean; bindings: Binding[] }>
  /** `unpacks` is true for the one that stands for the expression of `(val e)`. */
  | Node<"expressionItem", { expression: Expression; attributes: Attribute[]; broken: boolean; unpacks?: boolean }>
  /** `val`, or `external` when it has a `primitive`. */
  | Node<
      "valueItem",
      { name: Name; type: TypeExpression; primitive?: string; attributes: Attribute[]; documentation?: string }
    >
  | Node<"typeItem", { recursive: boolean; destructive: boolean; declarations: TypeDeclaration[] } & Deriving>
  | Node<
      "extensionItem",
      { path: Path; parameters: TypeParameter[]; private: boolean; constructors: ConstructorDeclaration[] }
    >
  | Node<"exceptionItem", { declaration: ConstructorDeclaration }>
  | Node<"moduleItem", { recursive: boolean; destructive: boolean; bindings: ModuleBinding[] }>
  | Node<"moduleTypeItem", { name: Name; type?: ModuleType; destructive: boolean; documentation?: string }>
  | Node<"openItem", { module: ModuleExpression }>
  | Node<"includeItem", { module?: ModuleExpression; type?: ModuleType }>
  /** Classes and class types: each name is also a type. */
  | Node<"classItem", { isType: boolean; declarations: ClassDeclaration[] }>
  | Node<"attributeItem", { attribute: Attribute }>
  | Node<"extensionNodeItem", ExtensionItem>
  | Node<"errorItem">;

export type ItemOf<Kind extends Item["kind"]> = Extract<Item, { kind: Kind }>;
export type ExpressionOf<Kind extends Expression["kind"]> = Extract<Expression, { kind: Kind }>;
export type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;
export type TypeExpressionOf<Kind extends TypeExpression["kind"]> = Extract<TypeExpression, { kind: Kind }>;

export interface SyntaxProblem extends Span {
  code: "syntax-error" | "limit-exceeded";
  message: string;
}

export interface SourceTree {
  text: string;
  dialect: Dialect;
  /** True for `.mli`. */
  isInterface: boolean;
  items: Item[];
  comments: Span[];
  problems: SyntaxProblem[];
}
