// How one of OCaml's types is written at a place.

import { recording } from "../scopes/dependencies";
import type { Scope, TypeEntry } from "../scopes/entries";
import { shortestPath } from "../scopes/naming";
import { expandOnce } from "../types/kinded/expand";
import { printKinded, qualifiedName } from "../types/kinded/print";
import type { KindedType, TypeConstructor } from "../types/kinded/type";
import { applied, resolve } from "../types/kinded/type";
import { Copier } from "../types/kinded/walk";
import { constructorOfEntry } from "./declarations/declared";

const LONGEST_CHAIN = 100;

/** The names that this one is just another name for, itself first. */
function synonyms(first: TypeConstructor): TypeConstructor[] {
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

/** Nothing when the type cannot be named here. */
function pathTo(head: TypeConstructor, scope: Scope): string | undefined {
  const source = "entry" in head ? (head.entry as TypeEntry).source : undefined;
  const original = synonyms(head).at(-1);
  const modules = shortestPath(scope, "type", { ...source, name: head.name, modules: head.modules }, (found) => {
    const other = constructorOfEntry(found);
    return other !== undefined && (other === head || synonyms(other).at(-1) === original);
  });
  return modules && [...modules, head.name].join(".");
}

/** True for a name that only passes another on: a functor's `Names.key`, or the standard library's `String.t`. */
function isRelay(head: TypeConstructor): boolean {
  const source = "entry" in head ? (head.entry as TypeEntry).source : undefined;
  return !!source && (source.given !== undefined || (head.name === "t" && source.home.startsWith("Stdlib")));
}

/** The names of types in one scope. */
export class TypeNames {
  private readonly paths = new Map<TypeConstructor, string | undefined>();

  /** With `shortens`, a name from another module that only passes a shorter one on gives way to that. */
  constructor(
    private readonly scope: Scope,
    private readonly shortens?: "shortens",
  ) {}

  readonly nameOf = (head: TypeConstructor): string => this.pathOf(head) ?? qualifiedName(head);

  /** The same type, with each abbreviation that has no name here written out. */
  nameable(root: KindedType): KindedType {
    return this.rewriter()(root);
  }

  /** `nameable`, for several types that share parts. */
  rewriter(): (root: KindedType) => KindedType {
    const unfolding = new Set<TypeConstructor>();
    const copier: Copier = new Copier((type) => {
      if (type.form === "variable" && type.kind) return copier.renew(type, type.level);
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

  private preferred(head: TypeConstructor): TypeConstructor {
    const own = this.shortens && isRelay(head) ? this.pathOf(head) : undefined;
    if (!own?.includes(".")) return head;
    const next = synonyms(head).find((other) => (this.pathOf(other) ?? own).length < own.length);
    return next ? this.preferred(next) : head;
  }

  private pathOf(head: TypeConstructor): string | undefined {
    if (!this.paths.has(head))
      this.paths.set(
        head,
        recording(undefined, () => pathTo(head, this.scope)),
      );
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
