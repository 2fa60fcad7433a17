// The record of one item, as `ide/` reads it.

import type { Entry, ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Module } from "../scopes/module";
import { ItemRecord } from "../modules/cache/record";
import type { Engine } from "../modules/context";
import type { Problem } from "../infer/problems";
import type { BoundValue, Facts, ItemResult, MatchFacts } from "../infer/result";
import type { Verdict } from "../kinded/reading";
import type { Item, Name, Span } from "../syntax/tree";
import { HAS_DYNAMIC } from "../types/type";
import type { Unit } from "./analysis";

const NOTHING: readonly never[] = [];
const NO_PAIRS: ReadonlyMap<never, never> = new Map<never, never>();

export class CheckedUnit extends ItemRecord implements Unit {
  declare problems: Problem[];
  /** Present for a binding. */
  result: ItemResult | undefined;
  /** True for a binding that was checked without being asked for facts. */
  lacksFacts = false;
  isImplied = false;
  /** True for types that were declared for another file's sake, and whose problems are still to be found. */
  hasUncheckedTypes = false;
  private named: Map<Name, Entry> | undefined;

  constructor(
    item: Item,
    scope: Environment,
    readonly modules: readonly string[],
  ) {
    super(item, scope);
  }

  override refer(name: Name, entry: Entry): void {
    (this.named ??= new Map()).set(name, entry);
  }

  get values(): readonly BoundValue[] {
    if (this.isImplied) return NOTHING;
    if (this.item.kind !== "valueItem" || this.item.primitive === undefined) return this.result?.values ?? NOTHING;
    const entry = this.entries[0] as ValueEntry;
    const partial = entry.scheme.body.traits & HAS_DYNAMIC ? "partial" : "checked";
    return [{ entry, status: this.problems.some(({ kind }) => kind !== "unsupported") ? "failed" : partial }];
  }

  get matches(): readonly MatchFacts[] {
    return this.result?.matches ?? NOTHING;
  }

  get uses(): ReadonlyMap<ValueEntry, Span> {
    return this.result?.uses ?? NO_PAIRS;
  }

  get isFloor(): boolean {
    return this.result?.isFloor ?? false;
  }

  get verdict(): Verdict | undefined {
    return this.result?.verdict;
  }

  get facts(): Facts | undefined {
    return this.result?.facts;
  }

  get references(): ReadonlyMap<Name, Entry> {
    const { facts, named } = this;
    // A class has the names of its declaration and those of its body.
    if (facts && named) return new Map([...named, ...facts.references]);
    return facts?.references ?? named ?? NO_PAIRS;
  }

  /** Works out what was put off, and with that finds its problems. */
  complete(engine: Engine): void {
    if (this.item.kind === "valueItem") void (this.entries[0] as ValueEntry).scheme;
    else if (this.item.kind === "moduleItem") for (const entry of this.entries) (entry as Module).settle();
    for (const entry of this.hasUncheckedTypes ? this.entries : []) {
      if (entry.kind !== "type") continue;
      void entry.body;
      engine.checkType?.(entry, this);
    }
    this.hasUncheckedTypes = false;
  }
}
