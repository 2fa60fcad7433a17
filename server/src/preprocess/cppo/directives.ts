// cppo's pass over a text. A directive and the text that it leaves out become blanks of the same length, so that in a
// file without macros nothing moves.

import { lineEnd } from "../../syntax/characters";
import { Lexer } from "../../syntax/lexer";
import type { Span, SyntaxProblem } from "../../syntax/tree";
import { holds } from "./conditions";
import type { Piece } from "./macros";
import { Macros, TooLarge } from "./macros";

export interface CppoSettings {
  /** What `#define` would be followed by, for each macro of the command line. */
  readonly definitions: readonly string[];
  /** The file that an `#include` names, in the file `from` or else in the first one. */
  include(name: string, from: string | undefined): { path: string; text: string } | undefined;
}

export interface CppoOutput {
  readonly pieces: Piece[];
  /** The directives, and the text that they leave out. */
  readonly blanks: Span[];
  readonly problems: SyntaxProblem[];
  /** Why the real output may differ, as a clause. */
  doubt: string | undefined;
}

interface Directive extends Span {
  readonly word: string;
  readonly operand: string;
}

interface Conditional {
  readonly at: Span;
  isActive: boolean;
  /** True when no later branch can be taken. */
  isDecided: boolean;
}

const WORDS = "define|undef|ifdef|ifndef|if|elif|else|endif|include|error|warning|ext|endext|def|enddef|scope|endscope";
const DIRECTIVE = new RegExp(`#[ \\t]*(${WORDS})(?![\\w'])`, "y");
const DEEPEST_INCLUDE = 20;
const COST_OF_AN_INCLUDE = 1000;

function startsLine(text: string, offset: number): boolean {
  while (text[offset - 1] === " " || text[offset - 1] === "\t") offset--;
  return offset === 0 || text[offset - 1] === "\n";
}

/** Those inside a comment or a string are none. */
export function* directivesIn(text: string): Generator<Directive> {
  const lexer = new Lexer(text);
  for (let next = 0; lexer.read(next) !== "eof";) {
    const { start } = lexer;
    next = lexer.end;
    DIRECTIVE.lastIndex = start;
    const [head, word] = (lexer.kind === "#" && startsLine(text, start) && DIRECTIVE.exec(text)) || [];
    if (!head) continue;
    for (next = lineEnd(text, start); text[next - 1] === "\\" && next < text.length;)
      next = lineEnd(text, next + (text[next] === "\r" ? 2 : 1));
    yield { start, end: next, word, operand: text.slice(start + head.length, next).replace(/\\(?=\r?\n)/g, " ") };
  }
}

class Run {
  readonly output: CppoOutput = { pieces: [], blanks: [], problems: [], doubt: undefined };
  private readonly macros = new Macros();
  private readonly including: string[] = [];

  constructor(private readonly settings: CppoSettings) {
    for (const definition of settings.definitions) this.macros.define(definition);
  }

  /** `from` is the `#include` that led here. */
  read(text: string, from?: Span): void {
    const { output, macros } = this;
    const open: Conditional[] = [];
    const isActive = (): boolean => open.at(-1)?.isActive ?? true;
    let done = 0;
    const copy = (end: number, isKept: boolean): void => {
      const at = { start: done, end };
      done = end;
      if (isKept) for (const piece of macros.expand(text, at, from)) output.pieces.push(piece);
      if (isKept || from) return;
      output.pieces.push({ text: text.slice(at.start, end).replace(/[^\r\n]/g, " "), at, isWritten: true });
      const last = output.blanks.at(-1);
      if (last?.end === at.start) last.end = end;
      else output.blanks.push({ ...at });
    };
    for (const directive of directivesIn(text)) {
      const at = from ?? { start: directive.start, end: directive.end };
      copy(directive.start, isActive());
      copy(directive.end, false);
      if (/^(if|el|endif)/.test(directive.word)) this.branch(directive, at, open);
      else if (isActive()) this.obey(directive, at);
    }
    copy(text.length, isActive());
    for (const { at } of open) this.complain(at, "This `#if` has no `#endif`.");
  }

  private complain(at: Span, message: string): void {
    this.output.problems.push({ ...at, code: "syntax-error", message });
  }

  private branch(directive: Directive, at: Span, open: Conditional[]): void {
    const { word } = directive;
    if (word.startsWith("if")) open.push({ at, isActive: false, isDecided: open.at(-1)?.isActive === false });
    const conditional = word === "endif" ? open.pop() : open.at(-1);
    if (!conditional) return this.complain(at, `This \`#${word}\` has no \`#if\`.`);
    conditional.isActive = word !== "endif" && !conditional.isDecided && this.test(directive);
    conditional.isDecided ||= conditional.isActive;
  }

  private test({ word, operand }: Directive): boolean {
    const condition = { else: "true", ifdef: `defined ${operand}`, ifndef: `not defined ${operand}` }[word] ?? operand;
    const verdict = holds(condition, (name) => this.macros.valueOf(name));
    if (verdict === undefined) this.output.doubt ??= `Venn cannot decide \`#${word} ${operand.trim().slice(0, 60)}\``;
    return verdict ?? false;
  }

  private obey({ word, operand }: Directive, at: Span): void {
    const quoted = /"(.*)"/.exec(operand)?.[1] ?? "";
    if (word === "define") {
      if (!this.macros.define(operand)) this.complain(at, "Expected the name of a macro after `#define`.");
    } else if (word === "undef") this.macros.undefine(operand.trim().split(/\s/)[0]);
    else if (word === "include") this.include(quoted, at);
    else if (word === "error") this.complain(at, `cppo stops here: ${quoted}`);
    else if (word !== "warning") this.output.doubt ??= `Venn does not follow \`#${word}\``;
  }

  private include(name: string, at: Span): void {
    const { including } = this;
    const file = this.settings.include(name, including.at(-1));
    if (!file) return void (this.output.doubt ??= `the included file ${name} was not found`);
    if (including.includes(file.path)) return this.complain(at, `The file ${name} includes itself.`);
    if (including.push(file.path) > DEEPEST_INCLUDE) throw new TooLarge();
    this.macros.spend(file.text.length + COST_OF_AN_INCLUDE);
    this.read(`${file.text}\n`, at);
    including.pop();
  }
}

export function runCppo(text: string, settings: CppoSettings): CppoOutput {
  const run = new Run(settings);
  try {
    run.read(text);
    return run.output;
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    const message = "The macros and includes of this file make a text that is too large or too deeply nested.";
    return {
      pieces: [],
      blanks: [],
      problems: [{ start: 0, end: 0, code: "limit-exceeded", message }],
      doubt: undefined,
    };
  }
}
