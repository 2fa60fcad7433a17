import type { Parser } from "../parser";
import type { FunctorParameter, ModuleType, WithConstraint } from "../tree";
import { atExtension, parseExtension, skipAttributes } from "./attributes";
import { abstractDeclaration, parseConstraints, parseTypeParameters } from "./declarations";
import { parseEnclosedItems, parseFunctorHead, parseModuleExpression } from "./modules";
import { copyName, extendedModulePath, extendedPath, lowercasePath, modulePath } from "./names";
import { parseTypeExpression } from "./types";

export function functorType(p: Parser, parameters: FunctorParameter[], last: ModuleType): ModuleType {
  p.deepen(parameters.length);
  return parameters.reduceRight<ModuleType>(
    (result, parameter) => ({ kind: "functorType", start: parameter.start, end: p.lastEnd, parameter, result }),
    last,
  );
}

/** True at `()` and `(X :`, which begin a functor type that leaves out `functor`. */
function atFunctorParameter(p: Parser): boolean {
  if (!p.at("(")) return false;
  const next = p.peek();
  return next === ")" || ((next === "uppercase" || next === "_") && p.peekFurther() === ":");
}

/** Within a `with module type` constraint, a further `with` belongs to the outer type. */
export function parseModuleType(p: Parser, mayConstrain: boolean = true): ModuleType {
  const start = p.start;
  const outer = p.enter();
  let type: ModuleType;
  if (p.at("functor") || atFunctorParameter(p)) {
    type = functorType(p, parseFunctorHead(p), parseModuleType(p));
    type.start = Math.min(type.start, start);
  } else {
    type = parseModuleTypeAtom(p);
  }
  for (skipAttributes(p); mayConstrain && p.eat("with"); skipAttributes(p)) {
    const constraints = [parseWithConstraint(p)];
    while (p.at("and") && (p.peek() === "type" || p.scout.kind === "module")) {
      p.next();
      constraints.push(parseWithConstraint(p));
    }
    p.deepen();
    type = { kind: "constrainedType", start, end: p.lastEnd, type, constraints };
  }
  const parameterEnd = p.lastEnd;
  if (p.eat("->")) type = functorType(p, [{ start, end: parameterEnd, type }], parseModuleType(p));
  p.leave(outer);
  return type;
}

function parseModuleTypeAtom(p: Parser): ModuleType {
  const start = p.start;
  switch (p.kind) {
    case "uppercase":
    case "lowercase": {
      const path = extendedPath(p, "the name of a module type");
      return { kind: "moduleTypeName", start, end: p.lastEnd, path };
    }
    case "sig": {
      const items = parseEnclosedItems(p);
      return { kind: "signature", start, end: p.lastEnd, items };
    }
    case "module": {
      p.next();
      p.expect("type");
      p.expect("of");
      skipAttributes(p);
      const module = parseModuleExpression(p);
      return { kind: "typeOfModule", start, end: p.lastEnd, module };
    }
    case "(": {
      p.next();
      const type = parseModuleType(p);
      p.close(")", "(", start);
      return type;
    }
    default:
      if (!atExtension(p)) {
        return { kind: "unsupportedModuleType", ...p.hole("a module type"), construct: "an unfinished module type" };
      }
      parseExtension(p);
      return { kind: "unsupportedModuleType", start, end: p.lastEnd, construct: "an extension node" };
  }
}

/** Reads `=` or `:=`, and tells whether it was the latter. */
function isDestructive(p: Parser): boolean {
  if (p.eat(":=")) return true;
  p.expect("=");
  return false;
}

function parseWithConstraint(p: Parser): WithConstraint {
  const start = p.start;
  if (!p.eat("module")) {
    p.expect("type");
    const parameters = parseTypeParameters(p);
    const path = lowercasePath(p, "a type name");
    const declaration = abstractDeclaration(start, copyName(path.name), parameters);
    const destructive = isDestructive(p);
    declaration.private = !destructive && p.eat("private");
    declaration.manifest = parseTypeExpression(p);
    if (!destructive) parseConstraints(p, declaration);
    declaration.end = p.lastEnd;
    return { kind: "withType", start, end: p.lastEnd, path, declaration, destructive };
  }
  if (p.eat("type")) {
    const path = extendedPath(p, "the name of a module type");
    const destructive = isDestructive(p);
    const type = parseModuleType(p, false);
    return { kind: "withModuleType", start, end: p.lastEnd, path, type, destructive };
  }
  const path = modulePath(p);
  const destructive = isDestructive(p);
  const target = extendedModulePath(p);
  return { kind: "withModule", start, end: p.lastEnd, path, target, destructive };
}
