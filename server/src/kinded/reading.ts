// What OCaml's reading of one item gives: its verdict, its types, and every choice that it made by type.

import type { ConstructorEntry, FieldEntry, ValueEntry } from "../scopes/entries";
import type { ClassBody, ClassField, ExpressionOf, Label, Name, Path, Span } from "../syntax/tree";
import type { Equations } from "../types/kinded/expand";
import type { Saved } from "../types/kinded/trail";
import type { Applied, KindedType } from "../types/kinded/type";
import type { Shape } from "./patterns/shape";

/** A reason for which OCaml refuses the item. */
export interface Failure {
  readonly at: Span;
  readonly message: string;
  /** True when it concerns what only this reading follows, so that nothing shows the item to be safe. */
  readonly decisive: boolean;
  /** True when the message names the cause, such as a missing argument, and not only two types. */
  readonly telling: boolean;
  /** The call whose other faults it explains. */
  readonly around?: Span;
}

/** The type of a node, with the equations in force there. */
export interface Typed {
  readonly type: KindedType;
  readonly equations: Equations | undefined;
}

export interface Call {
  /** Those of the function's parameters, in order, as far as the call goes. */
  readonly labels: readonly Label[];
  /** True when the call leaves out every label. */
  readonly positional: boolean;
}

export interface PartialMatch {
  /** Some of the values that no case takes. */
  readonly missing: readonly Shape[];
  readonly namesTag: boolean;
}

/** A tag in the pattern of a case, with the type that it is matched against. */
export interface MatchedTag {
  readonly at: Span;
  readonly name: string;
  readonly variant: KindedType;
}

/** The object of a method call, for an editor to list its methods. */
export interface Receiver {
  readonly type: KindedType;
  /** True when it was known to have the method before this call. */
  readonly hadMethod: boolean;
  /** For `self` and an ancestor: the private methods too. */
  readonly ownMethods: ReadonlyMap<string, { readonly type: KindedType }> | undefined;
}

/** The choice rests on a type that cannot be seen. */
export const UNKNOWN = "unknown";

/** What the sets' reading takes over. A name that has no choice here means what its scope says. */
export class Choices {
  readonly constructors = new Map<Path, ConstructorEntry | typeof UNKNOWN>();
  /** For a list that has a program's own constructors: one for each item, and then one for its end. */
  readonly lists = new Map<Span, (ConstructorEntry | undefined)[]>();
  /** By the first field that is written: a field of the record that it means. */
  readonly records = new Map<Path, FieldEntry | typeof UNKNOWN>();
  /** The string literals that are formats. */
  readonly formats = new Map<Span, Applied>();
  readonly calls = new Map<ExpressionOf<"apply">, Call>();
  /** The called names that are taken for functions of an opened module which cannot be seen. */
  readonly hidden = new Set<Span>();
  /** The locally abstract types that a GADT's equations bear on. */
  readonly equated = new Set<Name>();
  /** The nodes whose types only this reading can work out. */
  readonly opaque = new Map<Span, Typed>();
  /** The names that are used under a GADT's equations, of which this reading may know more. */
  readonly refined = new Map<Span, Typed>();
  /** The expressions whose coercion needs more than the subtyping of sets, with their own types. */
  readonly coerced = new Map<Span, Typed>();
  /** The type of each variable that the item binds. */
  readonly binders = new Map<Name, Typed>();
  /** The type of each `(module M)`. */
  readonly packed = new Map<Span, Typed>();
  readonly receivers = new Map<ExpressionOf<"send">, Receiver>();
  /** The instance variables that each `inherit` brings. */
  readonly inherited = new Map<ClassField, Map<string, Typed>>();
  /** The objects that may have instance variables which cannot be seen. */
  readonly incomplete = new Set<ClassBody>();
  /** Records and calls that look like values and can make state, and calls that cannot. */
  readonly stateful = new Set<Span>();
  readonly stateless = new Set<Span>();
}

/** The states of the weak variables that an item changed. */
export interface WeakChanges {
  readonly before: readonly Saved[];
  readonly after: readonly Saved[];
}

/** What OCaml says of an item. It is kept for as long as the item's result is. */
export interface Verdict {
  readonly failures: readonly Failure[];
  /** By the `match`, the `function`, or the pattern of a `let` or of a parameter. */
  readonly partial: ReadonlyMap<Span, PartialMatch>;
  /** Those that a later item may yet rule out. */
  readonly matchedTags: readonly MatchedTag[];
  /** The bindings, or the item, in which something could not be seen. */
  readonly blind: ReadonlySet<Span>;
  /** True when a failure may not be OCaml's: the item rests on something unseen, or on a guess. */
  readonly isDoubtful: boolean;
  /** True when it uses a value for which OCaml's acceptance proves nothing. */
  readonly isUnproven: boolean;
  /** Why the item is outside OCaml's language or was not read to its end, as the end of a sentence. */
  readonly outside: string | undefined;
  /** The message of a fault in Venn itself that ended the reading. */
  readonly crash: string | undefined;
  /** Present if it met weak variables. */
  readonly weak: WeakChanges | undefined;
  /** The type of each name that the item binds anywhere. Present if it was read for an editor. */
  readonly binders?: ReadonlyMap<Name, Typed> | undefined;
}

export interface Reading {
  readonly verdict: Verdict;
  readonly choices: Choices;
  /** True when a binding in it has a `[@@venn.type]`. */
  readonly statesType: boolean;
  /** What the item binds, with OCaml's types alone. */
  readonly values: readonly ValueEntry[];
  /** The values from outside that it uses, each with the first place. */
  readonly uses: ReadonlyMap<ValueEntry, Span>;
  /** After a failure: their types without the parts that it concerns. */
  readonly recovered: ReadonlyMap<ValueEntry, KindedType>;
  /** The left sides of `;` that are not `unit`. */
  readonly ignored: readonly { readonly at: Span; readonly type: string; readonly isFunction: boolean }[];
}
