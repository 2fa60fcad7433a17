// What OCaml's type system says of each binding of a file, as plain data.

import type { Scope, ValueEntry } from "../scopes/entries";
import type { Item, Name, Span } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import type { KindedType } from "../types/kinded/type";
import { isWeak, variablesIn } from "../types/kinded/walk";
import { unlessTooCostly } from "../types/session";
import type { Scheme } from "../types/type";
import { typingOf } from "./declarations/declared";
import { droppedTag } from "./item";
import { printAt } from "./naming";
import type { Verdict } from "./reading";
import { translateScheme } from "./translate";

/** An item that has been read. The workspace's units are such. */
export interface KindedUnit {
  readonly item: Item;
  readonly scope: Scope;
  readonly values: readonly { readonly entry: ValueEntry }[];
  readonly verdict: Verdict | undefined;
  readonly problems: readonly Complaint[];
}

interface Complaint {
  readonly kind: string;
  readonly at: Span;
  readonly message?: string;
}

const REFUSALS = new Set(["ocaml-refuses", "signature-mismatch", "misuse", "mismatch"]);

/** The problems of declarations and modules for which OCaml refuses them. */
export function refusalsAmong(problems: readonly Complaint[]): { at: Span; message: string }[] {
  const refusals = problems.filter(({ kind }) => REFUSALS.has(kind));
  return refusals.map(({ at, message }) => ({ at, message: message ?? "This value does not fit its signature." }));
}

export interface KindedValue {
  name: Name;
  /** As OCaml prints it. */
  type: string;
  /** Its translation to a set-theoretic scheme. */
  readonly scheme: Scheme;
  /** True when the value restriction leaves a variable for later code to settle. */
  weak: boolean;
  /** True when something in its binding could not be seen. */
  blind: boolean;
}

/** The verdict on one item. `names` are the values that it binds. `reason` ends "It is not checked because ...". */
export type KindedItem = { item: Item; names: Name[] } & (
  | { verdict: "accepted"; values: KindedValue[]; partialMatches: Span[] }
  | { verdict: "rejected"; at: Span; message: string }
  | { verdict: "outside"; at: Span; reason: string }
);

const PRINTING_BUDGET = 2_000_000;

function describe(unit: KindedUnit, entry: ValueEntry, weakNames: Map<KindedType, string>): KindedValue {
  const { type } = typingOf(entry);
  return {
    name: entry.definition?.name as Name,
    type: printAt(type, unit.scope, weakNames),
    get scheme(): Scheme {
      return translateScheme(type, { quantifiesWeak: true });
    },
    weak: variablesIn(type).some(isWeak),
    blind: !!entry.definition && !!unit.verdict?.blind.has(entry.definition.node),
  };
}

/** Types are those at the end of the file, as `ocamlc -i` gives them. Nothing for a sound item without expressions. */
export function kindedItem(unit: KindedUnit, weakNames: Map<KindedType, string> = new Map()): KindedItem | undefined {
  const { item, verdict } = unit;
  const [refusal] = verdict ? [] : refusalsAmong(unit.problems);
  if (refusal) return { item, names: [], verdict: "rejected", ...refusal };
  if (!verdict && !unit.values.length) return undefined;
  const bindings = item.kind === "letItem" ? item.bindings : [];
  const common = { item, names: bindings.flatMap(({ pattern }) => patternVariables(pattern)) };
  const outside = (reason: string): KindedItem => ({ ...common, verdict: "outside", at: item, reason });
  const isBroken = item.kind === "expressionItem" ? item.broken : bindings.some(({ broken }) => broken);
  if (isBroken) return outside("it has a syntax error");
  if (verdict?.outside) return outside(verdict.outside);
  const failure = verdict && (verdict.failures[0] ?? droppedTag(verdict.matchedTags));
  if (failure && !verdict.isDoubtful)
    return { ...common, verdict: "rejected", at: failure.at, message: failure.message };
  if (verdict?.isUnproven && verdict.isDoubtful) return outside("it uses a value that has no type in OCaml");
  if (failure) return outside("it rests on something that cannot be seen");
  const values = unlessTooCostly(PRINTING_BUDGET, () =>
    unit.values.map(({ entry }) => describe(unit, entry, weakNames)),
  );
  const places = [...(verdict?.partial.keys() ?? [])].map((at) => ("keyword" in at ? (at.keyword as Span) : at));
  const partialMatches = places.sort((one, other) => one.start - other.start);
  return values ? { ...common, verdict: "accepted", values, partialMatches } : outside("its types are too large");
}

/** The verdicts on a file's items, in order. */
export function checkKinded(units: readonly KindedUnit[]): KindedItem[] {
  const weakNames = new Map<KindedType, string>();
  return units.flatMap((unit) => kindedItem(unit, weakNames) ?? []);
}
