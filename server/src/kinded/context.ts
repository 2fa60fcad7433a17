// What the typing rules share while one top-level item is read. A failure is noted and undone, and the item goes on.

import type { Scope, Typing, ValueEntry } from "../scopes/entries";
import type { Dialect, Name, Span } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { printKinded } from "../types/kinded/print";
import type { KindedType, TypeConstructor, TypeVariable } from "../types/kinded/type";
import { fresh, UNSEEN } from "../types/kinded/type";
import type { Clash } from "../types/kinded/unify";
import { monomorphic } from "../types/substitute";
import { WEAK } from "../types/type";
import type { ClassSignature } from "./classes/signature";
import { printAllAt } from "./naming";
import type { Failure, MatchedTag, PartialMatch, Reading, Typed } from "./reading";
import { Choices } from "./reading";
import { TypeContext } from "./type-context";

export interface Place {
  readonly file: string;
  readonly dialect: Dialect;
  /** The modules around the item. */
  readonly modules: readonly string[];
  /** True under `-nolabels`. */
  readonly noLabels?: boolean;
  /** True when an editor may ask about what the item binds inside. */
  readonly withFacts?: boolean;
}

const NO_SET_TYPE = monomorphic(DYNAMIC);
const LONGEST_TYPE = 400;
const MOST_FAILURES = 50;

/** A value that the item binds, for this reading alone. */
export class Local implements ValueEntry {
  readonly kind = "value";
  readonly name: string;
  readonly definition: ValueEntry["definition"];
  readonly scheme = NO_SET_TYPE;
  readonly kinded: Typing;
  /** False where the type is known to have no generic variable. */
  mayBeGeneric = true;
  /** For `self` and an ancestor, whose private methods can be called. */
  methodsOf: ClassSignature | undefined;
  instanceVariable: "mutable" | "immutable" | undefined;

  constructor(file: string, name: Name, type: KindedType) {
    this.name = name.text;
    this.definition = { file, name, node: name };
    this.kinded = { type };
  }
}

export class Context extends TypeContext {
  readonly choices = new Choices();
  readonly failures: Failure[] = [];
  partial = new Map<Span, PartialMatch>();
  readonly matchedTags: MatchedTag[] = [];
  readonly ignored: Reading["ignored"][number][] = [];
  readonly blind = new Set<Span>();
  /** The locally abstract types in scope, with the names that bind them. */
  abstractTypes: readonly { readonly name: Name; readonly head: TypeConstructor }[] = [];
  /** The rows that an annotation quantifies. No pattern makes one of their tags present. */
  readonly universalRows: KindedType[] = [];
  /** The innermost object around the expression at hand. */
  object: ClassSignature | undefined;
  /** The names from outside the item, which the `open` of a module that cannot be seen may hide. */
  readonly imports: [Scope, ValueEntry][] = [];
  readonly uses = new Map<ValueEntry, Span>();
  /** The variables that led to the two sides of a failure. One of them is wrong. */
  readonly suspects = new Set<TypeVariable>();
  crash: string | undefined;
  statesType = false;
  usesGuess = false;
  usesUnproven = false;
  usesWeak = false;

  /** Messages name types as they are named in `scope`. */
  constructor(
    readonly place: Place,
    private readonly scope?: Scope,
  ) {
    super(WEAK);
    this.namedLevel = WEAK + 1;
    this.unifier.ignoresLabels = !!place.noLabels;
  }

  fresh(): TypeVariable {
    return fresh(this.level);
  }

  expand(type: KindedType): KindedType {
    return this.unifier.expand(type);
  }

  /** Notes what the item takes over from a value that it uses. */
  use({ guessed, unproven, weak }: Typing): void {
    this.usesGuess ||= !!guessed;
    this.usesUnproven ||= !!unproven;
    this.usesWeak ||= !!weak;
  }

