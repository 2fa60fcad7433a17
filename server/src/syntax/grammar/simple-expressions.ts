// Expressions that can be arguments: names, constants, brackets, and what `.` and `#` add to them.

import type { Parser } from "../parser";
import type { TokenKind } from "../tokens";
import type { Expression, Name, Path, Qualifier } from "../tree";
import { atExtension, parseDecoration, parseExtension } from "./attributes";
import { parseSequence } from "./blocks";
import { parseObjectExpression } from "./classes";
import { decorated } from "./control";
import { nameExpression, parseExpression, positional } from "./expressions";
import { extensionNode } from "./extensions";
import { atIndexing, parseIndexing } from "./indexing";
import { parseModuleExpression } from "./modules";
import {
  atOperatorName,
  builtInConstructor,
  constant,
  lowercaseName,
  lowercasePath,
  openedPath,
  operatorName,
  pathOf,
  qualifiers,
  tagName,
} from "./names";
import { parseRecord } from "./records";
import { parsePackageType, parseTypeExpression } from "./types";

/** With `mayAssign`, also takes the `<- value` after a field, an index or an instance variable. */
export function parseSimpleExpression(p: Parser, mayAssign: boolean = false): Expression {
  const { start, kind } = p;
  const atom = parseAtom(p);
  if (p.kind === "<-" && mayAssign && kind === "lowercase" && atom.kind === "name") {
    p.next();
    const value = parseExpression(p);
    return { kind: "setInstance", start, end: p.lastEnd, name: atom.path.name, value };
  }
  const hasSuffix = p.kind === "." || p.kind === "dotOp" || p.kind === "#" || p.kind === "hashOp";
  return hasSuffix ? parseSuffixes(p, start, atom, mayAssign, true) : atom;
}

function parseSuffixes(p: Parser, start: number, atom: Expression, mayAssign: boolean, hashes: boolean): Expression {
  for (let left = atom; ; p.deepen()) {
    const operand = positional(left, start, p.lastEnd);
    if (atIndexing(p)) {
      left = parseIndexing(p, operand, mayAssign);
    } else if (p.eat(".")) {
      const field = lowercasePath(p, "a field name");
      if (mayAssign && p.eat("<-")) {
        const value = parseExpression(p);
        return { kind: "setField", start, end: p.lastEnd, record: left, field, value };
      }
      left = { kind: "field", start, end: p.lastEnd, record: left, field };
    } else if (hashes && p.eat("#")) {
      const method = lowercaseName(p, "a method name");
      left = { kind: "send", start, end: p.lastEnd, receiver: left, method };
    } else if (hashes && p.at("hashOp")) {
      const callee = nameExpression(p.takeName());
      const rightStart = p.start;
      const right = parseSuffixes(p, rightStart, parseAtom(p), false, false);
      const args = [operand, positional(right, rightStart, p.lastEnd)];
      left = { kind: "apply", start, end: p.lastEnd, form: "infix", callee, args };
    } else {
      return left;
    }
  }
}

function construct(path: Path): Expression {
  return { kind: "construct", start: path.start, end: path.end, path, payload: undefined };
}

function parseAtom(p: Parser): Expression {
  const start = p.start;
  switch (p.kind) {
    case "lowercase":
      return nameExpression(p.takeName());
    case "uppercase":
      return parseQualified(p);
    case "number":
    case "string":
    case "char": {
      const value = constant(p);
      return { kind: "constant", start, end: p.lastEnd, constant: value };
    }
    case "`": {
      const name = tagName(p);
      return { kind: "tag", start, end: p.lastEnd, name, payload: undefined };
    }
    case "!":
    case "prefixOp":
      return parsePrefixed(p);
    case "{":
      return parseRecord(p);
    case "begin":
      return parseBeginEnd(p);
    case "[|": {
      const items = parseElements(p, "|]");
      return { kind: "array", start, end: p.lastEnd, items };
    }
    case "new":
    case "object":
    case "{<":
      return parseObjectExpression(p);
  }
  const builtIn = builtInConstructor(p);
  if (builtIn) return construct(pathOf(builtIn));
  if (p.at("(")) return atOperatorName(p) ? parseOperatorValue(p, start, []) : parseParenthesised(p);
  if (p.at("[")) {
    const items = parseElements(p, "]");
    return { kind: "list", start, end: p.lastEnd, items, tail: undefined };
  }
  if (!atExtension(p)) return { kind: "error", ...p.hole("an expression") };
  const extension = parseExtension(p);
  return extensionNode({ start, end: p.lastEnd }, extension);
}

