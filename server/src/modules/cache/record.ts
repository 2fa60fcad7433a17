// What elaborating one item gave, and what it rested on.

import type { Reporter } from "../../scopes/contracts";
import type { Source } from "../../scopes/dependencies";
import { ask, Dependencies } from "../../scopes/dependencies";
import type { Entry, Namespace } from "../../scopes/entries";
import type { Environment, Shared } from "../../scopes/environment";
import { Layer } from "../../scopes/environment";
import type { Found } from "../../scopes/module";
import type { DeclarationProblem } from "../../scopes/problems";
import type { Item, ItemOf, Name, Span } from "../../syntax/tree";
import type { ModuleContext } from "../context";
import type { Givens, Realisation } from "../realisation";
import { constraintOn, NO_REALISATION, witnessed } from "../realisation";

export type Question =
  Namespace | `${Shared}s` | `imposed ${"type" | "moduleType"}` | `witnessed ${"type" | "constructor" | "moduleType"}`;

/**
 * The scope of one item. It notes every question that passes through it, and each pass points it at the new scope
 * before the item, so that whatever holds on to it stays up to date and keeps no old scope alive.
 */
export class RecordingScope extends Layer implements Source<Question>, Givens {
  realisation: Realisation = NO_REALISATION;

  answer(question: Question, name: string): unknown {
    switch (question) {
      case "constructors":
      case "fields": {
        const all: Entry[] = [];
        this.parent.collect(question === "fields" ? "field" : "constructor", name, all);
        return all;
      }
      case "imposed type":
      case "imposed moduleType":
        return constraintOn(this.realisation, question === "imposed type" ? "type" : "moduleType", name)?.entry;
      case "witnessed type":
      case "witnessed constructor":
      case "witnessed moduleType":
        return witnessed(this.realisation, question.slice("witnessed ".length) as Namespace, name);
      default:
        return this.parent.lookup(question, name);
    }
  }

  imposed(space: "type" | "moduleType", name: string): Found {
    return ask(this, `imposed ${space}`, name) as Found;
  }

  witnessed(space: "type" | "constructor" | "moduleType", name: string): Found {
    return ask(this, `witnessed ${space}`, name) as Found;
  }

  override lookup(space: Namespace, name: string): Found {
    return ask(this, space, name) as Found;
  }

  override collect(space: Shared, name: string, into: Entry[]): void {
    for (const entry of ask(this, space === "field" ? "fields" : "constructors", name) as Entry[]) into.push(entry);
  }

  override bindsLocally(_entry: Entry): boolean {
    return false;
  }
}

/** What an engine adds to the records of its items. Without these, a record holds just entries and problems. */
export interface RecordKeeper {
  /** Counts the times that weak variables were touched, which every pass must do again. */
  readonly weakEffects?: number;
  createRecord?(item: Item, scope: Environment, context: ModuleContext): ItemRecord;
  /** Whether a record whose dependencies hold can stand for its item. If so, it has the item's effects again. */
  reuse?(record: ItemRecord, context: ModuleContext): boolean;
}

const NO_ENTRIES: readonly Entry[] = [];

export class ItemRecord implements Reporter {
  readonly recorder: RecordingScope;
  scopeAfter: Environment;
  attributes: readonly ItemOf<"attributeItem">[] = [];
  readonly dependencies = new Dependencies();
  entries: readonly Entry[] = NO_ENTRIES;
  /** True for a binding that has no effect but its entries. */
  inert = false;
  /** True for a binding whose result can be put aside during a later check of it. */
  mayReturn = false;
  problems: { kind: string; at: Span }[] = [];

  constructor(
    readonly item: Item,
    public scope: Environment,
  ) {
    this.recorder = new RecordingScope(scope);
    this.scopeAfter = scope;
  }

  report(problem: DeclarationProblem): void {
    this.problems.push(problem);
  }

  /** Only the workspace's records keep references. */
  refer(_name: Name, _entry: Entry): void {}
}
