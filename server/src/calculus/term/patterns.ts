// Lowering patterns.

import type * as Tree from "../../syntax/tree";
import { headsOf, topOfHead } from "../../types/heads";
import { areDisjoint } from "../../types/subtyping";
import { capture, constructorPattern, WILDCARD } from "./build";
import type { Environment } from "./environment";
import type { Constructor, Pattern, Variable } from "./term";
import { ARRAY, CONS, isResolved, NIL } from "./term";

/** The capture variables of a pattern, by name. */
export type Captures = Map<string, Variable>;

export function bindCaptures(captures: Captures, environment: Environment): void {
  for (const [name, variable] of captures) environment.add("value", name, variable);
}

/** The record type that these fields belong to. One qualified field speaks for all. */
export function recordOf(fields: readonly { field: Tree.Path }[], environment: Environment): Constructor | undefined {
  const paths = fields.map(({ field }) => field);
  const names = paths.map(({ name }) => name.text);
  const chosen = environment.choose("field", paths.find(({ modules }) => modules.length) ?? paths[0], names);
  return isResolved(chosen) ? chosen : undefined;
}

function unsupported(construct: string, at: Tree.Span): Pattern {
  return { kind: "unsupported", construct, at };
}

function lowerRange({ from, to }: Tree.PatternOf<"rangePattern">): Pattern {
  const [first, last] = [from.value.charCodeAt(0), to.value.charCodeAt(0)].sort((a, b) => a - b);
  const alternatives = Array.from({ length: last - first + 1 }, (_, offset): Pattern => ({
    kind: "constant",
    constant: { base: "char", value: String.fromCharCode(first + offset) },
  }));
  return { kind: "or", alternatives };
}

function lowerTypePattern(node: Tree.PatternOf<"typePattern">, environment: Environment): Pattern {
  const entry = environment.settings.entryOf?.(node.path.name);
  if (entry?.kind !== "type") return unsupported("a #type pattern", node);
  const alternatives = headsOf(entry.body).flatMap(({ atom, key }): Pattern[] =>
    key && atom?.kind === "tag" && !areDisjoint(entry.body, topOfHead(atom))
      ? [{ kind: "tag", name: atom.name, payload: atom.parts.length ? WILDCARD : undefined }]
      : [],
  );
  return { kind: "or", alternatives };
}

export function lowerPattern(root: Tree.Pattern, environment: Environment, captures: Captures): Pattern {
  const variable = (name: Tree.Name): Pattern => {
    const known = captures.get(name.text) ?? { name: name.text, declared: name };
    captures.set(name.text, known);
    return capture(known);
  };
  const record = (node: Tree.PatternOf<"recordPattern">, of: Constructor | undefined): Pattern => {
    const written = new Map(node.fields.map(({ field, pattern }) => [field.name.text, lower(pattern)]));
    if (!of?.fields) return unsupported("a record pattern", node);
    return constructorPattern(of, { kind: "tuple", items: of.fields.map((name) => written.get(name) ?? WILDCARD) });
  };
  const lower = (node: Tree.Pattern): Pattern => {
    switch (node.kind) {
      case "wildcardPattern":
        return WILDCARD;
      case "variablePattern":
        return variable(node.name);
      case "constantPattern":
        return { kind: "constant", constant: node.constant };
      case "rangePattern":
        return lowerRange(node);
      case "tagPattern":
        return { kind: "tag", name: node.name.text, payload: node.payload && lower(node.payload) };
      case "constructorPattern": {
        const { payload } = node;
        const of = environment.choose("constructor", node.path);
        if (isResolved(of) && of.inlineRecord && payload?.kind === "recordPattern")
          return constructorPattern(of, record(payload, of.inlineRecord));
        return { kind: "construct", of, payload: payload && lower(payload) };
      }
      case "tuplePattern":
        return { kind: "tuple", items: node.items.map(lower) };
      case "listPattern":
        return node.items
          .map(lower)
          .reduceRight(
            (tail, head) => constructorPattern(CONS, { kind: "tuple", items: [head, tail] }),
            node.tail ? lower(node.tail) : constructorPattern(NIL),
          );
      case "arrayPattern":
        return constructorPattern(ARRAY, { kind: "tuple", items: node.items.map(lower) });
      case "recordPattern":
        return record(node, recordOf(node.fields, environment));
      case "orPattern":
        return { kind: "or", alternatives: node.alternatives.map(lower), sources: node.alternatives };
      case "andPattern":
        return { kind: "and", left: lower(node.left), right: lower(node.right) };
      case "aliasPattern":
        return { kind: "and", left: lower(node.pattern), right: variable(node.name) };
      case "annotatedPattern":
        return { kind: "annotated", pattern: lower(node.pattern), type: node.type };
      case "typePattern":
        return lowerTypePattern(node, environment);
      case "lazyPattern":
        return { kind: "lazy", pattern: lower(node.pattern) };
      case "openPattern": {
        const opened = environment.nested();
        opened.include(environment.find("module", node.module));
        return lowerPattern(node.pattern, opened, captures);
      }
      case "unpackPattern":
        return unsupported("a first-class module", node);
      default:
        return unsupported("this pattern", node);
    }
  };
  return lower(root);
}
