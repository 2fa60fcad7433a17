// Which tags a piece of syntax builds and names. It is read once for each item, and kept while the item is unchanged.

import type { ExpressionOf, Pattern, PatternOf, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { columnsOf } from "../columns";
import { forEachDescendant, is } from "../nodes";

/** The cases for tags at one position of a match, and the catch-all that takes every other tag there. */
export interface Sieve {
  match: ExpressionOf<"match" | "function">;
  tags: PatternOf<"tagPattern">[];
  catchAll: Pattern;
}

export interface TagUse {
  built: ExpressionOf<"tag">[];
  /** The tags in patterns and in types, each as often as it occurs. */
  named: string[];
  /** True when it builds a tag that it does not name. */
  buildsOthers: boolean;
  sieves: Sieve[];
}

const uses = new WeakMap<SyntaxNode, TagUse>();

function sievesOf(match: Sieve["match"]): Sieve[] {
  return columnsOf(match.cases).flatMap(({ tags, catchAll, namesMore }) =>
    tags.length && catchAll && !namesMore ? { match, tags, catchAll } : [],
  );
}

/** Tells, for spans that come mostly in order, whether one holds a backquote. */
export function backquoteFinder(text: string): (span: Span) => boolean {
  let [from, next] = [Infinity, -1];
  return ({ start, end }) => {
    if (start < from || (next >= 0 && next < start)) next = text.indexOf("`", (from = start));
    return next >= 0 && next < end;
  };
}

/** With the file's text, the parts that hold no backquote are not walked. */
export function tagUseOf(root: SyntaxNode, text?: string): TagUse {
  const known = uses.get(root);
  if (known) return known;
  const [built, named, sieves]: [TagUse["built"], string[], Sieve[]] = [[], [], []];
  const holdsBackquote = text === undefined ? undefined : backquoteFinder(text);
  forEachDescendant(root, (node) => {
    if (holdsBackquote?.(node) === false) return false;
    if (is(node, "tag")) built.push(node);
    else if (is(node, "tagPattern", "typeTag", "rowTag")) named.push(node.name.text);
    else if (is(node, "match", "function")) sieves.push(...sievesOf(node));
    return true;
  });
  const own = new Set(named);
  const buildsOthers = built.some(({ name }) => !own.has(name.text));
  const use = { built: built.slice(), named: named.slice(), buildsOthers, sieves };
  uses.set(root, use);
  return use;
}
