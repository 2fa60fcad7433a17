// Where elaboration meets inference: the bindings of one file.

import type { Reporter } from "../scopes/contracts";
import { sameElements } from "../scopes/dependencies";
import type { ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Memo } from "../modules/cache/memo";
import type { ItemRecord } from "../modules/cache/record";
import { isWeakValue, noteWeakness } from "../scopes/sealing";
import type { BindingItem, Engine, Setting } from "../modules/setting";
import { checkItem, checkValue } from "../infer/item";
import type { Problem } from "../infer/problems";
import type { RegionCache } from "../infer/regions/join";
import type { ItemResult } from "../infer/result";
import { canReplay, NO_EFFECTS, replay } from "../infer/weak";
import type { Dialect, Item, Span } from "../syntax/tree";
import { DYNAMIC } from "../types/build";
import { CheckedUnit } from "./unit";

/** Puts old entries in the place of new ones that say the same. */
function adoptValues(result: ItemResult, memo: Memo): void {
  for (const value of result.values) {
    const old = memo.adopt(value.entry);
    if (old !== value.entry) result.facts?.replaceEntry(value.entry, old);
    value.entry = old;
  }
}

export class FileEngine implements Engine {
  readonly local = false;
  withFacts = false;
  /** The file is compiled with `-nolabels`. */
  noLabels = false;
  /** The bindings checked since the pass began. */
  rechecked = 0;
  weakEffects = 0;
  /** The last two checks against each declared value, since the next keystroke often takes a change back. */
  private readonly verdicts = new WeakMap<ValueEntry, { actual: ValueEntry; at: Span; problems: Problem[] }[]>();

  /** For the file's own passes only: the body of a functor is also checked for each application, in other ways. */
  private readonly regionCache: RegionCache = new WeakMap();

  /** `prefix` is what the names of the file's types start with. */
  constructor(
    readonly file: string,
    readonly dialect: Dialect,
    readonly name: string,
    readonly standard: boolean,
    readonly prefix: readonly string[],
    private readonly budget: number,
  ) {}

  private modulesOf({ path }: Setting): readonly string[] {
    return this.prefix.length && path[0] === this.prefix[0] ? path.slice(1) : path;
  }

  createRecord(item: Item, scope: Environment, setting: Setting): CheckedUnit {
    return new CheckedUnit(item, scope, this.modulesOf(setting));
  }

  checkBindings(item: BindingItem, scope: Environment, setting: Setting, reporter: Reporter): ValueEntry[] {
    const { file, dialect, budget } = this;
    const withFacts = this.withFacts && setting.records !== undefined;
    const result = checkItem(item, scope, {
      file,
      dialect,
      budget,
      withFacts,
      noLabels: this.noLabels,
      attributes: setting.attributes.map(({ attribute }) => attribute),
      regionCache: setting.records && this.regionCache,
    });
    if (setting.records) this.rechecked++;
    if (result.weak !== NO_EFFECTS) this.weakEffects++;
    if (setting.memo) adoptValues(result, setting.memo);
    if (reporter instanceof CheckedUnit) {
      reporter.result = result;
      reporter.lacksFacts = !withFacts;
      reporter.inert = result.weak === NO_EFFECTS;
      reporter.mayReturn = withFacts && result.values.every(({ entry }) => !entry.refinement);
      reporter.problems = result.problems;
    }
    const entries = result.values.map(({ entry }) => entry);
    if (dialect === "ml") entries.forEach(noteWeakness);
    return entries;
  }

  reuse(record: ItemRecord, setting: Setting): boolean {
    const { result, lacksFacts, attributes } = record as CheckedUnit;
    if (!result) return true;
    if (lacksFacts && this.withFacts && setting.records) return false;
    if (!sameElements(attributes, setting.attributes)) return false;
    if (result.weak === NO_EFFECTS) return true;
    if (!canReplay(result.weak)) return false;
    replay(result.weak);
    this.weakEffects++;
    return true;
  }

  checkValue(actual: ValueEntry, declared: ValueEntry, at: Span, reporter: Reporter): boolean {
    if (actual.scheme.body === DYNAMIC) return true;
    const isWeak = isWeakValue(actual);
    if (isWeak) this.weakEffects++;
    const known = this.verdicts.get(declared) ?? [];
    // A check that settles weak variables is done in every pass, since each pass starts them afresh.
    let verdict = isWeak
      ? undefined
      : known.find((one) => one.actual === actual && (!one.problems.length || one.at === at));
    if (!verdict) {
      verdict = {
        actual,
        at,
        problems: checkValue(actual, declared, at, { dialect: this.dialect, budget: this.budget }),
      };
      this.verdicts.set(declared, [verdict, ...known.slice(0, 1)]);
    }
    if (reporter instanceof CheckedUnit) reporter.problems.push(...verdict.problems);
    return !isWeak && !verdict.problems.length;
  }

  /** Only weak variables can be affected, and for those the checker knows what an object does. */
  escape(values: ValueEntry[], scope: Environment, reporter: Reporter): void {
    const nowhere = { start: 0, end: 0 };
    const mentions = values.filter(isWeakValue).map(({ name }) => ({ ...nowhere, text: name }));
    if (!mentions.length || !(reporter instanceof CheckedUnit)) return;
    const { file, dialect, budget } = this;
    const expression = { ...nowhere, kind: "unsupported" as const, construct: "a class", parts: [], mentions };
    const item = { ...nowhere, kind: "expressionItem" as const, expression, attributes: [], broken: false };
    const result = checkItem(item, scope, { file, dialect, budget, withFacts: false });
    this.weakEffects++;
    reporter.result = { ...result, values: [], uses: new Map() };
  }
}
