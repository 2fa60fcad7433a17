// Rule Ts-Var.

import type { Scope, ValueEntry } from "../scopes/entries";
import { referModules } from "../scopes/scope";
import type { ExpressionOf, Name, Path, Span } from "../syntax/tree";
import { conjunctsOf, DYNAMIC, intersection } from "../types/build";
import { session, spend } from "../types/session";
import { expose, instantiate } from "../types/substitute";
import type { Type } from "../types/type";
import { HAS_DYNAMIC } from "../types/type";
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

export function useValue(cx: Inference, entry: ValueEntry, at: Span): Type {
  noteUse(cx, entry, at);
  const scheme = (cx.lessons.isFinest && entry.refinement?.scheme) || entry.scheme;
  if (scheme.body.traits & HAS_DYNAMIC) cx.sawDynamic = true;
  const { terms } = session();
  const before = terms.size;
  const instance = instantiate(scheme, cx.level);
  spend(scheme.variables.length + terms.size - before);
  return instance;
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
  const wanted = expected?.demand && entry.scheme.variables.length ? conjunctsOf(expose(expected.type)) : [];
  if (!expected || wanted.length < 2) return cx.meets(useValue(cx, entry, node), expected, node);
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
