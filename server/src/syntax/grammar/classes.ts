// Objects and classes.

import { documentation, leadingDocumentation, type DocComment } from "../documentation";
import type { Parser } from "../parser";
import type { Binding, ClassBody, ClassDeclaration, ClassExpression, ClassField, Expression } from "../tree";
import type { ExpressionOf, Item, TypeExpression } from "../tree";
import {
  atExtension,
  parseAttributes,
  parseDecoration,
  parseExtension,
  skipAttributes,
  type Decoration,
} from "./attributes";
import { parseBinding, parseParameters } from "./bindings";
import { parseSequence, peekLetHead } from "./blocks";
import { parseBracketedList, parseClassType, parseFields, parseLocalOpen, parseMemberHead } from "./class-types";
import { decorated } from "./control";
import { parseTypeParameter } from "./declarations";
import { nameExpression, parseArguments, parseExpression } from "./expressions";
import { copyName, lowercaseName, lowercasePath } from "./names";
import { parsePattern, withAnnotation } from "./patterns";
import { parsePolymorphicType, parseTypeExpression } from "./types";

/** `new c`, `object ... end` or `{< ... >}`. */
export function parseObjectExpression(p: Parser): Expression {
  const start = p.start;
  if (p.at("{<")) return parseCopy(p);
  if (p.eat("new")) {
    const decoration = parseDecoration(p);
    const path = lowercasePath(p, "a class name");
    return decorated({ kind: "new", start, end: p.lastEnd, path }, decoration);
  }
  const { body, decoration } = parseClassBody(p);
  return decorated({ kind: "object", start, end: p.lastEnd, body }, decoration);
}

function parseCopy(p: Parser): Expression {
  const start = p.takeSpan().start;
  const fields: ExpressionOf<"copy">["fields"] = [];
  while (p.at("lowercase")) {
    const name = p.takeName();
    const punned = !p.eat("=");
    fields.push({ name, value: punned ? nameExpression(copyName(name)) : parseExpression(p), punned });
    if (!p.eat(";")) break;
  }
  p.close(">}", "{<", start);
  return { kind: "copy", start, end: p.lastEnd, fields };
}

/** What follows the keyword `class`, which stood at `start` after the comment `leading`. */
export function parseClassItem(p: Parser, start: number, leading: DocComment | undefined, inSignature: boolean): Item {
  const atModuleLevel = p.atModuleLevel;
  p.atModuleLevel = false;
  const isType = p.eat("type");
  if (isType) parseDecoration(p);
  const declarations: ClassDeclaration[] = [];
  for (let keyword = start; ; keyword = p.takeSpan().start) {
    skipAttributes(p);
    const virtual = p.eat("virtual");
    const parameters = parseBracketedList(p, parseTypeParameter);
    const name = lowercaseName(p, "a class name");
    const body = isType || inSignature ? undefined : parseClassDefinition(p);
    if (!body) p.expect(isType ? "=" : ":");
    const type = body ? undefined : parseClassType(p);
    skipAttributes(p, "[@@");
    const text = documentation(p, leading, inSignature);
    declarations.push({ start: keyword, end: p.lastEnd, name, parameters, virtual, body, type, documentation: text });
    if (!p.at("and")) break;
    leading = leadingDocumentation(p);
  }
  p.atModuleLevel = atModuleLevel;
  return { kind: "classItem", start, end: p.lastEnd, isType, declarations };
}

/** `parameters : class_type = class_expression` */
function parseClassDefinition(p: Parser): ClassExpression {
  const parameters = parseParameters(p);
  const colon = p.start;
  const type = p.eat(":") ? parseClassType(p) : undefined;
  p.expect("=");
  let body = parseClassExpression(p);
  if (type) body = { kind: "classAnnotated", start: colon, end: p.lastEnd, body, type };
  return parameters.length ? { kind: "classFun", start: parameters[0].start, end: p.lastEnd, parameters, body } : body;
}

function parseClassExpression(p: Parser): ClassExpression {
  const outer = p.enter();
  const start = p.start;
  let result: ClassExpression;
  if (p.eat("fun")) {
    skipAttributes(p);
    const parameters = parseParameters(p);
    if (parameters.length === 0) p.expected("a parameter");
    p.expect("->");
    const body = parseClassExpression(p);
    result = { kind: "classFun", start, end: p.lastEnd, parameters, body };
  } else if (p.at("let")) {
    result = parseClassLet(p);
  } else if (atExtension(p)) {
    parseExtension(p);
    result = { kind: "unknownClass", start, end: p.lastEnd };
  } else {
    const callee = parseClassAtom(p);
    const args = parseArguments(p);
    result = args.length
      ? { kind: "classApply", start: Math.min(start, callee.start), end: p.lastEnd, callee, args }
      : callee;
  }
  skipAttributes(p);
  p.leave(outer);
  return result;
}

