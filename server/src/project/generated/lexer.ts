// A module with the types of the one that ocamllex makes. Each rule is a function that may run any of its actions.
//
//   rule word = parse                   let rec word (lexbuf : Lexing.lexbuf) = match lexbuf.lex_last_action with
//     | ['a'-'z']+ as w { `Word w }       | 0 -> let w = Lexing.lexeme lexbuf in (`Word w)
//     | eof { `End }                      | _ -> (`End)

import type { Excerpt } from "./generated-text";
import { GeneratedText } from "./generated-text";
import type { Token } from "./scanner";
import { tokensOf } from "./scanner";

/** What decides the types of the variables that a regular expression binds. */
interface Shape {
  /** That of every match, if they all have the same. */
  readonly length: number | undefined;
  readonly variables: ReadonlyMap<string, { isCharacter: boolean; isOptional: boolean }>;
}

const ofLength = (length: number | undefined): Shape => ({ length, variables: new Map() });

/** A variable is a character if it is one everywhere. `isOptional` hears whether it is optional on each side. */
function joined(
  left: Shape,
  right: Shape,
  length: number | undefined,
  isOptional: (sides: boolean[]) => boolean,
): Shape {
  const names = new Set([...left.variables.keys(), ...right.variables.keys()]);
  const variables = [...names].map((name) => {
    const sides = [left, right].map((side) => side.variables.get(name) ?? { isCharacter: true, isOptional: true });
    const isCharacter = sides.every((side) => side.isCharacter);
    return [name, { isCharacter, isOptional: isOptional(sides.map((side) => side.isOptional)) }] as const;
  });
  return { length, variables: new Map(variables) };
}

const either = (left: Shape, right: Shape): Shape =>
  joined(left, right, left.length === right.length ? left.length : undefined, (sides) => sides.some(Boolean));

function both(left: Shape, right: Shape): Shape {
  const length = left.length === undefined || right.length === undefined ? undefined : left.length + right.length;
  return joined(left, right, length, (sides) => sides.every(Boolean));
}

const KEYWORDS = ["let", "rule", "and", "as", "refill"];
const DEEPEST = 200;
const LEXING = "Stdlib.Lexing";

class Translation {
  readonly out: GeneratedText;
  private readonly tokens: Token[];
  private readonly named = new Map<string, Shape>();
  private index = 0;

  constructor(file: string, text: string) {
    this.out = new GeneratedText(file);
    this.tokens = [...tokensOf(text)];
  }

  private get next(): Token | undefined {
    return this.tokens.at(this.index);
  }

  private accept(text: string): boolean {
    const isThere = this.next?.text === text && this.next.kind !== "code";
    if (isThere) this.index++;
    return isThere;
  }

  private take(kind: Token["kind"]): Excerpt | undefined {
    return this.next?.kind === kind ? { ...this.tokens[this.index++], file: this.out.file } : undefined;
  }

  private atom(depth: number): Shape | undefined {
    if (depth < DEEPEST && this.accept("(")) {
      const inner = this.expression(depth + 1);
      return this.accept(")") ? inner : undefined;
    }
    if (this.accept("[")) {
      while (this.next && !this.accept("]")) this.index++;
      return ofLength(1);
    }
    if (this.take("character") || this.accept("_")) return ofLength(1);
    if (this.accept("eof")) return ofLength(0);
    const string = this.take("string");
    if (string) return ofLength(string.text.replace(/\\(\d{3}|x..|o...|.)/g, "_").length - 2);
    const name = KEYWORDS.includes(this.next?.text ?? "") ? undefined : this.take("word");
    return name && (this.named.get(name.text) ?? ofLength(undefined));
  }

  private sequence(depth: number): Shape {
    let whole = ofLength(0);
    for (let part; (part = this.atom(depth));) {
      while (this.accept("#")) this.atom(depth);
      for (let sign; (sign = ["*", "?", "+"].find((one) => this.accept(one)));)
        part = sign === "+" ? { ...part, length: undefined } : either(part, ofLength(undefined));
      whole = both(whole, part);
    }
    return whole;
  }

  private expression(depth: number): Shape {
    let shape = this.sequence(depth);
    for (;;) {
      if (this.accept("|")) shape = either(shape, this.sequence(depth));
      else if (this.accept("as")) {
        const variable = { isCharacter: shape.length === 1, isOptional: false };
        const variables = new Map(shape.variables).set(this.take("word")?.text ?? "_", variable);
        shape = both({ ...shape, variables }, this.sequence(depth));
      } else return shape;
    }
  }

  private rule(): boolean {
    const { out } = this;
    while (!this.accept("=")) {
      const word = this.take("word");
      if (!word) return false;
      out.add(word, " ");
    }
    out.add(`(lexbuf : ${LEXING}.lexbuf) = match ${LEXING}.lexeme_start lexbuf with\n`);
    if (!this.accept("parse") && !this.accept("shortest")) return false;
    this.accept("|");
    for (let [count, hasMore] = [0, true]; hasMore; count++) {
      const [{ variables }, action] = [this.expression(0), this.take("code")];
      if (!action) return false;
      hasMore = this.accept("|");
      out.add(`| ${hasMore ? count : "_"} -> `);
      for (const [name, { isCharacter, isOptional }] of variables) {
        const lexeme = isCharacter ? `${LEXING}.lexeme_char lexbuf 0` : `${LEXING}.lexeme lexbuf`;
        const value = isOptional
          ? `if (Stdlib.Sys.opaque_identity true : bool) then Some (${lexeme}) else None`
          : lexeme;
        out.add(`let ${name} = ${value} in `);
      }
      out.add("(", action, "\n)\n");
    }
    return true;
  }

  /** False when the file is not understood. */
  run(): boolean {
    const { out } = this;
    out.add(this.take("code") ?? "", "\n");
    while (!this.accept("rule")) {
      if (this.accept("refill") && this.take("code")) continue;
      const name = this.accept("let") && this.take("word");
      if (!name || !this.accept("=")) return false;
      this.named.set(name.text, this.expression(0));
    }
    for (let keyword = "let rec "; keyword; keyword = this.accept("and") ? "and " : "") {
      out.add(keyword);
      if (!this.rule()) return false;
    }
    out.add(";;\n", this.take("code") ?? "");
    return !this.next;
  }
}

export function lexerImplementation(file: string, text: string): GeneratedText | undefined {
  const translation = new Translation(file, text);
  return translation.run() ? translation.out : undefined;
}
