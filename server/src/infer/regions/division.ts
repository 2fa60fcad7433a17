// Which parts of an item are regions. Sizes are counted in nodes, since an edit of the layout rechecks nothing.

import type { Binding, Case, ExpressionOf } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { forEachChild } from "../../syntax/walk";
import type { Region } from "./region";

/** Of a match, the part is its patterns. */
export type Part = Binding | Case | ExpressionOf<"match" | "function">;

const SMALLEST_DIVIDED_ITEM = 500;
/** A larger item is generated code, which nobody edits. */
const LARGEST_DIVIDED_ITEM = 100_000;
const SMALLEST_REGION = 24;
const SMALLEST_DIVIDED_REGION = 200;
const LARGEST_REGION = 2500;
const SHARE_OF_ITEM = 0.25;
/** What fails in a region is inferred again around it, so regions must shrink quickly as they nest. */
const SHARE_OF_REGION = 0.5;
/** The patterns of a smaller match are inferred sooner than they are joined. */
const [FEWEST_CASES, FEWEST_PATTERN_NODES] = [5, 30];

const sizes = new WeakMap<SyntaxNode, number>();

function isCaseOrBinding(node: SyntaxNode): node is Binding | Case {
  return "equals" in node || "guard" in node;
}

function sizeOf(root: SyntaxNode): number {
  const known = sizes.get(root);
  if (known) return known;
  let count = 1;
  const visit = (node: SyntaxNode): void => {
    if (isCaseOrBinding(node)) count += sizeOf(node);
    else {
      count++;
      forEachChild(node, visit);
    }
  };
  forEachChild(root, visit);
  if (count >= SMALLEST_REGION) sizes.set(root, count);
  return count;
}

/** A tag may call for another attempt at the whole item, and the others change the scope of their case. */
function mustStayInPlace(node: SyntaxNode): boolean {
  if (!("kind" in node)) return false;
  const { kind } = node;
  if (kind === "constructorPattern") return node.existentials.length > 0;
  return kind === "tagPattern" || kind === "typePattern" || kind === "unpackPattern" || kind === "openPattern";
}

function arePatternsARegion(cases: readonly Case[]): boolean {
  if (cases.length < FEWEST_CASES) return false;
  let count = 0;
  const visit = (node: SyntaxNode): void => {
    count += mustStayInPlace(node) ? Infinity : 1;
    if (count <= LARGEST_REGION) forEachChild(node, visit);
  };
  for (const { pattern } of cases) visit(pattern);
  return count >= FEWEST_PATTERN_NODES && count <= LARGEST_REGION;
}

/** How one attempt at an item, or one region, is divided. */
export class Division {
  readonly joined: Region[] = [];
  private readonly met = new Set<SyntaxNode>();

  /** `largest` bounds its cases and bindings. `visited` gets the parts that are taken, here and in its regions. */
  private constructor(
    private readonly largest: number,
    readonly visited: SyntaxNode[],
  ) {}

  static of(item: SyntaxNode): Division | undefined {
    // No text makes more than two nodes of a character, and most items are far too short to be worth counting.
    const size = 2 * (item.end - item.start) < SMALLEST_DIVIDED_ITEM ? 0 : sizeOf(item);
    if (size > LARGEST_DIVIDED_ITEM) return undefined;
    return new Division(size < SMALLEST_DIVIDED_ITEM ? 0 : Math.min(LARGEST_REGION, size * SHARE_OF_ITEM), []);
  }

  ofRegion(node: Part): Division | undefined {
    if (!isCaseOrBinding(node)) return undefined;
    const size = sizeOf(node);
    return new Division(size < SMALLEST_DIVIDED_REGION ? 0 : size * SHARE_OF_REGION, this.visited);
  }

  get hasRegions(): boolean {
    return this.met.size > 0;
  }

  get takesCases(): boolean {
    return this.largest > 0;
  }

  /** The body of a local functor is inferred for each application, and a region can be joined only once. */
  hasMet(node: Part): boolean {
    return this.met.has(node);
  }

  private fits(node: Part): boolean {
    if (!isCaseOrBinding(node)) return arePatternsARegion(node.cases);
    return this.takesCases && sizeOf(node) >= SMALLEST_REGION && sizeOf(node) <= this.largest;
  }

  takes(node: Part): boolean {
    if (!this.fits(node)) return false;
    this.met.add(node);
    this.visited.push(node);
    return true;
  }
}
