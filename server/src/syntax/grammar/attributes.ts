// Attributes and extension nodes.

import { isLower, isUpper } from "../characters";
import { fromUtf8 } from "../literals";
import type { Parser } from "../parser";
import { IN_SIGNATURE } from "../places";
import { ITEM_KEYWORDS, WORD_KINDS } from "../tokens";
import type { Attribute, Item, Name } from "../tree";
import { forEachChild, type SyntaxNode } from "../walk";
import { parseSequence } from "./blocks";
import { parseItems } from "./items";
import { copyName } from "./names";
import { parsePattern } from "./patterns";
import { parseTypeExpression } from "./types";

/** What may follow a keyword: `%extension [@attribute]`. */
export interface Decoration {
  extension: Name | undefined;
  attributes: readonly Attribute[];
}

export interface Extension {
  name: Name;
  payload: SyntaxNode[];
}

const PLAIN: Decoration = { extension: undefined, attributes: [] };

function attributeName(p: Parser): Name {
  const { start } = p;
  const parts: string[] = [];
  do {
    const first = p.text.charCodeAt(p.start);
    const isWord = p.at("lowercase") || (!p.at("eof") && p.value !== "_" && (isUpper(first) || isLower(first)));
    const isOperator = p.kind !== p.value && (WORD_KINDS.has(p.value) || p.at("letOp") || p.at("andOp"));
    parts.push((isWord && (p.at("lowercase") || !isOperator) ? p.takeName() : p.missingName("a name")).text);
  } while (p.eat("."));
  return { start: Math.min(start, p.lastEnd), end: p.lastEnd, text: parts.join(".") };
}

function parsePayload(p: Parser): SyntaxNode[] {
  if (p.eat("?")) {
    const pattern = parsePattern(p);
    p.payloadPatterns?.push(pattern);
    return [pattern, ...(p.eat("when") ? [parseSequence(p)] : [])];
  }
  if (!p.eat(":")) return parseItems(p, 0);
  return p.at("]") || p.at(";;") || ITEM_KEYWORDS.has(p.kind) ? parseItems(p, IN_SIGNATURE) : [parseTypeExpression(p)];
}

/** `[@name payload]` and its relatives, from the opening bracket on. */
function parseBracketed(p: Parser): Extension & { attribute: Attribute } {
  const { start, kind: opener, atModuleLevel, patternAttributes } = p;
  const outer = p.enter();
  p.next();
  const name = attributeName(p);
  p.atModuleLevel = false;
  p.patternAttributes = undefined;
  const payload = parsePayload(p);
  p.atModuleLevel = atModuleLevel;
  p.patternAttributes = patternAttributes;
  p.close("]", opener, start);
  p.leave(outer);
  const attribute: Attribute = { start, end: p.lastEnd, name: name.text };
  const only = payload.length === 1 ? (payload[0] as Item) : undefined;
  const literal = only?.kind === "expressionItem" ? only.expression : undefined;
  if (literal?.kind === "constant" && literal.constant.base === "string") {
    const quote = p.text[literal.start] === '"' ? 1 : p.text.indexOf("|", literal.start) + 1 - literal.start;
    attribute.text = fromUtf8(literal.constant.value) ?? literal.constant.value;
    attribute.textSpan = { start: literal.start + quote, end: literal.end - quote };
  } else if (literal) attribute.payload = literal;
  return { attribute, name, payload };
}

export function parseAttribute(p: Parser): Attribute {
  return parseBracketed(p).attribute;
}

export function parseAttributes(p: Parser, opener: "[@" | "[@@", into: Attribute[] = []): Attribute[] {
  while (p.kind === opener) into.push(parseAttribute(p));
  return into;
}

export function skipAttributes(p: Parser, opener: "[@" | "[@@" = "[@"): void {
  while (p.kind === opener) {
    const attribute = parseAttribute(p);
    p.skippedAttributes?.push(attribute);
  }
}

export function atExtension(p: Parser): boolean {
  return p.kind === "[%" || p.kind === "quotedExtension";
}

/** `[%name ...]`, `[%%name ...]` or a quoted form. */
export function parseExtension(p: Parser): Extension {
  if (!p.at("quotedExtension") && !p.at("quotedItem")) return parseBracketed(p);
  const { start, end } = p.takeSpan();
  const [head, text] = /^\{%+\s*([\w.']*)/.exec(p.text.slice(start, end)) ?? ["", ""];
  return { name: { start: start + head.length - text.length, end: start + head.length, text }, payload: [] };
}

export function parseDecoration(p: Parser): Decoration {
  if (p.kind !== "%" && p.kind !== "[@") return PLAIN;
  const extension = p.eat("%") ? attributeName(p) : undefined;
  return { extension, attributes: parseAttributes(p, "[@") };
}

/** The unqualified value names in trees that are about to be dropped. */
export function mentionsIn(nodes: readonly SyntaxNode[]): Name[] {
  const mentions: Name[] = [];
  const visit = (node: SyntaxNode): void => {
    if ("kind" in node && node.kind === "name" && node.path.modules.length === 0) {
      mentions.push(copyName(node.path.name));
    }
    forEachChild(node, visit);
    if ("mentions" in node) for (const name of node.mentions) mentions.push(name);
  };
  nodes.forEach(visit);
  return mentions;
}
