// What a region asked of the code around it. Most of that is about names outside the item, whose answers hold without
// being asked for again while the same local names are in scope and the item's own scope has hardly changed.

import type { Dependencies } from "../../core/dependencies";
import { relyOn, sameElements } from "../../core/dependencies";
import type { Environment } from "../../core/environment";
import { Boundary } from "../../core/record";
import type { Surroundings } from "./surroundings";

/** The questions, parted by where their answers came from when they last held. */
interface Parting {
  readonly locals: readonly string[];
  readonly near: Dependencies;
  readonly far: Dependencies;
  /** The item's scope at that time. */
  landmark: Environment | undefined;
}

export class Lookups {
  private parting: Parting | undefined;

  /** The answers must be those that the surroundings give now. */
  constructor(
    private readonly all: Dependencies,
    private readonly surroundings: Surroundings,
  ) {
    const locals: string[] = [];
    this.part(locals, surroundings.parent.beyondLocals(locals));
  }

  private part(locals: readonly string[], beyond: Environment): void {
    this.parting = undefined;
    if (!(beyond instanceof Boundary)) return;
    const names = new Set(locals);
    const [near, far] = this.all.partition(
      (question, name) => names.has(name) || this.surroundings.answersItself(question, name),
    );
    this.parting = { locals, near, far, landmark: beyond.parent.landmark() };
  }

  /** If they hold, the item comes to depend on them too. */
  hold(): boolean {
    const { parting, surroundings } = this;
    const locals: string[] = [];
    const beyond = surroundings.parent.beyondLocals(locals);
    if (!parting || !(beyond instanceof Boundary) || !sameElements(parting.locals, locals)) {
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
