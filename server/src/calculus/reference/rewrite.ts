// Constraint rewriting, `Γ |- C => D` (section 5.2). The relation is not a function, so each rule yields every result.

import type { Variable as Name } from "../term/term";
import type { Path } from "../../syntax/tree";
import { ANY, EMPTY } from "../../types/build";
import { spend } from "../../types/session";
import { simplify } from "../../types/simplify";
import type { Substitution } from "../../types/substitute";
import { monomorphic, substitute, variablesOf } from "../../types/substitute";
import { isEmpty, isEquivalent } from "../../types/subtyping";
import { tally } from "../../types/tally";
import type { Scheme, Type, Variable } from "../../types/type";
import { CONTRAVARIANT, COVARIANT } from "../../types/type";
import { addPolarities } from "../../types/variance";
import type { Bindings, Constraint } from "./constraints";
import { fresh, parameterParts } from "./constraints";

/** Γ */
export type Environment = ReadonlyMap<Name, Scheme>;

/** D, with the types of the arguments, and of their parts, that an empty solution would empty. */
interface TypeConstraints {
  subtypes: (readonly [Type, Type])[];
  args: Type[];
}

/** θ, with those types under it. */
export interface Solution {
  theta: Substitution;
  args: Type[];
}

function joined(left: TypeConstraints, right: TypeConstraints): TypeConstraints {
  spend(1 + left.subtypes.length + right.subtypes.length);
  return { subtypes: [...left.subtypes, ...right.subtypes], args: [...left.args, ...right.args] };
}

function isMeaningful(variable: Variable, type: Type): boolean {
  return !isEquivalent(type, substitute(type, new Map([[variable, EMPTY]])));
}

/**
 * `gen`: quantifies the variables that are not meaningful in the types of the environment. One that occurs at a single
 * polarity is replaced by its best instance, which gives an equivalent scheme and a smaller one.
 */
export function generalise(type: Type, environment: readonly Type[]): Scheme {
  const fixed = variablesOf(environment);
  const variables = variablesOf([type]).filter(
    (one) => !fixed.includes(one) || !environment.some((other) => isMeaningful(one, other)),
  );
  const polarities = addPolarities(type, COVARIANT, new Map());
  const best = new Map<Variable, Type>();
  for (const one of variables) {
    if (polarities.get(one) === COVARIANT) best.set(one, EMPTY);
    if (polarities.get(one) === CONTRAVARIANT) best.set(one, ANY);
  }
  return { variables: variables.filter((one) => !best.has(one)), body: simplify(substitute(type, best)) };
}

function extended(environment: Environment, bindings: Bindings, schemeOf: (type: Type) => Scheme): Environment {
  spend(environment.size >> 3);
  return new Map([...environment, ...[...bindings].map(([name, type]) => [name, schemeOf(type)] as const)]);
}

export class Rewriter {
  /** `schemesOf` gives the types of a name from outside, of which there are several where none is principal. */
  constructor(
    private readonly schemesOf: (path: Path) => readonly Scheme[],
    private readonly refuseEmpty: boolean,
  ) {}

  /** Every θ in `tally(D)`, for every D with `Γ |- C => D`. */
  *solve(environment: Environment, constraints: Constraint[]): Iterable<Solution> {
    for (const { subtypes, args } of this.rewriteAll(constraints.map((one) => [environment, one])))
      for (const theta of tally(subtypes)) {
        const solved = args.map((type) => substitute(type, theta));
        if (!solved.some(isEmpty)) yield { theta, args: solved };
      }
  }

  private *rewriteAll(goals: [Environment, Constraint][]): Iterable<TypeConstraints> {
    if (goals.length <= 1) return yield* goals.length ? this.rewrite(...goals[0]) : [{ subtypes: [], args: [] }];
    const middle = goals.length >> 1;
    const [lefts, rights] = [goals.slice(0, middle), goals.slice(middle)];
    // The halves are independent: the second is rewritten only once, and its failure is final.
    const known: TypeConstraints[] = [];
    for (const left of this.rewriteAll(lefts)) {
      const isFirst = !known.length;
      for (const right of isFirst ? this.rewriteAll(rights) : known) {
        if (isFirst) known.push(right);
        yield joined(left, right);
      }
      if (!known.length) return;
    }
  }

  private *rewrite(environment: Environment, constraint: Constraint): Iterable<TypeConstraints> {
    switch (constraint.kind) {
      case "subtype":
        return yield { subtypes: [[constraint.left, constraint.right]], args: [] };
      case "argument":
        return yield { subtypes: [], args: this.refuseEmpty ? [constraint.type] : [] };
      case "instance": {
        const { name, type } = constraint;
        for (const { variables, body } of "modules" in name
          ? this.schemesOf(name)
          : [environment.get(name) as Scheme]) {
          const copies = new Map(variables.map((one) => [one, fresh()]));
          const args = this.refuseEmpty ? parameterParts(body).map((part) => substitute(part, copies)) : [];
          yield { subtypes: [[substitute(body, copies), type]], args };
        }
        return;
      }
      case "def": {
        const inner = extended(environment, constraint.bindings, monomorphic);
        return yield* this.rewriteAll(constraint.body.map((one) => [inner, one]));
      }
      case "let":
        return yield* this.rewriteLet(environment, constraint);
    }
  }

  /** `equiv(θ0)` is kept for the variables of Γ alone: the others occur in no later constraint. */
  private *rewriteLet(
    environment: Environment,
    { first, branches }: Extract<Constraint, { kind: "let" }>,
  ): Iterable<TypeConstraints> {
    const free = new Set(
      [...environment.values()].flatMap(({ variables, body }) =>
        variablesOf([body]).filter((one) => !variables.includes(one)),
      ),
    );
    for (const { theta, args } of this.solve(environment, first)) {
      const images = [...free].map((one) => simplify(theta.get(one) ?? one));
      const equivalences = [...free].flatMap((one, index): [Type, Type][] => [
        [one, images[index]],
        [images[index], one],
      ]);
      const goals = branches.flatMap(({ bindings, body }) => {
        const inner = extended(environment, bindings, (type) => generalise(substitute(type, theta), images));
        return body.map((one): [Environment, Constraint] => [inner, one]);
      });
      const live = variablesOf(images);
      const undecided = args
        .filter((type) => variablesOf([type]).some((one) => live.includes(one)))
        .map((type) => simplify(type));
      for (const rest of this.rewriteAll(goals)) yield joined({ subtypes: equivalences, args: undecided }, rest);
    }
  }
}
