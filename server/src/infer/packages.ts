// First-class modules. OCaml's reading says which signature one has.

import type { Signature } from "../kinded/declarations/package-type";
import { typeAt, unpackingOf } from "../kinded/packages";
import type { Typed } from "../kinded/reading";
import { packModule } from "../modules/packages";
import { packageDeclaration } from "../scopes/declarations/package-type";
import type { Scope, Unpacking } from "../scopes/entries";
import { isWeakValue } from "../scopes/sealing";
import type { ExpressionOf, Span } from "../syntax/tree";
import { DYNAMIC, nominal } from "../types/build";
import type { Package } from "../types/kinded/type";
import { expose } from "../types/substitute";
import type { Type } from "../types/type";
import { localChecker } from "./blocks";
import type { Inference } from "./inference";
import { useValue } from "./names";

function packageOf(typed: Typed | undefined): Package | undefined {
  return typed?.type.form === "package" ? typed.type : undefined;
}

export function inferPack(cx: Inference, scope: Scope, node: ExpressionOf<"pack">): Type {
  const known = packageOf(cx.choices.packed.get(node));
  const signature = known && (known.signature as Signature).entry;
  const module = packModule(node, scope, signature, localChecker(cx));
  if (!signature) {
    const shape = module.shape();
    // Nothing tells how its values are used.
    for (const entry of shape.kind === "structure" ? shape.members.entries : [])
      if (entry.kind === "value" && (cx.ownValues.has(entry) || isWeakValue(entry)))
        cx.escape(useValue(cx, entry, node), node);
    return DYNAMIC;
  }
  const args = known.names.map((name) => typeAt(module, name.split("."))?.body ?? DYNAMIC);
  return nominal(packageDeclaration(signature, known.names), args);
}

/** What the module that is unpacked at `at` is made from. `type` is that of the packed value, as far as it is known. */
export function unpackingAt(cx: Inference, at: Span, type: Type): Unpacking | undefined {
  const known = packageOf(cx.choices.opaque.get(at));
  if (!known) return void cx.unsupported(at, "The signature of this packed module cannot be seen, so it is dynamic.");
  const own = expose(type);
  const { parts } = own.kind === "nominal" && own.parts.length === known.names.length ? own : cx.lent(at);
  const { signature, constraints } = unpackingOf(known, 0);
  return {
    signature,
    constraints: constraints.map(({ path, entry }, index) => ({ path, entry: { ...entry, body: parts[index] } })),
  };
}