  /** Whether OCaml may know the form of a type of which nothing is known here. */
  isVeiled(type: KindedType): boolean {
    const found = this.expand(type);
    return found === UNSEEN || (found.form === "variable" && found.veiled && !found.kind);
  }

  typed(type: KindedType): Typed {
    return { type, equations: this.unifier.equations };
  }

  /** Hands the node's type to the sets' reading, which cannot work it out. */
  lend(node: Span, type: KindedType): KindedType {
    if (!this.choices.opaque.has(node)) this.choices.opaque.set(node, this.typed(type));
    return type;
  }

  bind(name: Name, type: KindedType): Local {
    this.choices.binders.set(name, this.typed(type));
    return new Local(this.place.file, name, type);
  }

  show(...types: KindedType[]): string[] {
    const texts = this.scope ? printAllAt(types, this.scope) : printKinded(types);
    return texts.map((text) => (text.length > LONGEST_TYPE ? `${text.slice(0, LONGEST_TYPE)}…` : text));
  }

  override refuse(at: Span, message: string, more: Partial<Failure> = {}): void {
    if (this.failures.length < MOST_FAILURES || more.decisive)
      this.failures.push({ at, message, decisive: false, telling: false, ...more });
  }

  override equate(at: Span, actual: KindedType, expected: KindedType): void {
    this.expect(at, "type", actual, expected);
  }

  /** True if the two are now one type. */
  expect(at: Span, what: "expression" | "pattern" | "type", actual: KindedType, expected: KindedType): boolean {
    const clash = this.unifier.unify(actual, expected);
    if (clash) this.clash(at, what, actual, expected, clash);
    return !clash;
  }

  clash(at: Span, what: string, actual: KindedType, expected: KindedType, { detail, decisive = false }: Clash): void {
    if (this.failures.length >= MOST_FAILURES && !decisive) return;
    for (let side of [actual, expected])
      for (; side.form === "variable"; side = side.link ?? UNSEEN) if (side.level > WEAK) this.suspects.add(side);
    const [has, needs] = this.show(actual, expected);
    const sentence = `This ${what} ${what === "type" ? "is" : "has type"} ${has}, but its place needs ${needs}.`;
    this.refuse(at, detail ? `${sentence} ${detail}` : sentence, { decisive });
  }

  /** Runs `work` one level deeper, where the variables it makes can be generalised afterwards. */
  deeper<Result>(work: () => Result): Result {
    return this.enclosed(() => (this.level++, work()));
  }

  /** Runs `work`, which may enter the scope of local types and equations, and leaves that scope. */
  enclosed<Result>(work: () => Result): Result {
    const { level, abstractTypes, unifier } = this;
    const { equations } = unifier;
    const result = work();
    this.level = level;
    this.abstractTypes = abstractTypes;
    unifier.equations = equations;
    return result;
  }

  /** For work that the sets do not do again, so that its failures are the only sign of a mistake. */
  decisively<Result>(work: () => Result): Result {
    const { failures } = this;
    const { length } = failures;
    const result = work();
    for (let index = length; index < failures.length; index++) failures[index] = { ...failures[index], decisive: true };
    return result;
  }

  /** For code that has been read before, and is read again only for its types. */
  unobserved<Result>(work: () => Result): Result {
    const lists = [this.failures, this.matchedTags, this.ignored];
    const [lengths, partial] = [lists.map(({ length }) => length), this.partial];
    this.partial = new Map();
    const result = work();
    lists.forEach((list, index) => (list.length = lengths[index]));
    this.partial = partial;
    return result;
  }

  /** Runs `work`, and notes `part` if it meets something that cannot be seen. */
  watching<Result>(part: Span, work: () => Result): Result {
    const { unseen } = this.unifier;
    const result = work();
    if (this.unifier.unseen > unseen) this.blind.add(part);
    return result;
  }
}

export function withLocals(scope: Scope, locals: Iterable<ValueEntry>): Scope {
  for (const local of locals) scope = scope.with(local);
  return scope;
}
