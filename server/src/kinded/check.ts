// What OCaml's type system says of each binding of a file, as plain data.

import type { Scope, ValueEntry } from "../scopes/entries";
import { DeclaredValue } from "../scopes/declarations/value-declaration";
import type { Item, Name, Span } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import { BudgetExceeded, isOutOfStack, withSession } from "../types/session";
import type { Scheme } from "../types/type";
import { HAS_TAG, WEAK } from "../types/type";
import type { Context, MatchedTag } from "./context";
import { deeper } from "./context";
import { convertScheme } from "./convert";
import { OutsideFragment, Rejection } from "./failures";
import { infer, inferBindings } from "./infer";
import type { Captures } from "./patterns";
import { printKinded } from "./print";
import { translate } from "./translate";
import type { KindedType } from "./types";
import { forEachVariable, isExact, kindOf } from "./types";

/** An item with its names resolved. The workspace's units are such. */
export interface KindedUnit {
  readonly item: Item;
  readonly scope: Scope;
  readonly values: readonly { readonly entry: ValueEntry }[];
  readonly uses: ReadonlyMap<ValueEntry, Span>;
}

export interface KindedValue {
  name: Name;
  /** As OCaml prints it. */
  type: string;
  /** Its translation to a set-theoretic scheme. */
  scheme: Scheme;
  /** True when the value restriction leaves a variable for later code to settle. */
  weak: boolean;
}

/** `reason` ends the sentence "It is not checked because ...". */
type Failure = { verdict: "rejected"; at: Span; message: string } | { verdict: "outside"; at: Span; reason: string };

/** The verdict on one `let` or top-level expression. `names` are the values that it binds. */
export type KindedItem = { item: Item; names: Name[] } & (
  { verdict: "accepted"; values: KindedValue[]; partialMatches: Span[] } | Failure
);

export type KindedBinding = ({ verdict: "accepted"; partial: boolean } & KindedValue) | Failure;

type Outcome = { verdict: "accepted"; captures: Captures; partialMatches: Span[]; matchedTags: MatchedTag[] } | Failure;

/** Steps for each item. */
const BUDGET = 2_000_000;

function attempt<Result>(at: Span, work: () => Result): Result | Failure {
  try {
    return withSession(BUDGET, work);
  } catch (error) {
    if (error instanceof Rejection) return { verdict: "rejected", at: error.at, message: error.message };
    if (error instanceof OutsideFragment) return { verdict: "outside", at: error.at, reason: error.message };
    // A few lines can build a type too deep for the call stack.
    if (error instanceof BudgetExceeded || isOutOfStack(error))
      return { verdict: "outside", at, reason: "its types are too large" };
    throw error;
  }
}

function isWeak(type: KindedType): boolean {
  let weak = false;
  forEachVariable(type, ({ level, kind }) => !(weak ||= level === WEAK && !(kind && isExact(kind))));
  return weak;
}

/** Once every item is typed, OCaml refuses a case for a tag that has dropped out of a type now fixed. */
function checkStillAllowed({ at, name, variant }: MatchedTag): void {
  const kind = kindOf(variant);
  if (kind && isExact(kind) && !kind.tags.has(name))
    throw new Rejection(
      at,
      `The matched type turns out to be ${printKinded([variant])[0]}, without the tag \`${name}.`,
    );
}

function isChecked({ item }: KindedUnit): boolean {
  return item.kind === "letItem" || item.kind === "expressionItem";
}

class FileChecker {
  readonly owners = new Map<ValueEntry, KindedUnit>();
  private readonly outcomes = new Map<KindedUnit, Outcome>();
  private readonly weakNames = new Map<KindedType, string>();

  constructor(units: readonly KindedUnit[]) {
    for (const unit of units.filter(isChecked)) for (const { entry } of unit.values) this.owners.set(entry, unit);
  }

