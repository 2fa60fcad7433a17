// Where elaboration meets inference: the bindings of one file.

import type { CheckedItem, Reporter, TypeEquations } from "../scopes/contracts";
import { compareDeclarations } from "../kinded/inclusion";
import { sameElements } from "../scopes/dependencies";
import type { TypeEntry, ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Memo } from "../modules/cache/memo";
import type { ItemRecord } from "../modules/cache/record";
import { SILENT } from "../scopes/scope";
import { isWeakValue, noteWeakness } from "../scopes/sealing";
import type { Engine, ModuleContext } from "../modules/context";
import { checkItem, checkValue } from "../infer/item";
import type { ItemResult } from "../infer/result";
import { canReplay, NO_EFFECTS, replay } from "../infer/weak";
import { refusalOfType } from "../kinded/declarations/validity";
import { WeakHistory } from "../kinded/weak";
import type { Dialect, Item, Span } from "../syntax/tree";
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
  private readonly weakHistory = new WeakHistory();

  /** `prefix` is what the names of the file's types start with. */
  constructor(
    readonly file: string,
    readonly dialect: Dialect,
    readonly name: string,
    readonly standard: boolean,
    readonly prefix: readonly string[],
    private readonly budget: number,
  ) {}

  private modulesOf({ path }: ModuleContext): readonly string[] {
    return this.prefix.length && path[0] === this.prefix[0] ? path.slice(1) : path;
  }

  createRecord(item: Item, scope: Environment, context: ModuleContext): CheckedUnit {
    const unit = new CheckedUnit(item, scope, this.modulesOf(context));
    unit.hasUncheckedTypes = item.kind === "typeItem" && context.reporter === SILENT;
    return unit;
  }

  checkBindings(item: CheckedItem, scope: Environment, context: ModuleContext, reporter: Reporter): ValueEntry[] {
    const { file, dialect, budget } = this;
    const withFacts = this.withFacts && context.records !== undefined;
    const result = checkItem(item, scope, {
      file,
      dialect,
      budget,
      withFacts,
      noLabels: this.noLabels,
      attributes: context.attributes.map(({ attribute }) => attribute),
      modules: context.path,
    });
    if (context.records) this.rechecked++;
    const { weak } = result.verdict;
    if (weak && context.records) this.weakHistory.note(weak);
    if (result.weak !== NO_EFFECTS || weak) this.weakEffects++;
    if (context.memo) adoptValues(result, context.memo);
    if (reporter instanceof CheckedUnit) {
      reporter.result = result;
      reporter.lacksFacts = !withFacts;
      reporter.inert = result.weak === NO_EFFECTS && !weak;
      reporter.mayReturn = withFacts && result.values.every(({ entry }) => !entry.refinement);
      reporter.problems.push(...result.problems);
    }
    const entries = result.values.map(({ entry }) => entry);
    if (dialect === "ml") entries.forEach(noteWeakness);
    return result.unpacked ? [result.unpacked] : entries;
  }

  reuse(record: ItemRecord, context: ModuleContext): boolean {
    const { result, lacksFacts, attributes } = record as CheckedUnit;
    if (!result) return true;
    if (lacksFacts && this.withFacts && context.records) return false;
    if (!sameElements(attributes, context.attributes)) return false;
    const weak = context.records && result.verdict.weak;
    if (result.weak === NO_EFFECTS && !weak) return true;
    if (!canReplay(result.weak) || (weak && !this.weakHistory.allows(weak))) return false;
    replay(result.weak);
    if (weak) this.weakHistory.redo(weak);
    this.weakEffects++;
    return true;
  }

  checkValue(
    actual: ValueEntry,
    declared: ValueEntry,
    at: Span,
    reporter: Reporter,
    equations?: TypeEquations,
  ): boolean {
    const isWeak = isWeakValue(actual);
    if (isWeak) this.weakEffects++;
    const { file, dialect, budget } = this;
    // The standard library's build gives the flag to the modules that only add labels.
    const options = { file, dialect, budget, noLabels: this.noLabels || this.standard, withFacts: false };
    const { problems, verdict } = checkValue(actual, declared, at, options, equations);
    if (verdict.weak) this.weakHistory.note(verdict.weak);
    if (reporter instanceof CheckedUnit) reporter.problems.push(...problems);
    // A check that settles weak variables is done in every pass, since each pass starts them afresh.
    return !isWeak && !problems.length;
  }

  checkType(entry: TypeEntry, reporter: Reporter): void {
    const failure = this.dialect === "ml" ? refusalOfType(entry) : undefined;
    if (failure)
      reporter.report({
        kind: failure.decisive ? "invalid-type" : "ocaml-refuses",
        at: failure.at,
        message: failure.message,
      });
  }

  readonly compareDeclarations = compareDeclarations;

  /** Starts a pass over the file. */
  begin(): void {
    this.rechecked = 0;
    this.weakHistory.rewind();
  }
}
