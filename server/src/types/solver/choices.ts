// Constraints with more than one useful decomposition. Each is put off until the rest has propagated, and then gives a
// plan: the ways to satisfy it that the bounds still leave. `search.ts` picks among them.

import { ANY, difference, EMPTY, intersection, union } from "../build";
import { meet, skeleton } from "../narrow";
import { areDisjoint, isEmpty, isSubtype } from "../subtyping";
import type { Atom, Type, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, HAS_FLEXIBLE, isSettled } from "../type";
import { CERTAIN, Reach } from "./reach";
import { isUnsettledAtTop } from "./flatten";
import type { Flow, Solver, Trigger } from "./solver";
import { reversed } from "./solver";

const DEPTH = 4;

export type Constraint = readonly [left: Type, right: Type, flow: Flow];

/** What the bounds say so far. */
export interface Evidence {
  /** The values that are certain to flow into the type, if `dynamic` holds all values or none. */
  certain(type: Type, dynamic: "all" | "none"): Type;
  /** Those that can, or nothing when this depends on a variable of an enclosing binding. */
  possible(type: Type): Type | undefined;
}

export interface Plan {
  /**
   * `flows` adds values, and goes first. `closes` forbids values that have not come, and waits for that reason.
   * In both, the first way is the ordinary one. Among the ways of a `branches` plan none is better.
   */
  readonly nature: "flows" | "closes" | "branches";
  readonly ways: readonly (readonly Constraint[])[];
}

export interface Choice {
  trigger: Trigger;
  readonly flow: Flow;
  /** What to report when no way is left. */
  readonly found: Type;
  readonly expected: Type;
  /** True when no later bound can change the plan. */
  readonly ready: boolean;
  decided: boolean;
  /** Nothing when the choice must be left to an enclosing binding. */
  plan(evidence: Evidence): Plan | undefined;
  /** States the constraint again over approximations of its types. */
  restate(approximate: (type: Type, polarity: Variance) => Type): void;
}

function hasCertainValue(type: Type): boolean {
  return !(type.traits & HAS_FLEXIBLE) || !isEmpty(new Reach(CERTAIN).values(type, DEPTH));
}

/** The ways to make one of the components empty. Where one has no possible value, that is the only way. */
function planVacancy(
  components: readonly Type[],
  evidence: Evidence,
  flow: Flow,
  dynamic: "all" | "none",
): Plan | undefined {
  const uncertain = components.filter((component) => isEmpty(evidence.certain(component, dynamic)));
  const possible = uncertain.map((component) => evidence.possible(component));
  const vacant = uncertain.find((_, index) => possible[index] && isEmpty(possible[index]));
  if (vacant) return { nature: "closes", ways: [[[vacant, EMPTY, flow]]] };
  if (possible.includes(undefined)) return undefined;
  return { nature: "branches", ways: uncertain.map((component) => [[component, EMPTY, flow]]) };
}

/** One of the components must hold no value. Returns false when each certainly holds one. */
export function requireVacant(
  solver: Solver,
  parts: readonly Type[],
  found: Type,
  expected: Type,
  flow: Flow,
): boolean {
  const components = parts.filter((part) => !hasCertainValue(part));
  if (!components.length) return false;
  solver.putOff({
    trigger: solver.trigger,
    flow,
    found,
    expected,
    ready: false,
    decided: false,
    // With no other way out, `dynamic` must not be what causes an error.
    plan: (evidence) => planVacancy(components, evidence, flow, "none"),
    restate: (approximate) => {
      const wider = components.map((component) => approximate(component, COVARIANT));
      if (!requireVacant(solver, wider, found, expected, flow)) solver.fail(found, expected, flow);
    },
  });
  return true;
}

/** `left <= right` must hold, unless one of the `guards` holds no value. */
export function requireUnlessVacant(
  solver: Solver,
  guards: readonly Type[],
  left: Type,
  right: Type,
  flow: Flow,
): void {
  const components = guards.filter((guard) => !hasCertainValue(guard));
  if (!components.length) return requireParts(solver, left, right, flow);
  const ordinary = left.parts.map((part, index): Constraint => [part, right.parts[index], flow]);
  solver.putOff({
    trigger: solver.trigger,
    flow,
    found: left,
    expected: right,
    ready: false,
    decided: false,
    plan: (evidence) => {
      const vacancy = planVacancy(components, evidence, flow, "all");
      return vacancy?.nature === "branches" ? { nature: "flows", ways: [ordinary, ...vacancy.ways] } : vacancy;
    },
    restate: (approximate) => {
      const wider = components.map((component) => approximate(component, COVARIANT));
      requireUnlessVacant(solver, wider, approximate(left, COVARIANT), approximate(right, CONTRAVARIANT), flow);
    },
  });
}

