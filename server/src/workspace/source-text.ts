// The text of one file, from the editor or from the disk, and its tree.

import { decodeSource } from "../syntax/decode";
import type { ParseOptions } from "../syntax/parse";
import { parse } from "../syntax/parse";
import { reparse } from "../syntax/reparse";
import type { SourceTree } from "../syntax/tree";

type Source = { text: string } | { error: string };

export class SourceText {
  /** The text of the open document. */
  document: string | undefined;
  private source: Source | undefined;
  private parsed: SourceTree | undefined;

  constructor(private readonly readBytes: () => Uint8Array | undefined) {}

  get isUnreadable(): boolean {
    return this.source !== undefined && "error" in this.source;
  }

  get isParsed(): boolean {
    const { source } = this;
    return source !== undefined && "text" in source && this.parsed?.text === source.text;
  }

  private read(): Source {
    if (this.document !== undefined) return { text: this.document };
    const bytes = this.readBytes();
    return bytes ? decodeSource(bytes) : { error: "The file cannot be read." };
  }

  tree(options: ParseOptions): SourceTree | { error: string } {
    const source = (this.source ??= this.read());
    if ("error" in source) return source;
    if (this.parsed?.text !== source.text)
      this.parsed = this.parsed ? reparse(this.parsed, source.text) : parse(source.text, options);
    // From here on the two are one string, which compares at no cost.
    source.text = this.parsed.text;
    return this.parsed;
  }

  /** Reads again what has been read before. False when the text is known to be the same. */
  reload(): boolean {
    const before = this.source;
    const now = (this.source = before && this.read());
    return !(before && now && "text" in before && "text" in now && before.text === now.text);
  }

  forget(): void {
    this.source = this.parsed = undefined;
  }
}
