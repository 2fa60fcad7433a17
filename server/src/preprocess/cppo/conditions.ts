// The conditions of `#if` and `#elif`.

import { Lexer } from "../../syntax/lexer";

type Value = boolean | bigint | readonly bigint[];
type Operation = (left: Value, right: Value) => Value;

/** The text of a macro, with the macros inside it replaced. */
export type Definitions = (name: string) => string | undefined;

class Unanswerable extends Error {}

const DEEPEST = 200;

function integer(value: Value): bigint {
  if (typeof value !== "bigint") throw new Unanswerable();
  return value;
}

function truth(value: Value): boolean {
  if (typeof value !== "boolean") throw new Unanswerable();
  return value;
}

/** Tuples compare as words do in a dictionary. */
function order(left: Value, right: Value): number {
  const [own, other] = [left, right].map((value) => (typeof value === "object" ? value : [integer(value)]));
  if (own.length !== other.length) throw new Unanswerable();
  const index = own.findIndex((part, at) => part !== other[at]);
  return index < 0 ? 0 : own[index] < other[index] ? -1 : 1;
}

function arithmetic(operate: (left: bigint, right: bigint) => bigint): Operation {
  return (left, right) => BigInt.asIntN(64, operate(integer(left), integer(right)));
}

function divisor(value: bigint): bigint {
  if (!value) throw new Unanswerable();
  return value;
}

/** Tighter than `&&`, `||` and `not`, and loosest first. */
const LEVELS: Record<string, Operation>[] = [
  {
    "=": (left, right) => order(left, right) === 0,
    "<>": (left, right) => order(left, right) !== 0,
    "<": (left, right) => order(left, right) < 0,
    "<=": (left, right) => order(left, right) <= 0,
    ">": (left, right) => order(left, right) > 0,
    ">=": (left, right) => order(left, right) >= 0,
  },
  { "+": arithmetic((left, right) => left + right), "-": arithmetic((left, right) => left - right) },
  {
    "*": arithmetic((left, right) => left * right),
    "/": arithmetic((left, right) => left / divisor(right)),
    mod: arithmetic((left, right) => left % divisor(right)),
    land: arithmetic((left, right) => left & right),
    lor: arithmetic((left, right) => left | right),
    lxor: arithmetic((left, right) => left ^ right),
    lsl: arithmetic((left, right) => left << (right & 63n)),
    asr: arithmetic((left, right) => left >> (right & 63n)),
    lsr: arithmetic((left, right) => BigInt.asUintN(64, left) >> (right & 63n)),
  },
];

/** A part of a condition is evaluated only if it counts: `defined N && N > 1` must not look at an undefined `N`. */
type Delayed = () => Value;

class Reader {
  private readonly words: string[] = [];
  private depth = 0;

  constructor(
    text: string,
    private readonly definitions: Definitions,
  ) {
    const lexer = new Lexer(text);
    for (let kind = lexer.read(0); kind !== "eof"; kind = lexer.read(lexer.end))
      this.words.push(text.slice(lexer.start, lexer.end));
    if (this.words.length > 10 * DEEPEST) throw new Unanswerable();
    this.words.reverse();
  }

  whole(): Value {
    const value = this.disjunction();
    if (this.words.length) throw new Unanswerable();
    return value();
  }

  private eat(word: string): boolean {
    return this.words.at(-1) === word && this.words.pop() !== undefined;
  }

  private separated(separator: string, read: () => Delayed): Delayed[] {
    const parts = [read()];
    while (this.eat(separator)) parts.push(read());
    return parts;
  }

  private disjunction(): Delayed {
    const parts = this.separated("||", () => this.conjunction());
    return parts.length === 1 ? parts[0] : () => parts.some((part) => truth(part()));
  }

  private conjunction(): Delayed {
    const parts = this.separated("&&", () => this.negation());
    return parts.length === 1 ? parts[0] : () => parts.every((part) => truth(part()));
  }

  private negation(): Delayed {
    if (!this.eat("not")) return this.operations(0);
    const inner = this.negation();
    return () => !truth(inner());
  }

  private operations(level: number): Delayed {
    if (level === LEVELS.length) return this.operand();
    let value = this.operations(level + 1);
    while (Object.hasOwn(LEVELS[level], this.words.at(-1) ?? "")) {
      const [left, operate, right] = [value, LEVELS[level][this.words.pop() as string], this.operations(level + 1)];
      value = () => operate(left(), right());
    }
    return value;
  }

  private operand(): Delayed {
    const word = this.words.pop();
    if (word === undefined || ++this.depth > DEEPEST) throw new Unanswerable();
    const value = this.operandFrom(word);
    this.depth--;
    return value;
  }

  private operandFrom(word: string): Delayed {
    if (word === "true" || word === "false") return () => word === "true";
    if (/^(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(word.replaceAll("_", "")))
      return () => BigInt(word.replaceAll("_", ""));
    if (word === "defined") {
      const name = this.words.pop() ?? "";
      return () => this.definitions(name) !== undefined;
    }
    if (word === "-" || word === "lnot") {
      const inner = this.operand();
      return () => (word === "-" ? -integer(inner()) : ~integer(inner()));
    }
    if (word !== "(") return () => new Reader(this.definitions(word) ?? "", () => undefined).whole();
    const parts = this.separated(",", () => this.disjunction());
    if (!this.eat(")")) throw new Unanswerable();
    return parts.length === 1 ? parts[0] : () => parts.map((part) => integer(part()));
  }
}

/** Nothing when the condition is malformed, or needs the value of a name that is not defined. */
export function holds(condition: string, definitions: Definitions): boolean | undefined {
  try {
    return truth(new Reader(condition, definitions).whole());
  } catch (error) {
    if (error instanceof Unanswerable) return undefined;
    throw error;
  }
}
