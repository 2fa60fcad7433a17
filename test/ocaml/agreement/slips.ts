// The kinds of mutant: each is a small slip that a programmer makes, found wherever it fits in a tree.

import { parse } from "../../../server/src/syntax/parse";
import { forEachChild } from "../../../server/src/syntax/walk";

/** Replaces a span by a text, or by another name of the same `sort` that stands nearby in the file. */
export interface Slip {
  kind: string;
  start: number;
  end: number;
  text?: string;
  sort?: string;
}

// prettier-ignore
const OTHER_OPERATOR = {
  "+": "+.", "-": "-.", "+.": "+", "-.": "-", "*.": "*", "/.": "/", "^": "@", "@": "^", ":=": "=", "&&": "land",
  "||": "lor", "|>": "@@", "@@": "|>", ">>=": "|>",
};
const BUILT_IN = ["()", "[]", "::", "true", "false"];

const put = ({ start, end }, text: string) => ({ start, end, text });
const renamed = ({ start, end }, sort: string) => ({ start, end, sort });
const isCall = (node) => node.kind === "apply" && node.form === "call";
const isWord = ({ name }) => name.start < name.end && /^\w/.test(name.text) && !BUILT_IN.includes(name.text);

function swapped(source: string, first, second) {
  const [left, between, right] = [
    [first.start, first.end],
    [first.end, second.start],
    [second.start, second.end],
  ].map(([start, end]) => source.slice(start, end));
  return { start: first.start, end: second.end, text: ` ${right} ${between} ${left} ` };
}

/** The first match of a pattern in a span, taken away. */
function without(source: string, { start, end }, pattern: RegExp) {
  const found = pattern.exec(source.slice(start, end));
  return found && { start: start + found.index, end: start + found.index + found[0].length, text: "" };
}

/** Each gives the edits that fit at a node. */
const KINDS = {
  "literal of another type": (node) =>
    node.kind === "constant" && put(node, node.constant.base === "string" ? " 42 " : ' "text" '),
  "misspelt tag": (node) => ["tag", "tagPattern"].includes(node.kind) && put(node.name, `\`${node.name.text}x`),
  "dropped case": (node) =>
    node.cases?.length > 1 && node.cases.map((one) => put({ start: (one.bar ?? one).start, end: one.end }, "")),
  "dropped argument": (node) => isCall(node) && node.args.map((argument) => put(argument, " ")),
  "extra argument": (node) => isCall(node) && put({ start: node.end, end: node.end }, " () "),
  "swapped arguments": (node, source) =>
    isCall(node) && node.args.length > 1 && swapped(source, ...(node.args as [0, 0])),
  "dropped label": (node, source) => node.value && node.label && without(source, node, /^[~?](\w+:)?/),
  "dropped parameter": (node) => node.kind === "valueParameter" && put(node, " "),
  "another value": (node) => node.kind === "name" && isWord(node.path) && renamed(node.path, "value"),
  "another constructor": (node) =>
    ["construct", "constructorPattern"].includes(node.kind) && isWord(node.path) && renamed(node.path, "constructor"),
  "another field": (node) => node.field && !node.punned && renamed(node.field, "field"),
  "another method": (node) => node.kind === "send" && renamed(node.method, "method"),
  "another type": (node) => node.kind === "typeName" && renamed(node.path, "type"),
  "another module": (node) => node.kind === "moduleName" && renamed(node.path, "module"),
  "another operator": (node) => {
    const operator = node.kind === "apply" && node.form === "infix" && node.callee.path.name.text;
    return Object.hasOwn(OTHER_OPERATOR, operator) && put(node.callee, ` ${OTHER_OPERATOR[operator]} `);
  },
  "swapped components": (node, source) =>
    ["tuple", "tuplePattern"].includes(node.kind) && swapped(source, ...(node.items as [0, 0])),
  "dropped payload": (node, source) =>
    ["construct", "tag"].includes(node.kind) &&
    node.payload &&
    put(node, source.slice(node.start, (node.path ?? node.name).end)),
  "dropped field": (node) =>
    node.kind === "record" &&
    !node.base &&
    node.fields.slice(1).map((next, at) => put({ start: node.fields[at].start, end: next.start }, "")),
  "dropped else": (node) =>
    node.kind === "if" && node.otherwise && put({ start: node.branches.at(-1).end, end: node.end }, ""),
  "dropped rec": (node, source) => node.recursive && node.bindings && without(source, node, /\brec\b/),
  "dropped mutable": (node, source) => node.mutable && without(source, node, /\bmutable\b/),
  "dropped dereference": (node) =>
    node.form === "prefix" && node.callee.path.name.text === "!" && put(node.callee, " "),
  "dropped definition": (node) => ["letItem", "methodField"].includes(node.kind) && put(node, ""),
};

export const SLIP_KINDS = Object.keys(KINDS);

export function slipsIn(source: string): Slip[] {
  const slips: Slip[] = [];
  const visit = (node) => {
    for (const kind of SLIP_KINDS)
      for (const edit of [KINDS[kind](node, source) || []].flat()) slips.push({ kind, ...edit });
    forEachChild(node, visit);
  };
  parse(source, { dialect: "ml", isInterface: false }).items.forEach(visit);
  return slips;
}

const NEAREST_NAMES = 5;

/** The texts that a slip may put in. A name from nearby is likely to be in scope, so that types decide. */
export function replacementsFor(slip: Slip, all: Slip[], source: string): string[] {
  if (!slip.sort) return [slip.text];
  const distance = ({ start }: Slip) => Math.abs(start - slip.start);
  const alike = all.filter(({ sort }) => sort === slip.sort).sort((left, right) => distance(left) - distance(right));
  return [...new Set(alike.map(({ start, end }) => source.slice(start, end)))].slice(1, 1 + NEAREST_NAMES);
}
