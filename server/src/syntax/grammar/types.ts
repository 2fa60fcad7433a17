// Type expressions. Loosest first: `as`, `->`, `|`, `&` and `\`, `of`, `*`, `::`, application.

import type { Parser } from "../parser";
import type {
  Label,
  Name,
  ObjectField,
  Path,
  RowField,
  TypeExpression,
  TypeExpressionOf,
  WithConstraint,
} from "../tree";
import { atExtension, parseDecoration, parseExtension, skipAttributes } from "./attributes";
import { parseModuleType } from "./module-types";
import {
  builtInConstructor,
  constant,
  endsInUppercase,
  extendedPath,
  pathOf,
  tagName,
  typeNames,
  typeVariableName,
} from "./names";
import { parseRecordType } from "./records";

/** In a row, `|` and `&` belong to the row. */
export function parseTypeExpression(p: Parser, inRow: boolean = false): TypeExpression {
  const start = p.start;
  const outer = p.enter();
  let type = parseArrow(p, inRow);
  while (p.eat("as")) {
    const name = typeVariableName(p);
    p.deepen();
    type = { kind: "typeAlias", start, end: p.lastEnd, type, name };
  }
  skipAttributes(p);
  p.leave(outer);
  return type;
}

function atQuantifier(p: Parser): boolean {
  let kind = p.kind;
  for (let first = true; kind === "'"; first = false) {
    if (first) p.peek();
    else p.peekFurther();
    kind = p.peekFurther();
    if (kind === ".") return true;
  }
  return false;
}

/** A type with an optional `'a 'b.`, or `type a b.` where that is allowed. */
export function parsePolymorphicType(p: Parser, mayBeAbstract: boolean = false): TypeExpression {
  const start = p.start;
  const locallyAbstract = mayBeAbstract && p.eat("type");
  if (!locallyAbstract && !atQuantifier(p)) return parseTypeExpression(p);
  const names = locallyAbstract ? typeNames(p) : parseQuantifier(p);
  if (locallyAbstract) p.expect(".");
  const body = parseTypeExpression(p);
  return { kind: "typeForall", start, end: p.lastEnd, names, locallyAbstract, body };
}

/** Reads `'a 'b.`, if that is next. */
export function parseQuantifier(p: Parser): Name[] {
  const names: Name[] = [];
  if (!atQuantifier(p)) return names;
  while (p.at("'")) names.push(typeVariableName(p));
  p.expect(".");
  return names;
}

export function parseArrowLabel(p: Parser): Label {
  if (p.kind === "optionalLabel") return p.takeName().text;
  const isOptional = p.eat("?");
  if (!isOptional && (p.kind !== "lowercase" || p.peek() !== ":")) return "";
  const name = p.at("lowercase") ? p.takeName() : p.missingName("a label");
  p.expect(":");
  return (isOptional ? "?" : "~") + name.text;
}

function parseArrow(p: Parser, inRow: boolean): TypeExpression {
  const start = p.start;
  const label = parseArrowLabel(p);
  const parameter = p.dialect === "venn" ? parseUnion(p, inRow) : parseTupleType(p);
  if (label === "" ? !p.eat("->") : !p.expect("->")) return parameter;
  const outer = p.enter();
  const result = parseArrow(p, inRow);
  p.leave(outer);
  return { kind: "typeArrow", start, end: p.lastEnd, label, parameter, result };
}

function parseUnion(p: Parser, inRow: boolean): TypeExpression {
  if (!inRow) p.eat("|");
  const start = p.start;
  const first = parseIntersection(p, inRow);
  if (inRow || !p.at("|")) return first;
  const members = [first];
  while (p.eat("|")) members.push(parseIntersection(p, inRow));
  return { kind: "typeUnion", start, end: p.lastEnd, members };
}

function parseIntersection(p: Parser, inRow: boolean): TypeExpression {
  const start = p.start;
  let left = parseTupleType(p);
  while (p.at("\\") || (p.at("&") && !inRow)) {
    const kind = p.at("&") ? "typeIntersection" : "typeDifference";
    p.next();
    const right = parseTupleType(p);
    p.deepen();
    left = { kind, start, end: p.lastEnd, left, right };
  }
  return left;
}

