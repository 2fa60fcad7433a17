// Declarations of types, constructors, fields and exceptions.

import { documentation, leadingDocumentation, memberDocumentation, type DocComment } from "../documentation";
import type { Parser } from "../parser";
import { ITEM_KEYWORDS, tokenSet } from "../tokens";
import type {
  Attribute,
  ConstructorDeclaration,
  FieldDeclaration,
  Item,
  ItemOf,
  Name,
  Path,
  TypeDeclaration,
  TypeParameter,
} from "../tree";
import { parseAttributes, skipAttributes } from "./attributes";
import { builtInConstructor, constructorPath, lowercaseName, typeVariableName, uppercaseName } from "./names";
import { parsePolymorphicType, parseQuantifier, parseTypeExpression, parseTypeOperand, parseTypePath } from "./types";

const VARIANCES = new Set(["+", "-", "!", "+!", "-!", "!+", "!-"]);
const CONSTRUCTOR_STARTS = tokenSet("uppercase", "true", "false", "(", "[");

function atVariance(p: Parser): boolean {
  return VARIANCES.has(p.value) && !p.at("string") && !p.at("char") && !p.at("eof");
}

export function parseTypeParameter(p: Parser): TypeParameter {
  const start = p.start;
  let marks = "";
  while (atVariance(p)) marks += p.takeName().text;
  if (marks !== "" && !VARIANCES.has(marks)) p.fail("A variance is `+` or `-`, with at most one `!`.");
  const name = p.eat("_") ? undefined : typeVariableName(p);
  const variance = marks.includes("+") ? "+" : marks.includes("-") ? "-" : undefined;
  return { start, end: p.lastEnd, name, variance, injective: marks.includes("!") };
}

export function parseTypeParameters(p: Parser): TypeParameter[] {
  if (p.at("'") || p.at("_") || atVariance(p)) return [parseTypeParameter(p)];
  const start = p.start;
  const parameters: TypeParameter[] = [];
  if (!p.eat("(")) return parameters;
  do parameters.push(parseTypeParameter(p));
  while (p.eat(","));
  p.close(")", "(", start);
  return parameters;
}

export function abstractDeclaration(start: number, name: Name, parameters: TypeParameter[]): TypeDeclaration {
  return { start, end: name.end, name, parameters, extensible: false, private: false, constraints: [] };
}

/** What follows the keyword `type`, which stood at `start` after the comment `leading`. */
export function parseTypeItem(p: Parser, start: number, leading: DocComment | undefined, inSignature: boolean): Item {
  const recursive = !p.eat("nonrec");
  const declarations: TypeDeclaration[] = [];
  let destructive = false;
  for (let keyword = start; ;) {
    const parameters = parseTypeParameters(p);
    const path = parseTypePath(p);
    const isFirst = declarations.length === 0;
    if (isFirst && recursive && p.eat("+=")) return parseExtension(p, start, path, parameters);
    if (path.modules.length > 0) p.expected("`+=`");
    if (isFirst) destructive = inSignature && p.at(":=");
    const declaration = abstractDeclaration(keyword, path.name, parameters);
    if (destructive ? p.expect(":=") : p.eat("=")) parseDefinition(p, declaration);
    parseConstraints(p, declaration);
    if (p.at("[@@")) declaration.attributes = parseAttributes(p, "[@@");
    const last = declaration.constructors?.at(-1);
    const text = documentation(p, leading, inSignature);
    declaration.documentation = text === last?.documentation ? leading?.text : text;
    declaration.end = p.lastEnd;
    declarations.push(declaration);
    if (!p.at("and") && !(p.tolerant && resumeAtAnd(p))) break;
    leading = leadingDocumentation(p);
    keyword = p.takeSpan().start;
    skipAttributes(p);
  }
  return {
    kind: "typeItem",
    start,
    end: p.lastEnd,
    recursive: recursive && !destructive,
    destructive,
    declarations,
    derives: declarations.some(({ attributes }) => attributes?.some(({ name }) => isDeriving(name))),
  };
}

/** Keeps the later declarations of a group in which one is broken. */
function resumeAtAnd(p: Parser): boolean {
  if (p.at("eof")) return false;
  p.fail(`Did not expect ${p.describe()} here.`);
  return p.skipTo("and");
}

export function parseConstraints(p: Parser, declaration: TypeDeclaration): void {
  while (p.eat("constraint")) {
    const left = parseTypeExpression(p);
    p.expect("=");
    declaration.constraints.push({ left, right: parseTypeExpression(p) });
  }
}

