// First-class modules: packing and unpacking.

import { bindUnpacked, packModule } from "../modules/packages";
import type { Scope, TypeEntry, Unpacking } from "../scopes/entries";
import type { Module } from "../scopes/module";
import type { ExpressionOf, PatternOf, Span } from "../syntax/tree";
import { nextId } from "../types/build";
import type { KindedType, Package } from "../types/kinded/type";
import { abstractType, isPlainVariable, UNSEEN } from "../types/kinded/type";
import { localEntry } from "./annotations";
import type { Context } from "./context";
import { constructorOfEntry, DeclaredConstructor, typeOfEntry } from "./declarations/declared";
import { Signature } from "./declarations/package-type";
import { localChecker } from "./local-modules";

/** The package type that the place is known to have. */
function knownPackage(cx: Context, at: Span, whole: KindedType): Package | undefined {
  const type = cx.expand(whole);
  if (type.form === "package") return type;
  if (cx.isVeiled(type)) cx.unseen();
  else if (isPlainVariable(type)) cx.refuse(at, "The signature of this packed module cannot be inferred. Write it.");
  else cx.refuse(at, `This is a packed module, but its place has type ${cx.show(whole)[0]}.`, { decisive: true });
  return undefined;
}

/** What a module of the package type is made from. `level` is that of the types which it gives. */
export function unpackingOf({ signature, names, args }: Package, level: number): Unpacking {
  const constraints = names.map((text, index) => {
    const path = text.split(".");
    const name = { start: 0, end: 0, text: path[path.length - 1] };
    return { path, entry: localEntry(name, abstractType(name.text, level, args[index])) };
  });
  return { signature: (signature as Signature).entry, constraints };
}

/** The sets take the package type from here. */
export function unpack(cx: Context, at: Span, type: KindedType): Unpacking | undefined {
  const known = knownPackage(cx, at, type);
  cx.lend(at, known ?? UNSEEN);
  return known && unpackingOf(known, cx.level);
}

/** Each unpacking makes its abstract types anew, so they must not leave its scope. */
function confineTypes(cx: Context, module: Module, since: number): void {
  const shape = module.shape();
  for (const entry of shape.kind === "structure" ? shape.members.entries : []) {
    const head = entry.kind === "type" && (entry.source?.serial ?? 0) > since ? constructorOfEntry(entry) : undefined;
    if (head instanceof DeclaredConstructor) head.scopeLevel = cx.level;
  }
}

export function withUnpacked(cx: Context, scope: Scope, node: PatternOf<"unpackPattern">, type: KindedType): Scope {
  const since = nextId();
  const module = bindUnpacked(node.name, unpack(cx, node, type), localChecker(cx));
  confineTypes(cx, module, since);
  return node.name ? scope.with(module) : scope;
}

export function typeAt(module: Module, path: readonly string[]): TypeEntry | undefined {
  const found = module.member(path.length > 1 ? "module" : "type", path[0]);
  return found?.kind === "module" ? typeAt(found as Module, path.slice(1)) : found?.kind === "type" ? found : undefined;
}

export function checkPack(cx: Context, scope: Scope, node: ExpressionOf<"pack">, expected: KindedType): void {
  const known = knownPackage(cx, node, expected);
  cx.choices.packed.set(node, cx.typed(known ?? UNSEEN));
  cx.deeper(() => {
    const module = packModule(node, scope, known && (known.signature as Signature).entry, localChecker(cx));
    known?.names.forEach((name, index) => {
      const entry = typeAt(module, name.split("."));
      const type = entry && !entry.parameters.length ? typeOfEntry(entry, []) : cx.unseen();
      cx.decisively(() => cx.expect(node, "type", type, known.args[index]));
    });
  });
}
