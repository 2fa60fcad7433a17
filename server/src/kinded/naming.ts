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

/** An abbreviation that has no name here is written out. */
export function printAllAt(roots: readonly KindedType[], scope: Scope, weakNames?: Map<KindedType, string>): string[] {
  const paths = new Map<TypeConstructor, string | undefined>();
  const nameOf = (head: TypeConstructor): string | undefined => {
    if (!paths.has(head))
      paths.set(
        head,
        recording(undefined, () => pathTo(head, scope)),
      );
    return paths.get(head);
  };
  const unfolding = new Set<TypeConstructor>();
  const copier: Copier = new Copier((type) => {
    if (type.form === "variable" && type.kind) return copier.renew(type, type.level);
    if (type.form !== "applied") return undefined;
    const expansion = !nameOf(type.head) && !unfolding.has(type.head) && expandOnce(type);
    if (!expansion) return copier.tied(type, () => applied(type.head, type.args.map(copier.copy)));
    unfolding.add(type.head);
    const written = copier.tied(type, () => copier.copy(expansion));
    unfolding.delete(type.head);
    return written;
  }, "everywhere");
  return printKinded(roots.map(copier.copy), { weakNames, nameOf: (head) => nameOf(head) ?? qualifiedName(head) });
}

export function printAt(root: KindedType, scope: Scope, weakNames?: Map<KindedType, string>): string {
  return printAllAt([root], scope, weakNames)[0];
}
