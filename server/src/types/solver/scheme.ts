// From a type with bounded variables to a small type scheme.

import { ANY, conjunctsOf, EMPTY, membersOf, variable } from "../build";
import { isAnonymous } from "../simplify/terms";
import { monomorphic, variablesOf } from "../substitute";
import type { Bound, Scheme, Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GENERIC, INVARIANT } from "../type";
import type { Reading } from "./coalesce";
import { boundsOf, Coalescer, TooManyStates } from "./coalesce";
import { tieKnots } from "./knots";
import type { Grain } from "./merge-bounds";
import type { Draft } from "./merge-variables";
import { mergeVariables } from "./merge-variables";
import type { Polarities } from "./polarities";
import { findPolarities } from "./polarities";
import { dropSubsumed } from "./subsumed";
import { widen } from "./widen";

const MOST_STATES = 12;
const SMALL_SIZE = 48;
const WORTHWHILE_SHARE = 0.7;

/** What variables of the inference became in the schemes made from them. */
export type Naming = Map<Variable, Type>;

export function quantify(body: Type): Scheme {
  if (body.level < GENERIC) return monomorphic(body);
  const variables = variablesOf([body]).filter(({ level }) => level === GENERIC);
  for (const { lower, upper } of variables)
    for (const found of variablesOf([...lower, ...upper].map(({ type }) => type)))
      if (found.level === GENERIC && !variables.includes(found)) variables.push(found);
  return { variables, body };
}

interface Drafted {
  readonly draft: Draft;
  readonly copies: ReadonlyMap<Variable, Variable>;
}

function draftOf(type: Type, polarities: Polarities, reading: Omit<Reading, "self" | "instead">): Drafted {
  const copies = new Map<Variable, Variable>();
  const copyOf = (found: Variable): Variable => {
    let copy = copies.get(found);
    if (!copy) copies.set(found, (copy = variable(GENERIC, found.name)));
    return copy;
  };
  const coalescer = new Coalescer({
    level: reading.level,
    grain: reading.grain,
    mostStates: reading.mostStates,
    self: (found) => (polarities.of.get(found) === INVARIANT ? copyOf(found) : undefined),
    instead: (found) => (polarities.invariant.has(found) || found.rigid ? copyOf(found) : undefined),
  });
  const roots = (): (readonly [Type, Variance])[] =>
    [...polarities.invariant].flatMap((found) =>
      [COVARIANT, CONTRAVARIANT].map((side) => [boundsOf(found, side), side] as const),
    );
  const read =
    reading.grain === "widened" ? widen(coalescer, reading.level, [[type, COVARIANT], ...roots()]) : undefined;
  const draft: Draft = {
    body: read?.(type, COVARIANT) ?? coalescer.expand(type, COVARIANT),
    equations: coalescer.equations,
    bounded: new Map(),
    plain: new Set(),
    replaced: new Map(),
  };
  const boundOf = (found: Variable, side: Variance): Type =>
    read?.(boundsOf(found, side), side) ?? coalescer.expandBounds(found, side);
  for (const [found, copy] of copies) {
    if (!polarities.invariant.has(found)) draft.plain.add(copy);
    else draft.bounded.set(copy, { lower: boundOf(found, COVARIANT), upper: boundOf(found, CONTRAVARIANT) });
  }
  mergeVariables(draft);
  if (draft.equations.size || [...termsOf(draft)].some(isAnonymous)) dropSubsumed(draft);
  return { draft, copies };
}

function termsOf(draft: Draft): Set<Type> {
  const terms = new Set([draft.body]);
  for (const term of terms) {
    const equation = term.kind === "variable" ? draft.equations.get(term) : undefined;
    for (const part of equation ? [equation.body] : term.parts) terms.add(part);
  }
  return terms;
}

function sizeOf({ draft }: Drafted): number {
  return [...termsOf(draft)].reduce((sum, { parts }) => sum + parts.length, 0);
}

/** The exact type, unless it is recursive, large, and far larger than the widened one. */
function smallDraft(type: Type, level: number, grain: Grain | undefined): Drafted {
  const polarities = findPolarities([type], level);
  const widened = (): Drafted => draftOf(type, polarities, { level, grain: "widened" });
  try {
    const exact = draftOf(type, polarities, { level, grain, mostStates: MOST_STATES });
    if (!exact.draft.equations.size || sizeOf(exact) <= SMALL_SIZE) return exact;
    const other = widened();
    return sizeOf(other) < WORTHWHILE_SHARE * sizeOf(exact) ? other : exact;
  } catch (fault) {
    if (fault instanceof TooManyStates) return widened();
    throw fault;
  }
}

/** Quantifies the variables above `level`, with their bounds written into the type wherever that is possible. */
export function schemeOf(type: Type, { level, grain }: Pick<Reading, "level" | "grain">, naming?: Naming): Scheme {
  if (type.level <= level) return monomorphic(type);
  const { draft, copies } = smallDraft(type, level, grain);
  const tie = tieKnots(draft.equations);
  const asBound = (bound: Type): Bound => ({ type: tie(bound), origin: undefined });
  for (const [bounded, { lower, upper }] of draft.bounded) {
    if (lower !== EMPTY)
      bounded.lower = membersOf(lower).flatMap((member) => (member === bounded ? [] : asBound(member)));
    if (upper !== ANY) bounded.upper = conjunctsOf(upper).flatMap((part) => (part === bounded ? [] : asBound(part)));
  }
  for (const [found, copy] of naming ? copies : []) {
    const became = draft.plain.has(copy) || draft.bounded.has(copy) ? copy : draft.replaced.get(copy);
    if (became && !naming?.has(found)) naming?.set(found, became);
  }
  return quantify(tie(draft.body));
}
