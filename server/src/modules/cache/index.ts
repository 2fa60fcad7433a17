// All that the rules see of the cache. Each function has a plain meaning, which is what it does in a context without a
// memo; with one, it may give the equal result of an earlier pass. The rules only say which part they are in.

import type { TypeEntry } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import { Module } from "../../scopes/module";
import type { Place, ModuleContext } from "../context";
import type { ItemRules } from "../elaboration";
import { Elaboration } from "../elaboration";
import type { Realisation } from "../realisation";
import { CachedElaboration } from "./cached-elaboration";
import type { ItemRecord } from "./record";

export { applicationOf } from "./applications";
export { approximated } from "./approximation";
export { compareMembers } from "./comparisons";

/** The context for one part of a construct. `key` tells it from the other parts. */
export function within(context: ModuleContext, key: string): ModuleContext {
  return context.memo ? { ...context, memo: context.memo.child(key) } : context;
}

/** The context for the next item of this name in the list. */
export function nextPart(context: ModuleContext, name: string): ModuleContext {
  return context.memo ? within(context, context.memo.nextKey(name)) : context;
}

export function placed(context: ModuleContext, { path, memo }: Place): ModuleContext {
  return { ...context, path, memo };
}

/** For work whose results depend on more than the cache can tell, or are large and serve only for a verdict. */
export function uncached(context: ModuleContext): ModuleContext {
  return { ...context, memo: undefined };
}

/** A module that is still to be defined. */
export function createModule({ memo }: ModuleContext, name: string, path: readonly string[]): Module {
  return memo?.module(name, path) ?? new Module(name, path);
}

/** The entry, or one that means the same. */
export function canonicalType({ memo }: ModuleContext, entry: TypeEntry): TypeEntry {
  return memo?.stableType(entry) ?? entry;
}

export function startElaboration(
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation,
  rules: ItemRules,
): Elaboration {
  return new (context.memo ? CachedElaboration : Elaboration)(scope, context, realisation, rules);
}

/** For a part that is elaborated before its turn in the text, which is when to call `arrive`. */
export function aheadOfTurn(context: ModuleContext): { context: ModuleContext; arrive: () => void } {
  const records: ItemRecord[] = [];
  return {
    context: { ...context, records: context.records && records },
    arrive: () => records.forEach((record) => context.records?.push(record)),
  };
}