export function parseTupleType(p: Parser): TypeExpression {
  const start = p.start;
  const first = parseTypeOperand(p);
  if (p.kind !== "*") return first;
  const items = [first];
  while (p.eat("*")) items.push(parseTypeOperand(p));
  return { kind: "typeTuple", start, end: p.lastEnd, items };
}

/** What may stand between two `*`. */
export function parseTypeOperand(p: Parser): TypeExpression {
  const start = p.start;
  const head = parseTypeApplication(p);
  if (p.kind !== "::" || p.dialect !== "venn") return head;
  const path = pathOf(p.takeName());
  const outer = p.enter();
  const items = [head, parseTypeOperand(p)];
  p.leave(outer);
  const end = p.lastEnd;
  return { kind: "typeConstructor", start, end, path, payload: { kind: "typeTuple", start, end, items } };
}

function atTypeConstructor(p: Parser): boolean {
  return p.kind === "lowercase" || p.kind === "uppercase" || p.kind === "#";
}

function parseTypeApplication(p: Parser): TypeExpression {
  const start = p.start;
  let type = parseTypeAtom(p);
  if (!atTypeConstructor(p)) return type;
  do {
    p.deepen();
    type = parseApplied(p, start, [type]);
  } while (atTypeConstructor(p));
  return type;
}

export function parseTypePath(p: Parser): Path {
  const path = extendedPath(p, "a type name");
  if (endsInUppercase(path)) p.fail("The name of a type starts with a lowercase letter.", path.name);
  return path;
}

function parseApplied(p: Parser, start: number, args: TypeExpression[]): TypeExpression {
  const isClass = p.eat("#");
  const path = parseTypePath(p);
  return { kind: isClass ? "typeClass" : "typeName", start, end: p.lastEnd, path, args };
}

function parseTypeAtom(p: Parser): TypeExpression {
  const start = p.start;
  const setTheoretic = p.dialect === "venn" ? parseVennAtom(p) : undefined;
  if (setTheoretic) return setTheoretic;
  switch (p.kind) {
    case "lowercase":
    case "#":
      return parseApplied(p, start, []);
    case "uppercase":
      return parseQualified(p);
    case "'": {
      const name = typeVariableName(p);
      return { kind: "typeVariable", start, end: p.lastEnd, name };
    }
    case "_":
      return { kind: "typeWildcard", ...p.takeSpan() };
    case "(":
      return parseParenthesised(p);
    case "[":
    case "[<":
    case "[>":
      return parseRow(p);
    case "<":
      return parseObjectType(p);
    default:
      if (!atExtension(p)) return { kind: "typeError", ...p.hole("a type") };
      parseExtension(p);
      return { kind: "typeUnsupported", start, end: p.lastEnd, construct: "an extension node" };
  }
}

/** A tag, a constant, a record or a built-in constructor, if one is next. */
function parseVennAtom(p: Parser): TypeExpression | undefined {
  const start = p.start;
  if (p.at("`")) {
    const name = tagName(p);
    const payload = parsePayload(p);
    return { kind: "typeTag", start, end: p.lastEnd, name, payload };
  }
  if (p.at("number") || p.at("string") || p.at("char") || p.at("-")) {
    const value = constant(p);
    return { kind: "typeConstant", start, end: p.lastEnd, constant: value };
  }
  if (p.at("{")) return parseRecordType(p);
  const name = builtInConstructor(p);
  return name && constructorType(p, pathOf(name));
}

function constructorType(p: Parser, path: Path): TypeExpression {
  const payload = parsePayload(p);
  return { kind: "typeConstructor", start: path.start, end: p.lastEnd, path, payload };
}

function parsePayload(p: Parser): TypeExpression | undefined {
  if (!p.eat("of")) return undefined;
  const outer = p.enter();
  const payload = parseTupleType(p);
  p.leave(outer);
  return payload;
}

function parseQualified(p: Parser): TypeExpression {
  const start = p.start;
  const path = extendedPath(p, "a type name");
  if (endsInUppercase(path) && p.eat(".")) {
    const type = parseTypeAtom(p);
    return { kind: "typeOpen", start, end: p.lastEnd, module: path, type };
  }
  if (endsInUppercase(path)) {
    if (p.dialect === "venn") return constructorType(p, path);
    p.fail("The name of a type starts with a lowercase letter.", path.name);
  }
  return { kind: "typeName", start, end: p.lastEnd, path, args: [] };
}

