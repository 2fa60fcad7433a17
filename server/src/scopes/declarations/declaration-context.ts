// Type expressions inside a declaration, where the only variables that may remain are its parameters.

import type { Name, TypeExpression, TypeParameter } from "../../syntax/tree";
import { DYNAMIC, intersection, union, variable } from "../../types/build";
import { replacing } from "../../types/substitute";
import type { Type, Variable } from "../../types/type";
import { GENERIC } from "../../types/type";
import type { Reporter, TypeContext } from "../contracts";
import type { Scope, TypeEntry } from "../entries";
import { translateType } from "./type-expression";

/** `(lower | inside) & upper`: the paper's reading of a row variable (section 4.3). */
export function withinBounds(row: Variable, inside: Type): Type {
  if (!row.upper.length) return inside;
  const lower = row.lower.map(({ type }) => type);
  return intersection([union([...lower, inside]), ...row.upper.map(({ type }) => type)]);
}

export class DeclarationContext implements TypeContext {
  private readonly meanings = new Map<string, Type>();
  /** What each row or `_` ranges over within its bounds. */
  private readonly insides = new Map<Variable, Type>();
  private strays: Name[] = [];
  /** True when the declaration may tie other variables to its parameters, in ways that are not followed. */
  private constrained = false;
  readonly passesTo = new Set<TypeEntry | undefined>();
  readonly report: Reporter["report"];
  readonly refer: Reporter["refer"];

  constructor(
    readonly scope: Scope,
    written: readonly TypeParameter[],
    private readonly parameters: readonly Variable[],
    reporter: Reporter,
  ) {
    this.report = (problem): void => reporter.report(problem);
    this.refer = (name, entry): void => reporter.refer(name, entry);
    written.forEach(({ name }, index) => name && this.meanings.set(name.text, parameters[index]));
  }

  fresh(): Variable {
    const made = variable(GENERIC);
    this.insides.set(made, DYNAMIC);
    return made;
  }

  named(name: Name): Type {
    const meaning = this.meanings.get(name.text);
    if (!meaning) this.strays.push(name);
    return meaning ?? DYNAMIC;
  }

  bind({ text }: Name, type: Type): void {
    const before = this.meanings.get(text) as Variable;
    if (this.parameters.includes(before)) {
      this.constrained = true;
      if (type.kind === "variable" && this.insides.has(type)) this.insides.set(type, before);
    }
    this.strays = this.strays.filter((name) => name.text !== text);
    this.meanings.set(text, type);
  }

  applies(entry: TypeEntry | undefined, args: readonly Type[]): void {
    if (args.some(({ level }) => level === GENERIC)) this.passesTo.add(entry);
  }

  /** `constraint left = right` */
  constrain(left: TypeExpression, right: TypeExpression): void {
    this.constrained = true;
    if (left.kind !== "typeVariable") [left, right] = [right, left];
    if (left.kind === "typeVariable")
      translateType({ ...right, kind: "typeAlias", type: right, name: left.name }, this);
    else [left, right].forEach((side) => translateType(side, this));
  }

  /** Runs `work` with the variables of a polymorphic field as `dynamic`. */
  hiding<Result>(names: readonly Name[], work: () => Result): Result {
    const before = names.map(({ text }) => this.meanings.get(text));
    for (const { text } of names) this.meanings.set(text, DYNAMIC);
    const result = work();
    names.forEach(({ text }, index) => {
      if (before[index]) this.meanings.set(text, before[index]);
      else this.meanings.delete(text);
    });
    return result;
  }

  /** The type without row variables. With `hidden`, a row at its top ranges over that. */
  translate(expression: TypeExpression, hidden?: Type): Type {
    const type = translateType(expression, this);
    if (!this.insides.size) return type;
    if (hidden && type.kind === "variable" && this.insides.has(type)) this.insides.set(type, hidden);
    const close = (open: Type, around: readonly Variable[]): Type =>
      replacing((found) => {
        const inside = this.insides.get(found);
        if (!inside) return found;
        // Where a row mentions itself, only a parameter is precise enough to stand for it.
        if (around.includes(found)) return this.parameters.includes(inside as Variable) ? inside : DYNAMIC;
        return close(withinBounds(found, inside), [...around, found]);
      }, GENERIC)(open);
    return close(type, []);
  }

  /** Reports the variables that nothing binds. */
  finish(): void {
    for (const name of this.constrained ? [] : this.strays.splice(0)) {
      const message = `The variable '${name.text} is not a parameter of this declaration.`;
      this.report({ kind: "invalid-type", at: name, message });
    }
  }
}
