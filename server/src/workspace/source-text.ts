// The text of one file, from the editor or from the disk, and its tree.

import type { Parsed } from "../preprocess/parse";
import { parseAsPlanned } from "../preprocess/parse";
import type { Plan } from "../preprocess/plan";
import { decodeSource } from "../syntax/decode";
import type { ParseOptions } from "../syntax/parse";

export type Source = { text: string } | { error: string };

export function sourceIn(bytes: Uint8Array | undefined): Source {
  return bytes ? decodeSource(bytes) : { error: "The file cannot be read." };
}

export class SourceText {
  /** The text of the open document. */
  document: string | undefined;
  private source: Source | undefined;
  private parsed: Parsed | undefined;

  constructor(private readonly readSaved: () => Source) {}

  get isUnreadable(): boolean {
    return this.source !== undefined && "error" in this.source;
  }

  get isParsed(): boolean {
    const { source } = this;
    return source !== undefined && "text" in source && this.parsed?.tree.text === source.text;
  }

  private read(): Source {
    return this.document === undefined ? this.readSaved() : { text: this.document };
  }

  current(): Source {
    return (this.source ??= this.read());
  }

  parse(options: ParseOptions, plan: Plan): Parsed | { error: string } {
    const source = this.current();
    if ("error" in source) return source;
    if (this.parsed?.tree.text !== source.text || this.parsed.plan !== plan)
      this.parsed = parseAsPlanned(source.text, options, plan, this.parsed);
    // From here on the two are one string, which compares at no cost.
    source.text = this.parsed.tree.text;
    return this.parsed;
  }

  /** Reads again what has been read before. False when the text is known to be the same. */
  reload(): boolean {
    const before = this.source;
    const now = (this.source = before && this.read());
    return !(before && now && "text" in before && "text" in now && before.text === now.text);
  }

  /** Reads again when the text is next needed. */
  expire(): void {
    this.source = undefined;
  }

  forget(): void {
    this.source = this.parsed = undefined;
  }
}
