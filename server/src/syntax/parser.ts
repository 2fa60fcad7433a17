// The state that the grammar's functions share: the current token, the nesting depth and what has gone wrong.
//
// A unit (see units.ts) is first parsed strictly, where `fail` throws. If it does, the unit is parsed again
// tolerantly: `fail` records one problem and returns, and the caller goes on with a hole. So every loop of the
// grammar must consume a token in each round, whatever `fail` does.

import { offerInterlude } from "../interlude";
import { isBlank, isLineBreak, lineEnd, skipWhile } from "./characters";
import { Lexer } from "./lexer";
import { MAX_NESTING, NestingLimitExceeded } from "./limits";
import type { Recovery } from "./recovery";
import { CLOSERS, OPENERS, type TokenKind } from "./tokens";
import type { Attribute, Dialect, Name, Pattern, Span, SyntaxProblem } from "./tree";
import type { Unit, UnitSource } from "./units";

/** Thrown by a strict parse. There is only one, since making a stack trace is slow. */
export const FAILURE = new Error("The strict parse failed.");

/** How many tokens a tolerant parse may skip to find one that it expects. */
const MAX_SKIPPED = 200;

export class Parser {
  kind: TokenKind = "eof";
  start = 0;
  end = 0;
  value = "";
  /** The span of the token before the current one. */
  lastStart = 0;
  lastEnd = 0;
  /** The end of the text that the current unit has looked at. */
  reach = 0;

  readonly comments: Span[] = [];
  readonly problems: SyntaxProblem[] = [];
  readonly lexer: Lexer;
  /** Looks ahead without recording comments. */
  readonly scout: Lexer;

  tolerant = false;
  /** True once the current unit has its one problem. */
  reported = false;
  /** Tokens from this offset on read as the end of the file. */
  fence = Infinity;
  /** Counts what makes a parse depend on more than its own tokens: failures, and meetings with the fence. */
  irregularities = 0;
  /** Where the bindings start that still await an `in`, and the outdented items that await an `end`. */
  readonly pending: number[] = [];
  /** The first string of the current unit that may lack its closing quote. */
  suspectString = -1;
  readonly recoveries = new Map<string, Recovery>();

  readonly units: Unit[] = [];
  /** False inside expressions and payloads, whose items are part of the unit around them. */
  atModuleLevel = true;
  /** Collects the attributes written on the pattern of a case. */
  patternAttributes: Attribute[] | undefined = undefined;
  /** Collects the attributes that the grammar would drop, for a node that keeps all those inside it. */
  skippedAttributes: Attribute[] | undefined = undefined;
  /** Collects the payloads that are patterns, inside an extension that is one. */
  payloadPatterns: Pattern[] | undefined = undefined;

  depth = 0;
  /** The greatest depth in the tree built since the last `enter`. */
  private deepest = 0;

  constructor(
    readonly text: string,
    readonly dialect: Dialect,
    readonly reusable?: UnitSource,
  ) {
    this.lexer = new Lexer(text, this.comments);
    this.scout = new Lexer(text);
    this.read();
  }

  private read(): void {
    const lexer = this.lexer;
    this.kind = lexer.read(this.lastEnd);
    this.start = lexer.start;
    this.end = lexer.end;
    this.value = lexer.value;
    if (lexer.reach > this.reach) this.reach = lexer.reach;
    if (lexer.start >= this.fence) {
      this.kind = "eof";
      this.irregularities++;
    }
  }

  /** Continues, forwards or backwards, after the token with the given span. */
  seek(lastStart: number, lastEnd: number): void {
    const comments = this.comments;
    while (comments.length > 0 && comments[comments.length - 1].start >= lastEnd) comments.pop();
    this.lastStart = lastStart;
    this.lastEnd = lastEnd;
    this.read();
  }

  next(): void {
    if (this.kind === "eof") return;
    this.lastStart = this.start;
    this.lastEnd = this.end;
    offerInterlude();
    this.read();
  }

  at(kind: TokenKind): boolean {
    return this.kind === kind;
  }

  eat(kind: TokenKind): boolean {
    if (this.kind !== kind) return false;
    this.next();
    return true;
  }

  takeName(): Name {
    const name = { start: this.start, end: this.end, text: this.value };
    this.next();
    return name;
  }

  takeSpan(): Span {
    const span = { start: this.start, end: this.end };
    this.next();
    return span;
  }

  /** The kind of the token after the current one. */
  peek(): TokenKind {
    return this.scoutFrom(this.end);
  }

  /** The kind of the token after the one last peeked at. */
  peekFurther(): TokenKind {
    return this.scoutFrom(this.scout.end);
  }

