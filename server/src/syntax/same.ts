// Whether two pieces of syntax say the same, wherever they stand.

import type { Item } from "./tree";

/** The items of structures and signatures are left to `sameItems`, since the parser keeps those that are unchanged. */
export function sameSyntax(
  old: unknown,
  fresh: unknown,
  sameItems: (old: readonly Item[], fresh: readonly Item[]) => boolean,
): boolean {
  if (old === fresh) return true;
  if (typeof old !== "object" || typeof fresh !== "object" || !old || !fresh) return false;
  const [left, right] = [old, fresh] as Record<string, unknown>[];
  if (left.kind === "signature" || left.kind === "structure")
    return left.kind === right.kind && sameItems(left.items as Item[], right.items as Item[]);
  const keys = new Set([...Object.keys(left), ...Object.keys(right)]);
  return [...keys].every((key) => key === "start" || key === "end" || sameSyntax(left[key], right[key], sameItems));
}
