// Where OCaml would know all of a weak variable's type, Venn takes that type. A variable that is settled takes no more
// bounds, so the bindings that share it no longer depend on each other through it.

import { BASES, EMPTY, membersOf, nominal, rebuild, union } from "../types/build";
import { declarationOf, forEachTopAtom } from "../types/heads";
import { sameTerm } from "../types/same-scheme";
import { instantiate, replacing } from "../types/substitute";
import type { Bound, Scheme, Type, Variable } from "../types/type";
import { COVARIANT, GROUND, HAS_ARROW, HAS_DYNAMIC, HAS_TAG, isAtom, WEAK } from "../types/type";

/** The ML type of a value without tags, if the value tells all of it. */
function plainTypeOf(type: Type): Type | undefined {
  if (type === EMPTY || type.level !== GROUND || type.traits & (HAS_TAG | HAS_DYNAMIC)) return undefined;
  switch (type.kind) {
    case "arrow": {
      const [parameter, result] = type.parts.map(plainTypeOf);
      return parameter === type.parts[0] && result ? rebuild(type, [parameter, result]) : undefined;
    }
    case "literal":
      return BASES[type.base];
    case "constructed":
      return declarationOf(type)?.parameters.length ? undefined : nominal(type.of.declaration);
    case "intersection": {
      const wide = type.parts.find(({ kind }) => kind === "nominal" || kind === "base");
      return wide && plainTypeOf(wide);
    }
    case "union": {
      const [first, ...rest] = membersOf(type).map(plainTypeOf);
      return rest.every((other) => other === first) ? first : undefined;
    }
    case "tuple":
    case "nominal": {
      const isCovariant = (index: number): boolean =>
        type.kind === "tuple" || type.declaration.variances[index] === COVARIANT;
      const parts = type.parts.map((part, index) => (isCovariant(index) ? plainTypeOf(part) : part));
      return parts.every((part) => part !== undefined) ? rebuild(type, parts) : undefined;
    }
    default:
      return type.kind === "base" || (type.kind === "alias" && (type.definition.name || !(type.traits & HAS_ARROW)))
        ? type
        : undefined;
  }
}

/** The bounds of the scheme's own variables are changed in place. */
function replacedIn({ variables, body }: Scheme, replace: (type: Type) => Type): Scheme {
  const inBound = ({ type, origin }: Bound): Bound => ({ type: replace(type), origin });
  for (const quantified of variables) {
    quantified.lower = quantified.lower.map(inBound);
    quantified.upper = quantified.upper.map(inBound);
  }
  return { variables, body: replace(body) };
}

/** The one instance of the scheme that all later bindings share. `ref 0` holds an `int` from the start. */
export function weaken(scheme: Scheme): Type {
  const settled = new Map<Variable, Type>();
  for (const quantified of scheme.variables) {
    const plain = plainTypeOf(union(quantified.lower.map(({ type }) => type)));
    if (plain && quantified.upper.every(({ type }) => type === plain)) settled.set(quantified, plain);
  }
  const variables = scheme.variables.filter((quantified) => !settled.has(quantified));
  const replace = replacing((found) => settled.get(found) ?? found);
  return instantiate(settled.size ? replacedIn({ variables, body: scheme.body }, replace) : scheme, WEAK);
}

export function isSettledVariable({ pinned }: Pick<Variable, "pinned">): boolean {
  return pinned?.level === GROUND;
}

export function sameSettlement(one: Pick<Variable, "pinned">, other: Pick<Variable, "pinned">): boolean {
  return isSettledVariable(one) && isSettledVariable(other) && sameTerm(one.pinned as Type, other.pinned as Type);
}

function settlement(found: Variable): Type {
  return isSettledVariable(found) ? (found.pinned as Type) : found;
}

export function withSettlements(scheme: Scheme): Scheme {
  return replacedIn(scheme, replacing(settlement));
}

/** The ML type that the bounds agree on. A value of another family than is demanded has come by a coercion. */
function agreedType({ lower, upper }: Variable): Type | undefined {
  const settle = replacing(settlement);
  const given = union(lower.map(({ type }) => settle(type)));
  const demands = upper.map(({ type }) => settle(type));
  const plain = plainTypeOf(demands[0] ?? given);
  if (!plain || !isAtom(plain) || plain.traits & HAS_ARROW || given.traits & HAS_DYNAMIC) return undefined;
  let agrees = demands.every((demand) => sameTerm(demand, plain));
  forEachTopAtom(given, ({ family }) => void (agrees &&= family === plain.family));
  return agrees ? plain : undefined;
}

/** The variables that stand in the bounds of others must come after these. */
export function settleWhereAgreed(variables: readonly Variable[]): void {
  for (const variable of variables.toReversed()) variable.pinned ??= agreedType(variable);
}
