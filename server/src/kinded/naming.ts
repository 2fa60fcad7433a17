// How one of OCaml's types is written at a place.

import { canonicalModuleType } from "../scopes/declarations/package-type";
import { Signature } from "./declarations/package-type";
import { recording } from "../scopes/dependencies";
import type { Absence, Entry, Scope, TypeEntry } from "../scopes/entries";
import { pathOf, shortestPath } from "../scopes/naming";
import { expandOnce } from "../types/kinded/expand";
import { printKinded, qualifiedName } from "../types/kinded/print";
import type { KindedType, TypeConstructor } from "../types/kinded/type";
import { applied, resolve, packaged } from "../types/kinded/type";
import { Copier } from "../types/kinded/walk";
import { constructorOfEntry } from "./declarations/declared";

const LONGEST_CHAIN = 100;

/** The names that this one is just another name for, itself first. */
export function synonyms(first: TypeConstructor): TypeConstructor[] {
  const chain = [first];
  for (let head = first; chain.length < LONGEST_CHAIN;) {
    const next = head.manifest && resolve(head.manifest);
    const { parameters } = head;
    if (next?.form !== "applied" || next.args.length !== parameters.length) break;
    if (next.args.some((arg, index) => resolve(arg) !== resolve(parameters[index]))) break;
    chain.push((head = next.head));
  }
  return chain;
}

export function isSameAs(head: TypeConstructor): (entry: TypeEntry) => boolean {
  const original = synonyms(head).at(-1);
  return (entry) => {
    const other = constructorOfEntry(entry);
    return other !== undefined && (other === head || synonyms(other).at(-1) === original);
  };
}

/** The names of types in one scope. */
export class TypeNames {
  private readonly paths = new Map<TypeConstructor, string | undefined>();

  constructor(protected readonly scope: Scope) {}

  readonly nameOf = (head: TypeConstructor): string => this.pathOf(head) ?? qualifiedName(head);

  /** Gives the same type, with each abbreviation that has no name here written out. Its results share their parts. */
  rewriter(): (root: KindedType) => KindedType {
    const unfolding = new Set<TypeConstructor>();
    const copier: Copier = new Copier((type) => {
      if (type.form === "variable" && type.kind) return copier.renew(type, type.level);
      if (type.form === "package")
        return copier.tied(type, () =>
          packaged(this.named(type.signature as Signature), type.names, type.args.map(copier.copy)),
        );
      if (type.form !== "applied") return undefined;
      const head = this.preferred(type.head);
      const expansion = !this.pathOf(head) && !unfolding.has(head) && expandOnce(type);
      if (!expansion) return copier.tied(type, () => applied(head, type.args.map(copier.copy)));
      unfolding.add(head);
      const written = copier.tied(type, () => copier.copy(expansion));
      unfolding.delete(head);
      return written;
    }, "everywhere");
    return copier.copy;
  }

  /** A module type is written as it was where the package's type stands, which may mean nothing here. */
  private named(signature: Signature): Signature {
    const { entry, name } = signature;
    const isMeant = (found: Entry | Absence): boolean =>
      found.kind === "moduleType" && canonicalModuleType(found) === entry;
    const place = { name: entry.name, modules: entry.modules ?? [], home: entry.closure?.engine.name };
    return recording(undefined, () => {
      if (isMeant(this.scope.find("moduleType", pathOf(name.split("."))))) return signature;
      const modules = shortestPath(this.scope, "moduleType", place, isMeant);
      return modules ? new Signature(entry, [...modules, entry.name].join(".")) : signature;
    });
  }

  protected preferred(head: TypeConstructor): TypeConstructor {
    return head;
  }

  /** The modules to write before the name. */
  protected find(head: TypeConstructor): readonly string[] | undefined {
    const source = "entry" in head ? (head.entry as TypeEntry).source : undefined;
    return shortestPath(this.scope, "type", { ...source, name: head.name, modules: head.modules }, isSameAs(head));
  }

  /** Nothing when the type cannot be named here. */
  protected pathOf(head: TypeConstructor): string | undefined {
    if (!this.paths.has(head)) {
      const modules = recording(undefined, () => this.find(head));
      this.paths.set(head, modules && [...modules, head.name].join("."));
    }
    return this.paths.get(head);
  }
}

export function printAllAt(roots: readonly KindedType[], scope: Scope, weakNames?: Map<KindedType, string>): string[] {
  const names = new TypeNames(scope);
  return printKinded(roots.map(names.rewriter()), { weakNames, nameOf: names.nameOf });
}

export function printAt(root: KindedType, scope: Scope, weakNames?: Map<KindedType, string>): string {
  return printAllAt([root], scope, weakNames)[0];
}
