// What the typing rules share while one top-level item is checked.

import type { Absence, ConstructorEntry, Scope, ValueEntry } from "../scopes/entries";
import type { Path, Span } from "../syntax/tree";
import { convertType } from "./convert";
import { OutsideFragment, Rejection, uses } from "./failures";
import { printKinded } from "./print";
import type { KindedType } from "./types";
import { fresh, resolve, structure } from "./types";
import { unify } from "./unify";

/** A tag in the pattern of a case, with the type that it is matched against. */
export interface MatchedTag {
  at: Span;
  name: string;
  variant: KindedType;
}

export interface Context {
  readonly scope: Scope;
  /** The scheme of a value from outside the item. */
  schemeOf(entry: ValueEntry, at: Span): KindedType;
  /** The local names, each with its schemes from the outermost binding to the innermost. */
  readonly locals: Map<string, KindedType[]>;
  /** The `'a` of annotations, which mean one type throughout the item. */
  readonly named: Map<string, KindedType>;
  readonly partialMatches: Span[];
  readonly matchedTags: MatchedTag[];
  level: number;
}

export function pathText({ modules, name }: Path): string {
  return [...modules, name].map(({ text }) => text).join(".");
}

export function absent(absence: Absence, what: string, path: Path): Error {
  return absence.kind === "unbound"
    ? new Rejection(path, `The ${what} ${pathText(path)} is not defined.`)
    : new OutsideFragment(path, `the ${what} ${pathText(path)} cannot be seen`);
}

export function expect(
  at: Span,
  what: "expression" | "pattern" | "type",
  actual: KindedType,
  expected: KindedType,
): void {
  const clash = unify(actual, expected);
  if (!clash) return;
  const [has, needs] = printKinded([actual, expected]);
  const sentence = `This ${what} ${what === "type" ? "is" : "has type"} ${has}, but its place needs ${needs}.`;
  throw new Rejection(at, clash.detail ? `${sentence} ${clash.detail}` : sentence);
}

/** Runs `work` one level deeper, where the variables it makes can be generalised afterwards. */
export function deeper<Result>(context: Context, work: () => Result): Result {
  context.level++;
  const result = work();
  context.level--;
  return result;
}

export type Constructor = ConstructorEntry["of"];

/** The constructor of the expected type if that is known, and otherwise the one that shadows the rest. */
export function findConstructor(context: Context, path: Path, expected: KindedType): Constructor {
  const known = resolve(expected);
  const head = known.form === "structure" && typeof known.head !== "string" ? known.head : undefined;
  const candidates = context.scope.findAll("constructor", path).map(({ of }) => of);
  const found =
    candidates.find(({ declaration }) => declaration === head) ??
    head?.constructors.find(({ name }) => name === path.name.text) ??
    candidates[0];
  if (!found) throw absent(context.scope.find("constructor", path) as Absence, "constructor", path);
  if (found.generalised) throw uses(path, "a GADT");
  return found;
}

export function instantiateConstructor(
  context: Context,
  { declaration, payload, name }: Constructor,
  at: Span,
): { result: KindedType; payload: KindedType | undefined } {
  const args = declaration.parameters.map(() => fresh(context.level));
  const converted = payload && convertType(payload, declaration.parameters, args, context.level);
  if (payload && !converted) throw new OutsideFragment(at, `the argument of ${name} has no kinded type`);
  return { result: structure(declaration, args), payload: converted };
}

/** A constructor declared with several arguments takes them as a tuple written in place. */
export function checkArity(
  { name, arity }: Constructor,
  payload: { kind: string; items?: unknown[] } | undefined,
  at: Span,
): void {
  const isTuple = payload?.kind === "tuple" || payload?.kind === "tuplePattern";
  const given = !payload ? 0 : arity > 1 && isTuple ? payload.items?.length : 1;
  if (given === arity || payload?.kind === "wildcardPattern") return;
  throw new Rejection(at, `The constructor ${name} takes ${arity} argument${arity === 1 ? "" : "s"}, not ${given}.`);
}
