// The surroundings in which items are elaborated.

import type { CheckedItem, Reporter, TypeEquations, ValueChecker } from "../scopes/contracts";
import type { Origin } from "../scopes/declarations/site";
import type { TypeGroup } from "../scopes/declarations/type-group";
import type { TypeEntry, ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Closure } from "../scopes/module";
import type { Item, ItemOf, Span } from "../syntax/tree";
import type { Memo } from "./cache/memo";
import type { ItemRecord, RecordKeeper } from "./cache/record";

/** What differs between a file, an expression and the prelude. */
export interface Engine extends Origin, RecordKeeper {
  /** True inside an expression. */
  readonly local: boolean;
  /** `reporter` is the item's record, if the context keeps any. */
  checkBindings(item: CheckedItem, scope: Environment, context: ModuleContext, reporter: Reporter): ValueEntry[];
  /** True if the value fits, and a later pass need not check these entries again. */
  checkValue(
    actual: ValueEntry,
    declared: ValueEntry,
    at: Span,
    reporter: Reporter,
    equations?: TypeEquations,
  ): boolean;
  compareDeclarations: ValueChecker["compareDeclarations"];
  /** Reports what OCaml refuses in a declared type. Inside an expression it is not asked. */
  checkType?(entry: TypeEntry, reporter: Reporter): void;
}

export interface ModuleContext {
  readonly engine: Engine;
  /** The modules around the items, as their types are to be named. */
  readonly path: readonly string[];
  readonly attributes: readonly ItemOf<"attributeItem">[];
  /** Absent inside an expression, where the whole binding is cached or nothing is. */
  readonly memo: Memo | undefined;
  /** `SILENT` for code that is only needed for its meaning; its modules then wait until they are used. */
  readonly reporter: Reporter;
  /** Receives a record for each item, when the file itself is being analysed. */
  readonly records: ItemRecord[] | undefined;
  /** Present while the signatures of recursive modules are approximated. */
  readonly openGroup?: TypeGroup;
}

/** Where the result of a functor stands. */
export type Place = Pick<ModuleContext, "path" | "memo">;

/** A context in which nothing is cached. */
export function plainContext(engine: Engine, path: readonly string[], reporter: Reporter): ModuleContext {
  return { engine, path, attributes: [], memo: undefined, reporter, records: undefined };
}

/** Reports what cannot go wrong but will not compile. A `.venn` file need not compile. */
export function refuse({ engine, reporter }: ModuleContext, at: Span, message: string): void {
  if (engine.dialect === "ml") reporter.report({ kind: "ocaml-refuses", at, message });
}

/** Every closure is made in this layer, and so has a whole engine. */
export function engineOf({ engine }: Closure<unknown>): Engine {
  return engine as Engine;
}

/** Elaboration pauses after each binding that it had to check, and says which. */
export type Steps<Result> = Generator<Item, Result>;

export function finish<Result>(steps: Generator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}
