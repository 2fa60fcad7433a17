// Makes a failing program smaller, one edit of its text at a time, for as long as it still fails.

import { parse } from "../../server/src/syntax/parse";
import type { SyntaxNode } from "../../server/src/syntax/walk";
import { forEachChild } from "../../server/src/syntax/walk";
import type { Program } from "./generator/program";

type Edit = readonly [start: number, end: number, replacement: string];

/** The kinds of node that can stand for each other, and the simplest texts of each sort. */
const SORTS: [RegExp, string[]][] = [
  [
    /^(name|constant|tag|construct|tuple|list|apply|fun|function|match|try|if|block|annotated|record|field|lazy)$/,
    ["0", "`A"],
  ],
  [/Pattern$/, ["_"]],
  [/^type(?!Item)/, ["int"]],
];

const kindOf = (node: SyntaxNode): string => ("kind" in node ? node.kind : "");

const sizeOf = (text: string): number => text.replace(/[()\s]/g, "").length;

function descendantsOf(node: SyntaxNode, found: SyntaxNode[] = []): SyntaxNode[] {
  forEachChild(node, (child) => {
    found.push(child);
    descendantsOf(child, found);
  });
  return found;
}

function* editsOf(text: string, node: SyntaxNode): Generator<Edit> {
  const { start, end } = node;
  if (kindOf(node).endsWith("Item")) yield [start, end + 1, ""];
  for (const [sort, simplest] of SORTS) {
    const isOfSort = (one: SyntaxNode): boolean => sort.test(kindOf(one));
    if (!isOfSort(node)) continue;
    for (const replacement of simplest) yield [start, end, replacement];
    for (const inner of descendantsOf(node).filter(isOfSort))
      yield [start, end, `(${text.slice(inner.start, inner.end)})`];
  }
  for (const siblings of [
    "cases" in node && node.cases,
    "kind" in node && node.kind === "typeRow" && node.fields,
    "bindings" in node && node.bindings,
  ]) {
    if (!siblings || siblings.length < 2) continue;
    yield [siblings[0].start, siblings[1].start, ""];
    for (let index = 1; index < siblings.length; index++) yield [siblings[index - 1].end, siblings[index].end, ""];
  }
  if ("guard" in node && node.guard)
    yield [text.lastIndexOf("when", node.guard.start), text.lastIndexOf("->", node.body.start), ""];
  if ("steps" in node) for (const step of node.steps) yield [step.start, text.indexOf(" in ", step.end) + 4, ""];
  if ("equals" in node && node.annotation) yield [text.lastIndexOf(":", node.annotation.start), node.equals.start, ""];
}

function outlineOf(text: string, dialect: Program["dialect"]): string {
  const { items, problems } = parse(text, { dialect, isInterface: false });
  const nodes = items.flatMap((item) => [item, ...descendantsOf(item)]);
  return problems.length ? "" : nodes.map((node) => `${kindOf(node)} ${descendantsOf(node).length}`).join();
}

function withoutIdleParentheses(text: string, dialect: Program["dialect"]): string {
  const outline = outlineOf(text, dialect);
  const opened: number[] = [];
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "(") opened.push(index);
    if (text[index] !== ")") continue;
    const open = opened.pop() as number;
    const bare = text.slice(0, open) + text.slice(open + 1, index) + text.slice(index + 1);
    if (!/^[^,]*,/.test(text.slice(open, index).replace(/\(.*\)/, "")) && outlineOf(bare, dialect) === outline)
      [text, index] = [bare, index - 2];
  }
  return text;
}

export function shrink({ text: original, dialect }: Program, stillFails: (program: Program) => boolean): Program {
  let text = original;
  const tried = new Set<string>();
  const improve = (node: SyntaxNode): string | undefined => {
    for (const [start, end, replacement] of editsOf(text, node)) {
      const edited = text.slice(0, start) + replacement + text.slice(end);
      if (sizeOf(edited) >= sizeOf(text) || tried.has(edited)) continue;
      tried.add(edited);
      if (stillFails({ text: edited, dialect })) return (text = edited);
    }
    return undefined;
  };
  const nodesOf = (): SyntaxNode[] => {
    const { items } = parse(text, { dialect, isInterface: false });
    return [...items.toReversed(), ...items.flatMap((item) => descendantsOf(item))];
  };
  for (let before = ""; before !== text;) {
    before = text;
    for (let index = 0, nodes = nodesOf(); index < nodes.length;)
      if (improve(nodes[index]) === undefined) index++;
      else nodes = nodesOf();
  }
  const tidy = withoutIdleParentheses(text, dialect);
  return { text: stillFails({ text: tidy, dialect }) ? tidy : text, dialect };
}
