// Class types, and the pieces of syntax that they share with classes.

import type { Parser } from "../parser";
import { tokenSet } from "../tokens";
import type { ClassField, ClassType, ClassTypeField, Name, Path } from "../tree";
import { atExtension, parseAttribute, parseExtension, skipAttributes } from "./attributes";
import { lowercaseName, modulePath } from "./names";
import { parseArrowLabel, parsePolymorphicType, parseTupleType, parseTypeExpression, parseTypePath } from "./types";

const FIELD_STARTS = tokenSet("inherit", "val", "method", "constraint", "[@@@", "[%%", "quotedItem");

/** `[a, b]`, if that is next. */
export function parseBracketedList<T>(p: Parser, parseOne: (p: Parser) => T): T[] {
  const start = p.start;
  const elements: T[] = [];
  if (!p.eat("[")) return elements;
  do elements.push(parseOne(p));
  while (p.eat(","));
  p.close("]", "[", start);
  return elements;
}

/** `open M in`, after a `let`. */
export function parseLocalOpen(p: Parser): Path {
  p.expect("open");
  p.eat("!");
  skipAttributes(p);
  const path = modulePath(p);
  p.expect("in");
  return path;
}

/** What stands between `val` or `method` and the rest of the field. `isMarked` tells of `mutable` or `private`. */
export function parseMemberHead(p: Parser, isMethod: boolean): { name: Name; isMarked: boolean; virtual: boolean } {
  const mark = isMethod ? "private" : "mutable";
  skipAttributes(p);
  const isMarkedFirst = p.eat(mark);
  const virtual = p.eat("virtual");
  const isMarked = isMarkedFirst || p.eat(mark);
  return { name: lowercaseName(p, isMethod ? "a method name" : "a name"), isMarked, virtual };
}

type SharedField = ClassField & ClassTypeField;

/** The fields up to an `end`. `parseOwn` reads those that differ between an object and its type. */
export function parseFields<T extends ClassField | ClassTypeField>(
  p: Parser,
  mayInitialise: boolean,
  parseOwn: (p: Parser) => T,
): (T | SharedField)[] {
  const fields: (T | SharedField)[] = [];
  while (FIELD_STARTS.has(p.kind) || (mayInitialise && p.at("initializer"))) {
    if (p.at("[@@@")) {
      parseAttribute(p);
      continue;
    }
    const field = parseSharedField(p) ?? parseOwn(p);
    skipAttributes(p, "[@@");
    field.end = p.lastEnd;
    fields.push(field);
  }
  return fields;
}

function parseSharedField(p: Parser): SharedField | undefined {
  const start = p.start;
  if (p.at("[%%") || p.at("quotedItem")) {
    parseExtension(p);
    return { kind: "unknownField", start, end: p.lastEnd };
  }
  if (!p.eat("constraint")) return undefined;
  skipAttributes(p);
  const left = parseTypeExpression(p);
  p.expect("=");
  const right = parseTypeExpression(p);
  return { kind: "constraintField", start, end: p.lastEnd, left, right };
}

function parseSpecification(p: Parser): ClassTypeField {
  const { start, kind: keyword } = p;
  p.next();
  if (keyword === "inherit") {
    skipAttributes(p);
    const parent = parseClassType(p);
    return { kind: "inheritSpec", start, end: p.lastEnd, parent };
  }
  const { name, isMarked, virtual } = parseMemberHead(p, keyword === "method");
  p.expect(":");
  const type = parsePolymorphicType(p);
  return keyword === "method"
    ? { kind: "methodSpec", start, end: p.lastEnd, name, private: isMarked, virtual, type }
    : { kind: "variableSpec", start, end: p.lastEnd, name, mutable: isMarked, virtual, type };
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

export function parseClassType(p: Parser): ClassType {
  const outer = p.enter();
  const start = p.start;
  let result: ClassType;
  if (p.at("object")) {
    result = parseClassSignature(p);
  } else if (p.eat("let")) {
    const module = parseLocalOpen(p);
    const type = parseClassType(p);
    result = { kind: "classTypeOpen", start, end: p.lastEnd, module, type };
  } else if (atClassArguments(p)) {
    const args = parseBracketedList(p, parseTypeExpression);
    const path = parseTypePath(p);
    result = { kind: "classTypeName", start, end: p.lastEnd, path, args };
  } else {
    result = parseNameOrArrow(p);
  }
  skipAttributes(p);
  p.leave(outer);
  return result;
}

function parseClassSignature(p: Parser): ClassType {
  const start = p.takeSpan().start;
  skipAttributes(p);
  const selfStart = p.start;
  const self = p.eat("(") ? parseTypeExpression(p) : undefined;
  if (self) p.close(")", "(", selfStart);
  const fields = parseFields(p, false, parseSpecification);
  p.close("end", "object", start);
  return { kind: "classSignature", start, end: p.lastEnd, self, fields };
}

/** The name of a class type reads as a type until an arrow follows or not. */
function parseNameOrArrow(p: Parser): ClassType {
  const tokenStart = p.start;
  const isExtension = atExtension(p);
  const label = parseArrowLabel(p);
  const parameter = parseTupleType(p);
  const start = Math.min(tokenStart, parameter.start);
  const path = label === "" && parameter.kind === "typeName" && !parameter.args.length ? parameter.path : undefined;
  if (path || isExtension ? p.eat("->") : p.expect("->")) {
    const result = parseClassType(p);
    return { kind: "classArrow", start, end: p.lastEnd, label, parameter, result };
  }
  const end = p.lastEnd;
  return path ? { kind: "classTypeName", start, end, path, args: [] } : { kind: "unknownClassType", start, end };
}
