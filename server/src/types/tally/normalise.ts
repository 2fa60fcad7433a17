// Normalisation: the constraint sets under which a type is empty. It follows the cases of `isEmptyClause`.

import { ANY, difference, EMPTY, intersection, negation, union } from "../build";
import type { Clause } from "../clauses";
import { clausesOf, componentsOf, payloadsOf, unfoldNominal } from "../clauses";
import type { Head } from "../heads";
import { headsOf, restrict } from "../heads";
import { spend } from "../session";
import { replaceAtTop } from "../simplify/bounds";
import { isEmpty } from "../subtyping";
import type { Atom, Nominal, Type, Variable } from "../type";
import { CONTRAVARIANT, COVARIANT, HAS_FLEXIBLE } from "../type";
import type { Alternatives } from "./alternatives";
import { all, ALWAYS, both, either, NEVER, some } from "./alternatives";

export class Normaliser {
  private readonly known = new Map<Type, Alternatives>();
  /** The types being examined, which coinduction takes to be empty, with their depths. */
  private readonly assumed = new Map<Type, number>();
  private shallowestAssumption = Infinity;

  /** `ranks` orders the variables that may be substituted. */
  constructor(private readonly ranks: ReadonlyMap<Variable, number>) {}

  emptying(type: Type): Alternatives {
    const known = this.known.get(type);
    if (known) return known;
    if (isEmpty(type)) return ALWAYS;
    if (!(type.traits & HAS_FLEXIBLE)) return NEVER;
    const assumedAt = this.assumed.get(type);
    if (assumedAt !== undefined) {
      this.shallowestAssumption = Math.min(this.shallowestAssumption, assumedAt);
      return ALWAYS;
    }
    spend();
    const [depth, before] = [this.assumed.size, this.shallowestAssumption];
    this.assumed.set(type, depth);
    this.shallowestAssumption = Infinity;
    const result = this.isolateVariable(type) ?? this.emptyingHeads(type);
    this.assumed.delete(type);
    if (this.shallowestAssumption >= depth) this.known.set(type, result);
    this.shallowestAssumption = Math.min(before, this.shallowestAssumption);
    return result;
  }

  private including(inner: Type, outer: Type): Alternatives {
    return this.emptying(difference(inner, outer));
  }

  /** `'a & s | t \ 'a` is empty exactly when `t <= 'a <= any \ s`. Only later variables stay at the top of the bounds. */
  private isolateVariable(type: Type): Alternatives | undefined {
    let first: Variable | undefined;
    const rank = (found: Variable | undefined): number => (found && this.ranks.get(found)) ?? Infinity;
    replaceAtTop(type, (found) => {
      if (rank(found) < rank(first)) first = found;
      return found;
    });
    if (!first) return undefined;
    const when = (value: Type): Type => replaceAtTop(type, (found) => (found === first ? value : found));
    const interval = { lower: when(EMPTY), upper: negation(when(ANY)) };
    const gap = difference(interval.lower, interval.upper);
    return gap.traits & HAS_FLEXIBLE || isEmpty(gap) ? [new Map([[first, interval]])] : NEVER;
  }

  private emptyingHeads(type: Type): Alternatives {
    return all(headsOf(type), (head) =>
      all(clausesOf(restrict(type, head)), (clause) => this.emptyingClause(clause, head)),
    );
  }

  private emptyingClause(clause: Clause, head: Head): Alternatives {
    const { positives, negatives } = clause;
    if (!head.atom || (!positives.length && !negatives.length)) return NEVER;
    if (head.atom.kind === "tuple") {
      const components = componentsOf(clause, head.atom.parts.length);
      return either(
        () => some(components, (component) => this.emptying(component)),
        () => this.covering(components, negatives),
      );
    }
    if (head.atom.kind === "arrow") return some(negatives, (negative) => this.entailing(positives, negative));
    return either(
      () => some(negatives, (outer) => some(positives, (inner) => this.includingInstance(inner, outer))),
      () =>
        head.key === undefined
          ? this.emptyingUnfolded(positives as readonly Nominal[], negatives as readonly Nominal[])
          : this.including(...payloadsOf(clause, head)),
    );
  }

  /** What the first negative leaves of the product is, for each component, empty or covered by the others. */
  private covering(components: readonly Type[], [first, ...rest]: readonly Atom[]): Alternatives {
    if (!first) return NEVER;
    spend();
    if (first.parts.some((part, index) => isEmpty(intersection([components[index], part]))))
      return this.covering(components, rest);
    return all(first.parts.entries(), ([index, part]) => {
      const outside = difference(components[index], part);
      return either(
        () => this.emptying(outside),
        () => this.covering(components.with(index, outside), rest),
      );
    });
  }

  private entailing(arrows: readonly Atom[], { parts: [argument, result] }: Atom): Alternatives {
    const holds = (unhandled: Type, unwanted: Type, index: number): Alternatives => {
      spend();
      const split = ([domain, codomain]: readonly Type[]): Alternatives =>
        both(
          () => holds(difference(unhandled, domain), unwanted, index + 1),
          () => holds(unhandled, intersection([unwanted, codomain]), index + 1),
        );
      return either(
        () => this.emptying(unhandled),
        () => this.emptying(unwanted),
        () => (index < arrows.length ? split(arrows[index].parts) : NEVER),
      );
    };
    return both(
      () => this.including(argument, union(arrows.map(({ parts }) => parts[0]))),
      () => holds(argument, negation(result), 0),
    );
  }

  private includingInstance(inner: Atom, outer: Atom): Alternatives {
    if (inner.kind !== "nominal" || outer.kind !== "nominal") return NEVER;
    return all(inner.declaration.variances.entries(), ([index, variance]) =>
      both(
        () => (variance & COVARIANT ? this.including(inner.parts[index], outer.parts[index]) : ALWAYS),
        () => (variance & CONTRAVARIANT ? this.including(outer.parts[index], inner.parts[index]) : ALWAYS),
      ),
    );
  }

  private emptyingUnfolded(positives: readonly Nominal[], negatives: readonly Nominal[]): Alternatives {
    if (!negatives[0]?.declaration.structural || !positives.length) return NEVER;
    return this.including(intersection(positives.map(unfoldNominal)), union(negatives.map(unfoldNominal)));
  }
}