function parseParenthesised(p: Parser): TypeExpression {
  const start = p.takeSpan().start;
  if (p.eat("module")) {
    parseDecoration(p);
    const type = parsePackageType(p);
    p.close(")", "(", start);
    return { ...type, start, end: p.lastEnd };
  }
  const args = [parseTypeExpression(p)];
  while (p.eat(",")) args.push(parseTypeExpression(p));
  p.close(")", "(", start);
  return args.length === 1 ? args[0] : parseApplied(p, start, args);
}

/** It is read as a module type, of which only a few forms are allowed. */
export function parsePackageType(p: Parser): TypeExpression {
  const { atModuleLevel } = p;
  p.atModuleLevel = false;
  const type = parseModuleType(p);
  p.atModuleLevel = atModuleLevel;
  const { start, end } = type;
  const named = type.kind === "constrainedType" ? type.type : type;
  if (named.kind !== "moduleTypeName") {
    p.fail("The type of a first-class module must be a name.", named);
    return { kind: "typeError", start, end };
  }
  const constraints =
    type.kind === "constrainedType" ? type.constraints.flatMap((one) => packageConstraint(p, one)) : [];
  return { kind: "typePackage", start, end, path: named.path, constraints };
}

function packageConstraint(p: Parser, written: WithConstraint): TypeExpressionOf<"typePackage">["constraints"] {
  if (written.kind === "withType" && !written.destructive) {
    const { manifest, parameters, constraints, private: isPrivate } = written.declaration;
    if (manifest && !parameters.length && !constraints.length && !isPrivate)
      return [{ path: written.path, type: manifest }];
  }
  p.fail("The type of a first-class module can only be constrained by `type name = ...`.", written);
  return [];
}

function parseRow(p: Parser): TypeExpression {
  const { start, kind: opener } = p;
  const form = opener === "[" ? "exact" : opener === "[>" ? "atLeast" : "atMost";
  p.next();
  const fields: RowField[] = [];
  const required: Name[] = [];
  const hasBar = p.eat("|");
  if (hasBar || form !== "atLeast" || !p.at("]")) {
    do fields.push(parseRowField(p));
    while (p.eat("|"));
  }
  if (form === "exact" && !hasBar && fields.length === 1 && fields[0].kind === "rowInherit") p.expected("`|`");
  if (form === "atMost" && p.eat(">")) {
    do required.push(p.at("`") ? tagName(p) : p.missingName("a tag"));
    while (p.at("`"));
  }
  p.close("]", opener, start);
  return { kind: "typeRow", start, end: p.lastEnd, form, fields, required };
}

function parseRowField(p: Parser): RowField {
  const start = p.start;
  if (!p.at("`")) {
    const type = parseTypeExpression(p, true);
    return { kind: "rowInherit", start, end: p.lastEnd, type };
  }
  const name = tagName(p);
  const payloads: TypeExpression[] = [];
  let isConstant = true;
  if (p.eat("of")) {
    isConstant = p.eat("&");
    do payloads.push(parseTypeExpression(p, true));
    while (p.eat("&"));
  }
  skipAttributes(p);
  return { kind: "rowTag", start, end: p.lastEnd, name, constant: isConstant, payloads };
}

function parseObjectType(p: Parser): TypeExpression {
  const start = p.takeSpan().start;
  const outer = p.enter();
  const fields: ObjectField[] = [];
  let open = false;
  while (!p.at(">") && !(open = p.eat(".."))) {
    fields.push(parseObjectField(p));
    if (!p.eat(";")) break;
    skipAttributes(p);
  }
  p.leave(outer);
  p.close(">", "<", start);
  return { kind: "typeObject", start, end: p.lastEnd, fields, open };
}

function parseObjectField(p: Parser): ObjectField {
  const start = p.start;
  if (!p.at("lowercase") || p.peek() !== ":") {
    const type = parseTypeApplication(p);
    return { kind: "objectInherit", start: Math.min(start, type.start), end: p.lastEnd, type };
  }
  const name = p.takeName();
  p.next();
  const type = parsePolymorphicType(p);
  return { kind: "objectMethod", start, end: p.lastEnd, name, type };
}
