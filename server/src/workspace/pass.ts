// One pass over a file: its items in order, and then its interface.

import { within } from "../modules/cache";
import type { Environment } from "../scopes/environment";
import { NO_REALISATION } from "../modules/realisation";
import type { Memo } from "../modules/cache/memo";
import type { Closure } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import { Opened } from "../scopes/opened";
import { asModule, checkAgainst } from "../modules/module-expression";
import { SILENT } from "../scopes/scope";
import type { ModuleContext, Steps } from "../modules/context";
import { elaborateItems } from "../modules/structure";
import type { Problem } from "../infer/problems";
import type { Parsed } from "../preprocess/parse";
import type { ModuleType } from "../syntax/tree";
import { isOutOfStack } from "../types/session";
import type { Analysis } from "./analysis";
import type { FileEngine } from "./engine";
import { exportTheSame } from "./same-exports";
import type { CheckedUnit } from "./unit";

const START = { start: 0, end: 0 };

/** They follow the item that implies them, and lie in it or at its end. */
function markImplied(units: readonly CheckedUnit[]): void {
  let end = -1;
  for (const unit of units) {
    const { item } = unit;
    unit.isImplied = item.end <= end;
    if (item.kind === "extensionNodeItem" || (item.kind === "typeItem" && item.derived)) end = Math.max(end, item.end);
  }
}

export interface Concluded extends Analysis {
  /** True when the file has an interface, and fits it for as long as it exports the same. */
  readonly surelyFits: boolean;
}

export class Pass {
  /** The last analysis, if nothing but the file's own text has changed since. */
  beforeEdit: Concluded | undefined;
  private readonly units: CheckedUnit[] = [];
  private readonly whole: CheckedUnit;
  private readonly context: ModuleContext;
  private readonly steps: Steps<void>;

  /** Without `reporting`, the pass only gives `module` its meaning, and leaves as much as it can for later. */
  constructor(
    private readonly parsed: Parsed,
    scope: Environment,
    private readonly engine: FileEngine,
    memo: Memo,
    private readonly module: Module,
    reporting: boolean,
    attributes: ModuleContext["attributes"],
  ) {
    const quiet = { engine, path: engine.prefix, attributes, memo, reporter: SILENT, records: undefined };
    this.whole = engine.createRecord({ ...START, kind: "errorItem" }, scope, quiet);
    this.context = reporting ? { ...quiet, reporter: this.whole, records: this.units } : quiet;
    this.steps = this.elaborate(scope);
    engine.begin();
  }

  private *elaborate(scope: Environment): Steps<void> {
    const { tree, doubt } = this.parsed;
    // An unknown preprocessor may define any name that nothing else does.
    const gap = doubt && unknown(doubt.message, false);
    const outer = gap ? new Opened(scope, new Module("", []).define(gap), false) : scope;
    const structure = yield* elaborateItems(tree.items, outer, within(this.context, "items"), NO_REALISATION);
    this.module.define(gap && !structure.gap ? { ...structure, gap } : structure);
  }

  private fault(error: unknown): void {
    const at = this.units.at(-1)?.item ?? START;
    this.whole.problems.push({
      kind: "internal-fault",
      at,
      message: isOutOfStack(error) ? "it is nested too deeply" : error instanceof Error ? error.message : String(error),
    });
  }

  /** Goes on to the next binding that needs a check. Gives the fraction done, or nothing at the end. */
  advance(): number | undefined {
    try {
      const step = this.steps.next();
      return step.done ? undefined : step.value.end / Math.max(1, this.parsed.tree.text.length);
    } catch (error) {
      this.fault(error);
      this.module.define(unknown(`Module ${this.module.name} could not be checked, so it is treated as dynamic.`));
      return undefined;
    }
  }

  /** What was put off may use files that use this one, so it waits until the items are done. */
  conclude(signature: Closure<ModuleType> | undefined): Concluded {
    const { parsed, units, engine, whole, beforeEdit } = this;
    const { tree, doubt } = parsed;
    const problems: Problem[] = whole.problems;
    const analysis = { file: engine.file, tree, doubt, units, problems, rechecked: 0, surelyFits: false };
    markImplied(units);
    try {
      for (const unit of units) if (!unit.inert) unit.complete(engine);
      const stillFits = beforeEdit?.surelyFits && beforeEdit.doubt?.message === doubt?.message;
      analysis.surelyFits = !!signature && ((stillFits && exportTheSame(beforeEdit, analysis)) || this.fits(signature));
    } catch (error) {
      this.fault(error);
    }
    return { ...analysis, rechecked: engine.rechecked };
  }

  /** Reports where the file does not fit. False too if the interface settles weak variables, as each pass must. */
  private fits(signature: Closure<ModuleType>): boolean {
    const { weakEffects } = this.engine;
    const context = within(this.context, "interface");
    const text = { start: 0, end: this.parsed.tree.text.length };
    checkAgainst(asModule(this.module, context), signature, context, START, text);
    return !this.whole.problems.length && this.engine.weakEffects === weakEffects;
  }
}
