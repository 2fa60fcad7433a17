// Objects and classes. Venn does not type them, so only their names and the values they mention are kept.

import type { Parser } from "../parser";
import { tokenSet } from "../tokens";
import type { Expression, Item, Name } from "../tree";
import type { SyntaxNode } from "../walk";
import { atExtension, mentionsIn, parseAttribute, parseDecoration, parseExtension, skipAttributes } from "./attributes";
import { parseBinding, parseParameters } from "./bindings";
import { parseSequence } from "./blocks";
import { unsupported } from "./control";
import { parseTypeParameter } from "./declarations";
import { nameExpression, parseArguments, parseExpression } from "./expressions";
import { lowercaseName, lowercasePath, modulePath } from "./names";
import { parsePattern, withAnnotation } from "./patterns";
import { parseArrowLabel, parsePolymorphicType, parseTupleType, parseTypeExpression, parseTypePath } from "./types";

const FIELD_STARTS = tokenSet("inherit", "val", "method", "constraint", "initializer", "[@@@", "[%%", "quotedItem");

/** `new c`, `object ... end` or `{< ... >}`. */
export function parseObjectExpression(p: Parser): Expression {
  const start = p.start;
  const parts: SyntaxNode[] = [];
  p.dropsParts = true;
  if (p.eat("new")) {
    parseDecoration(p);
    lowercasePath(p, "a class name");
    return unsupported(p, start, "an instance of a class", []);
  }
  if (p.eat("{<")) {
    while (p.at("lowercase")) {
      const name = p.takeName();
      parts.push(p.eat("=") ? parseExpression(p) : nameExpression(name));
      if (!p.eat(";")) break;
    }
    p.close(">}", "{<", start);
  } else {
    parseObjectBody(p, parts);
  }
  return unsupported(p, start, "an object", [], mentionsIn(parts));
}

/** What follows the keyword `class`, which stood at `start`. */
export function parseClassItem(p: Parser, start: number, inSignature: boolean): Item {
  const atModuleLevel = p.atModuleLevel;
  p.atModuleLevel = false;
  p.dropsParts = true;
  const isType = p.eat("type");
  if (isType) parseDecoration(p);
  const names: Name[] = [];
  const parts: SyntaxNode[] = [];
  do {
    skipAttributes(p);
    p.eat("virtual");
    parseBracketedList(p, parseTypeParameter);
    names.push(lowercaseName(p, "a class name"));
    if (isType || inSignature) {
      p.expect(isType ? "=" : ":");
      parseClassType(p);
    } else {
      parts.push(...parseParameters(p));
      if (p.eat(":")) parseClassType(p);
      p.expect("=");
      parseClassExpression(p, parts);
    }
    skipAttributes(p, "[@@");
  } while (p.eat("and"));
  p.atModuleLevel = atModuleLevel;
  return { kind: "classItem", start, end: p.lastEnd, names, mentions: mentionsIn(parts) };
}

function parseBracketedList(p: Parser, parseOne: (p: Parser) => unknown): void {
  const start = p.start;
  if (!p.eat("[")) return;
  do parseOne(p);
  while (p.eat(","));
  p.close("]", "[", start);
}

/** `open M in`, after a `let`. */
function parseLocalOpen(p: Parser): void {
  p.expect("open");
  p.eat("!");
  skipAttributes(p);
  modulePath(p);
  p.expect("in");
}

function parseClassExpression(p: Parser, parts: SyntaxNode[]): void {
  const outer = p.enter();
  const start = p.start;
  if (p.eat("fun")) {
    skipAttributes(p);
    const parameters = parseParameters(p);
    if (parameters.length === 0) p.expected("a parameter");
    parts.push(...parameters);
    p.expect("->");
    parseClassExpression(p, parts);
  } else if (p.at("let")) {
    if (p.peek() === "open") {
      p.next();
      parseLocalOpen(p);
    } else {
      do parts.push(parseBinding(p, false));
      while (p.at("and"));
      p.expect("in");
    }
    parseClassExpression(p, parts);
  } else if (atExtension(p)) {
    parts.push(...parseExtension(p));
  } else {
    if (p.at("object")) {
      parseObjectBody(p, parts);
    } else if (p.eat("(")) {
      parseClassExpression(p, parts);
      if (p.eat(":")) parseClassType(p);
      p.close(")", "(", start);
    } else {
      parseBracketedList(p, parseTypeExpression);
      lowercasePath(p, "a class");
    }
    parts.push(...parseArguments(p));
  }
  skipAttributes(p);
  p.leave(outer);
}