/** In `.venn`, `true`, `[]` and `()` are types, so only a capitalised name begins a list of constructors. */
function atConstructors(p: Parser): boolean {
  const hasBar = p.at("|");
  if (hasBar && p.dialect === "ml") return true;
  const first = hasBar ? p.peek() : p.kind;
  const second = hasBar ? p.peekFurther() : p.peek();
  if (first === "uppercase") return second !== "." && second !== "(";
  if (first === "(" && second === "::") return true;
  if (p.dialect === "venn") return hasBar && (first === "eof" || first === "and" || ITEM_KEYWORDS.has(first));
  return (
    first === "true" || first === "false" || (first === "[" && second === "]") || (first === "(" && second === ")")
  );
}

function parseDefinition(p: Parser, declaration: TypeDeclaration): void {
  declaration.private = p.eat("private");
  if (!p.at("{") && !p.at("..") && !atConstructors(p)) {
    declaration.manifest = parseTypeExpression(p);
    if (declaration.private || !p.eat("=")) return;
    declaration.private = p.eat("private");
  }
  if (p.eat("..")) declaration.extensible = true;
  else if (p.at("{")) declaration.fields = parseFields(p);
  else declaration.constructors = parseConstructors(p, false);
}

function parseConstructors(p: Parser, mayRebind: boolean): ConstructorDeclaration[] {
  const constructors: ConstructorDeclaration[] = [];
  if (p.eat("|") && !mayRebind && !CONSTRUCTOR_STARTS.has(p.kind)) return constructors;
  do constructors.push(parseConstructor(p, mayRebind));
  while (p.eat("|"));
  return constructors;
}

function parseConstructor(p: Parser, mayRebind: boolean): ConstructorDeclaration {
  const name = builtInConstructor(p) ?? uppercaseName(p, "a constructor");
  const declaration: ConstructorDeclaration = { start: name.start, end: name.end, name, args: [] };
  if (p.eat("of")) {
    parseConstructorArguments(p, declaration);
  } else if (p.eat(":")) {
    parseQuantifier(p);
    parseConstructorArguments(p, declaration);
    const isConstant = declaration.args.length === 1 && !p.at("->");
    if (!isConstant) p.expect("->");
    declaration.result = isConstant ? declaration.args.pop() : parseTypeOperand(p);
  } else if (mayRebind && p.eat("=")) {
    declaration.rebinds = constructorPath(p);
  }
  skipAttributes(p);
  declaration.end = p.lastEnd;
  declaration.documentation = memberDocumentation(p);
  return declaration;
}

function parseConstructorArguments(p: Parser, declaration: ConstructorDeclaration): void {
  if (p.at("{")) {
    declaration.fields = parseFields(p);
    return;
  }
  do {
    const outer = p.enter();
    declaration.args.push(parseTypeOperand(p));
    p.leave(outer);
  } while (p.eat("*"));
}

function parseFields(p: Parser): FieldDeclaration[] {
  const opener = p.takeSpan();
  const fields: FieldDeclaration[] = [];
  for (let more = true; more;) {
    const start = p.start;
    const mutable = p.eat("mutable");
    const name = lowercaseName(p, "a field name");
    p.expect(":");
    const outer = p.skippedAttributes;
    const attributes: Attribute[] = (p.skippedAttributes = []);
    const type = parsePolymorphicType(p);
    const end = p.lastEnd;
    const before = memberDocumentation(p);
    more = p.eat(";");
    skipAttributes(p);
    p.skippedAttributes = outer;
    const documentation = before ?? memberDocumentation(p);
    fields.push({ start, end, name, mutable, type, documentation, ...(attributes.length > 0 && { attributes }) });
    more &&= !p.at("}") && !p.at("eof");
  }
  p.close("}", "{", opener.start);
  return fields;
}

function parseExtension(p: Parser, start: number, path: Path, parameters: TypeParameter[]): Item {
  const isPrivate = p.eat("private");
  const constructors = parseConstructors(p, true);
  return {
    kind: "extensionItem",
    start,
    end: p.lastEnd,
    path,
    parameters,
    private: isPrivate,
    constructors,
  };
}

/** What follows the keyword `exception`, which stood at `start`. */
export function parseException(p: Parser, start: number): ItemOf<"exceptionItem"> {
  const declaration = parseConstructor(p, true);
  return { kind: "exceptionItem", start, end: p.lastEnd, declaration };
}

export function isDeriving(attribute: string): boolean {
  return attribute === "deriving" || attribute.endsWith(".deriving");
}
