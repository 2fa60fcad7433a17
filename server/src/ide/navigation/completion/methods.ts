// After `#`: the methods of the object, which only OCaml's reading knows.

import { printAt } from "../../../kinded/naming";
import type { Scope } from "../../../scopes/entries";
import type { Span } from "../../../syntax/tree";
import type { SyntaxNode } from "../../../syntax/walk";
import { expand } from "../../../types/kinded/expand";
import { kindOf } from "../../../types/kinded/type";
import type { KindedType } from "../../../types/kinded/type";
import type { Unit } from "../../../workspace/analysis";
import { is } from "../../nodes";
import { withinBudget } from "../../vocabulary";
import type { Completion } from "./item";

export function methodsAt(unit: Unit, scope: Scope, around: readonly SyntaxNode[], at: Span): Completion[] {
  const send = around.findLast((node) => is(node, "send"));
  const receiver = is(send, "send") ? unit.facts?.receivers.get(send) : undefined;
  if (!receiver || !is(send, "send")) return [];
  const methods = new Map<string, KindedType>();
  const kind = withinBudget(() => kindOf(expand(receiver.type)));
  if (kind?.sort === "object") for (const [name, { payloads }] of kind.members) methods.set(name, payloads[0]);
  // An object whose type is still open has just been given the unfinished name too.
  if (!receiver.hadMethod) methods.delete(send.method.text);
  for (const [name, { type }] of receiver.ownMethods ?? []) methods.set(name, type);
  return [...methods]
    .sort(([left], [right]) => (left < right ? -1 : 1))
    .map(([label, type]) => ({ label, kind: "method", at, detail: () => withinBudget(() => printAt(type, scope)) }));
}
