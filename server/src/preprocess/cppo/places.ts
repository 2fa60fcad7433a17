// From places in cppo's output back to those in the file. What a macro makes stands where the macro is used.

import type { SourceTree, Span } from "../../syntax/tree";
import { forEachSpan, isName } from "../quote";
import type { Piece } from "./macros";

export function restorePlaces({ items, comments, problems }: SourceTree, pieces: readonly Piece[]): Span[] {
  let length = 0;
  const offsets = pieces.map(({ text }) => (length += text.length) - text.length);
  const indexAt = (offset: number): number => {
    let [low, high] = [0, pieces.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (offsets[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  };
  const placeOf = (offset: number, index: number, side: keyof Span): number => {
    const { at, isWritten } = pieces[index];
    return isWritten ? at.start + offset - offsets[index] : at[side];
  };
  const names = new Map<number, number>();
  const restore = (span: Span): void => {
    const { start, end } = span;
    const [first, last] = [indexAt(start), indexAt(Math.max(start, end - 1))];
    span.start = placeOf(start, first, "start");
    // A macro may use its arguments in any order.
    span.end = start === end ? span.start : Math.max(span.start, placeOf(end, last, "end"));
    if (!isName(span)) return;
    // A rename must change each written name once, and no other.
    if (!pieces[first].isWritten || (names.get(span.start) ?? start) !== start) span.end = span.start;
    else if (start < end) names.set(span.start, start);
  };
  const written = comments.filter(({ start }) => pieces[indexAt(start)].isWritten);
  forEachSpan([items, written, problems], restore);
  return written;
}
