// The items of structures and signatures.

import { indentationAt } from "../characters";
import { documentation, leadingDocumentation, type DocComment } from "../documentation";
import type { Parser } from "../parser";
import { BEFORE_END, EXPRESSION_ALLOWED, IN_SIGNATURE, IS_BINDING } from "../places";
import { failAtStrayToken } from "../recovery";
import { EXPRESSION_STARTS, ITEM_KEYWORDS } from "../tokens";
import type { Attribute, Binding, Item, ItemOf, ModuleBinding, Step } from "../tree";
import { parseUnit } from "../units";
import { parseAttribute, parseAttributes, parseDecoration, parseExtension, skipAttributes } from "./attributes";
import { parseBinding, parsePlainBinding } from "./bindings";
import { isLocalItem, parseSequence, peekLetHead } from "./blocks";
import { parseClassItem } from "./classes";
import { decorated } from "./control";
import { parseException, parseTypeItem } from "./declarations";
import { extensionItem } from "./extensions";
import { parseModuleType } from "./module-types";
import { parseModuleBinding, parseModuleExpression } from "./modules";
import { anyName, constant, extendedModulePath, extendedPath, valueName } from "./names";
import { parsePolymorphicType } from "./types";

const NEEDS_SEPARATOR = "An expression cannot stand here. Write `let () =` or `;;` before it.";

/** Items up to the end of the file, or of the `struct`, `sig` or payload. */
export function parseItems(p: Parser, place: number): Item[] {
  const items: Item[] = [];
  let expressionAllowed = true;
  let firstIndentation: number | undefined;
  for (;;) {
    while (p.eat(";;")) expressionAllowed = true;
    if (p.at("eof") || (p.at("end") && place & BEFORE_END)) return items;
    const mayBeExpression = expressionAllowed && !(place & IN_SIGNATURE);
    const atItem = ITEM_KEYWORDS.has(p.kind) || (mayBeExpression && EXPRESSION_STARTS.has(p.kind));
    if (!p.atModuleLevel && !atItem) return items;
    if (place & BEFORE_END) {
      const indentation = indentationAt(p.text, p.start);
      if (indentation < (firstIndentation ??= indentation)) p.pending.push(p.start);
    }
    parseUnit(p, items, mayBeExpression ? place | EXPRESSION_ALLOWED : place, parseItem);
    expressionAllowed = false;
  }
}

function parseItem(p: Parser, place: number): Item {
  const { start, kind } = p;
  const inSignature = (place & IN_SIGNATURE) !== 0;
  if (kind === "let" && !inSignature) return parseLetItem(p, place);
  if (kind === "[@@@") {
    const attribute = parseAttribute(p);
    return { kind: "attributeItem", start, end: p.lastEnd, attribute };
  }
  if (kind === "[%%" || kind === "quotedItem") {
    const extension = parseExtension(p);
    skipAttributes(p, "[@@");
    return extensionItem({ start, end: p.lastEnd }, extension);
  }
  if (kind === "#" && !(place & BEFORE_END)) return parseDirective(p);
  if (ITEM_KEYWORDS.has(kind) && kind !== "let") return parseDeclaration(p, inSignature);
  if (kind === "let") p.fail("A signature declares a value with `val name : type`, not with `let`.");
  else if (!inSignature && EXPRESSION_STARTS.has(kind)) return parseExpressionItem(p, place);
  else failAtStrayToken(p);
  p.next();
  return { kind: "errorItem", start, end: p.lastEnd };
}

/** `#use "file"` and the like, kept as an attribute whose name begins with `#`. */
function parseDirective(p: Parser): Item {
  const start = p.takeSpan().start;
  const name = `#${anyName(p, "the name of a directive").text}`;
  if (p.at("string") || p.at("number")) constant(p);
  else if (p.at("lowercase") || p.at("uppercase")) extendedPath(p, "a name");
  else if (p.at("true") || p.at("false")) p.next();
  const end = p.lastEnd;
  return { kind: "attributeItem", start, end, attribute: { start, end, name } };
}

function parseExpressionItem(p: Parser, place: number, steps?: Step[]): ItemOf<"expressionItem"> {
  const start = steps ? steps[0].start : p.start;
  if (!(place & EXPRESSION_ALLOWED)) p.fail(NEEDS_SEPARATOR);
  const atModuleLevel = p.atModuleLevel;
  p.atModuleLevel = false;
  const expression = parseSequence(p, steps);
  const attributes = parseAttributes(p, "[@@");
  p.atModuleLevel = atModuleLevel;
  return { kind: "expressionItem", start, end: p.lastEnd, expression, attributes, broken: false };
}