  outcomeOf(unit: KindedUnit): Outcome {
    let outcome = this.outcomes.get(unit);
    if (!outcome) this.outcomes.set(unit, (outcome = attempt(unit.item, () => this.check(unit))));
    return outcome;
  }

  report(unit: KindedUnit): KindedItem {
    const { item } = unit;
    const outcome = this.outcomeOf(unit);
    const names = item.kind === "letItem" ? item.bindings.flatMap(({ pattern }) => patternVariables(pattern)) : [];
    if (outcome.verdict !== "accepted") return { item, names, ...outcome };
    const described = attempt(item, () => {
      outcome.matchedTags.forEach(checkStillAllowed);
      const values = [...outcome.captures.values()].map(({ name, type }) => {
        return { name, type: printKinded([type], this.weakNames)[0], scheme: translate(type), weak: isWeak(type) };
      });
      return { verdict: outcome.verdict, values, partialMatches: outcome.partialMatches };
    });
    return { item, names, ...described };
  }

  private check({ item, scope }: KindedUnit): Outcome {
    const context: Context = {
      scope,
      schemeOf: (entry, at) => this.schemeOf(entry, at),
      locals: new Map(),
      named: new Map(),
      partialMatches: [],
      matchedTags: [],
      level: WEAK,
    };
    if (item.kind === "expressionItem") {
      if (item.broken) throw new OutsideFragment(item, "it has a syntax error");
      deeper(context, () => infer(context, item.expression));
    }
    const captures: Captures =
      item.kind === "letItem" ? inferBindings(context, item.recursive, item.bindings) : new Map();
    const { partialMatches, matchedTags } = context;
    return {
      verdict: "accepted",
      captures,
      partialMatches: partialMatches.sort((a, b) => a.start - b.start),
      matchedTags,
    };
  }

  private schemeOf(entry: ValueEntry, at: Span): KindedType {
    const owner = this.owners.get(entry);
    if (owner) {
      const outcome = this.outcomeOf(owner);
      const bound = outcome.verdict === "accepted" ? outcome.captures.get(entry.name) : undefined;
      if (bound) return bound.type;
      const why = outcome.verdict === "rejected" ? "OCaml rejects" : "is outside the fragment";
      throw new OutsideFragment(at, `it uses ${entry.name}, which ${why}`);
    }
    // What Venn infers about the tags of a `let` elsewhere does not tell what OCaml infers.
    const inferred = entry.definition !== undefined && "pattern" in entry.definition.node;
    const { scheme } = entry instanceof DeclaredValue ? entry.asWritten : entry;
    const converted = inferred && scheme.body.traits & HAS_TAG ? undefined : convertScheme(scheme);
    if (!converted) throw new OutsideFragment(at, `${entry.name} has no kinded type`);
    return converted;
  }
}

/** The verdicts on a file's items, in order. Types are those at the end of the file, as `ocamlc -i` gives them. */
export function checkKinded(units: readonly KindedUnit[]): KindedItem[] {
  const checker = new FileChecker(units);
  const checked = units.filter(isChecked);
  for (const unit of checked) checker.outcomeOf(unit);
  return checked.map((unit) => checker.report(unit));
}

/** The verdict on one value that a `let` of these units binds. Only the items that it depends on are checked. */
export function checkKindedBinding(units: readonly KindedUnit[], entry: ValueEntry): KindedBinding | undefined {
  const checker = new FileChecker(units);
  const owner = checker.owners.get(entry);
  if (!owner) return undefined;
  const needed = new Set([owner]);
  for (const unit of needed) for (const used of unit.uses.keys()) needed.add(checker.owners.get(used) ?? owner);
  for (const unit of units) if (needed.has(unit)) checker.outcomeOf(unit);
  const result = checker.report(owner);
  if (result.verdict !== "accepted") return result;
  const value = result.values.find(({ name }) => name.text === entry.name);
  return value && { verdict: "accepted", partial: result.partialMatches.length > 0, ...value };
}
