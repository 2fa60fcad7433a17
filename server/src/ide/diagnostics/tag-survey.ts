// Which items of a file have to do with tags. After an edit, only the items that it replaced are looked at.

import type { Item, SourceTree } from "../../syntax/tree";
import type { Workspace } from "../../workspace/analysis";
import { backquoteFinder, tagUseOf } from "./tag-use";

export const HOLDS_BACKQUOTE = 1;
export const BUILDS_OTHERS = 2;
export const HAS_SIEVE = 4;

export class Survey {
  /** The marks of all the items together. */
  readonly marks: number;
  readonly items: readonly Item[];
  private readonly marksOfItems: Uint8Array;

  constructor({ items, text }: SourceTree, previous: Survey | undefined) {
    const [old, known] = previous ? [previous.items, previous.marksOfItems] : [[], []];
    const growth = items.length - old.length;
    const holdsBackquote = backquoteFinder(text);
    this.items = items;
    this.marksOfItems = new Uint8Array(items.length);
    let all = 0;
    for (let index = 0; index < items.length; index++) {
      const item = items[index];
      const before =
        old[index] === item ? index : index >= growth && old[index - growth] === item ? index - growth : -1;
      let marks = before < 0 ? 0 : known[before];
      if (before < 0 && holdsBackquote(item)) {
        const { buildsOthers, sieves } = tagUseOf(item, text);
        marks = HOLDS_BACKQUOTE | (buildsOthers ? BUILDS_OTHERS : 0) | (sieves.length ? HAS_SIEVE : 0);
      }
      all |= this.marksOfItems[index] = marks;
    }
    this.marks = all;
  }

  itemsWith(mark: number): Item[] {
    return this.items.filter((_, index) => this.marksOfItems[index] & mark);
  }
}

const latest = new WeakMap<Workspace, Survey>();

export function surveyOf(workspace: Workspace, tree: SourceTree): Survey {
  const previous = latest.get(workspace);
  if (previous?.items === tree.items) return previous;
  const survey = new Survey(tree, previous);
  latest.set(workspace, survey);
  return survey;
}
