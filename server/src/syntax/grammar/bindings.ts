// The bindings of a `let`, and parameters.

import { documentation, leadingDocumentation } from "../documentation";
import { trimmed, type Parser } from "../parser";
import { SIMPLE_PATTERN_STARTS, tokenSet } from "../tokens";
import type { Attribute, Binding, Expression, Parameter, Pattern, Span } from "../tree";
import { parseAttributes, parseDecoration } from "./attributes";
import { parseSequence } from "./blocks";
import { nameExpression } from "./expressions";
import { copyName, lowercaseName, typeNames } from "./names";
import { parsePattern, parseSimplePattern, variablePattern, withAnnotation } from "./patterns";
import { parsePolymorphicType, parseTypeExpression } from "./types";

const PARAMETER_STARTS = tokenSet(...SIMPLE_PATTERN_STARTS, "~", "?", "label", "optionalLabel");

/** A binding from its `let`, `and` or binding operator on. `mayPun` allows `let* x in`. */
export function parseBinding(p: Parser, mayPun: boolean): Binding {
  const { start, reported, atModuleLevel } = p;
  const leading = leadingDocumentation(p);
  const attributes: Attribute[] = [];
  const keyword = p.kind;
  p.atModuleLevel = false;
  p.next();
  if (keyword === "let") {
    attributes.push(...parseDecoration(p).attributes);
    p.eat("rec");
  } else if (keyword === "and") {
    parseAttributes(p, "[@", attributes);
  }

  const patternStart = p.start;
  const isName = p.kind === "lowercase" && p.value === "effect";
  const pattern = isName && p.peek() !== "," ? variablePattern(p.takeName()) : parsePattern(p);
  const name = pattern.kind === "variablePattern" && pattern.start === patternStart ? pattern.name : undefined;
  const parameters = name ? parseParameters(p) : [];
  const isValue = name !== undefined && parameters.length === 0;
  const annotation = !p.eat(":") ? undefined : isValue ? parsePolymorphicType(p, true) : parseTypeExpression(p);
  const coercion = name && p.eat(":>") ? parseTypeExpression(p) : undefined;

  let equals: Span = { start: p.lastEnd, end: p.lastEnd };
  let body: Expression;
  if (p.kind === "=") {
    equals = p.takeSpan();
    body = parseSequence(p);
  } else if (mayPun && name && isValue && !annotation && !coercion) {
    body = nameExpression(copyName(name));
  } else {
    p.expected("`=`");
    body = parseSequence(p);
  }
  parseAttributes(p, "[@@", attributes);
  p.atModuleLevel = atModuleLevel;
  const broken = p.reported && !reported;
  const text = documentation(p, leading, false);
  const end = p.lastEnd;
  return {
    start,
    end,
    pattern,
    parameters,
    annotation,
    coercion,
    equals,
    body,
    attributes,
    broken,
    documentation: text,
  };
}

export function parsePlainBinding(p: Parser): Binding {
  return parseBinding(p, false);
}

export function parseParameters(p: Parser): Parameter[] {
  const parameters: Parameter[] = [];
  while (PARAMETER_STARTS.has(p.kind)) parameters.push(parseParameter(p));
  return trimmed(parameters);
}

function parseParameter(p: Parser): Parameter {
  const { start, kind } = p;
  if (kind === "(" && p.peek() === "type") {
    p.next();
    p.next();
    const names = typeNames(p);
    p.close(")", "(", start);
    return { kind: "typeParameter", start, end: p.lastEnd, names };
  }
  const punned = kind === "~" || kind === "?";
  let label = punned || kind === "label" || kind === "optionalLabel" ? p.takeName().text : "";
  let pattern: Pattern;
  let defaultValue: Expression | undefined;
  if (punned || kind === "optionalLabel") {
    const opener = p.at("(") ? p.takeSpan() : undefined;
    const patternStart = p.start;
    if (punned) {
      const name = lowercaseName(p, "a label");
      label += name.text;
      pattern = variablePattern(name);
    } else if (opener) {
      pattern = parsePattern(p);
    } else {
      pattern = p.at("_") ? parseSimplePattern(p) : variablePattern(lowercaseName(p, "a name"));
    }
    if (opener) {
      pattern = withAnnotation(p, patternStart, pattern);
      if (kind !== "~" && p.eat("=")) defaultValue = parseSequence(p);
      p.close(")", "(", opener.start);
    }
  } else {
    pattern = parseSimplePattern(p);
  }
  return { kind: "valueParameter", start, end: p.lastEnd, label, pattern, default: defaultValue, punned };
}
