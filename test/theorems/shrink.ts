// Makes a failing program smaller, one edit of its text at a time, for as long as it still fails.

import { parse } from "../../server/src/syntax/parse";
import { forEachChild } from "../../server/src/syntax/walk";

const EXPRESSIONS = "name constant tag construct tuple list apply fun function match try if block annotated".split(" ");
const isExpression = ({ kind }) => EXPRESSIONS.includes(kind);
const isPattern = ({ kind }) => kind?.endsWith("Pattern");
const isType = ({ kind }) => kind?.startsWith("type") && kind !== "typeItem";
const SORTS = [
  [isExpression, ["0", "`A"]],
  [isPattern, ["_"]],
  [isType, ["_"]],
];

const sizeOf = (text) => text.replace(/[()\s]/g, "").length;

function descendantsOf(node, found = []) {
  forEachChild(node, (child) => {
    found.push(child);
    descendantsOf(child, found);
  });
  return found;
}

/** Each edit is `[start, end, replacement]`. */
function* editsOf(text, node) {
  const { start, end } = node;
  if (node.kind?.endsWith("Item")) yield [start, end + 1, ""];
  for (const [isOfSort, simplest] of SORTS) {
    if (!isOfSort(node)) continue;
    for (const replacement of simplest) yield [start, end, replacement];
    for (const inner of descendantsOf(node).filter(isOfSort))
      yield [start, end, `(${text.slice(inner.start, inner.end)})`];
  }
  for (const siblings of [node.cases, node.kind === "typeRow" && node.fields]) {
    if (!siblings || siblings.length < 2) continue;
    yield [siblings[0].start, siblings[1].start, ""];
    for (let index = 1; index < siblings.length; index++) yield [siblings[index - 1].end, siblings[index].end, ""];
  }
  if (node.guard) yield [text.lastIndexOf("when", node.guard.start), text.lastIndexOf("->", node.body.start), ""];
  if (node.kind === "block") for (const step of node.steps) yield [step.start, text.indexOf(" in ", step.end) + 4, ""];
  if (node.annotation) yield [text.lastIndexOf(":", node.annotation.start), node.equals.start, ""];
}

function outlineOf(text, dialect) {
  const { items, problems } = parse(text, { dialect, isInterface: false });
  const nodes = items.flatMap((item) => [item, ...descendantsOf(item)]);
  return problems.length ? "" : nodes.map((node) => `${node.kind} ${descendantsOf(node).length}`).join();
}

function withoutIdleParentheses(text, dialect) {
  const outline = outlineOf(text, dialect);
  const opened = [];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "(") opened.push(index);
    if (text[index] !== ")") continue;
    const open = opened.pop();
    const bare = text.slice(0, open) + text.slice(open + 1, index) + text.slice(index + 1);
    if (!/^[^,]*,/.test(text.slice(open, index).replace(/\(.*\)/, "")) && outlineOf(bare, dialect) === outline)
      [text, index] = [bare, index - 2];
  }
  return text;
}

export function shrink({ text: original, dialect }, stillFails) {
  let text = original;
  const tried = new Set();
  const improve = (node) => {
    for (const [start, end, replacement] of editsOf(text, node)) {
      const edited = text.slice(0, start) + replacement + text.slice(end);
      if (sizeOf(edited) >= sizeOf(text) || tried.has(edited)) continue;
      tried.add(edited);
      if (stillFails({ text: edited, dialect })) return (text = edited);
    }
    return undefined;
  };
  const nodesOf = () => {
    const { items } = parse(text, { dialect, isInterface: false });
    return [...items.toReversed(), ...items.flatMap((item) => descendantsOf(item))];
  };
  for (let before; before !== text;) {
    before = text;
    for (let index = 0, nodes = nodesOf(); index < nodes.length;)
      if (improve(nodes[index]) === undefined) index++;
      else nodes = nodesOf();
  }
  const tidy = withoutIdleParentheses(text, dialect);
  return { text: stillFails({ text: tidy, dialect }) ? tidy : text, dialect };
}
