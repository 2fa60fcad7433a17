// Module expressions and module bindings.

import { documentation, type DocComment } from "../documentation";
import type { Parser } from "../parser";
import type { Expression, FunctorParameter, Item, ModuleBinding, ModuleExpression } from "../tree";
import { BEFORE_END, IN_SIGNATURE } from "../places";
import { atExtension, parseAttributes, parseExtension, skipAttributes } from "./attributes";
import { parseExpression } from "./expressions";
import { parseItems } from "./items";
import { functorType, parseModuleType } from "./module-types";
import { extendedModulePath, modulePath, uppercaseName } from "./names";
import { parsePackageType } from "./types";

/** The items of `struct ... end` or `sig ... end`. */
export function parseEnclosedItems(p: Parser): Item[] {
  const { start, kind: opener } = p;
  const pending = p.pending.length;
  p.next();
  skipAttributes(p);
  const items = parseItems(p, BEFORE_END | (opener === "sig" ? IN_SIGNATURE : 0));
  p.close("end", opener, start);
  p.pending.length = pending;
  return items;
}

export function parseFunctorParameters(p: Parser): FunctorParameter[] {
  const parameters: FunctorParameter[] = [];
  while (p.at("(")) {
    const parameter: FunctorParameter = p.takeSpan();
    if (!p.at(")")) {
      if (!p.eat("_")) parameter.name = uppercaseName(p, "a module name");
      p.expect(":");
      parameter.type = parseModuleType(p);
    }
    p.close(")", "(", parameter.start);
    parameter.end = p.lastEnd;
    parameters.push(parameter);
  }
  return parameters;
}

/** `functor (X : S) ... ->` */
export function parseFunctorHead(p: Parser): FunctorParameter[] {
  if (p.eat("functor")) skipAttributes(p);
  const parameters = parseFunctorParameters(p);
  if (parameters.length === 0) p.expected("a parameter in parentheses");
  p.expect("->");
  return parameters;
}

function functor(p: Parser, parameters: FunctorParameter[], result: ModuleExpression): ModuleExpression {
  p.deepen(parameters.length);
  return parameters.reduceRight<ModuleExpression>(
    (body, parameter) => ({ kind: "functor", start: parameter.start, end: p.lastEnd, parameter, body }),
    result,
  );
}

export function parseModuleExpression(p: Parser): ModuleExpression {
  const start = p.start;
  const outer = p.enter();
  let module = parseModuleAtom(p);
  for (skipAttributes(p); p.at("("); skipAttributes(p)) {
    const isGenerative = p.peek() === ")";
    const argument = isGenerative ? undefined : parseParenthesised(p);
    if (isGenerative) {
      p.next();
      p.next();
    }
    p.deepen();
    module = { kind: "functorApplication", start, end: p.lastEnd, functor: module, argument };
  }
  p.leave(outer);
  return module;
}

function unsupportedModule(p: Parser, start: number, construct: string): ModuleExpression {
  return { kind: "unsupportedModule", start, end: p.lastEnd, construct, parts: [] };
}

function parseModuleAtom(p: Parser): ModuleExpression {
  const start = p.start;
  switch (p.kind) {
    case "uppercase": {
      const path = modulePath(p);
      return { kind: "moduleName", start, end: p.lastEnd, path };
    }
    case "struct": {
      const items = parseEnclosedItems(p);
      return { kind: "structure", start, end: p.lastEnd, items };
    }
    case "functor": {
      const module = functor(p, parseFunctorHead(p), parseModuleExpression(p));
      module.start = start;
      return module;
    }
    case "(":
      return parseParenthesised(p);
    default:
      if (!atExtension(p)) return unsupportedModule(p, p.hole("a module").start, "an unfinished module");
      parseExtension(p);
      return unsupportedModule(p, start, "an extension node");
  }
}

/** `e : S :> T`, after `val`. */
function parseUnpacked(p: Parser): Expression {
  const atModuleLevel = p.atModuleLevel;
  p.atModuleLevel = false;
  skipAttributes(p);
  const tokenStart = p.start;
  const expression = parseExpression(p);
  const start = Math.min(tokenStart, expression.start);
  p.atModuleLevel = atModuleLevel;
  const from = p.eat(":") ? parsePackageType(p) : undefined;
  if (!p.eat(":>")) return from ? { kind: "annotated", start, end: p.lastEnd, expression, type: from } : expression;
  const type = parsePackageType(p);
  return { kind: "coerce", start, end: p.lastEnd, expression, from, type };
}

function parseParenthesised(p: Parser): ModuleExpression {
  const opener = p.takeSpan();
  const start = p.start;
  let module: ModuleExpression;
  if (p.eat("val")) {
    const expression = parseUnpacked(p);
    module = { kind: "unpack", start, end: p.lastEnd, expression };
  } else {
    module = parseModuleExpression(p);
    const type = p.eat(":") ? parseModuleType(p) : undefined;
    if (type) module = { kind: "ascription", start, end: p.lastEnd, module, type };
  }
  p.close(")", "(", opener.start);
  return module;
}

/** From the module's name on. In a signature, the form `M := N` is told by the caller. */
export function parseModuleBinding(
  p: Parser,
  start: number,
  inSignature: boolean,
  leading?: DocComment,
): ModuleBinding {
  const outer = p.enter();
  const name = p.eat("_") ? undefined : uppercaseName(p, "a module name");
  const binding: ModuleBinding = { start, end: start, name, attributes: [] };
  const parameters = parseFunctorParameters(p);
  if (!inSignature) {
    const colon = p.start;
    const type = p.eat(":") ? parseModuleType(p) : undefined;
    if (!p.expect("=") && !p.at("struct") && p.skipTo("=")) p.next();
    let module = parseModuleExpression(p);
    if (type) module = { kind: "ascription", start: colon, end: p.lastEnd, module, type };
    binding.module = functor(p, parameters, module);
  } else if (parameters.length === 0 && (p.at("=") || p.at(":="))) {
    const isAlias = p.at("=");
    p.next();
    const path = isAlias ? modulePath(p) : extendedModulePath(p);
    binding.module = { kind: "moduleName", start: path.start, end: path.end, path };
    skipAttributes(p);
  } else {
    p.expect(":");
    binding.type = functorType(p, parameters, parseModuleType(p));
  }
  parseAttributes(p, "[@@", binding.attributes);
  p.leave(outer);
  binding.end = p.lastEnd;
  binding.documentation = documentation(p, leading, inSignature);
  return binding;
}
