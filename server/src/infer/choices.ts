// The constructors and records that OCaml's reading has chosen, as entries of this reading's scopes.

import { UNKNOWN } from "../kinded/reading";
import type { ConstructorEntry, FieldEntry, Namespace, Scope } from "../scopes/entries";
import { entryOfField, referModules } from "../scopes/scope";
import type { Path, Span } from "../syntax/tree";
import { CONS, NIL } from "../types/builtin";
import type { Constructor, Declaration } from "../types/type";
import type { Inference } from "./inference";

/** Each reading elaborates a local module for itself, so that one declaration has two entries. */
function counterpart<Entry extends ConstructorEntry | FieldEntry>(chosen: Entry, visible: readonly Entry[]): Entry {
  if (visible.includes(chosen) || !chosen.definition) return chosen;
  return visible.find(({ definition }) => definition?.name === chosen.definition?.name) ?? chosen;
}

/** Nothing when the name is unbound or `dynamic`, which has then been reported. */
function chosenEntry<Space extends "constructor" | "field", Entry extends ConstructorEntry | FieldEntry>(
  cx: Inference,
  scope: Scope,
  space: Space,
  path: Path,
  choice: Entry | typeof UNKNOWN | undefined,
): Entry | undefined {
  if (cx.facts && path.modules.length) referModules(scope, path, cx);
  const visible = scope.findAll(space, path) as unknown[] as Entry[];
  if (choice === UNKNOWN) {
    // The one name of its kind is most likely meant, which is enough to navigate by.
    if (visible.length === 1) cx.refer(path.name, visible[0]);
    cx.sawDynamic = true;
    return undefined;
  }
  if (choice || visible.length) return choice ? counterpart(choice, visible) : visible[0];
  const absence = scope.find<Namespace>(space, path);
  if (absence.kind === "unknown") cx.unsupported(path, absence.reason);
  // The parser has reported the name that is missing after a dot.
  else if (!path.name.text) cx.unsupported(path, "The name is missing, so this is dynamic.");
  else cx.report({ kind: "unbound", at: path, space, path, scope });
  return undefined;
}

export function chosenConstructor(cx: Inference, scope: Scope, path: Path): Constructor | undefined {
  const entry = chosenEntry(cx, scope, "constructor", path, cx.choices.constructors.get(path));
  if (entry) cx.refer(path.name, entry);
  return entry?.of;
}

/** The `::` before the item at `index`, or the `[]` after the last. */
export function chosenLink(cx: Inference, scope: Scope, list: Span & { items: unknown[] }, index: number): Constructor {
  const chosen = cx.choices.lists.get(list)?.[index];
  if (!chosen) return index < list.items.length ? CONS : NIL;
  const name = { start: list.start, end: list.start, text: chosen.name };
  return counterpart(chosen, scope.findAll("constructor", { ...name, modules: [], name })).of;
}

export function chosenRecord(cx: Inference, scope: Scope, paths: readonly Path[]): Declaration | undefined {
  if (!paths.length) return undefined;
  const lead = paths.find(({ modules }) => modules.length) ?? paths[0];
  return chosenEntry(cx, scope, "field", lead, cx.choices.records.get(paths[0]))?.declaration;
}

/** The position of a field in its record; reports a field that the record lacks. */
export function fieldIndex(cx: Inference, scope: Scope, declaration: Declaration, path: Path): number | undefined {
  const { name } = path;
  const index = declaration.fields.findIndex((field) => field.name === name.text);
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
  return index;
}

export function reportArity(cx: Inference, at: Span, of: Constructor): void {
  cx.report({ kind: "misuse", at, message: `The constructor ${of.name} takes ${of.payload ? "an" : "no"} argument.` });
}
