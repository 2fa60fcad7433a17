// Collecting what the editor may ask about. Few items are ever asked about, so facts are only listed as they come, and
// indexed on first use.

import type { Entry, Scope, ValueEntry } from "../scopes/entries";
import type { Expression, ExpressionOf, Label, Name, Pattern } from "../syntax/tree";
import { union } from "../types/build";
import type { Naming } from "../types/solver/scheme";
import type { Scheme, Type } from "../types/type";
import type { Facts } from "./result";
import { solvedType } from "./solved";

type Translation<Value> = (value: Value) => Value;

function same<Value>(value: Value): Value {
  return value;
}

class Pairs<Key, Value> {
  private listed: (Key | Value)[] = [];
  private included: [Pairs<Key, Value>, Translation<Value>?][] | undefined;
  private indexed: Map<Key, Value> | undefined;

  add(key: Key, value: Value): void {
    this.listed.push(key, value);
  }

  /** The other list is only read, since later checks include it too. */
  include(other: Pairs<Key, Value>, translate?: Translation<Value>): void {
    (this.included ??= []).push([other, translate]);
  }

  /** Frees the room that the list kept for growing. */
  trim(): void {
    this.listed = this.listed.slice();
  }

  index(combine: (value: Value, earlier: Value | undefined) => Value = same): Map<Key, Value> {
    if (this.indexed) return this.indexed;
    const indexed = (this.indexed = new Map<Key, Value>());
    const read = ({ listed, included }: Pairs<Key, Value>, translate: Translation<Value>): void => {
      for (const [other, first] of included ?? []) read(other, first ? (value) => translate(first(value)) : translate);
      for (let at = 0; at < listed.length; at += 2) {
        const [key, value] = [listed[at] as Key, listed[at + 1] as Value];
        indexed.set(key, combine(translate(value), indexed.get(key)));
      }
    };
    read(this, same);
    this.listed = [];
    this.included = undefined;
    return indexed;
  }
}

export class FactLog implements Facts {
  readonly typed = new Pairs<Expression | Pattern, Type>();
  readonly demanded = new Pairs<Expression, Type>();
  readonly referred = new Pairs<Name, Entry>();
  readonly entered = new Pairs<Expression, Scope>();
  readonly unlabelled = new Pairs<ExpressionOf<"apply">, Label[]>();
  readonly naming: Naming = new Map();
  private regions: FactLog[] | undefined;
  private replaced: [ValueEntry, ValueEntry][] | undefined;

  trim(): void {
    for (const pairs of [this.typed, this.demanded, this.referred, this.entered]) pairs.trim();
  }

  /** Adds the facts of a region. `originals` has the value that each of its copies stands for. */
  include(region: FactLog, originals: ReadonlyMap<Entry, ValueEntry>): void {
    this.typed.include(region.typed);
    this.demanded.include(region.demanded);
    this.entered.include(region.entered);
    this.unlabelled.include(region.unlabelled);
    this.referred.include(region.referred, (entry) => {
      const whole = entry.kind === "value" && entry.narrows && originals.get(entry.narrows);
      if (!whole) return originals.get(entry) ?? entry;
      return {
        kind: "value",
        name: entry.name,
        definition: whole.definition,
        scheme: entry.scheme,
        narrows: whole.narrows ?? whole,
      };
    });
    (this.regions ??= []).push(region);
  }

  /** Under several arrows a node has several types, and their union is shown. */
  get types(): Facts["types"] {
    return this.typed.index((type, earlier) => (earlier ? union([earlier, type]) : type));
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
    const gather = (region: FactLog): void => {
      for (const [variable, named] of region.naming) this.naming.set(variable, named);
      region.regions?.forEach(gather);
    };
    this.regions?.forEach(gather);
    this.regions = undefined;
    return solvedType(type, this.naming, demanded);
  }
}