function parseLetItem(p: Parser, place: number): Item {
  const start = p.start;
  const head = peekLetHead(p);
  if (isLocalItem(head)) return parseExpressionItem(p, place);
  const bindings: Binding[] = [];
  do {
    if (head.extension) bindings.push(parseBinding(p, true));
    else parseUnit(p, bindings, place | IS_BINDING, parsePlainBinding);
  } while (p.at("and"));
  const end = p.lastEnd;
  const recursive = head.next === "rec";
  const item: Item = { kind: "letItem", start, end, recursive, bindings };
  if (!(place & EXPRESSION_ALLOWED) || !p.eat("in")) {
    return head.extension ? extensionItem(item, { name: head.extension, payload: [item] }) : item;
  }
  const whole = parseExpressionItem(p, place, [{ kind: "letStep", start, end, recursive, bindings }]);
  if (head.extension) whole.expression = decorated(whole.expression, { extension: head.extension, attributes: [] });
  return whole;
}

/** An item that begins with a keyword other than `let`. */
function parseDeclaration(p: Parser, inSignature: boolean): Item {
  const { start, kind: keyword, atModuleLevel } = p;
  const leading = leadingDocumentation(p);
  // OCaml's grammar has it too, and leaves the complaint to the type checker.
  if (keyword === "val" && !inSignature && p.dialect === "venn")
    p.fail("`val` belongs in a signature. A structure defines a value with `let`.");
  p.next();
  const isModuleType = keyword === "module" && p.eat("type");
  if (keyword === "open") p.eat("!");
  const { extension, attributes } = parseDecoration(p);
  if (extension) p.atModuleLevel = false;
  let item: Item;
  if (isModuleType) {
    item = parseModuleTypeItem(p, start, leading, inSignature);
  } else if (keyword === "val" || keyword === "external") {
    item = parseValueItem(p, start, leading, keyword === "external", [...attributes], inSignature);
  } else if (keyword === "type") {
    item = parseTypeItem(p, start, leading, inSignature);
  } else if (keyword === "module") {
    item = parseModuleItem(p, start, leading, inSignature);
  } else if (keyword === "exception") {
    item = parseException(p, start);
    skipAttributes(p, "[@@");
    item.declaration.documentation = documentation(p, leading, inSignature);
  } else if (keyword === "class") {
    item = parseClassItem(p, start, leading, inSignature);
  } else if (keyword === "include") {
    const included = inSignature ? { type: parseModuleType(p) } : { module: parseModuleExpression(p) };
    item = { kind: "includeItem", start, end: start, ...included };
  } else {
    const path = inSignature ? extendedModulePath(p) : undefined;
    const module = path && ({ kind: "moduleName", start: path.start, end: path.end, path } as const);
    item = { kind: "openItem", start, end: start, module: module ?? parseModuleExpression(p) };
  }
  skipAttributes(p, "[@@");
  p.atModuleLevel = atModuleLevel;
  item.end = p.lastEnd;
  return extension ? extensionItem(item, { name: extension, payload: [item] }) : item;
}

function parseValueItem(
  p: Parser,
  start: number,
  leading: DocComment | undefined,
  isExternal: boolean,
  attributes: Attribute[],
  inSignature: boolean,
): Item {
  const name = valueName(p);
  p.expect(":");
  const type = parsePolymorphicType(p);
  let primitive: string | undefined;
  if (isExternal) {
    p.expect("=");
    primitive = p.at("string") ? p.value : p.missingName("the name of a primitive, as a string").text;
    while (p.at("string")) constant(p);
  }
  parseAttributes(p, "[@@", attributes);
  const text = documentation(p, leading, inSignature);
  return { kind: "valueItem", start, end: p.lastEnd, name, type, primitive, attributes, documentation: text };
}

function parseModuleItem(p: Parser, start: number, leading: DocComment | undefined, inSignature: boolean): Item {
  const recursive = p.eat("rec");
  const destructive = inSignature && p.peek() === ":=";
  const bindings: ModuleBinding[] = [parseModuleBinding(p, start, inSignature, leading)];
  while (recursive && p.at("and")) {
    const comment = leadingDocumentation(p);
    const keyword = p.takeSpan();
    skipAttributes(p);
    bindings.push(parseModuleBinding(p, keyword.start, inSignature, comment));
  }
  return { kind: "moduleItem", start, end: p.lastEnd, recursive, destructive, bindings };
}

function parseModuleTypeItem(p: Parser, start: number, leading: DocComment | undefined, inSignature: boolean): Item {
  const name = anyName(p, "the name of a module type");
  const destructive = inSignature && p.eat(":=");
  const type = destructive || p.eat("=") ? parseModuleType(p) : undefined;
  skipAttributes(p, "[@@");
  const text = documentation(p, leading, inSignature);
  return { kind: "moduleTypeItem", start, end: p.lastEnd, name, type, destructive, documentation: text };
}
