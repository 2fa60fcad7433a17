// Dune's S-expressions. Reading never fails: it gives the first fault, and whatever stands before and after it.

import type { Span } from "../syntax/tree";

export interface Atom extends Span {
  readonly text: string;
  readonly isQuoted: boolean;
}

export interface List extends Span {
  readonly items: Sexp[];
}

export type Sexp = Atom | List;

export interface Fault {
  readonly at: Span;
  readonly message: string;
}

const DEEPEST = 200;
const BLANKS = /(?:[\s\uFEFF]|;[^\n]*)*/y;
const ATOM = /(?:%\{[^}\n()"]*\}|[^\s()";])+/y;
const STRING = /"((?:[^"\\]|\\[^])*)"/y;
const BLOCK_STRING = /"\\[|>][^\n]*(?:\n[ \t]*"\\[|>][^\n]*)*/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", b: "\b", t: "\t" };

function unescaped(text: string): string {
  return text.replace(/\\(?:\r?\n[ \t]*|(\d{3})|x([\da-f]{2})|([^]))/gi, (_, decimal, hexadecimal, other = "") =>
    decimal || hexadecimal ? String.fromCharCode(Number(decimal ?? `0x${hexadecimal}`)) : (ESCAPES[other] ?? other),
  );
}

function blockText(block: string): string {
  const lines = [...block.matchAll(/"\\([|>]) ?([^\r\n]*)/g)];
  return lines.map(([, mark, line]) => (mark === "|" ? unescaped(line) : line)).join("\n");
}

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function atomAt(text: string, start: number): Atom | undefined {
  const isQuoted = text[start] === '"';
  const block = isQuoted ? matchAt(BLOCK_STRING, text, start) : null;
  const found = block ?? matchAt(isQuoted ? STRING : ATOM, text, start);
  if (!found) return undefined;
  const value = block ? blockText(block[0]) : isQuoted ? unescaped(found[1]) : found[0];
  return { start, end: start + found[0].length, text: value, isQuoted };
}

function parseBetween(text: string, from: number): { sexps: Sexp[]; fault: Fault | undefined } {
  const sexps: Sexp[] = [];
  const open: List[] = [];
  let fault: Fault | undefined;
  const note = (start: number, message: string): void => void (fault ??= { at: { start, end: start + 1 }, message });
  for (let offset = from; (offset += matchAt(BLANKS, text, offset)?.[0].length ?? 0) < text.length;) {
    const items = open.at(-1)?.items ?? sexps;
    if (text[offset] === "(") {
      if (open.length >= DEEPEST) return { sexps, fault: { at: open[0], message: "This is nested too deeply." } };
      const list = { start: offset++, end: text.length, items: [] };
      items.push(list);
      open.push(list);
    } else if (text[offset] === ")") {
      const closed = open.pop();
      if (closed) closed.end = offset + 1;
      else note(offset, "This parenthesis closes nothing.");
      offset++;
    } else {
      const atom = atomAt(text, offset);
      if (atom) items.push(atom);
      else note(offset, "This string is not closed.");
      offset = atom?.end ?? offset + 1;
    }
  }
  if (open.length) note(open[0].start, "This parenthesis is not closed.");
  return { sexps, fault };
}

export function parseSexps(text: string): { sexps: Sexp[]; fault: Fault | undefined } {
  const whole = parseBetween(text, 0);
  if (!whole.fault) return whole;
  // Stanzas start in the first column, so one that is left open need not swallow the next.
  const starts = [0, ...[...text.matchAll(/\n\(/g)].map(({ index }) => index + 1)];
  const parts = starts.map((start, index) => parseBetween(text.slice(0, starts[index + 1]), start));
  return { sexps: parts.flatMap(({ sexps }) => sexps), fault: parts.find(({ fault }) => fault)?.fault ?? whole.fault };
}

export function isList(sexp: Sexp | undefined): sexp is List {
  return sexp !== undefined && "items" in sexp;
}

export function textOf(sexp: Sexp | undefined): string | undefined {
  return sexp && !isList(sexp) ? sexp.text : undefined;
}

/** The `name` of `(name ...)`. */
export function headOf(sexp: Sexp | undefined): string | undefined {
  return isList(sexp) ? textOf(sexp.items[0]) : undefined;
}

export function argumentsOf(sexp: Sexp | undefined): Sexp[] {
  return isList(sexp) ? sexp.items.slice(1) : [];
}

/** What follows the name in the first `(name ...)` among the items. */
export function field(items: readonly Sexp[] | undefined, name: string): Sexp[] | undefined {
  const found = items?.find((item) => headOf(item) === name);
  return found && argumentsOf(found);
}

export function word(items: readonly Sexp[] | undefined, name: string): string | undefined {
  return textOf(field(items, name)?.[0]);
}

/** Every atom, at any depth. */
export function words(items: readonly Sexp[] | undefined): string[] {
  return (items ?? []).flatMap((item) => (isList(item) ? words(item.items) : item.text));
}
