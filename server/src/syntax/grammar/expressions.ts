// Expressions from operators down to application. What `;` and `let` join is in blocks.ts.

import { negated } from "../literals";
import { trimmed, type Parser } from "../parser";
import { ARGUMENT_STARTS, SIMPLE_STARTS, tokenSet, type TokenKind } from "../tokens";
import type { Argument, Expression, Name, Span } from "../tree";
import { parseAttributes, parseDecoration } from "./attributes";
import { parseSequence } from "./blocks";
import { decorated, parseControl } from "./control";
import { lowercaseName, pathOf } from "./names";
import { parseSimpleExpression, parseTypeConstraint } from "./simple-expressions";

const ASSIGN = 0;
const TUPLE = 1;
const ATTRIBUTE = 6;
const CONS = 7;
const UNARY = 11;

/** The operators of each level, loosest first. */
const LEVELS: TokenKind[][] = [
  [":="],
  [","],
  ["||", "or"],
  ["&&", "&"],
  ["compareOp", "=", "<", ">"],
  ["concatOp"],
  ["[@"],
  ["::"],
  ["addOp", "+", "+.", "+=", "-", "-."],
  ["multiplyOp", "*", "%"],
  ["powerOp"],
];
const LEVEL_OF = new Map(LEVELS.flatMap((kinds, level) => kinds.map((kind) => [kind, level] as const)));
const RIGHT_ASSOCIATIVE = tokenSet(":=", "||", "or", "&&", "&", "concatOp", "powerOp");

export function nameExpression(name: Name): Expression {
  return { kind: "name", start: name.start, end: name.end, path: pathOf(name) };
}

export function positional(value: Expression, start: number, end: number): Argument {
  return { start, end, label: "", value, punned: false };
}

/** An expression without a `;` of its own, whose operators bind at least as tightly as `level`. */
export function parseExpression(p: Parser, level: number = ASSIGN): Expression {
  const start = p.start;
  const outer = p.enter();
  const expression = parseOperations(p, start, parseOperand(p), level);
  p.leave(outer);
  return expression;
}

export function atOperator(p: Parser): boolean {
  return LEVEL_OF.has(p.kind);
}

/** Applies the operators that follow to `left`, which was written from `start` on. */
export function parseOperations(p: Parser, start: number, left: Expression, level: number = ASSIGN): Expression {
  for (let found = LEVEL_OF.get(p.kind); found !== undefined && found >= level; found = LEVEL_OF.get(p.kind)) {
    p.deepen();
    left = parseOperation(p, found, start, left);
  }
  return left;
}

function parseOperation(p: Parser, level: number, start: number, left: Expression): Expression {
  if (level === ATTRIBUTE) {
    const attributes = parseAttributes(p, "[@");
    return { kind: "attributed", start, end: p.lastEnd, expression: left, attributes };
  }
  if (level === TUPLE || level === CONS) {
    const separator = p.kind;
    const items = [left];
    while (p.eat(separator)) items.push(parseExpression(p, level + 1));
    if (level === TUPLE) return { kind: "tuple", start, end: p.lastEnd, items };
    const tail = items.pop();
    return { kind: "list", start, end: p.lastEnd, items, tail };
  }
  const first = positional(left, start, p.lastEnd);
  const rightLevel = RIGHT_ASSOCIATIVE.has(p.kind) ? level : level + 1;
  const callee = nameExpression(p.takeName());
  const rightStart = p.start;
  const second = positional(parseExpression(p, rightLevel), rightStart, p.lastEnd);
  return { kind: "apply", start, end: p.lastEnd, form: "infix", callee, args: [first, second] };
}

function parseOperand(p: Parser): Expression {
  if (SIMPLE_STARTS.has(p.kind)) return parseApplication(p);
  switch (p.kind) {
    case "let":
    case "letOp":
      return parseSequence(p);
    case "-":
    case "-.":
    case "+":
    case "+.":
      return parseSigned(p);
    case "assert":
    case "lazy": {
      const { start, kind } = p;
      p.next();
      const decoration = parseDecoration(p);
      const body = parseSimpleExpression(p);
      const end = p.lastEnd;
      return decorated(
        kind === "lazy" ? { kind, start, end, body } : { kind, start, end, condition: body },
        decoration,
      );
    }
    default:
      return parseControl(p);
  }
}

function parseSigned(p: Parser): Expression {
  const sign = p.takeName();
  const operandStart = p.start;
  const operand = parseExpression(p, UNARY);
  const { start } = sign;
  const end = p.lastEnd;
  if (operand.kind === "constant") {
    const { constant } = operand;
    const isInteger = constant.base !== "float" && constant.base !== "char" && constant.base !== "string";
    if (constant.base === "float" || (isInteger && sign.text.length === 1)) {
      return { kind: "constant", start, end, constant: sign.text[0] === "-" ? negated(constant) : constant };
    }
  }
  sign.text = `~${sign.text}`;
  const args = [positional(operand, operandStart, end)];
  return { kind: "apply", start, end, form: "prefix", callee: nameExpression(sign), args };
}

function parseApplication(p: Parser): Expression {
  const start = p.start;
  const callee = parseSimpleExpression(p, true);
  if (!ARGUMENT_STARTS.has(p.kind)) return callee;
  const isBare = callee.start === start && callee.end === p.lastEnd;
  if ((callee.kind === "construct" || callee.kind === "tag") && isBare && SIMPLE_STARTS.has(p.kind)) {
    callee.payload = parseSimpleExpression(p);
    callee.end = p.lastEnd;
    if (!ARGUMENT_STARTS.has(p.kind)) return callee;
    p.fail("A constructor or tag takes one argument. Put several in a tuple, or parentheses around a call.");
  }
  const args = parseArguments(p);
  return { kind: "apply", start, end: p.lastEnd, form: "call", callee, args };
}

export function parseArguments(p: Parser): Argument[] {
  const args: Argument[] = [];
  while (ARGUMENT_STARTS.has(p.kind)) args.push(parseArgument(p));
  return trimmed(args);
}

function parseArgument(p: Parser): Argument {
  const { start, kind } = p;
  if (kind !== "~" && kind !== "?") {
    const label = kind === "label" || kind === "optionalLabel" ? p.takeName().text : "";
    const value = parseSimpleExpression(p);
    return { start, end: p.lastEnd, label, value, punned: false };
  }
  p.next();
  const opener: Span | undefined = kind === "~" && p.at("(") ? p.takeSpan() : undefined;
  const name = lowercaseName(p, "a label");
  let value = nameExpression(name);
  if (opener) {
    if (!p.at(":") && !p.at(":>")) p.expected("`:`");
    value = parseTypeConstraint(p, name.start, value);
    p.close(")", "(", opener.start);
  }
  return { start, end: p.lastEnd, label: kind + name.text, value, punned: true };
}