function requireParts(solver: Solver, left: Type, right: Type, flow: Flow): void {
  if (right.kind !== "tuple") return solver.require(left, right, flow);
  left.parts.forEach((part, index) => solver.require(part, right.parts[index], flow));
}

/** One of the constraints must hold; the earlier is the more ordinary. */
export function offerAlternatives(solver: Solver, pairs: readonly [Type, Type][], expected: Type, flow: Flow): void {
  if (pairs.length === 1) return solver.require(pairs[0][0], pairs[0][1], flow);
  solver.putOff({
    trigger: solver.trigger,
    flow,
    found: pairs[0][0],
    expected,
    ready: pairs.every((pair) => pair.every(isSettled)),
    decided: false,
    plan: () => ({ nature: "flows", ways: pairs.map(([left, right]) => [[left, right, flow]]) }),
    restate: (approximate) => {
      const outer = pairs.map(([left, right]): [Type, Type] => [
        approximate(left, COVARIANT),
        approximate(right, CONTRAVARIANT),
      ]);
      offerAlternatives(solver, outer, expected, flow);
    },
  });
}

/** Sorts the possible arguments by the arrows whose domains they may lie in. */
function regionsOf(arrows: readonly Atom[], possible: Type): { region: Type; arrows: Atom[] }[] {
  let regions = [{ region: ANY, arrows: [] as Atom[] }];
  for (const one of arrows) {
    const outline = skeleton(one.parts[0], DEPTH);
    regions = regions.flatMap((whole) => {
      const values = intersection([possible, whole.region]);
      if (areDisjoint(values, outline)) return [whole];
      const inside = { region: meet(whole.region, outline), arrows: [...whole.arrows, one] };
      return isSubtype(values, outline) ? [inside] : [inside, { ...whole, region: difference(whole.region, outline) }];
    });
  }
  return regions.filter((one) => one.arrows.length > 0);
}

/**
 * What all the arrows give. Each passes the same argument on through variables of its own, so one result is enough to
 * follow: intersections of variables would multiply from call to call.
 */
function commonResult(arrows: readonly Atom[]): Type {
  const results = arrows.map(({ parts }) => parts[1]);
  const followed = results.find(isUnsettledAtTop);
  return intersection(results.map((one) => (one !== followed && isUnsettledAtTop(one) ? skeleton(one, DEPTH) : one)));
}

/** An overloaded function, the intersection of `arrows`, must have the type `goal`. */
export function requireCall(solver: Solver, arrows: readonly Atom[], goal: Atom, flow: Flow): void {
  const [argument, result] = goal.parts;
  const inward = reversed(flow);
  const domain = union(arrows.map(({ parts }) => parts[0]));
  const byRegion = (possible: Type): Constraint[] => {
    const regions = regionsOf(arrows, possible);
    const covered = union(regions.map(({ region }) => region));
    const isCovered = !isSettled(argument) || isSubtype(argument, covered);
    return [
      [argument, isCovered ? covered : skeleton(domain, DEPTH), inward],
      ...regions.flatMap(({ region, arrows: chosen }): Constraint[] => [
        ...chosen.map(({ parts }): Constraint => [meet(argument, region), parts[0], inward]),
        [commonResult(chosen), result, flow],
      ]),
    ];
  };
  solver.putOff({
    trigger: solver.trigger,
    flow: inward,
    found: argument,
    expected: domain,
    ready: !(argument.traits & HAS_FLEXIBLE),
    decided: false,
    plan: (evidence) => {
      const possible = evidence.possible(argument);
      if (!possible) return undefined;
      if (isEmpty(possible)) return { nature: "closes", ways: [[[argument, EMPTY, inward]]] };
      const singly = arrows.filter(({ parts }) => !areDisjoint(possible, parts[0]));
      return { nature: "flows", ways: [byRegion(possible), ...singly.map((one): Constraint[] => [[one, goal, flow]])] };
    },
    restate: (approximate) => {
      const wider = arrows.map((one) => approximate(one, COVARIANT) as Atom);
      requireCall(solver, wider, approximate(goal, CONTRAVARIANT) as Atom, flow);
    },
  });
}
