// What `let rec` may define. A value that is no function must not look at itself before it exists. OCaml's own rule
// is finer; what this one refuses, it refuses too.

import type { Binding, Expression, Pattern } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import type { Context } from "./context";

function isName(pattern: Pattern): boolean {
  return pattern.kind === "annotatedPattern" ? isName(pattern.pattern) : pattern.kind === "variablePattern";
}

/** The first of the names whose value is needed at once. With `isNeeded`, that of the expression itself is. */
function neededIn(node: Expression | undefined, names: ReadonlySet<string>, isNeeded: boolean): Expression | undefined {
  const among = (parts: readonly (Expression | undefined)[], needed: boolean): Expression | undefined => {
    for (const part of parts) {
      const found = neededIn(part, names, needed);
      if (found) return found;
    }
    return undefined;
  };
  switch (node?.kind) {
    case "name":
      return isNeeded && !node.path.modules.length && names.has(node.path.name.text) ? node : undefined;
    case "annotated":
    case "coerce":
    case "attributed":
      return neededIn(node.expression, names, isNeeded);
    case "apply": {
      // A cell is built, not called; and a call that leaves out a label may not start.
      const isCell = node.callee.kind === "name" && node.callee.path.name.text === "ref";
      if (isCell || node.args.some(({ label }) => label)) return undefined;
      return among([node.callee, ...node.args.map(({ value }) => value)], true);
    }
    case "field":
      return neededIn(node.record, names, true);
    case "if":
      return among([node.branches[0].condition, ...node.branches.map(({ body }) => body), node.otherwise], isNeeded);
    case "tag":
    case "construct":
      return neededIn(node.payload, names, false);
    case "tuple":
    case "list":
      return among(node.items, false);
    case "record":
      return among(
        node.fields.map(({ value }) => value),
        false,
      );
    default:
      return undefined;
  }
}

export function checkRecursion(cx: Context, bindings: readonly Binding[]): void {
  const values = bindings.filter(
    ({ parameters, body }) => !parameters.length && body.kind !== "function" && body.kind !== "fun",
  );
  for (const { pattern, broken } of bindings)
    if (!isName(pattern) && !broken) cx.refuse(pattern, "Only a variable can be bound by let rec.");
  if (!values.length) return;
  const names = new Set(bindings.flatMap(({ pattern }) => patternVariables(pattern).map(({ text }) => text)));
  for (const { body } of values) {
    const needed = neededIn(body, names, true);
    const message = "This value is needed before it exists. Make its definition a function.";
    if (needed) cx.refuse(needed, message, { decisive: true });
  }
}
