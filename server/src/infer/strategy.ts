// An item may be inferred more than once. The paper's exact treatment of tuples, which small functions need, gives
// types that nobody could read or afford for the likes of red-black trees; those get the plainer treatment of ML.

import type { CheckedItem } from "../scopes/contracts";
import type { Scope } from "../scopes/entries";
import type { Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { membersOf } from "../types/build";
import { BudgetExceeded, session, unlessTooCostly } from "../types/session";
import { isCyclic } from "../types/kinded/walk";
import { isAnonymous, termsOf } from "../types/simplify/terms";
import { subsumes } from "../types/solver/subsume";
import type { Type } from "../types/type";
import { GROUND, HAS_ARROW } from "../types/type";
import { localChecker } from "./blocks";
import type { Manner, Settings } from "./inference";
import { Inference, USUAL_MANNER } from "./inference";
import type { Reading } from "../kinded/reading";
import { Tangle } from "./patterns/unknown";
import type { Problem } from "./problems";
import { isError } from "./problems";
import { refinementDepth } from "./refinement";
import type { Attempt } from "./top-level";
import { attempt } from "./top-level";

const MOST_CONDITIONS = 3;
const LARGEST_DEPENDENT_TYPE = 40;
const STEPS_TO_COMPARE = 5000;
/** In characters, about a hundred lines. */
const LONGEST_DEPENDENT_ITEM = 4000;

function isFlawed({ problems }: Attempt): boolean {
  return problems.some((problem) => isError(problem) || problem.kind === "uncallable");
}

/** No treatment of tuples makes a name bound or a pattern valid. */
function isBeyondRepair(problem: Problem): boolean {
  return isError(problem) && problem.kind !== "mismatch" && problem.kind !== "missing-cases";
}

/** A demand on tuples that holds only for some of them. */
function isConditional(type: Type): boolean {
  const members = membersOf(type);
  return (
    members.some(({ kind }) => kind === "negation") &&
    members.some((one) => one.kind === "tuple" && one.level !== GROUND)
  );
}

/** Whether the types have more than a few conditional demands inside others, or inside recursion. */
function isTangled({ values }: Attempt): boolean {
  const seen = new Set<object>();
  let count = 0;
  const visit = (type: Type, isInside: boolean): void => {
    if (seen.size === seen.add(type).size) return;
    const conditional = isConditional(type);
    if (conditional && isInside) count++;
    if (isAnonymous(type)) visit(type.definition.body, true);
    for (const part of type.parts) visit(part, isInside || conditional);
  };
  for (const { scheme } of values) visit(scheme.body, false);
  return count > MOST_CONDITIONS;
}

function deadPatterns({ problems }: Attempt): Span[] {
  return problems.flatMap(({ kind, at }) => (kind === "dead-case" || kind === "disjoint-comparison" ? at : []));
}

function isAsGeneral({ values }: Attempt, other: Attempt): boolean {
  const holds = (): boolean => values.every(({ scheme }, index) => subsumes(scheme, other.values[index].scheme));
  return unlessTooCostly(STEPS_TO_COMPARE, holds) ?? false;
}

/** An attempt, with the inference that made it. */
export interface Outcome extends Attempt {
  readonly cx: Inference;
}

export class Strategy {
  /** The one inference whose changes to weak variables are in force. */
  current: Inference | undefined;
  /** False once it is known that the item has no refined type worth having. */
  mayRefine = true;
  private readonly budget = session().budget;

  constructor(
    private readonly item: CheckedItem,
    private readonly scope: Scope,
    private readonly settings: Settings,
    private readonly reading: Reading,
  ) {}

  best(): Outcome {
    const narrowed = this.bestDependence();
    const { cx } = narrowed;
    if (!cx.isMl) return this.revivingCases(narrowed);
    if (!cx.hasNarrowed) return narrowed;
    // What an inner match demands of the whole variable can keep from the outer match the values that it misses.
    const partial = narrowed.problems.filter(({ kind }) => kind === "missing-cases");
    const holdsMatch = ({ at }: Problem): boolean =>
      cx.matches.some((inner) => inner.at !== at && contains(at, inner.at));
    if (!partial.length || !partial.every(holdsMatch)) return narrowed;
    return this.unflawed({ dependence: cx.manner.dependence, narrows: false }) ?? this.resume(narrowed);
  }

  /** The attempt that gives up nothing, unless it is flawed or too much work. */
  finest(): Outcome | undefined {
    return this.unflawed({ dependence: "across-variables", isFinest: true });
  }

  /** A call that only the refined type allows must not reach a case that was called dead. */
  private revivingCases(usual: Outcome): Outcome {
    const dead = deadPatterns(usual);
    if (!dead.length || usual.problems.some(isError) || !refinementDepth(usual.cx)) return usual;
    if (!usual.values.some(({ scheme }) => scheme.body.traits & HAS_ARROW)) return usual;
    const finest = this.finest();
    this.mayRefine = finest !== undefined && !isAsGeneral(usual, finest);
    const stillDead = new Set(finest && deadPatterns(finest));
    return finest && this.mayRefine && !dead.every((at) => stillDead.has(at)) ? finest : this.resume(usual);
  }

  /** In a long piece of OCaml the exact treatment of tuples is most of the work, and says nothing that one could read. */
  private plainIfLong(): Outcome | undefined {
    const { item, settings, reading } = this;
    if (settings.dialect !== "ml" || item.end - item.start <= LONGEST_DEPENDENT_ITEM) return undefined;
    if (reading.statesType || settings.imposed || settings.onlyCase || reading.verdict.failures.length)
      return undefined;
    const plain = this.once({ dependence: "none" });
    return !isFlawed(plain) || plain.problems.some(isBeyondRepair) ? plain : undefined;
  }

  private bestDependence(): Outcome {
    const plain = this.plainIfLong();
    if (plain) return plain;
    const usual = this.usual();
    if (!usual) return this.once({ dependence: "none" });
    const { cx } = usual;
    if (!isFlawed(usual))
      return cx.tookRisk && (isTangled(usual) || this.isOvergrown(usual))
        ? (this.unflawed({ dependence: "none" }) ?? this.resume(usual))
        : usual;
    if (cx.isMl || usual.problems.some(isBeyondRepair)) return usual;
    const dependent = cx.lostDependence ? this.unflawed({ dependence: "across-variables" }) : undefined;
    return dependent ?? (refinementDepth(cx) ? this.finest() : undefined) ?? this.resume(usual);
  }

  /** Each call copies the type, and those of a recursive type then meet each other. */
  private isOvergrown({ values }: Attempt): boolean {
    const { verdict, values: own } = this.reading;
    const isLarge = values.some(({ scheme }) => termsOf([scheme.body]).size > LARGEST_DEPENDENT_TYPE);
    return isLarge && !verdict.failures.length && own.some(({ kinded }) => kinded && isCyclic(kinded.type));
  }

  private usual(): Outcome | undefined {
    try {
      return this.unlessTooRisky({ dependence: "within-values", avoidsTangles: true });
    } catch (fault) {
      if (!(fault instanceof Tangle)) throw fault;
      return this.unflawed({ dependence: "none" }) ?? this.unlessTooRisky({ dependence: "within-values" });
    }
  }

  private unflawed(manner: Partial<Manner>): Outcome | undefined {
    const outcome = this.unlessTooRisky(manner);
    return outcome && !isFlawed(outcome) ? outcome : undefined;
  }

  private unlessTooRisky(manner: Partial<Manner>): Outcome | undefined {
    try {
      return this.once(manner);
    } catch (fault) {
      if (fault instanceof BudgetExceeded && this.current?.tookRisk) return undefined;
      throw fault;
    }
  }

  private once(manner: Partial<Manner>): Outcome {
    this.current?.weak.undo();
    const { item, reading } = this;
    const cx = (this.current = new Inference(
      this.settings,
      { ...USUAL_MANNER, ...manner },
      { item, reading },
      localChecker,
    ));
    try {
      if (cx.manner.isFinest) cx.takeRisk();
      return { ...attempt(cx, this.scope, item), cx };
    } finally {
      session().budget = this.budget;
    }
  }

  /** Goes back to an earlier attempt, after one that was no better. */
  private resume(outcome: Outcome): Outcome {
    if (this.current === outcome.cx) return outcome;
    this.current?.weak.undo();
    (this.current = outcome.cx).weak.redo();
    return outcome;
  }
}
