// Whether two types in OCaml's notation are one type. They may differ in the names of variables, in the order of a
// conjunction, in the use of abbreviations and in how far a recursive type is unfolded. This reads the syntax itself,
// so that a fault in the kinded system cannot hide here.

import assert from "node:assert/strict";
import { parse, parseType } from "../../server/src/syntax/parse";

/** A graph of `{ head, parts }`. A `variable` has an identity; a row's parts are sets of conjuncts. */
function graphOf(printed, declarations) {
  // A weak row is marked with an extra tag, which the type syntax can carry.
  const { type, problems } = parseType(
    printed
      .replace(/_\[([<>])/g, "[$1 `Weak_row |")
      .replace(/\|\s+\]/g, "]")
      .replace(/'_/g, "'weak_"),
  );
  assert.deepEqual(problems, [], printed);
  const expanded: { name: string; args: object[]; graph: object }[] = [];
  const read = (node, names) => {
    const named = ({ text }) => {
      if (!names.has(text))
        names.set(text, { head: text.startsWith("weak_") ? "weak" : "any", variable: true, parts: [] });
      return names.get(text);
    };
    const applied = (head, parts) => ({ head, parts: parts.map((part) => [read(part, names)]) });
    switch (node.kind) {
      case "typeVariable":
        return named(node.name);
      case "typeAlias":
        return Object.assign(named(node.name), { variable: false }, read(node.type, names));
      case "typeArrow":
        return applied("->", [node.parameter, node.result]);
      case "typeTuple":
        return applied("*", node.items);
      case "typeName": {
        const name = node.path.name.text;
        const declaration = declarations.get(name);
        if (!declaration?.manifest) return applied(name, node.args);
        const args = node.args.map((arg) => read(arg, names));
        const known = expanded.find((one) => one.name === name && one.args.every((arg, index) => arg === args[index]));
        if (known) return known.graph;
        const graph = {};
        expanded.push({ name, args, graph });
        const given = new Map(declaration.parameters.map((one, index) => [one.name.text, args[index]]));
        return Object.assign(graph, read(declaration.manifest, given));
      }
      case "typeRow": {
        const tagsOf = (row) =>
          row.fields.flatMap((field) =>
            field.kind === "rowTag" ? field : tagsOf(declarations.get(field.type.path.name.text).manifest),
          );
        const tags = tagsOf(node).sort((left, right) => (left.name.text < right.name.text ? -1 : 1));
        const required = node.required.map(({ text }) => text).sort();
        return {
          head: `${node.form} ${tags.map(({ name, constant }) => `${name.text}/${constant}`)} > ${required}`,
          variable: node.form !== "exact",
          parts: tags.map(({ payloads }) => payloads.map((payload) => read(payload, names))),
        };
      }
      default:
        return assert.fail(`${node.kind} in ${printed}`);
    }
  };
  return read(type, new Map());
}

/** Each goal is a pair of conjunctions. `pairs` holds the nodes taken to be the same so far. */
function solve(goals, pairs) {
  if (!goals.length) return true;
  const [[these, those], ...rest] = goals;
  if (these.length !== those.length) return false;
  if (!these.length) return solve(rest, pairs);
  const [left, ...others] = these;
  return those.some((right, index) => {
    const later = [[others, those.toSpliced(index, 1)], ...rest];
    if (pairs.some(([one, other]) => one === left && other === right)) return solve(later, pairs);
    if (left.head !== right.head || left.parts.length !== right.parts.length) return false;
    if (left.variable && pairs.some(([one, other]) => one === left || other === right)) return false;
    return solve([...left.parts.map((part, at) => [part, right.parts[at]]), ...later], [...pairs, [left, right]]);
  });
}

/** `program` holds the type declarations that the two may use. */
export function sameType(left, right, program) {
  const { items } = parse(program, { dialect: "ml", isInterface: false });
  const declared = items.flatMap((item) => (item.kind === "typeItem" ? item.declarations : []));
  const declarations = new Map(declared.map((one) => [one.name.text, one]));
  return solve([[[graphOf(left, declarations)], [graphOf(right, declarations)]]], []);
}
