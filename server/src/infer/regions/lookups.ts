// What a region asked of the code around it. Most of that is about names outside the item, whose answers hold without
// being asked for again while the same local names are in scope and the item's own scope has hardly changed.

import type { Dependencies } from "../../scopes/dependencies";
import { relyOn, sameElements } from "../../scopes/dependencies";
import type { Environment } from "../../scopes/environment";
import { Boundary } from "../../modules/cache/record";
import { isProvenance, Surroundings } from "./surroundings";

/** The questions, parted by where their answers came from when they last held. */
interface Parting {
  readonly locals: readonly string[];
  readonly near: Dependencies;
  readonly far: Dependencies;
  /** The item's scope at that time. */
  landmark: Environment | undefined;
}

/** Inside another region there is no such shortcut, since that one must hear every question. */
function isScopeOfItem(scope: Environment): scope is Boundary {
  return scope instanceof Boundary && !(scope instanceof Surroundings);
}

export class Lookups {
  private readonly all: Dependencies;
  private parting: Parting | undefined;

  /** The answers must be those that the surroundings give now. */
  constructor(
    asked: Dependencies,
    private readonly surroundings: Surroundings,
  ) {
    [, this.all] = asked.partition((question, name) => surroundings.isImport(question, name));
    const locals: string[] = [];
    this.part(locals, surroundings.parent.beyondLocals(locals));
  }

  private part(locals: readonly string[], beyond: Environment): void {
    this.parting = undefined;
    if (!isScopeOfItem(beyond)) return;
    const names = new Set(locals);
    const [near, far] = this.all.partition((question, name) => names.has(name) || isProvenance(question));
    this.parting = { locals, near, far, landmark: beyond.parent.landmark() };
  }

  /** If they hold, the item comes to depend on them too. */
  hold(): boolean {
    const { parting, surroundings } = this;
    if (!surroundings.pairImports()) return false;
    const locals: string[] = [];
    const beyond = surroundings.parent.beyondLocals(locals);
    if (!parting || !isScopeOfItem(beyond) || !sameElements(parting.locals, locals)) {
      if (!this.all.holdWithin(surroundings)) return false;
      this.part(locals, beyond);
      return true;
    }
    const drift = parting.landmark && beyond.parent.driftFrom(parting.landmark);
    if (!relyOn(parting.far, beyond, drift)) return false;
    parting.landmark = beyond.parent.landmark();
    return parting.near.holdWithin(surroundings);
  }
}
