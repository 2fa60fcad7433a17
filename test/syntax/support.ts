import assert from "node:assert/strict";
import { parse } from "../../server/src/syntax/parse";
import { forEachChild } from "../../server/src/syntax/walk";

export const ML = { dialect: "ml", isInterface: false } as const;
export const MLI = { dialect: "ml", isInterface: true } as const;
export const VENN = { dialect: "venn", isInterface: false } as const;

/** A repeatable source of integers below a bound. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}

export const FRAGMENTS = [
  ..."let rec and in match with function fun if then else type of module struct sig end begin val open".split(" "),
  ..."object method class exception try when as do done for external include functor lazy let* x y M A 1 2.5 _".split(
    " ",
  ),
  ..."( ) [ ] { } [| |] [< [> [@ [@@ [% (* *) (** {| |} \" ' ` `A 'a . , ; ;; : :: := -> <- | & \\ = * - ~ ? # %".split(
    " ",
  ),
  ...["\n", "\n\n", "\r\n", " ", "\nlet ", "\n  let ", "\nand ", "\nend", '\n# 1 "f"\n', "(** doc *)", "é"],
];

/** Inserts a fragment, deletes a few characters, does both, or copies a stretch of the text. */
export function randomEdit(text, random) {
  const start = random(text.length + 1);
  const choice = random(8);
  const end = choice < 4 ? start : start + 1 + random(random(4) === 0 ? 60 : 6);
  const from = random(text.length + 1);
  const fragment = FRAGMENTS[random(FRAGMENTS.length)];
  const inserted = [fragment, fragment, ` ${fragment} `, text.slice(from, from + random(120)), "", "", "", fragment];
  return text.slice(0, start) + inserted[choice] + text.slice(end);
}

/** Spans lie in the text, children lie in their parent, items are in order, and no object stands twice. */
export function assertWellFormed(tree) {
  const check = (node, parent) => {
    if (!(parent.start <= node.start && node.start <= node.end && node.end <= parent.end)) {
      const around = JSON.stringify(tree.text.slice(Math.max(0, node.start - 60), node.end + 30).slice(0, 300));
      assert.fail(`${node.kind} ${node.start}-${node.end} in ${parent.kind} ${parent.start}-${parent.end}: ${around}`);
    }
    forEachChild(node, (child) => check(child, node));
  };
  const whole = { start: 0, end: tree.text.length };
  for (const list of [tree.items, tree.comments]) {
    list.forEach((span, i) => assert.ok(i === 0 || list[i - 1].end <= span.start));
  }
  for (const item of tree.items) check(item, whole);
  for (const { start, end } of tree.problems) assert.ok(0 <= start && start <= end && end <= whole.end);

  const seen = new Set();
  const collect = (value) => {
    if (typeof value !== "object") return;
    if (seen.has(value)) assert.fail(`shared: ${JSON.stringify(value)}`);
    if ("start" in value) seen.add(value);
    for (const key in value) collect(value[key]);
  };
  collect(tree.items);
}

export function parseValid(text, options = ML) {
  const tree = parse(text, options);
  assert.deepEqual(tree.problems, [], text);
  assertWellFormed(tree);
  return tree;
}

/** A tree as an S-expression: kinds, names, constants, labels and the flags that are set. */
export function shape(node) {
  if (typeof node !== "object") return node;
  if (Array.isArray(node)) return node.map(shape).join(" ");
  if ("modules" in node) return [...node.modules, node.name].map(shape).join(".");
  if ("text" in node && !("name" in node)) return node.argument ? `${node.text}(${shape(node.argument)})` : node.text;
  if ("constant" in node && node.kind !== "rowTag") return shape(node.constant);
  if ("base" in node && "value" in node) return node.value;
  if (node.kind === "name" || (node.kind === "typeName" && node.args.length === 0)) return shape(node.path);
  if (node.kind === "variablePattern") return node.name.text;
  const parts = Object.entries(node)
    .filter(([key]) => !["start", "end", "form", "keyword", "bar", "equals", "textSpan"].includes(key))
    .map(([key, value]) => (value === true ? key : shape(value)))
    .filter((part) => part);
  return parts.length === 1 ? parts[0] : `(${parts.join(" ")})`;
}