function parseObjectBody(p: Parser, parts: SyntaxNode[]): void {
  const start = p.takeSpan().start;
  parseDecoration(p);
  const selfStart = p.start;
  if (p.eat("(")) {
    withAnnotation(p, p.start, parsePattern(p));
    p.close(")", "(", selfStart);
  }
  while (FIELD_STARTS.has(p.kind)) parseField(p, parts);
  p.close("end", "object", start);
}

/** Reads the words before a field's name, and tells whether `virtual` is among them. */
function parseModifiers(p: Parser, other: "mutable" | "private"): boolean {
  const hasOther = p.eat(other);
  const isVirtual = p.eat("virtual");
  if (!hasOther) p.eat(other);
  return isVirtual;
}

/** A field of an object, whose expressions go to `parts`, or without `parts` a field of a class type. */
function parseField(p: Parser, parts: SyntaxNode[] | undefined): void {
  const keyword = p.kind;
  if (keyword === "[@@@") {
    parseAttribute(p);
    return;
  }
  if (keyword === "[%%" || keyword === "quotedItem") {
    const payload = parseExtension(p);
    parts?.push(...payload);
  } else {
    p.next();
    if (parts && keyword !== "constraint" && keyword !== "initializer") p.eat("!");
    skipAttributes(p);
    if (keyword === "constraint") {
      parseTypeExpression(p);
      p.expect("=");
      parseTypeExpression(p);
    } else if (keyword === "val" || keyword === "method") {
      parseMember(p, keyword === "method", parts);
    } else if (!parts) {
      parseClassType(p);
    } else if (keyword === "initializer") {
      parts.push(parseSequence(p));
    } else {
      parseClassExpression(p, parts);
      if (p.eat("as")) lowercaseName(p, "a name");
    }
  }
  skipAttributes(p, "[@@");
}

function parseMember(p: Parser, isMethod: boolean, parts: SyntaxNode[] | undefined): void {
  const isVirtual = parseModifiers(p, isMethod ? "private" : "mutable");
  lowercaseName(p, isMethod ? "a method name" : "a name");
  if (isVirtual || !parts) {
    p.expect(":");
    parsePolymorphicType(p);
    return;
  }
  if (isMethod) parts.push(...parseParameters(p));
  if (p.eat(":")) parsePolymorphicType(p, true);
  if (p.eat(":>")) parseTypeExpression(p);
  p.expect("=");
  parts.push(parseSequence(p));
}

/** Tells the `['a] c` of a class from a parameter that is a variant type, by what follows the `]`. */
function atClassArguments(p: Parser): boolean {
  if (!p.at("[")) return false;
  let next = p.peek();
  if (next === "`" || next === "|") return false;
  for (let depth = 1; depth > 0 && next !== "eof"; next = p.peekFurther()) {
    if (depth === 1 && next === "|") return false;
    if (next.startsWith("[")) depth++;
    else if (next.endsWith("]")) depth--;
  }
  return true;
}

function parseClassType(p: Parser): void {
  const outer = p.enter();
  const start = p.start;
  if (p.eat("object")) {
    skipAttributes(p);
    const selfStart = p.start;
    if (p.eat("(")) {
      parseTypeExpression(p);
      p.close(")", "(", selfStart);
    }
    while (FIELD_STARTS.has(p.kind) && !p.at("initializer")) parseField(p, undefined);
    p.close("end", "object", start);
  } else if (p.eat("let")) {
    parseLocalOpen(p);
    parseClassType(p);
  } else if (atClassArguments(p)) {
    parseBracketedList(p, parseTypeExpression);
    parseTypePath(p);
  } else {
    const isExtension = atExtension(p);
    const label = parseArrowLabel(p);
    const type = parseTupleType(p);
    const isClass = label === "" && (isExtension || (type.kind === "typeName" && type.args.length === 0));
    if (isClass ? p.eat("->") : p.expect("->")) parseClassType(p);
  }
  skipAttributes(p);
  p.leave(outer);
}
