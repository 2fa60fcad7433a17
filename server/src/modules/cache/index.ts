// All that the rules see of the cache. Each function has a plain meaning, which is what it does in a setting without a
// memo; with one, it may give the equal result of an earlier pass. The rules only say which part of a module they are in.

import type { TypeEntry } from "../../scopes/entries";
import type { Environment } from "../../scopes/environment";
import { Module } from "../../scopes/module";
import type { ItemRules } from "../elaboration";
import { Elaboration } from "../elaboration";
import type { Guide } from "../guide";
import type { Place, Setting } from "../setting";
import { within } from "../setting";
import { CachedElaboration } from "./cached-elaboration";
import type { ItemRecord } from "./record";

export { applicationOf } from "./applications";
export { approximated } from "./approximation";
export { compareMembers } from "./comparisons";

/** The setting for the next item of this name in the list. */
export function nextPart(setting: Setting, name: string): Setting {
  return setting.memo ? within(setting, setting.memo.nextKey(name)) : setting;
}

export function placed(setting: Setting, { path, memo }: Place): Setting {
  return { ...setting, path, memo };
}

/** For work whose results depend on more than the cache can tell. */
export function uncached(setting: Setting): Setting {
  return { ...setting, memo: undefined };
}

/** A module that is still to be defined. */
export function createModule({ memo }: Setting, name: string, path: readonly string[]): Module {
  return memo?.module(name, path) ?? new Module(name, path);
}

/** The entry, or one that means the same. */
export function canonicalType({ memo }: Setting, entry: TypeEntry): TypeEntry {
  return memo?.stableType(entry) ?? entry;
}

export function startElaboration(scope: Environment, setting: Setting, guide: Guide, rules: ItemRules): Elaboration {
  return new (setting.memo ? CachedElaboration : Elaboration)(scope, setting, guide, rules);
}

/** For a part that is elaborated before its turn in the text, which is when to call `arrive`. */
export function aheadOfTurn(setting: Setting): { setting: Setting; arrive: () => void } {
  const records: ItemRecord[] = [];
  return {
    setting: { ...setting, records: setting.records && records },
    arrive: () => records.forEach((record) => setting.records?.push(record)),
  };
}
