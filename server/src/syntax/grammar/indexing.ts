// `a.(i)`, `s.[i]`, `b.{i}` and `a.%(i)`, read as the calls they stand for.

import type { Parser } from "../parser";
import type { Argument, Expression, Path } from "../tree";
import { parseSequence } from "./blocks";
import { parseExpression, positional } from "./expressions";
import { INDEX_CLOSERS, pathOf } from "./names";
import { parseElements } from "./simple-expressions";

export function atIndexing(p: Parser): boolean {
  if (p.kind !== ".") return p.kind === "dotOp";
  let next = p.peek();
  if (next in INDEX_CLOSERS) return true;
  while (next === "uppercase" && (next = p.peekFurther()) === ".") next = p.peekFurther();
  return next === "dotOp";
}

export function parseIndexing(p: Parser, target: Argument, mayAssign: boolean): Expression {
  const args = [target];
  const isBuiltIn = p.kind === "." && p.peek() in INDEX_CLOSERS;
  const path = isBuiltIn ? parseBuiltInIndex(p, args) : parseOperatorIndex(p, args);
  if (mayAssign && p.eat("<-")) {
    path.name.text = isBuiltIn ? "set" : `${path.name.text}<-`;
    const start = p.start;
    args.push(positional(parseExpression(p), start, p.lastEnd));
  }
  const callee: Expression = { kind: "name", start: path.start, end: path.end, path };
  return { kind: "apply", start: target.start, end: p.lastEnd, form: "index", callee, args };
}

function bracketAt(p: Parser): keyof typeof INDEX_CLOSERS {
  return p.kind === "[" || p.kind === "{" ? p.kind : "(";
}

function arrayOf(items: Expression[]): Expression {
  return { kind: "array", start: items[0].start, end: items[items.length - 1].end, items };
}

function parseBuiltInIndex(p: Parser, args: Argument[]): Path {
  const dot = p.takeSpan().start;
  const opener = bracketAt(p);
  const openerStart = p.takeSpan().start;
  const start = p.start;
  const index = parseSequence(p);
  let modules = [opener === "(" ? "Array" : "String"];
  if (opener === "{" && index.kind === "tuple") {
    const indices = index.items.length > 3 ? [arrayOf(index.items)] : index.items;
    modules = ["Bigarray", index.items.length > 3 ? "Genarray" : `Array${indices.length}`];
    for (const value of indices) args.push(positional(value, value.start, value.end));
  } else {
    if (opener === "{") modules = ["Bigarray", "Array1"];
    args.push(positional(index, start, p.lastEnd));
  }
  p.close(INDEX_CLOSERS[opener], opener, openerStart);
  const implied = modules.map((text) => ({ start: dot, end: dot, text }));
  return pathOf({ start: dot, end: dot, text: "get" }, implied);
}

function parseOperatorIndex(p: Parser, args: Argument[]): Path {
  const modules = [];
  while (p.eat(".")) if (p.at("uppercase")) modules.push(p.takeName());
  const name = p.takeName();
  const opener = bracketAt(p);
  const closer = INDEX_CLOSERS[opener];
  const indices = p.at(opener) ? parseElements(p, closer) : [];
  if (indices.length === 0) indices.push({ kind: "error", ...p.hole("an index in brackets") });
  const index = indices.length > 1 ? arrayOf(indices) : indices[0];
  args.push(positional(index, index.start, index.end));
  name.text += opener + (indices.length > 1 ? ";.." : "") + closer;
  return pathOf(name, modules);
}
