// Macros. A body sees only the macros before its `#define`, so no expansion is endless; but one can be huge.

import { Lexer } from "../../syntax/lexer";
import type { Span } from "../../syntax/tree";

/** A stretch of the output. Unless it `isWritten` at `at`, it comes from the macro or the `#include` there. */
export interface Piece {
  readonly text: string;
  readonly at: Span;
  readonly isWritten: boolean;
}

export interface Macro {
  readonly parameters: readonly string[] | undefined;
  readonly body: string;
  /** Those of the macros before it that its body names. */
  readonly sees: ReadonlyMap<string, Macro>;
}

/** A parameter stands for the pieces of its argument. */
type Meanings = (name: string) => Macro | Piece[] | undefined;

export class TooLarge extends Error {}

const MOST_WORK = 8_000_000;
/** What one use of a macro counts for, in characters. */
const COST_OF_A_USE = 40;
const DEEPEST = 200;

const BUILT_IN = new Map<string, (args: string[]) => string>([
  ["STRINGIFY", ([text]) => JSON.stringify(text)],
  ["CONCAT", (args) => args.join("")],
  ["CAPITALIZE", ([text]) => text.charAt(0).toUpperCase() + text.slice(1)],
]);

export function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

/** The arguments in the parentheses that open at `open`, and where these end. */
function argumentsAt(lexer: Lexer, open: number, limit: number): { args: Span[]; end: number } | undefined {
  const args: Span[] = [];
  let [depth, start] = [0, open + 1];
  for (let kind = lexer.read(open); kind !== "eof" && lexer.end <= limit; kind = lexer.read(lexer.end)) {
    depth += kind === "(" ? 1 : kind === ")" ? -1 : 0;
    if (depth > (kind === "," ? 1 : 0)) continue;
    args.push({ start, end: lexer.start });
    start = lexer.end;
    if (!depth) return { args, end: lexer.end };
  }
  return undefined;
}

export class Macros {
  private readonly defined = new Map<string, Macro>();
  private work = 0;
  private depth = 0;

  /** `text` is what follows `#define`. False when it starts with no name. */
  define(text: string): boolean {
    const [, name, parameters, body] = /^\s*([A-Za-z_][\w']*)(?:\(([^)]*)\))?(.*)$/s.exec(text) ?? [];
    if (!name) return false;
    const named = (body.match(/[\w']+/g) ?? []).flatMap((word): [string, Macro][] => {
      const macro = this.defined.get(word);
      return macro ? [[word, macro]] : [];
    });
    this.defined.set(name, { parameters: parameters?.split(",").map((one) => one.trim()), body, sees: new Map(named) });
    return true;
  }

  undefine(name: string): void {
    this.defined.delete(name);
  }

  valueOf(name: string): string | undefined {
    return this.defined.has(name) ? textOf(this.expand(name, { start: 0, end: name.length })) : undefined;
  }

  spend(characters: number): void {
    if ((this.work += characters) > MOST_WORK) throw new TooLarge();
  }

  /** A part of a text, with its macros replaced. With `from`, none of it was written in the file. */
  expand(text: string, part: Span, from?: Span, meanings: Meanings = (name) => this.defined.get(name)): Piece[] {
    if (++this.depth > DEEPEST) throw new TooLarge();
    const lexer = new Lexer(text);
    const pieces: Piece[] = [];
    let copied = part.start;
    const copyUpTo = (end: number): void => {
      if (end > copied)
        pieces.push({ text: text.slice(copied, end), at: from ?? { start: copied, end }, isWritten: !from });
    };
    for (let next = part.start; lexer.read(next) !== "eof" && lexer.end <= part.end;) {
      const { start, end, kind, value } = lexer;
      const isWord = kind === "lowercase" || kind === "uppercase";
      const meaning = isWord ? (meanings(value) ?? BUILT_IN.get(value)) : undefined;
      next = end;
      if (!meaning) continue;
      const isCalled = typeof meaning === "function" || (!Array.isArray(meaning) && meaning.parameters);
      const given = !isCalled ? { args: [], end } : text[end] === "(" && argumentsAt(lexer, end, part.end);
      this.spend(COST_OF_A_USE + lexer.end - start);
      if (!given) continue;
      copyUpTo(start);
      const args = given.args.map((argument) => this.expand(text, argument, from, meanings));
      for (const piece of this.replacement(meaning, args, from ?? { start, end: given.end })) {
        this.spend(piece.text.length + 1);
        pieces.push(piece);
      }
      next = copied = given.end;
    }
    copyUpTo(part.end);
    this.depth--;
    return pieces;
  }

  private replacement(meaning: Macro | Piece[] | ((args: string[]) => string), args: Piece[][], at: Span): Piece[] {
    if (Array.isArray(meaning)) return meaning;
    if (typeof meaning === "function")
      return [{ text: meaning(args.map((one) => textOf(one).trim())), at, isWritten: false }];
    const { parameters = [], body, sees } = meaning;
    const space = { text: " ", at, isWritten: false };
    return [
      ...this.expand(
        body,
        { start: 0, end: body.length },
        at,
        (name) => args[parameters.indexOf(name)] ?? sees.get(name),
      ),
      space,
    ];
  }
}
