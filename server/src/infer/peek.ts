// What is known so far about the form of a type. OCaml chooses between equal field and constructor names, matches
// labels and recognises formats by this, so Venn must too.

import type { ConstructorEntry, FieldEntry, Scope } from "../scopes/entries";
import { entryOfConstructor, entryOfField, referModules } from "../scopes/scope";
import type { Name, Path, Span } from "../syntax/tree";
import { conjunctsOf, DYNAMIC } from "../types/build";
import { declarationOf } from "../types/heads";
import { flatten } from "../types/solver/flatten";
import { followPins, unfold } from "../types/substitute";
import type { Arrow, Atom, Constructor, Declaration, Type } from "../types/type";
import { isAtom } from "../types/type";
import type { Guess, Inference } from "./inference";

const NEAR = 12;
const FAR = 400;

/** The first answer that `accept` gives on the type's atoms and on those of its variables' bounds, nearest first. */
function search<Answer>(start: Type, limit: number, accept: (type: Type) => Answer | undefined): Answer | undefined {
  start = followPins(start);
  if (isAtom(start)) return accept(start);
  if (start.kind === "variable" && !start.lower.length && !start.upper.length) return undefined;
  const queue = new Set<Type>([start]);
  let visited = 0;
  for (const type of queue) {
    const answer = isAtom(type) || type === DYNAMIC ? accept(type) : undefined;
    if (answer !== undefined || visited++ > limit) return answer;
    if (type.kind === "alias") queue.add(unfold(type));
    else if (type.kind === "union" || type.kind === "intersection") for (const inner of type.parts) queue.add(inner);
    else if (type.kind === "variable" && type.pinned) queue.add(type.pinned);
    else if (type.kind === "variable")
      for (const bounds of [type.lower, type.upper])
        for (let index = 0; index < bounds.length && index < limit; index++) queue.add(bounds[index].type);
  }
  return undefined;
}

export function peek<Found extends Atom>(
  type: Type | undefined,
  test: (atom: Atom) => atom is Found,
): Found | undefined {
  return type && search(type, 4 * NEAR, (found) => (isAtom(found) && test(found) ? found : undefined));
}

export function isArrow(atom: Atom): atom is Arrow {
  return atom.kind === "arrow";
}

function indexOfName(declaration: Declaration, space: Guess["space"], name: string): number {
  if (space === "field") return declaration.fields.findIndex((field) => field.name === name);
  return declaration.form === "variant" ? declaration.constructors.findIndex((one) => one.name === name) : -1;
}

/** Another declaration with the guessed name, that the value has turned out to belong to, or else `dynamic`. */
export function betterThan({ name, space, declaration, type }: Guess): Declaration | Type | undefined {
  const accept = (found: Type): Declaration | undefined => {
    const other = isAtom(found) ? declarationOf(found) : undefined;
    return other && other !== declaration && indexOfName(other, space, name.text) >= 0 ? other : undefined;
  };
  return type && (search(type, FAR, accept) ?? (!declaration && holdsDynamic(type) ? DYNAMIC : undefined));
}

/** Whether what is known by now would have led to another choice. */
export function isDoubtful(guess: Guess): boolean {
  return guess.hasRivals && !!guess.type && (betterThan(guess) !== undefined || holdsDynamic(guess.type));
}

/** A constructor with the wrong number of arguments is a mistake, unless a type that cannot be seen may have its own. */
export function reportArity(cx: Inference, at: Span, of: Constructor, known: Type | undefined): void {
  if (known && holdsDynamic(known)) cx.sawDynamic = true;
  else
    cx.report({
      kind: "misuse",
      at,
      message: `The constructor ${of.name} takes ${of.payload ? "an" : "no"} argument.`,
    });
}

function holdsDynamic(type: Type): boolean {
  let found = false;
  flatten(
    type,
    false,
    () => true,
    (term) => void (found ||= conjunctsOf(term).includes(DYNAMIC)),
  );
  return found;
}

export interface Chosen {
  /** Nothing when the name is unbound or `dynamic`, which has then been reported. */
  readonly declaration: Declaration | undefined;
  readonly guess: Guess | undefined;
}

