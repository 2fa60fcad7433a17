// The patterns of one match, typed together, and the scope of their variables.

import type { Pattern } from "../syntax/tree";
import type { SyntaxNode } from "../syntax/walk";
import { forEachChild } from "../syntax/walk";
import type { Context } from "./context";
import { deeper, expect } from "./context";
import { isExhaustive } from "./coverage";
import type { Captures } from "./patterns";
import { PatternGroup } from "./patterns";
import type { Kind, KindedType } from "./types";
import { copyType, forEachVariable, generalise, instantiate } from "./types";

export function contains(root: SyntaxNode, holds: (node: SyntaxNode) => boolean): boolean {
  const nodes = [root];
  for (const node of nodes) forEachChild(node, (child) => void nodes.push(child));
  return nodes.some(holds);
}

export function hasKind(pattern: Pattern, ...kinds: Pattern["kind"][]): boolean {
  return contains(pattern, (node) => "kind" in node && kinds.includes(node.kind as Pattern["kind"]));
}

export function enter({ locals }: Context, captures: Captures): void {
  for (const [name, { type }] of captures) {
    if (!locals.has(name)) locals.set(name, []);
    locals.get(name)?.push(type);
  }
}

export function leave({ locals }: Context, captures: Captures): void {
  for (const name of captures.keys()) locals.get(name)?.pop();
}

function hasOptionalTag(type: KindedType): boolean {
  let found = false;
  forEachVariable(type, ({ kind }) => {
    found ||= kind !== undefined && [...kind.tags.values()].some(({ present }) => !present);
    return !found;
  });
  return found;
}

function withoutOptionalTags(kind: Kind): Kind {
  const present = [...kind.tags].filter(([, tag]) => tag.present);
  return present.length === kind.tags.size ? kind : { tags: new Map(present), closed: false };
}

/** The premises of rule Tk-Match about patterns. `covered` says whether the chosen ones are exhaustive. */
export function checkPatterns(
  context: Context,
  patterns: readonly Pattern[],
  scheme: KindedType,
): { captures: Captures[]; covered: (counts: (index: number) => boolean) => boolean } {
  const captures = patterns.map((): Captures => new Map());
  const shapes = deeper(context, () => {
    const matched = instantiate(scheme, context.level);
    // Tags that the type merely allows have no say in what the patterns close, so they are met afterwards.
    const apart = patterns.some((one) => hasKind(one, "tagPattern", "typePattern")) && hasOptionalTag(matched);
    const seen = apart ? copyType(matched, context.level, () => true, withoutOptionalTags) : matched;
    const group = new PatternGroup(context);
    const typed = patterns.map((pattern, index) => group.add(pattern, seen, captures[index]));
    group.finish(typed);
    for (const tag of group.tags) context.matchedTags.push(tag);
    if (apart) expect(patterns[0], "pattern", seen, matched);
    return typed;
  });
  for (const bound of captures) for (const { type } of bound.values()) generalise(type, context.level);
  return { captures, covered: (counts) => isExhaustive(shapes.filter((_, index) => counts(index))) };
}
