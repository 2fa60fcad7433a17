// Extrusion: before a type becomes the bound of an outer variable, each inner variable in it gives way to an outer one
// that approximates it in the safe direction. The inner one can then still be generalised.

import { ANY, EMPTY, rebuild, variable } from "../build";
import { spend } from "../session";
import type { Type, Variable, Variance } from "../type";
import { COVARIANT, INVARIANT, UNUSED } from "../type";
import { polarityOfPart } from "../variance";
import type { Flow, Solver } from "./solver";

export class Extruder {
  /** The stand-ins of each variable, by level and polarity. Reusing them is what ends cycles. */
  private readonly proxies = new Map<Variable, Map<number, Variable>>();

  constructor(private readonly solver: Solver) {}

  /** A supertype (at a covariant `polarity`) or a subtype with no variable above `level`. */
  extrude(type: Type, polarity: Variance, level: number, flow: Flow): Type {
    if (type.level <= level) return type;
    const done = new Map<number, Type>();
    const visit = (part: Type, at: Variance): Type => {
      if (part.level <= level) return part;
      if (at === UNUSED) return ANY;
      if (part.kind === "variable") return part.pinned ? visit(part.pinned, at) : this.proxy(part, at, level, flow);
      let result = done.get(part.id * 4 + at);
      if (!result) {
        spend();
        const parts = part.parts.map((inner, index) => visit(inner, polarityOfPart(part, index, at)));
        done.set(part.id * 4 + at, (result = rebuild(part, parts)));
      }
      return result;
    };
    return visit(type, polarity);
  }

  private proxy(inner: Variable, polarity: Variance, level: number, flow: Flow): Type {
    const { solver } = this;
    if (inner.rigid) {
      if (polarity === INVARIANT) solver.fail(inner, EMPTY, flow);
      return polarity === COVARIANT ? ANY : EMPTY;
    }
    if (polarity === INVARIANT) {
      const outer = variable(level, inner.name);
      solver.pin(inner, outer, flow);
      return outer;
    }
    const known = this.proxies.get(inner) ?? new Map<number, Variable>();
    const slot = level * 4 + polarity;
    let outer = known.get(slot);
    if (outer) return outer;
    this.proxies.set(inner, known.set(slot, (outer = variable(level))));
    solver.onUndo(() => known.delete(slot));
    if (polarity === COVARIANT) solver.require(inner, outer, flow);
    else solver.require(outer, inner, flow);
    return outer;
  }
}
