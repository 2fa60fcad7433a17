// OCaml text that is put together from pieces of other files, and knows where each came from.

import type { Span } from "../../syntax/tree";
import type { Place } from "../graph";

/** A piece of a file that a person wrote. */
export interface Excerpt extends Span {
  readonly file: string;
  readonly text: string;
}

export class GeneratedText {
  text = "";
  private readonly excerpts: { offset: number; excerpt: Excerpt }[] = [];

  /** `file` stands for all that comes from nowhere. */
  constructor(readonly file: string) {}

  add(...parts: (string | Excerpt)[]): void {
    for (const part of parts) {
      if (typeof part !== "string") this.excerpts.push({ offset: this.text.length, excerpt: part });
      this.text += typeof part === "string" ? part : part.text;
    }
  }

  placeOf({ start, end }: Span): Place {
    const found = this.excerpts.findLast(({ offset }) => offset <= start);
    if (!found) return { file: this.file, at: { start: 0, end: 0 } };
    const { offset, excerpt } = found;
    const inside = (position: number): number => Math.min(excerpt.end, excerpt.start + position - offset);
    return { file: excerpt.file, at: { start: inside(start), end: inside(end) } };
  }
}
