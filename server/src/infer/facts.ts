// Collecting what the editor may ask about. Few items are ever asked about, so facts are only listed as they come, and
// indexed on first use.

import type { Receiver } from "../kinded/reading";
import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import type { Expression, ExpressionOf, Label, Name, Pattern } from "../syntax/tree";
import { union } from "../types/build";
import type { Naming } from "../types/solver/scheme";
import type { Scheme, Type } from "../types/type";
import type { Facts } from "./result";
import { solvedType } from "./solved";

function same<Value>(value: Value): Value {
  return value;
}

class Pairs<Key, Value> {
  private listed: (Key | Value)[] = [];
  private indexed: Map<Key, Value> | undefined;

  add(key: Key, value: Value): void {
    this.listed.push(key, value);
  }

  /** Frees the room that the list kept for growing. */
  trim(): void {
    this.listed = this.listed.slice();
  }

  index(combine: (value: Value, earlier: Value | undefined) => Value = same): Map<Key, Value> {
    if (this.indexed) return this.indexed;
    const indexed = (this.indexed = new Map<Key, Value>());
    const { listed } = this;
    for (let at = 0; at < listed.length; at += 2) {
      const [key, value] = [listed[at] as Key, listed[at + 1] as Value];
      indexed.set(key, combine(value, indexed.get(key)));
    }
    this.listed = [];
    return indexed;
  }
}

export class FactLog implements Facts {
  readonly typed = new Pairs<Expression | Pattern, Type | (() => Type)>();
  readonly demanded = new Pairs<Expression, Type>();
  readonly referred = new Pairs<Name, Entry>();
  readonly entered = new Pairs<Expression, Scope>();
  readonly unlabelled = new Pairs<ExpressionOf<"apply">, Label[]>();
  readonly called = new Pairs<ExpressionOf<"send">, Receiver>();
  readonly naming: Naming = new Map();
  private replaced: [ValueEntry, ValueEntry][] | undefined;

  trim(): void {
    for (const pairs of [this.typed, this.demanded, this.referred, this.entered]) pairs.trim();
  }

  /** Under several arrows a node has several types, and their union is shown. */
  get types(): Facts["types"] {
    return this.typed.index((noted, earlier) => {
      const type = typeof noted === "function" ? noted() : noted;
      return earlier ? union([earlier as Type, type]) : type;
    }) as Facts["types"];
  }

  get expected(): Facts["expected"] {
    return this.demanded.index();
  }

  get scopes(): Facts["scopes"] {
    return this.entered.index();
  }

  get omittedLabels(): Facts["omittedLabels"] {
    return this.unlabelled.index();
  }

  get receivers(): Facts["receivers"] {
    return this.called.index();
  }

  get references(): Facts["references"] {
    const replaced = this.replaced && new Map<Entry | undefined, ValueEntry>(this.replaced);
    this.replaced = undefined;
    return this.referred.index((entry) => {
      const narrows = entry.kind === "value" ? replaced?.get(entry.narrows) : undefined;
      return narrows ? Object.assign(entry, { narrows }) : (replaced?.get(entry) ?? entry);
    });
  }

  replaceEntry(entry: ValueEntry, replacement: ValueEntry): void {
    (this.replaced ??= []).push([entry, replacement]);
  }

  solved(type: Type, demanded: boolean = false): Scheme {
    return solvedType(type, this.naming, demanded);
  }
}