  private scoutFrom(offset: number): TokenKind {
    const kind = this.scout.read(offset);
    if (this.scout.reach > this.reach) this.reach = this.scout.reach;
    if (this.scout.start < this.fence) return kind;
    this.irregularities++;
    return "eof";
  }

  /** Goes one level down. The result is for `leave`. */
  enter(): number {
    const outer = this.deepest;
    this.deepest = this.depth++;
    this.deepen();
    return outer;
  }

  /** Notes that what was built since `enter` has become the child of a new node. */
  deepen(levels: number = 1): void {
    this.deepest += levels;
    if (this.deepest > MAX_NESTING) throw new NestingLimitExceeded();
  }

  /** Returns the height of what was built since `enter`. */
  leave(outer: number): number {
    this.depth--;
    const height = this.deepest - this.depth;
    if (outer > this.deepest) this.deepest = outer;
    return height;
  }

  /** Abandons the levels below `depth`, after a failure. */
  unwindTo(depth: number): void {
    this.depth = this.deepest = depth;
  }

  fail(message: string, span?: Span): void {
    this.irregularities++;
    if (!this.tolerant) throw FAILURE;
    if (this.reported) return;
    this.reported = true;
    const isLexical = this.kind === "invalid" || this.kind === "unclosedComment";
    const { start, end } = (isLexical ? undefined : span) ?? this.blamedToken();
    this.problems.push({ start, end, code: "syntax-error", message: isLexical ? this.value : message });
  }

  private blamedToken(): Span {
    if (this.kind === "eof") return { start: this.lastStart, end: this.lastEnd };
    return { start: this.start, end: Math.min(this.end, lineEnd(this.text, this.start + 1)) };
  }

  /** The current token, for a message. */
  describe(): string {
    return describeToken(this.text.slice(this.start, this.end));
  }

  expected(what: string): void {
    if (!this.tolerant || this.reported) return this.fail(what);
    if (this.kind !== "eof") return this.fail(`Expected ${what}, but found ${this.describe()}.`);
    const last = this.text.slice(this.lastStart, this.lastEnd);
    this.fail(last === "" ? `Expected ${what}.` : `Expected ${what} after ${describeToken(last)}.`);
  }

  expect(kind: TokenKind): boolean {
    if (this.eat(kind)) return true;
    this.expected(`\`${kind}\``);
    return false;
  }

  /** Expects the token that closes the bracket or keyword `opener`, which stands at `start`. */
  close(closer: TokenKind, opener: string, start: number): void {
    if (this.eat(closer)) return;
    if (this.kind !== "eof") this.expected(`\`${closer}\` to close \`${opener}\``);
    else
      this.fail(`This \`${opener}\` is not closed: \`${closer}\` is missing.`, { start, end: start + opener.length });
    if (this.skipTo(closer)) this.next();
  }

  /** After a failure, skips to `kind` if that comes soon and outside any other brackets. */
  skipTo(kind: TokenKind): boolean {
    let nesting = 0;
    let ahead = this.kind;
    for (let skipped = 0; skipped < MAX_SKIPPED && ahead !== "eof"; skipped++) {
      if (ahead === kind && nesting === 0) {
        while (skipped-- > 0) this.next();
        return true;
      }
      if (OPENERS.has(ahead) || ahead === "let") nesting++;
      else if (nesting > 0 && (CLOSERS.has(ahead) || ahead === "in")) nesting--;
      ahead = skipped === 0 ? this.peek() : this.peekFurther();
    }
    return false;
  }

  /** Fails for want of `what`. The span is the blank space where a cursor would be about to write it. */
  hole(what: string): Span {
    this.expected(what);
    const start = this.lastEnd;
    let end = skipWhile(this.text, start, isBlank);
    if (end < this.text.length) {
      let lastBreak = end - 1;
      while (lastBreak >= start && !isLineBreak(this.text.charCodeAt(lastBreak))) lastBreak--;
      if (lastBreak > start && this.text.startsWith("\r\n", lastBreak - 1)) lastBreak--;
      if (lastBreak >= start) end = lastBreak;
    }
    this.lastEnd = end;
    return { start, end };
  }

  missingName(what: string): Name {
    this.expected(what);
    return { start: this.lastEnd, end: this.lastEnd, text: "" };
  }
}

/** An array that has grown by `push` keeps room for 16 more elements, which would double the size of a tree. */
export function trimmed<T>(elements: T[]): T[] {
  return elements.length === 0 ? elements : elements.slice();
}

function describeToken(spelling: string): string {
  if (spelling.startsWith('"') || (spelling.startsWith("{") && spelling.endsWith("}"))) return "a string";
  if (spelling.startsWith("'") && spelling.length > 1) return "a character";
  if (spelling === "`") return "a backquote";
  return `\`${spelling.length > 40 ? `${spelling.slice(0, 40)}...` : spelling}\``;
}
