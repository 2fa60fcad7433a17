// The paper's reconstruction, applied to each item of a file in turn. It is the slow, plain system that the real
// checker is tested against.

import type { Scope, ValueEntry } from "../../scopes/entries";
import { Environment } from "../term/environment";
import { lowerItems } from "../term/items";
import type { Definition } from "../term/term";
import type { Item, Name, Path, Span } from "../../syntax/tree";
import { patternVariables } from "../../syntax/walk";
import { intersection, variable } from "../../types/build";
import { BudgetExceeded, isOutOfStack, withSession } from "../../types/session";
import { monomorphic, substitute, variablesOf } from "../../types/substitute";
import { isSubtype } from "../../types/subtyping";
import type { Scheme, Type, Variable } from "../../types/type";
import { GENERIC } from "../../types/type";
import { OutsideFragment } from "./constraints";
import { plainScheme, Surroundings } from "./declared";
import type { Captured } from "./generate";
import { Generator } from "./generate";
import { generalise, Rewriter } from "./rewrite";

/** An item with the names in force before it. The workspace's units are such. */
export interface ReferenceUnit {
  readonly item: Item;
  readonly scope: Scope;
  readonly values: readonly { readonly entry: ValueEntry }[];
}

export interface ReferenceOptions {
  /** Steps for each item. */
  budget: number;
  /** Refuses the solutions that make an argument, or one of its parts, empty. */
  refuseEmpty?: boolean;
}

/** `scheme` is the intersection of the `solutions`, none of which is a supertype of another. */
export interface ReferenceValue {
  name: Name;
  scheme: Scheme;
  solutions: Scheme[];
}

type Verdict =
  /** Unless `complete`, the budget ran out before every solution was found. */
  | { verdict: "accepted"; values: ReferenceValue[]; complete: boolean }
  /** `message` is a sentence. */
  | { verdict: "rejected" | "unsupported" | "too-complex"; at: Span; message: string };

/** The verdict on one `let` or top-level expression. `names` are the values that it binds. */
export type ReferenceItem = { item: Item; names: Name[] } & Verdict;

/** The solutions found so far for one name. They share their variables, so that equal ones are seen to be. */
class Solutions {
  private readonly variables: Variable[] = [];
  private types: Type[] = [];

  add(type: Type): void {
    const { variables, body } = generalise(type, []);
    const renaming = variables.map((one, index) => [one, (this.variables[index] ??= variable(GENERIC))] as const);
    const renamed = substitute(body, new Map(renaming));
    if (this.types.some((known) => isSubtype(known, renamed))) return;
    this.types = [...this.types.filter((known) => !isSubtype(renamed, known)), renamed];
  }

  valueFor(name: Name): ReferenceValue {
    const close = (body: Type): Scheme => ({ variables: variablesOf([body]), body });
    const apart = (type: Type): Type =>
      substitute(type, new Map(this.variables.map((one) => [one, variable(GENERIC)])));
    return { name, scheme: close(intersection(this.types.map(apart))), solutions: this.types.map(close) };
  }
}

function constrain(definition: Definition, generator: Generator): Captured {
  if (definition.kind === "letRecursive") return generator.recursive(definition.bindings);
  const { first, environments } = generator.scrutinise(definition.value, [definition.pattern]);
  return { bindings: environments[0], constraints: first };
}

class ItemChecker {
  /** Whether a failure could be due to a solution that was never found. */
  private doubtful = false;

  constructor(
    private readonly unit: ReferenceUnit,
    private readonly earlier: ReadonlyMap<ValueEntry, Verdict>,
    private readonly options: ReferenceOptions,
  ) {}

  check(names: Name[], at: Span): Verdict {
    const found = new Map(names.map((name) => [name, new Solutions()]));
    const accepted = (complete: boolean): Verdict => {
      const values = names.map((name) => (found.get(name) as Solutions).valueFor(name));
      return { verdict: "accepted", values, complete: complete && !this.doubtful };
    };
    let solved = false;
    try {
      withSession(this.options.budget, () => this.search(found, () => (solved = true)));
      if (solved) return accepted(true);
      if (!this.doubtful)
        return { verdict: "rejected", at, message: "The constraints of this binding have no solution." };
    } catch (error) {
      if (error instanceof OutsideFragment)
        return {
          verdict: "unsupported",
          at: error.at ?? at,
          message: `The paper's system does not have ${error.message}.`,
        };
      // A long chain in the source is a deep term, which this plain recursion cannot follow.
      if (!(error instanceof BudgetExceeded || isOutOfStack(error))) throw error;
      if (solved) return accepted(false);
    }
    return { verdict: "too-complex", at, message: "The paper's algorithm ran out of its work budget on this binding." };
  }

  private search(found: ReadonlyMap<Name, Solutions>, onSolution: () => void): void {
    const surroundings = new Surroundings(this.unit.scope);
    const generator = new Generator(surroundings);
    const parts = lowerItems([this.unit.item], Environment.create({})).map((one) => constrain(one, generator));
    // A variable of an annotation means the same throughout the item, so it is in Γ, under a name of its own.
    const environment = new Map(surroundings.variables.map((one) => [{ name: "'" }, monomorphic(one)]));
    const rewriter = new Rewriter((path) => this.schemesOf(path), this.options.refuseEmpty ?? false);
    const constraints = parts.flatMap((part) => part.constraints);
    for (const { theta } of rewriter.solve(environment, constraints)) {
      for (const [{ declared }, type] of parts.flatMap(({ bindings }) => [...bindings]))
        found.get(declared as Name)?.add(substitute(type, theta));
      onSolution();
      if (!found.size) return;
    }
  }

  private schemesOf(path: Path): Scheme[] {
    const entry = this.unit.scope.find("value", path);
    if (entry.kind !== "value") throw new OutsideFragment(`a type for ${path.name.text}`, path);
    const owner = this.earlier.get(entry);
    if (!owner) return [plainScheme(entry, path)];
    if (owner.verdict !== "accepted") throw new OutsideFragment(`a type for ${entry.name}`, path);
    this.doubtful ||= !owner.complete;
    return owner.values.flatMap(({ name, solutions }) => (name.text === entry.name ? solutions : []));
  }
}

/** The verdicts on a file's items, in order. Each use of an earlier binding may take any of its solutions. */
export function* checkReference(units: readonly ReferenceUnit[], options: ReferenceOptions): Iterable<ReferenceItem> {
  const earlier = new Map<ValueEntry, Verdict>();
  for (const unit of units) {
    const { item } = unit;
    if (item.kind !== "letItem" && item.kind !== "expressionItem") continue;
    const patterns = item.kind === "letItem" ? item.bindings.map(({ pattern }) => pattern) : [];
    const names = patterns.flatMap((pattern) => patternVariables(pattern));
    const verdict = new ItemChecker(unit, earlier, options).check(names, patterns[0] ?? item);
    for (const { entry } of unit.values) earlier.set(entry, verdict);
    yield { item, names, ...verdict };
  }
}