function choose(
  cx: Inference,
  scope: Scope,
  space: Guess["space"],
  path: Path,
  candidates: Declaration[],
  known: Type | undefined,
): Chosen {
  const { name } = path;
  if (cx.facts && path.modules.length) referModules(scope, path, cx);
  const accept = (found: Type): Declaration | Type | undefined => {
    if (found === DYNAMIC) return candidates.length === 1 ? undefined : found;
    const declaration = isAtom(found) ? declarationOf(found) : undefined;
    if (!declaration || candidates.includes(declaration)) return declaration;
    return !path.modules.length && indexOfName(declaration, space, name.text) >= 0 ? declaration : undefined;
  };
  const told =
    cx.lessons.declarations.get(name) ?? (known && search(known, candidates.length === 1 ? NEAR : FAR, accept));
  if (told && "form" in told) return { declaration: told, guess: undefined };
  if (told) {
    cx.sawDynamic = true;
    return { declaration: undefined, guess: undefined };
  }
  const guess: Guess = { name, space, declaration: candidates[0], hasRivals: candidates.length > 1, type: known };
  cx.guesses.push(guess);
  const absence = candidates.length ? undefined : scope.find(space, path);
  if (absence?.kind === "unknown") cx.unsupported(path, absence.reason);
  else if (absence) cx.report(name.text ? { kind: "unbound", at: path, space, path, scope } : missingName(path));
  return { declaration: candidates[0], guess };
}

/** The parser has reported the name that is missing after a dot. */
function missingName(at: Path): { kind: "unsupported"; at: Path; message: string } {
  return { kind: "unsupported", at, message: "The name is missing, so this is dynamic." };
}

function distinct(declarations: Declaration[]): Declaration[] {
  return declarations.length > 1 ? [...new Set(declarations)] : declarations;
}

export function chooseConstructor(
  cx: Inference,
  scope: Scope,
  path: Path,
  known: Type | undefined,
): { constructor: Constructor | undefined; guess: Guess | undefined } {
  const entries = scope.findAll("constructor", path);
  const candidates = distinct(entries.map(({ of }) => of.declaration));
  const { declaration, guess } = choose(cx, scope, "constructor", path, candidates, known);
  const inScope: ConstructorEntry | undefined = entries.find(({ of }) => of.declaration === declaration);
  const constructor = inScope?.of ?? declaration?.constructors.find(({ name }) => name === path.name.text);
  const entry = cx.facts && (inScope ?? (constructor && entryOfConstructor(constructor)));
  if (entry) cx.refer(path.name, entry);
  return { constructor, guess };
}

/** The record type that has these fields. When `complete`, one that has no others is preferred. */
export function chooseRecord(
  cx: Inference,
  scope: Scope,
  paths: Path[],
  known: Type | undefined,
  complete: boolean,
): Chosen {
  // One qualified field qualifies them all.
  const lead = paths.find(({ modules }) => modules.length) ?? paths[0];
  const entries: FieldEntry[] = scope.findAll("field", lead);
  const all = distinct(entries.map(({ declaration }) => declaration));
  if (all.length < 2) return choose(cx, scope, "field", lead, all, known);
  const fitting = all.filter((one) => paths.every(({ name }) => indexOfName(one, "field", name.text) >= 0));
  const exact = complete ? fitting.filter(({ fields }) => fields.length === paths.length) : [];
  return choose(cx, scope, "field", lead, exact.length ? exact : fitting.length ? fitting : all, known);
}

/** The position of a field in its record; reports a field that the record lacks. */
export function fieldIndex(cx: Inference, scope: Scope, declaration: Declaration, path: Path): number | undefined {
  const name: Name = path.name;
  const index = indexOfName(declaration, "field", name.text);
  if (index < 0) {
    const message = `The record type ${declaration.name} has no field ${name.text}.`;
    const isKnown = scope.findAll("field", path).length > 0;
    cx.report(
      isKnown ? { kind: "misuse", at: name, message } : { kind: "unbound", at: path, space: "field", path, scope },
    );
    return undefined;
  }
  const entry = cx.facts && entryOfField(declaration, index);
  if (entry) cx.refer(name, entry);
  if (declaration.fields[index].polymorphic) cx.unsupported(name, "The variables of a polymorphic field are dynamic.");
  return index;
}

/** The constructor `::` or `[]` at a list's syntax. A program may declare them for a type of its own. */
export function listConstructor(
  scope: Scope,
  at: Span,
  text: string,
  known: Type | undefined,
): Constructor | undefined {
  const name = { start: at.start, end: at.start, text };
  const all = scope.findAll("constructor", { start: at.start, end: at.start, modules: [], name }).map(({ of }) => of);
  if (!known || (all.length === 1 && known.kind === "variable")) return all[0];
  const named = (atom: Atom): Constructor | undefined =>
    declarationOf(atom)?.constructors.find((one) => one.name === text);
  const told = peek(known, (atom): atom is Atom => named(atom) !== undefined);
  return told ? named(told) : all[0];
}
