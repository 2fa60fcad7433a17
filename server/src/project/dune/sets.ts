// Dune's two small languages of sets: ordered sets of words, and predicates over the names of files.

import type { Sexp } from "../sexp";
import { argumentsOf, headOf, isList, words } from "../sexp";

function isKeyword(sexp: Sexp, keyword: string): boolean {
  return !isList(sexp) && !sexp.isQuoted && sexp.text === keyword;
}

export interface SetMeaning {
  readonly standard: readonly string[];
  element(text: string): readonly string[];
  /** The contents of the file in `(:include file)`. */
  include(file: string): readonly Sexp[];
}

export function orderedSet(items: readonly Sexp[], meaning: SetMeaning): string[] {
  const minus = items.findIndex((item) => isKeyword(item, "\\"));
  if (minus >= 0) {
    const removed = new Set(orderedSet(items.slice(minus + 1), meaning));
    return orderedSet(items.slice(0, minus), meaning).filter((element) => !removed.has(element));
  }
  if (items.length === 2 && isKeyword(items[0], ":include"))
    return orderedSet(meaning.include(words(items)[1] ?? ""), { ...meaning, include: () => [] });
  return items.flatMap((item) => {
    if (isList(item)) return orderedSet(item.items, meaning);
    return isKeyword(item, ":standard") ? meaning.standard : meaning.element(item.text);
  });
}

const literally = (text: string): string => text.replace(/[^\w]/g, "\\$&");

function globPart(part: string, offset: number, isInBraces: boolean): string {
  if (part === "**") return offset === 0 ? ".*" : "(?:[^.].*)?";
  if (part === "*") return offset === 0 ? "(?:[^.].*)?" : ".*";
  if (part === "?") return offset === 0 ? "[^.]" : ".";
  if (part === "{") return "(?:";
  if (part === "}") return ")";
  if (part === "," && isInBraces) return "|";
  if (part.length > 2) return `[${part.slice(1, -1).replace(/[\\^]/g, "\\$&").replace(/^!/, "^")}]`;
  return literally(part.at(-1) as string);
}

/** A glob that makes no sense matches only itself. */
export function globMatcher(glob: string): (name: string) => boolean {
  let depth = 0;
  const source = glob.replace(/\*{3,}/g, "**").replace(/\\.|\*\*|\[[^\]]+\]|./g, (part, offset) => {
    depth += part === "{" ? 1 : part === "}" ? -1 : 0;
    return globPart(part, offset, depth > 0);
  });
  try {
    const pattern = new RegExp(`^${source}$`);
    return (name) => pattern.test(name);
  } catch {
    return (name) => name === glob;
  }
}

/** `isStandard` says whether `:standard` has the name. */
export function satisfies(items: readonly Sexp[], name: string, isStandard: boolean): boolean {
  const minus = items.findIndex((item) => isKeyword(item, "\\"));
  if (minus >= 0)
    return satisfies(items.slice(0, minus), name, isStandard) && !satisfies(items.slice(minus + 1), name, isStandard);
  return items.some((item) => {
    if (!isList(item)) return isKeyword(item, ":standard") ? isStandard : globMatcher(item.text)(name);
    const [operator, operands] = [headOf(item), argumentsOf(item)];
    if (operator === "and") return operands.every((operand) => satisfies([operand], name, isStandard));
    if (operator === "not") return !satisfies(operands, name, isStandard);
    return satisfies(operator === "or" ? operands : item.items, name, isStandard);
  });
}
