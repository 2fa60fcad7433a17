// Rewrites a type from the top down, through its recursion.

import { alias, rebuild, variable } from "../build";
import { spend } from "../session";
import { replacing } from "../substitute";
import { isEquivalent } from "../subtyping";
import type { Type, Variable, Variance } from "../type";
import { GENERIC, INVARIANT, isAtom } from "../type";
import { polarityOfPart } from "../variance";
import { solveInOrder } from "./bounds";
import { forEachOperand, isAnonymous, isConnective, isRecursive } from "./terms";

/** Gives the top of a type a new form, without an anonymous alias. What lies under its atoms is rewritten next. */
export type Step = (type: Type, polarity: Variance) => Type;

interface State {
  readonly type: Type;
  /** Stands for the result inside itself. */
  self: Variable | undefined;
  result: Type | undefined;
}

/** Equivalent types in normal form mention the same heads and variables. */
function outline(type: Type, polarity: Variance): string {
  const marks = new Set<string | number>();
  forEachOperand(type, (operand) => marks.add(isAtom(operand) ? (operand.key ?? operand.family) : operand.id));
  return `${polarity} ${[...marks].sort().join()}`;
}

class Rewriter {
  readonly equations = new Map<Variable, Type>();
  private readonly states = new Map<number, State>();
  private readonly recursiveStates = new Map<string, State[]>();

  constructor(
    private readonly step: Step,
    private readonly isPolar: boolean,
  ) {}

  visit(given: Type, polarity: Variance): Type {
    if (!given.parts.length && !isAnonymous(given)) return this.underTop(this.step(given, polarity), polarity);
    const type = isAnonymous(given) ? alias(given.definition, given.parts) : given;
    const key = type.id * 4 + polarity;
    let state = this.states.get(key);
    // A cycle reads best when it closes at a union, so an atom that is met again is entered again.
    if (state && (state.result || !isAtom(type))) return this.resultOf(state);
    spend();
    const top = this.step(type, polarity);
    state = { type, self: undefined, result: undefined };
    if (isRecursive(top)) {
      const mark = outline(top, polarity);
      const alike = this.recursiveStates.get(mark) ?? [];
      const same = alike.find((other) => (other.result || !isAtom(type)) && isEquivalent(other.type, type));
      if (same) return (this.states.set(key, same), this.resultOf(same));
      this.recursiveStates.set(mark, [...alike, state]);
    }
    this.states.set(key, state);
    const body = this.underTop(top, polarity);
    if (state.self) this.equations.set(state.self, body);
    return (state.result = state.self ?? body);
  }

  private resultOf(state: State): Type {
    return state.result ?? (state.self ??= variable(GENERIC));
  }

  private underTop(top: Type, polarity: Variance): Type {
    if (!top.parts.length) return top;
    // What is taken away is rewritten only to an equivalent type.
    const inner = top.kind === "negation" ? INVARIANT : polarity;
    const rewritePart = (part: Type, index: number): Type => {
      if (!isConnective(top)) return this.visit(part, this.isPolar ? polarityOfPart(top, index, polarity) : polarity);
      return this.underTop(part, this.isPolar ? inner : polarity);
    };
    return rebuild(top, top.parts.map(rewritePart));
  }
}

/** Equivalent parts of a recursive type become one, which folds what was unrolled. Without `polarity`, none is kept. */
export function rewrite(root: Type, step: Step, polarity?: Variance): Type {
  const rewriter = new Rewriter(step, polarity !== undefined);
  const result = rewriter.visit(root, polarity ?? 0);
  if (!rewriter.equations.size) return result;
  const solved = solveInOrder(rewriter.equations);
  return replacing((found) => solved.get(found) ?? found, GENERIC)(result);
}
