import type { Parser } from "../parser";
import { SIMPLE_PATTERN_STARTS, type TokenKind } from "../tokens";
import type { FieldPattern, Name, Path, Pattern } from "../tree";
import { patternVariables } from "../walk";
import { atExtension, parseAttribute, parseDecoration, parseExtension } from "./attributes";
import {
  atOperatorName,
  builtInConstructor,
  constant,
  copyName,
  lowercasePath,
  openedPath,
  operatorName,
  pathOf,
  qualifiers,
  tagName,
  typeNames,
  uppercaseName,
  valueName,
} from "./names";
import { parsePackageType, parseTypeExpression, parseTypePath } from "./types";

// How tightly each operator binds.
const ALIAS = 0;
const OR = 1;
const AND = 2;
const TUPLE = 3;
const CONS = 4;
const OPERAND = 5;

export function variablePattern(name: Name): Pattern {
  return { kind: "variablePattern", start: name.start, end: name.end, name };
}

export function parsePattern(p: Parser, level: number = ALIAS): Pattern {
  const start = p.start;
  const outer = p.enter();
  let pattern = parseOperand(p);
  for (;;) {
    if (p.kind === "[@" && level <= CONS) {
      const attribute = parseAttribute(p);
      p.patternAttributes?.push(attribute);
      continue;
    }
    const larger = parseOperator(p, level, start, pattern);
    if (!larger) break;
    pattern = larger;
    p.deepen();
  }
  p.leave(outer);
  return pattern;
}

function chain(p: Parser, first: Pattern, separator: TokenKind, level: number): Pattern[] {
  const patterns = [first];
  while (p.eat(separator)) patterns.push(parsePattern(p, level + 1));
  return patterns;
}

function parseOperator(p: Parser, level: number, start: number, left: Pattern): Pattern | undefined {
  if (p.kind === "::" && level <= CONS) {
    const items = chain(p, left, "::", CONS);
    const tail = items.pop();
    return { kind: "listPattern", start, end: p.lastEnd, items, tail };
  }
  if (p.kind === "," && level <= TUPLE) {
    const items = chain(p, left, ",", TUPLE);
    return { kind: "tuplePattern", start, end: p.lastEnd, items };
  }
  if (p.kind === "|" && level <= OR) {
    const alternatives = chain(p, left, "|", OR);
    return { kind: "orPattern", start, end: p.lastEnd, alternatives };
  }
  if (p.dialect === "venn" && level <= AND && p.eat("&")) {
    const right = parsePattern(p, AND + 1);
    return { kind: "andPattern", start, end: p.lastEnd, left, right };
  }
  if (level > ALIAS || !p.eat("as")) return undefined;
  const name = valueName(p);
  return { kind: "aliasPattern", start, end: p.lastEnd, pattern: left, name };
}

/** `effect` is a keyword only from OCaml 5.3 on, so it is one here only where a variable could not stand. */
function atEffect(p: Parser): boolean {
  return p.value === "effect" && p.kind === "lowercase" && SIMPLE_PATTERN_STARTS.has(p.peek());
}

function parseOperand(p: Parser): Pattern {
  const start = p.start;
  if (p.kind === "lazy" || p.kind === "exception") {
    const kind = p.kind === "lazy" ? "lazyPattern" : "exceptionPattern";
    p.next();
    const { extension } = parseDecoration(p);
    const pattern = kind === "lazyPattern" ? parseSimplePattern(p) : parsePattern(p, OPERAND);
    const end = p.lastEnd;
    return extension ? extensionPattern(start, end, [pattern]) : { kind, start, end, pattern };
  }
  if (atEffect(p)) {
    p.next();
    const pattern = parsePattern(p, OPERAND);
    p.expect(",");
    const continuation = parseSimplePattern(p);
    return { kind: "effectPattern", start, end: p.lastEnd, pattern, continuation };
  }
  const head = parseSimplePattern(p);
  if (head.kind !== "tagPattern" && head.kind !== "constructorPattern") return head;
  const isParenthesised = head.start !== start;
  if (isParenthesised || !(SIMPLE_PATTERN_STARTS.has(p.kind) || p.at("lazy") || p.at("exception"))) return head;
  if (head.kind === "constructorPattern" && p.at("(") && p.peek() === "type") {
    const opener = p.takeSpan();
    p.next();
    head.existentials = typeNames(p);
    p.close(")", "(", opener.start);
  }
  head.payload = parsePattern(p, OPERAND);
  head.end = p.lastEnd;
  return head;
}

function constructorPattern(path: Path): Pattern {
  return { kind: "constructorPattern", start: path.start, end: path.end, path, payload: undefined, existentials: [] };
}

