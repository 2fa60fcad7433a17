// The type of a first-class module.

import { membersOfModuleType } from "../../modules/packages";
import { canonicalModuleType } from "../../scopes/declarations/package-type";
import type { Scope } from "../../scopes/entries";
import type { ModuleTypeDeclaration } from "../../scopes/module";
import { pathText } from "../../scopes/scope";
import type { TypeExpression, TypeExpressionOf } from "../../syntax/tree";
import type { KindedType, PackageSignature } from "../../types/kinded/type";
import { packaged, UNSEEN } from "../../types/kinded/type";
import { apart } from "./declared";

/** Module types are told apart by the names of their members, which is more lenient than OCaml. */
export class Signature implements PackageSignature {
  private known: ReadonlySet<string> | undefined;

  constructor(
    readonly entry: ModuleTypeDeclaration,
    readonly name: string,
  ) {}

  isEquivalent(other: PackageSignature): boolean {
    return this.includes(other) && other.includes(this);
  }

  includes(other: PackageSignature): boolean {
    const { entry } = other as Signature;
    if (entry === this.entry || (entry.closure && entry.closure.syntax === this.entry.closure?.syntax)) return true;
    const [own, promised] = [this.members(), (other as Signature).members()];
    return !own || !promised || [...promised].every((name) => own.has(name));
  }

  private members(): ReadonlySet<string> | undefined {
    return (this.known ??= apart(() => membersOfModuleType(this.entry)));
  }
}

const signatures = new WeakMap<ModuleTypeDeclaration, Map<string, Signature>>();

export function readPackageType(
  scope: Scope,
  { path, constraints }: TypeExpressionOf<"typePackage">,
  read: (type: TypeExpression) => KindedType,
): KindedType {
  const sorted = constraints
    .map((one) => ({ name: pathText(one.path), type: read(one.type) }))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
  const found = scope.find("moduleType", path);
  const entry = found.kind === "moduleType" ? canonicalModuleType(found) : undefined;
  if (!entry) return UNSEEN;
  const [byName, name] = [signatures.get(entry) ?? new Map<string, Signature>(), pathText(path)];
  const signature = byName.get(name) ?? new Signature(entry, name);
  signatures.set(entry, byName.set(name, signature));
  return packaged(
    signature,
    sorted.map((one) => one.name),
    sorted.map(({ type }) => type),
  );
}
