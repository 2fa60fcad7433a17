// Kinded types in OCaml's notation: a kind is written in the place of its variable, which `as` names if it recurs.

import { spend } from "../types/session";
import { WEAK } from "../types/type";
import type { Kind, KindedType, TagKind } from "./types";
import { isExact, partsOf, resolve } from "./types";

const enum Precedence {
  Alias,
  Arrow,
  Tuple,
  Application,
}

/** True when the types are the same up to unfolding. */
function areEqual(first: KindedType, second: KindedType, assumed: [KindedType, KindedType][] = []): boolean {
  const [left, right] = [resolve(first), resolve(second)];
  spend();
  if (left === right || assumed.some(([one, other]) => one === left && other === right)) return true;
  assumed.push([left, right]);
  const all = (these: readonly KindedType[], those: readonly KindedType[] | undefined): boolean =>
    these.length === those?.length && these.every((part, index) => areEqual(part, those[index], assumed));
  if (left.form === "structure")
    return right.form === "structure" && left.head === right.head && all(left.args, right.args);
  if (right.form === "structure" || !left.kind || !right.kind) return false;
  const others = right.kind.tags;
  if (!isExact(left.kind) || !isExact(right.kind) || left.kind.tags.size !== others.size) return false;
  return [...left.kind.tags].every(([name, tag]) => all(tag.payloads, others.get(name)?.payloads));
}

export function conjunctsOf({ payloads }: TagKind): KindedType[] {
  return payloads.filter((type, index) => !payloads.slice(0, index).some((earlier) => areEqual(earlier, type)));
}

export function sortedTags(kind: Kind): [string, TagKind][] {
  return [...kind.tags].sort(([left], [right]) => (left < right ? -1 : 1));
}

function printedParts(type: KindedType): readonly KindedType[] {
  if (type.abbreviation) return type.abbreviation.args;
  if (type.form === "structure" || !type.kind) return partsOf(type);
  return sortedTags(type.kind).flatMap(([, tag]) => conjunctsOf(tag));
}

/** The constrained variables that need an `as`, and the names that annotations have taken. */
function survey(roots: readonly KindedType[]): { aliased: Set<KindedType>; taken: Set<string> } {
  const aliased = new Set<KindedType>();
  const taken = new Set<string>();
  const seen = new Set<KindedType>();
  const around = new Set<KindedType>();
  const visit = (part: KindedType): void => {
    const type = resolve(part);
    spend();
    if (type.form === "structure") return printedParts(type).forEach(visit);
    if (type.name) taken.add(type.name);
    if (!type.kind || aliased.has(type)) return;
    if (around.has(type) || (seen.has(type) && !isExact(type.kind))) return void aliased.add(type);
    seen.add(type);
    around.add(type);
    printedParts(type).forEach(visit);
    around.delete(type);
  };
  roots.forEach(visit);
  return { aliased, taken };
}

function letterName(index: number): string {
  return String.fromCharCode(97 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26));
}

/** Prints types that share their variables' names. `weakNames` carries the numbers of `'_weak1` from call to call. */
export function printKinded(roots: readonly KindedType[], weakNames: Map<KindedType, string> = new Map()): string[] {
  const { aliased, taken } = survey(roots);
  const names = new Map<KindedType, string>();
  const given = new Set<string>();
  let letters = 0;

  const nameOf = (type: KindedType & { form: "variable" }): string => {
    const weak = type.level === WEAK && !(type.kind && isExact(type.kind));
    let name = names.get(type);
    if (name) return name;
    if (type.name && !given.has(type.name)) {
      given.add(type.name);
      name = weak ? `_${type.name}` : type.name;
    } else if (weak && !type.kind) {
      weakNames.set(type, (name = weakNames.get(type) ?? `_weak${weakNames.size + 1}`));
    } else {
      do name = letterName(letters++);
      while (taken.has(name));
    }
    names.set(type, `'${name}`);
    return `'${name}`;
  };
  const applied = (name: string, args: readonly KindedType[]): string => {
    if (args.length < 2) return [...args.map((arg) => print(arg, Precedence.Application)), name].join(" ");
    return `(${args.map((arg) => print(arg, Precedence.Alias)).join(", ")}) ${name}`;
  };
  const printTag = ([name, tag]: [string, TagKind]): string => {
    const payloads = conjunctsOf(tag).map((payload) => print(payload, Precedence.Alias));
    return payloads.length ? `\`${name} of ${tag.constant ? "& " : ""}${payloads.join(" & ")}` : `\`${name}`;
  };
  const printKind = (kind: Kind, weak: boolean): string => {
    const tags = sortedTags(kind);
    const listed = tags.map(printTag).join(" | ");
    if (isExact(kind)) return `[ ${listed} ]`;
    const lower = tags.filter(([, { present }]) => present).map(([name]) => `\`${name}`);
    const opening = kind.closed ? "<" : lower.length < tags.length ? "?" : ">";
    const bound = lower.length && lower.length < tags.length ? ` > ${lower.join(" ")}` : "";
    return `${weak ? "_" : ""}[${opening} ${listed}${bound} ]`;
  };
  const print = (part: KindedType, context: Precedence): string => {
    const type = resolve(part);
    const at = (own: Precedence, text: string): string => (own < context ? `(${text})` : text);
    spend();
    if (type.abbreviation && !aliased.has(type)) return applied(type.abbreviation.name, type.abbreviation.args);
    if (type.form === "variable") {
      if (!type.kind || names.has(type)) return nameOf(type);
      const name = aliased.has(type) && nameOf(type);
      const text = printKind(type.kind, type.level === WEAK);
      return name ? at(Precedence.Alias, `${text} as ${name}`) : text;
    }
    const { head, args } = type;
    if (head === "->")
      return at(Precedence.Arrow, `${print(args[0], Precedence.Tuple)} -> ${print(args[1], Precedence.Arrow)}`);
    if (head === "*") return at(Precedence.Tuple, args.map((arg) => print(arg, Precedence.Application)).join(" * "));
    return typeof head === "string" ? head : applied(qualifiedName(head.modules, head.name), args);
  };
  return roots.map((root) => print(root, Precedence.Alias));
}

export function qualifiedName(modules: readonly string[], name: string): string {
  return [...(modules[0] === "Stdlib" ? modules.slice(1) : modules), name].join(".");
}