function parseClassLet(p: Parser): ClassExpression {
  const start = p.start;
  if (p.peek() === "open") {
    p.next();
    const module = parseLocalOpen(p);
    const body = parseClassExpression(p);
    return { kind: "classOpen", start, end: p.lastEnd, module, body };
  }
  const recursive = peekLetHead(p).next === "rec";
  const bindings: Binding[] = [];
  do bindings.push(parseBinding(p, false));
  while (p.at("and"));
  p.expect("in");
  const body = parseClassExpression(p);
  return { kind: "classLet", start, end: p.lastEnd, recursive, bindings, body };
}

function parseClassAtom(p: Parser): ClassExpression {
  const start = p.start;
  if (p.at("object")) {
    const { body } = parseClassBody(p);
    return { kind: "classObject", start, end: p.lastEnd, body };
  }
  if (p.eat("(")) {
    const inner = p.start;
    let body = parseClassExpression(p);
    const type = p.eat(":") ? parseClassType(p) : undefined;
    if (type) body = { kind: "classAnnotated", start: Math.min(inner, body.start), end: p.lastEnd, body, type };
    p.close(")", "(", start);
    return body;
  }
  if (!p.at("[") && !p.at("lowercase") && !p.at("uppercase")) return { kind: "unknownClass", ...p.hole("a class") };
  const args = parseBracketedList(p, parseTypeExpression);
  const path = lowercasePath(p, "a class");
  return { kind: "className", start, end: p.lastEnd, path, args };
}

function parseClassBody(p: Parser): { body: ClassBody; decoration: Decoration } {
  const start = p.takeSpan().start;
  const decoration = parseDecoration(p);
  const outer = p.enter();
  const selfStart = p.start;
  const self = p.eat("(") ? withAnnotation(p, p.start, parsePattern(p)) : undefined;
  if (self) p.close(")", "(", selfStart);
  const fields = parseFields(p, true, parseField);
  p.leave(outer);
  p.close("end", "object", start);
  return { body: { start, end: p.lastEnd, self, fields }, decoration };
}

function parseField(p: Parser): ClassField {
  const { start, kind: keyword } = p;
  p.next();
  if (keyword === "initializer") {
    skipAttributes(p);
    const body = parseSequence(p);
    return { kind: "initializerField", start, end: p.lastEnd, body };
  }
  p.eat("!");
  if (keyword === "inherit") {
    skipAttributes(p);
    const parent = parseClassExpression(p);
    const alias = p.eat("as") ? lowercaseName(p, "a name") : undefined;
    return { kind: "inheritField", start, end: p.lastEnd, parent, alias };
  }
  const isMethod = keyword === "method";
  const { name, isMarked, virtual } = parseMemberHead(p, isMethod);
  const { type, body } = virtual ? parseVirtual(p) : isMethod ? parseMethod(p) : parseVariable(p);
  const attributes = !isMethod && p.at("[@@") && { attributes: parseAttributes(p, "[@@") };
  return isMethod
    ? { kind: "methodField", start, end: p.lastEnd, name, private: isMarked, type, body }
    : { kind: "variableField", start, end: p.lastEnd, name, mutable: isMarked, type, value: body, ...attributes };
}

/** What follows the name of a method or an instance variable. */
interface Member {
  type?: TypeExpression;
  body?: Expression;
}

function parseVirtual(p: Parser): Member {
  p.expect(":");
  return { type: parsePolymorphicType(p) };
}

function parseVariable(p: Parser): Member {
  const { annotation: type, body } = parseDefinition(p);
  return { body: type ? { kind: "annotated", start: type.start, end: p.lastEnd, expression: body, type } : body };
}

function parseMethod(p: Parser): Member {
  const parameters = parseParameters(p);
  if (parameters.length > 0) {
    const { annotation, body } = parseDefinition(p);
    return { body: { kind: "fun", start: parameters[0].start, end: p.lastEnd, parameters, annotation, body } };
  }
  const type = p.eat(":") ? parsePolymorphicType(p, true) : undefined;
  p.expect("=");
  return { type, body: parseSequence(p) };
}

/** `: t :> u = e`. With a coercion, both types become part of the body. */
function parseDefinition(p: Parser): { annotation?: TypeExpression; body: Expression } {
  const from = p.eat(":") ? parseTypeExpression(p) : undefined;
  const type = p.eat(":>") ? parseTypeExpression(p) : undefined;
  p.expect("=");
  const expression = parseSequence(p);
  if (!type) return { annotation: from, body: expression };
  return { body: { kind: "coerce", start: (from ?? type).start, end: p.lastEnd, expression, from, type } };
}
