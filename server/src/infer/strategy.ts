// An item may be inferred more than once. OCaml resolves some names by types that flow backwards, and a first attempt
// is how Venn learns them. And the paper's exact treatment of tuples, which small functions need, gives types that
// nobody could read or afford for the likes of red-black trees; those get the plainer treatment of ML.

import type { Scope } from "../scopes/entries";
import type { Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { membersOf } from "../types/build";
import { forEachTopAtom } from "../types/heads";
import { BudgetExceeded, session, unlessTooCostly } from "../types/session";
import { subsumes } from "../types/solver/subsume";
import type { Type } from "../types/type";
import { GROUND, HAS_ARROW } from "../types/type";
import { localChecker } from "./blocks";
import { isFormat } from "./formats";
import type { Lessons, Settings } from "./inference";
import { Inference, noLessons } from "./inference";
import { Tangle } from "./patterns/unknown";
import { betterThan } from "./peek";
import type { Problem } from "./problems";
import { isError, mayRestOnTypes } from "./problems";
import { refinementDepth } from "./refinement";
import { Division } from "./regions/division";
import type { Attempt, Checkable } from "./top-level";
import { attempt } from "./top-level";

const MOST_REVISIONS = 4;
const MOST_CONDITIONS = 3;
const STEPS_TO_COMPARE = 5000;

type Manner = Partial<Pick<Lessons, "dependence" | "narrows" | "isFinest" | "avoidsTangles">>;

/** Revises the guesses that the attempt has shown to be wrong, and says whether there were any. */
function learn(cx: Inference): boolean {
  const { declarations, formats } = cx.lessons;
  const before = declarations.size + formats.size;
  for (const guess of cx.guesses) {
    const better = betterThan(guess);
    if (better) declarations.set(guess.name, better);
  }
  for (const { found, expected, from } of cx.obligations.flatMap(({ conflicts }) => conflicts))
    if (found.kind === "literal" && found.base === "string" && from && "constant" in from.at)
      forEachTopAtom(expected, (atom) => void (isFormat(atom) && formats.set(from.at, atom.declaration)));
  return declarations.size + formats.size > before;
}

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
    if (type.kind === "alias" && !type.definition.name) visit(type.definition.body, true);
    for (const part of type.parts) visit(part, isInside || conditional);
  };
  for (const { scheme } of values) visit(scheme.body, false);
  return count > MOST_CONDITIONS;
}

function deadPatterns({ problems }: Attempt): Span[] {
  return problems.flatMap(({ kind, at }) => (kind === "dead-case" ? at : []));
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
  private readonly lessons = noLessons();
  private readonly budget = session().budget;

  constructor(
    private readonly item: Checkable,
    private readonly scope: Scope,
    private readonly settings: Settings,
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
    return this.unflawed({ dependence: cx.lessons.dependence, narrows: false }) ?? this.resume(narrowed);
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

  private bestDependence(): Outcome {
    const usual = this.usual();
    if (!usual) return this.revised({ dependence: "none" });
    const { cx } = usual;
    if (!isFlawed(usual))
      return cx.tookRisk && isTangled(usual) ? (this.unflawed({ dependence: "none" }) ?? this.resume(usual)) : usual;
    if (cx.isMl || usual.problems.some(isBeyondRepair)) return usual;
    const dependent = cx.lostDependence ? this.unflawed({ dependence: "across-variables" }) : undefined;
    return dependent ?? (refinementDepth(cx) ? this.finest() : undefined) ?? this.resume(usual);
  }

  private usual(): Outcome | undefined {
    try {
      return this.unlessTooRisky({ dependence: "within-values", avoidsTangles: true });
    } catch (fault) {
      if (!(fault instanceof Tangle)) throw fault;
      return this.unflawed({ dependence: "none" }) ?? this.unlessTooRisky({ dependence: "within-values" });
    }
  }

  private unflawed(manner: Manner): Outcome | undefined {
    const outcome = this.unlessTooRisky(manner);
    return outcome && !isFlawed(outcome) ? outcome : undefined;
  }

  private unlessTooRisky(manner: Manner): Outcome | undefined {
    try {
      return this.revised(manner);
    } catch (fault) {
      if (fault instanceof BudgetExceeded && this.current?.tookRisk) return undefined;
      throw fault;
    }
  }

  private revised(manner: Manner): Outcome {
    for (let revisions = 0; ; revisions++) {
      const outcome = this.once(manner);
      const { cx, problems } = outcome;
      if (revisions === MOST_REVISIONS || !(cx.isVoid || (problems.some(mayRestOnTypes) && learn(cx)))) return outcome;
    }
  }

  private once(manner: Manner): Outcome {
    this.current?.weak.undo();
    const cx = (this.current = new Inference(this.settings, Object.assign({ ...this.lessons }, manner), localChecker));
    if (cx.isMl && !this.settings.whole) cx.division = Division.of(this.item);
    try {
      if (cx.lessons.isFinest) cx.takeRisk();
      const { values, partial, problems } = attempt(cx, this.scope, this.item);
      return { values, partial, problems, cx };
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
