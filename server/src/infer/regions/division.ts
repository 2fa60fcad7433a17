// Which parts of an item are regions. Sizes are counted in nodes, since an edit of the layout rechecks nothing.

import type { Binding, Case } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { forEachChild } from "../../syntax/walk";

const SMALLEST_DIVIDED_ITEM = 500;
/** A larger item is generated code, which nobody edits. */
const LARGEST_DIVIDED_ITEM = 100_000;
const SMALLEST_REGION = 24;
const LARGEST_REGION = 2500;
const FEWEST_REGIONS = 4;

const sizes = new WeakMap<SyntaxNode, number>();

function isPart(node: SyntaxNode): boolean {
  return "equals" in node || "guard" in node;
}

function sizeOf(root: SyntaxNode): number {
  const known = sizes.get(root);
  if (known) return known;
  let count = 1;
  const visit = (node: SyntaxNode): void => {
    if (isPart(node)) count += sizeOf(node);
    else {
      count++;
      forEachChild(node, visit);
    }
  };
  forEachChild(root, visit);
  if (count >= SMALLEST_REGION) sizes.set(root, count);
  return count;
}

/** How one attempt at an item is divided. */
export class Division {
  readonly met = new Set<SyntaxNode>();

  private constructor(private readonly largest: number) {}

  static of(item: SyntaxNode): Division | undefined {
    // No text makes more than two nodes of a character, and most items are far too short to be worth counting.
    const size = 2 * (item.end - item.start) < SMALLEST_DIVIDED_ITEM ? 0 : sizeOf(item);
    if (size < SMALLEST_DIVIDED_ITEM || size > LARGEST_DIVIDED_ITEM) return undefined;
    return new Division(Math.min(LARGEST_REGION, size / FEWEST_REGIONS));
  }

  get hasRegions(): boolean {
    return this.met.size > 0;
  }

  /** True once at most for a node, though the body of a local functor is inferred for each application. */
  takes(node: Binding | Case): boolean {
    const size = sizeOf(node);
    return size >= SMALLEST_REGION && size <= this.largest && this.met.size < this.met.add(node).size;
  }
}
