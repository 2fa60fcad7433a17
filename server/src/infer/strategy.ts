// An item may be inferred more than once. OCaml resolves some names by types that flow backwards, and a first attempt
// is how Venn learns them. And the paper's exact treatment of tuples, which small functions need, gives types that
// nobody could read or afford for the likes of red-black trees; those get the plainer treatment of ML.

import type { Scope } from "../core/entries";
import { contains } from "../syntax/walk";
import { membersOf } from "../types/build";
import { forEachTopAtom } from "../types/heads";
import { BudgetExceeded, session } from "../types/session";
import type { Type } from "../types/type";
import { GROUND } from "../types/type";
import { localChecker } from "./blocks";
import { isFormat } from "./formats";
import type { Lessons, Settings } from "./inference";
import { Inference, noLessons } from "./inference";
import { betterThan } from "./peek";
import type { Problem } from "./problems";
import type { Attempt, Checkable } from "./top-level";
import { attempt, isError } from "./top-level";

const MOST_REVISIONS = 4;
const MOST_CONDITIONS = 3;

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

export class Strategy {
  /** The inference that ran last. Only its changes to weak variables are in force. */
  latest: Inference | undefined;
  private readonly lessons = noLessons();
  private readonly budget = session().budget;

  constructor(
    private readonly item: Checkable,
    private readonly scope: Scope,
    private readonly settings: Settings,
  ) {}

  best(): Attempt {
    const narrowed = this.bestDependence();
    const cx = this.latest as Inference;
    if (!cx.isMl || !cx.narrowedValues.length) return narrowed;
    // What an inner match demands of the whole variable can keep from the outer match the values that it misses.
    const { dependence } = cx.lessons;
    const partial = narrowed.problems.filter(({ kind }) => kind === "missing-cases");
    const holdsMatch = ({ at }: Problem): boolean =>
      cx.matches.some((inner) => inner.at !== at && contains(at, inner.at));
    if (!partial.length || !partial.every(holdsMatch)) return narrowed;
    const plain = this.once(dependence, false);
    return isFlawed(plain) ? this.once(dependence) : plain;
  }

  private bestDependence(): Attempt {
    const exact = this.unlessTooRisky("within-values");
    if (!exact) return this.revised("none");
    const cx = this.latest as Inference;
    const hasFlaws = isFlawed(exact);
    const mayDepend = hasFlaws && !cx.isMl && cx.tookApart;
    if (!mayDepend && !(cx.tookRisk && !hasFlaws && isTangled(exact))) return exact;
    const other = this.unlessTooRisky(mayDepend ? "across-variables" : "none");
    return other && !isFlawed(other) ? other : this.once("within-values");
  }

  private unlessTooRisky(dependence: Lessons["dependence"]): Attempt | undefined {
    try {
      return this.revised(dependence);
    } catch (fault) {
      if (fault instanceof BudgetExceeded && this.latest?.tookRisk) return undefined;
      throw fault;
    }
  }

  private revised(dependence: Lessons["dependence"]): Attempt {
    for (let revisions = 0; ; revisions++) {
      const result = this.once(dependence);
      const cx = this.latest as Inference;
      if (revisions === MOST_REVISIONS || !(cx.isVoid || (result.problems.some(isError) && learn(cx)))) return result;
    }
  }

  private once(dependence: Lessons["dependence"], narrows: boolean = true): Attempt {
    this.latest?.weak.undo();
    this.latest = new Inference(this.settings, { ...this.lessons, dependence, narrows }, localChecker);
    try {
      return attempt(this.latest, this.scope, this.item);
    } finally {
      session().budget = this.budget;
    }
  }
}
