// Expressions that begin with a keyword: functions, matches, conditionals and loops.

import { trimmed, type Parser } from "../parser";
import type { Attribute, Branch, Case, Expression, Span } from "../tree";
import { parseDecoration, type Decoration } from "./attributes";
import { parseParameters } from "./bindings";
import { parseSequence } from "./blocks";
import { parseExpression } from "./expressions";
import { extensionAround } from "./extensions";
import { parsePattern } from "./patterns";
import { parseTypeOperand } from "./types";

/** Applies the `%extension` and attributes that followed the keyword of `expression`. */
export function decorated(expression: Expression, decoration: Decoration, span: Span = expression): Expression {
  const { start, end } = span;
  const inner = decoration.extension ? extensionAround(span, decoration.extension, expression) : expression;
  if (decoration.attributes.length === 0) return inner;
  return { kind: "attributed", start, end, expression: inner, attributes: [...decoration.attributes] };
}

type Rule = (p: Parser, keyword: Span) => Expression;

const RULES = new Map<string, Rule>([
  ["match", parseMatch],
  ["try", parseTry],
  ["function", parseFunction],
  ["fun", parseFun],
  ["if", parseIf],
  ["while", parseWhile],
  ["for", parseFor],
]);

export function parseControl(p: Parser): Expression {
  const rule = RULES.get(p.kind);
  if (!rule) return { kind: "error", ...p.hole("an expression") };
  const keyword = p.takeSpan();
  const decoration = parseDecoration(p);
  return decorated(rule(p, keyword), decoration);
}

function parseMatch(p: Parser, keyword: Span): Expression {
  const scrutinee = parseSequence(p);
  const cases = p.expect("with") || p.at("|") ? parseCases(p) : [];
  return { kind: "match", start: keyword.start, end: p.lastEnd, keyword, scrutinee, cases };
}

function parseTry(p: Parser, keyword: Span): Expression {
  const body = parseSequence(p);
  const cases = p.expect("with") || p.at("|") ? parseCases(p) : [];
  return { kind: "try", start: keyword.start, end: p.lastEnd, keyword, body, cases };
}

function parseFunction(p: Parser, keyword: Span): Expression {
  const cases = parseCases(p);
  return { kind: "function", start: keyword.start, end: p.lastEnd, keyword, cases };
}

function parseCases(p: Parser): Case[] {
  const cases: Case[] = [];
  do cases.push(parseCase(p));
  while (p.kind === "|");
  return trimmed(cases);
}

function parseCase(p: Parser): Case {
  const bar = p.kind === "|" ? p.takeSpan() : undefined;
  const start = p.start;
  const attributes: Attribute[] = [];
  p.patternAttributes = attributes;
  const pattern = parsePattern(p);
  p.patternAttributes = undefined;
  const guard = p.eat("when") ? parseSequence(p) : undefined;
  p.expect("->");
  const body: Expression = p.kind === "." && !guard ? { kind: "refutation", ...p.takeSpan() } : parseSequence(p);
  return { start, end: p.lastEnd, bar, pattern, guard, body, attributes };
}

function parseFun(p: Parser, { start }: Span): Expression {
  const parameters = parseParameters(p);
  if (parameters.length === 0) {
    const hole = p.hole("a parameter");
    const pattern = { kind: "errorPattern", ...hole } as const;
    parameters.push({ kind: "valueParameter", ...hole, label: "", pattern, default: undefined, punned: false });
  }
  const annotation = p.eat(":") ? parseTypeOperand(p) : undefined;
  p.expect("->");
  const body = parseSequence(p);
  return { kind: "fun", start, end: p.lastEnd, parameters, annotation, body };
}

function parseIf(p: Parser, keyword: Span): Expression {
  const branches: Branch[] = [];
  let otherwise: Expression | undefined;
  for (let start = keyword.start; ; start = p.takeSpan().start) {
    const condition = parseSequence(p);
    p.expect("then");
    const body = parseExpression(p);
    branches.push({ start, end: p.lastEnd, condition, body });
    if (!p.eat("else")) break;
    if (p.at("if") && p.peek() !== "%" && p.scout.kind !== "[@") continue;
    otherwise = parseExpression(p);
    break;
  }
  return { kind: "if", start: keyword.start, end: p.lastEnd, branches, otherwise };
}

function parseLoopBody(p: Parser): Expression {
  const start = p.start;
  p.expect("do");
  const body = parseSequence(p);
  p.close("done", "do", start);
  return body;
}

function parseWhile(p: Parser, { start }: Span): Expression {
  const condition = parseSequence(p);
  const body = parseLoopBody(p);
  return { kind: "while", start, end: p.lastEnd, condition, body };
}

function parseFor(p: Parser, { start }: Span): Expression {
  const variable = parsePattern(p);
  p.expect("=");
  const from = parseSequence(p);
  const downward = p.eat("downto");
  if (!downward) p.expect("to");
  const to = parseSequence(p);
  const body = parseLoopBody(p);
  return { kind: "for", start, end: p.lastEnd, variable, from, to, downward, body };
}
