// The text that puts a new name in the place of an old one.
//
//   { x }  to  { x = y }        ~x  to  ~x:y        ( +! ) a b  to  plus a b

import { Lexer } from "../../syntax/lexer";
import { parse } from "../../syntax/parse";
import type { SourceTree, Span } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import { copyOf } from "../diagnostic";
import { is, isBinding } from "../nodes";
import { point } from "../site";
import { valueName } from "../wording";
import type { Mention, Space } from "./mentions";

export interface Replacement {
  at: Span;
  text: string;
}

function isOneToken(text: string, ...kinds: string[]): boolean {
  const lexer = new Lexer(text);
  return kinds.includes(lexer.read(0)) && lexer.value === text;
}

function isOperator(name: string): boolean {
  return valueName(name) !== name;
}

function namesValue(text: string): boolean {
  const { items, problems } = parse(`let ${valueName(text)} = 0`, { dialect: "ml", isInterface: false });
  const pattern = is(items[0], "letItem") ? items[0].bindings[0].pattern : undefined;
  return !problems.length && is(pattern, "variablePattern") && pattern.name.text === text;
}

/** The name without the backquote, quote or parentheses that a user may type around it. */
export function bareName(space: Space, typed: string): string {
  const mark = space === "tag" ? /^`/ : space === "typeVariable" ? /^'/ : /^\(\s*(?=\S+\s*\)$)|(?<=^\(\s*\S+?)\s*\)$/g;
  return typed.trim().replace(mark, "");
}

/** Why the text cannot be a name in this namespace, if it cannot. */
export function objectionTo(space: Space, text: string): string | undefined {
  const rule = (holds: boolean, what: string): string | undefined =>
    holds ? undefined : `${what}, and is not a keyword.`;
  switch (space) {
    case "value":
      return rule(namesValue(text), "The name of a value is an operator or a word that starts in lower case");
    case "constructor":
    case "module":
      return rule(isOneToken(text, "uppercase"), `The name of a ${space} is a word that starts with a capital`);
    case "type":
    case "field":
      return rule(isOneToken(text, "lowercase"), `The name of a ${space} is a word that starts in lower case`);
    default:
      return rule(isOneToken(text, "lowercase", "uppercase"), "The name must be one word");
  }
}

/** The operator with the parentheses around it, if it is written so. */
function enclosed(text: string, name: Span): Span | undefined {
  let [start, end] = [name.start - 1, name.end];
  while (/\s/.test(text[start] ?? "")) start--;
  while (/\s/.test(text[end] ?? "")) end++;
  return text[start] === "(" && text[end] === ")" ? { start, end: end + 1 } : undefined;
}

function respellPun(tree: SourceTree, { name, space }: Mention, text: string): Replacement[] | undefined {
  const at = copyOf(name);
  for (const node of ancestorsAt(tree, name.start)) {
    if (isBinding(node) && node.equals.start === node.equals.end && node.pattern.start === name.start && !node.broken)
      return [
        {
          at,
          text:
            name === (node.pattern as { name?: unknown }).name ? `${text} = ${name.text}` : `${name.text} = ${text}`,
        },
      ];
    if (!("punned" in node) || !node.punned) continue;
    if ("field" in node && node.field.name.start === name.start) {
      const value = { at: point(node.end), text: ` = ${space === "field" ? name.text : text}` };
      if (space !== "field") return [value];
      return node.end === name.end ? [{ at, text: text + value.text }] : [{ at, text }, value];
    }
    const before = tree.text.slice(node.start + 1, name.start);
    if ("label" in node && /^[\s(]*$/.test(before))
      return [
        {
          at: { start: node.start, end: name.end },
          text: `${tree.text[node.start]}${name.text}:${before.trimStart()}${text}`,
        },
      ];
  }
  return undefined;
}

/** Nothing when an operator that stands between or before its operands would have to become a word. */
export function respell(tree: SourceTree, mention: Mention, newName: string): Replacement[] | undefined {
  const { name, space } = mention;
  const at = copyOf(name);
  if (space === "tag") return [{ at, text: `\`${newName}` }];
  if (space === "typeVariable") return [{ at, text: `'${newName}` }];
  if (space !== "value" && space !== "field") return [{ at, text: newName }];
  if (!isOperator(name.text))
    return respellPun(tree, mention, valueName(newName)) ?? [{ at, text: valueName(newName) }];
  const whole = enclosed(tree.text, name);
  // `(*` would open a comment.
  if (whole && (!isOperator(newName) || newName.includes("*"))) return [{ at: whole, text: valueName(newName) }];
  return isOperator(newName) ? [{ at, text: newName }] : undefined;
}
