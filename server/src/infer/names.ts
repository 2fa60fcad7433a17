// Rule Ts-Var.

import { DeclaredValue } from "../scopes/declarations/value-declaration";
import type { Scope, ValueEntry } from "../scopes/entries";
import { referModules } from "../scopes/scope";
import type { ExpressionOf, Name, Path, Span } from "../syntax/tree";
import { conjunctsOf, DYNAMIC, intersection } from "../types/build";
import { session, spend } from "../types/session";
import { expose, instantiate } from "../types/substitute";
import type { Type } from "../types/type";
import { HAS_DYNAMIC, HAS_FLEXIBLE } from "../types/type";
import type { Expected, Inference } from "./inference";
import { part } from "./inference";

export function lookUpValue(cx: Inference, scope: Scope, path: Path): ValueEntry | undefined {
  if (cx.facts && path.modules.length) referModules(scope, path, cx);
  const entry = scope.find("value", path);
  if (entry.kind === "value") {
    cx.refer(path.name, entry);
    return entry;
  }
  if (entry.kind === "unknown") cx.unsupported(path, entry.reason);
  else if (path.name.text) cx.report({ kind: "unbound", at: path, space: "value", path, scope });
  return undefined;
}

export function noteUse(cx: Inference, entry: ValueEntry, at: Span): void {
  const bound = entry.narrows ?? entry;
  if (cx.ownValues.has(bound) || cx.uses.has(bound)) return;
  cx.uses.set(bound, at);
  cx.weak.touch(bound.scheme);
}

/** True for a value from outside the item that has `dynamic` where OCaml's reading knows no better. */
export function isMagic(entry: ValueEntry): boolean {
  const isUnderstood = entry.kinded?.weak || (entry instanceof DeclaredValue && entry.isParametric);
  return (entry.scheme.body.traits & HAS_DYNAMIC) !== 0 && !isUnderstood;
}

export function useValue(cx: Inference, entry: ValueEntry, at: Span): Type {
  noteUse(cx, entry, at);
  if (cx.manner.onlyNames) return DYNAMIC;
  const scheme = (cx.manner.isFinest && entry.refinement?.scheme) || entry.scheme;
  if (scheme.body.traits & HAS_DYNAMIC) {
    cx.sawDynamic = true;
    cx.sawMagic ||= !cx.ownValues.has(entry.narrows ?? entry) && isMagic(entry);
  }
  const { terms } = session();
  const before = terms.size;
  const instance = instantiate(scheme, cx.level);
  spend(scheme.variables.length + terms.size - before);
  return instance;
}

/** The type of one use of a name. It is OCaml's where the sets have lost track: in an object, or under a GADT. */
export function typeOfName(cx: Inference, entry: ValueEntry, at: Span): Type {
  const type = useValue(cx, entry, at);
  if (cx.choices.opaque.has(at)) return (cx.escape(type, at), cx.lent(at));
  const isLost =
    type.traits & HAS_DYNAMIC &&
    !(type.traits & HAS_FLEXIBLE) &&
    !entry.narrows &&
    !cx.first?.reading.verdict.failures.length;
  const refined = isLost ? cx.choices.refined.get(at) : undefined;
  return refined ? cx.translate(refined) : type;
}

/** Against an intersection, the name takes one instance for each member (paper, section 6.1). */
export function inferName(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"name">,
  expected: Expected | undefined,
): Type {
  const entry = lookUpValue(cx, scope, node.path);
  if (!entry) return cx.meets(DYNAMIC, expected, node);
  const wanted = expected && entry.scheme.variables.length ? conjunctsOf(expose(expected.type)) : [];
  if (!expected || wanted.length < 2) return cx.meets(typeOfName(cx, entry, node), expected, node);
  return intersection(wanted.map((member) => cx.meets(useValue(cx, entry, node), part(expected, member), node)));
}

/** Code that Venn cannot see mentions these names, and may do anything with their values. */
export function escapeMentions(cx: Inference, scope: Scope, mentions: readonly Name[]): void {
  for (const name of mentions) {
    const entry = scope.find("value", { start: name.start, end: name.end, modules: [], name });
    if (entry.kind !== "value") continue;
    cx.refer(name, entry);
    cx.escape(useValue(cx, entry, name), name);
  }
}