export function parseSimplePattern(p: Parser): Pattern {
  const start = p.start;
  switch (p.kind) {
    case "lowercase":
      return variablePattern(p.takeName());
    case "_":
      p.next();
      return { kind: "wildcardPattern", start, end: p.lastEnd };
    case "uppercase":
      return parseQualified(p);
    case "`": {
      const name = tagName(p);
      return { kind: "tagPattern", start, end: p.lastEnd, name, payload: undefined };
    }
    case "number":
    case "char":
    case "string":
    case "-":
    case "+":
      return parseConstantOrRange(p);
    case "#": {
      p.next();
      const path = parseTypePath(p);
      return { kind: "typePattern", start, end: p.lastEnd, path };
    }
    case "[|": {
      const items = parseElements(p, "|]");
      return { kind: "arrayPattern", start, end: p.lastEnd, items };
    }
    case "{":
      return parseRecordPattern(p);
  }
  const builtIn = builtInConstructor(p);
  if (builtIn) return constructorPattern(pathOf(builtIn));
  if (p.at("(")) return parseParenthesised(p);
  if (p.at("[")) {
    const items = parseElements(p, "]");
    return { kind: "listPattern", start, end: p.lastEnd, items, tail: undefined };
  }
  if (!atExtension(p)) return { kind: "errorPattern", ...p.hole("a pattern") };
  const outer = p.payloadPatterns;
  const patterns: Pattern[] = (p.payloadPatterns = []);
  parseExtension(p);
  p.payloadPatterns = outer;
  return extensionPattern(start, p.lastEnd, patterns);
}

/** The rest of the payload may be a quotation, and need not make sense as a pattern. */
function extensionPattern(start: number, end: number, patterns: readonly Pattern[]): Pattern {
  const names = new Map(patterns.flatMap(patternVariables).map((name) => [name.text, name]));
  const parts = [...names.values()].sort((left, right) => left.start - right.start).map(variablePattern);
  return { kind: "extensionPattern", start, end, parts };
}

function parseConstantOrRange(p: Parser): Pattern {
  const start = p.start;
  const from = constant(p);
  if (!p.eat("..")) return { kind: "constantPattern", start, end: p.lastEnd, constant: from };
  const hasBound = p.at("char") || p.at("number") || p.at("string") || p.at("-") || p.at("+");
  if (!hasBound) return { kind: "errorPattern", start, end: p.hole("a character").end };
  const to = constant(p);
  return { kind: "rangePattern", start, end: p.lastEnd, from, to };
}

function parseQualified(p: Parser): Pattern {
  const start = p.start;
  const modules = qualifiers(p);
  if (!p.at("(") && !p.at("[") && !p.at("[|") && !p.at("{")) {
    return constructorPattern(pathOf(uppercaseName(p, "a constructor"), modules));
  }
  if (p.at("(") && p.peek() === "::") {
    return constructorPattern(pathOf(builtInConstructor(p) ?? p.missingName("`(::)`"), modules));
  }
  const pattern = parseSimplePattern(p);
  return { kind: "openPattern", start, end: p.lastEnd, module: openedPath(modules), pattern };
}

function parseElements(p: Parser, closer: TokenKind): Pattern[] {
  const { start, kind: opener } = p;
  p.next();
  const items: Pattern[] = [];
  while (!p.at(closer)) {
    items.push(parsePattern(p));
    if (!p.eat(";")) break;
  }
  p.close(closer, opener, start);
  return items;
}

/** `pattern`, or `pattern : type` if a colon follows. */
export function withAnnotation(p: Parser, start: number, pattern: Pattern): Pattern {
  if (!p.eat(":")) return pattern;
  const type = parseTypeExpression(p);
  return { kind: "annotatedPattern", start, end: p.lastEnd, pattern, type };
}

function parseParenthesised(p: Parser): Pattern {
  const start = p.start;
  if (atOperatorName(p)) {
    const name = operatorName(p);
    return { kind: "variablePattern", start, end: p.lastEnd, name };
  }
  p.next();
  if (p.at("module")) return parseUnpack(p, start);
  const pattern = withAnnotation(p, p.start, parsePattern(p));
  p.close(")", "(", start);
  return pattern;
}

/** From `module` on. The parentheses, of which the first stood at `start`, belong to the outermost node. */
function parseUnpack(p: Parser, start: number): Pattern {
  const keyword = p.takeSpan();
  parseDecoration(p);
  const name = p.eat("_") ? undefined : uppercaseName(p, "a module name");
  const pattern: Pattern = { kind: "unpackPattern", start: keyword.start, end: p.lastEnd, name };
  const type = p.eat(":") ? parsePackageType(p) : undefined;
  p.close(")", "(", start);
  const end = p.lastEnd;
  return type ? { kind: "annotatedPattern", start, end, pattern, type } : { ...pattern, start, end };
}

function parseRecordPattern(p: Parser): Pattern {
  const start = p.takeSpan().start;
  const fields: FieldPattern[] = [];
  do {
    if (fields.length > 0 && p.eat("_")) {
      p.eat(";");
      break;
    }
    fields.push(parseFieldPattern(p));
  } while (p.eat(";") && !p.at("}"));
  p.close("}", "{", start);
  return { kind: "recordPattern", start, end: p.lastEnd, fields };
}

function parseFieldPattern(p: Parser): FieldPattern {
  const field = lowercasePath(p, "a field name");
  const type = p.eat(":") ? parseTypeExpression(p) : undefined;
  const punned = !p.eat("=");
  let pattern = punned ? variablePattern(copyName(field.name)) : parsePattern(p);
  if (type) {
    pattern = { kind: "annotatedPattern", start: Math.min(type.start, pattern.start), end: p.lastEnd, pattern, type };
  }
  return { start: field.start, end: p.lastEnd, field, pattern, punned };
}