function parsePrefixed(p: Parser): Expression {
  const callee = nameExpression(p.takeName());
  const start = p.start;
  const outer = p.enter();
  const args = [positional(parseAtom(p), start, p.lastEnd)];
  p.leave(outer);
  return { kind: "apply", start: callee.start, end: p.lastEnd, form: "prefix", callee, args };
}

function parseOperatorValue(p: Parser, start: number, modules: Qualifier[]): Expression {
  const name = operatorName(p);
  const end = p.lastEnd;
  return { kind: "name", start, end, path: { start, end, modules, name } };
}

function parseQualified(p: Parser): Expression {
  const start = p.start;
  const modules = qualifiers(p);
  if (p.at("uppercase")) return construct(pathOf(p.takeName(), modules));
  if (atOperatorName(p)) return parseOperatorValue(p, start, modules);
  const cons = p.at("(") && p.peek() === "::" ? builtInConstructor(p) : undefined;
  if (cons) return construct(pathOf(cons, modules));
  if (!p.at("(") && !p.at("[") && !p.at("[|") && !p.at("{") && !p.at("{<")) {
    const path = pathOf(lowercaseName(p, "a name"), modules);
    return { kind: "name", start, end: p.lastEnd, path };
  }
  const path = openedPath(modules);
  const { end } = path;
  const item = { kind: "openItem", start, end, module: { kind: "moduleName", start, end, path } } as const;
  const result = parseAtom(p);
  return { kind: "block", start, end: p.lastEnd, steps: [{ kind: "itemStep", start, end, item }], result };
}

/** `opener a; b; c closer` */
export function parseElements(p: Parser, closer: TokenKind): Expression[] {
  const { start, kind: opener } = p;
  p.next();
  const items: Expression[] = [];
  while (!p.at(closer)) {
    if (items.length > 0 && p.at("eof")) break;
    items.push(parseExpression(p));
    if (!p.eat(";")) break;
  }
  p.close(closer, opener, start);
  return items;
}

function parseBeginEnd(p: Parser): Expression {
  const start = p.takeSpan().start;
  const decoration = parseDecoration(p);
  const body = p.at("end") ? undefined : parseSequence(p);
  p.close("end", "begin", start);
  const unit: Name = { start, end: p.lastEnd, text: "()" };
  return decorated(body ?? construct(pathOf(unit)), decoration, { start, end: p.lastEnd });
}

/** From `module` on. The parentheses, of which the first stood at `start`, belong to the outermost node. */
function parsePack(p: Parser, start: number): Expression {
  const keyword = p.takeSpan();
  const decoration = parseDecoration(p);
  const module = parseModuleExpression(p);
  const expression: Expression = { kind: "pack", start: keyword.start, end: p.lastEnd, module };
  const type = p.eat(":") ? parsePackageType(p) : undefined;
  p.close(")", "(", start);
  const end = p.lastEnd;
  return decorated(
    type ? { kind: "annotated", start, end, expression, type } : { ...expression, start, end },
    decoration,
  );
}

function parseParenthesised(p: Parser): Expression {
  const start = p.takeSpan().start;
  if (p.at("module")) return parsePack(p, start);
  // A `let` counts as a level itself, so the parentheses around one need not.
  const discount = p.at("let") ? 1 : 0;
  p.depth -= discount;
  const expression = parseTypeConstraint(p, p.start, parseSequence(p));
  p.depth += discount;
  p.close(")", "(", start);
  return expression;
}

/** Adds to `expression` the `: t`, `:> u` or `: t :> u` that follows it, if any. */
export function parseTypeConstraint(p: Parser, start: number, expression: Expression): Expression {
  const from = p.eat(":") ? parseTypeExpression(p) : undefined;
  if (!p.eat(":>")) return from ? { kind: "annotated", start, end: p.lastEnd, expression, type: from } : expression;
  const type = parseTypeExpression(p);
  return { kind: "coerce", start, end: p.lastEnd, expression, from, type };
}
