// Which expressions OCaml counts as values, whose types it generalises in full.

import type { Binding, Expression } from "../syntax/tree";

const RAISING = new Set(["%raise", "%reraise", "%raise_notrace"]);

/** `primitiveOf` gives the primitive that a callee names. */
export function isValue(root: Expression | Binding, primitiveOf: (callee: Expression) => string | undefined): boolean {
  const holds = (node: Expression | undefined): boolean => {
    if (!node) return true;
    switch (node.kind) {
      case "name":
      case "constant":
      case "fun":
      case "function":
        return true;
      case "tag":
      case "construct":
        return holds(node.payload);
      case "tuple":
        return node.items.every(holds);
      case "list":
        return node.items.every(holds) && holds(node.tail);
      case "array":
        return !node.items.length;
      case "annotated":
      case "attributed":
        return holds(node.expression);
      case "lazy":
        return holds(node.body);
      case "assert":
        return holds(node.condition);
      case "if":
        return node.branches.every(({ body }) => holds(body)) && holds(node.otherwise);
      case "match":
        return (
          holds(node.scrutinee) &&
          node.cases.every(
            ({ pattern, guard, body }) => pattern.kind !== "exceptionPattern" && holds(guard) && holds(body),
          )
        );
      case "block":
        return node.steps.every((step) => step.kind !== "letStep" || step.bindings.every(binds)) && holds(node.result);
      case "apply":
        return node.args.length === 1 && RAISING.has(primitiveOf(node.callee) ?? "") && holds(node.args[0].value);
      default:
        return false;
    }
  };
  const binds = ({ parameters, body }: Binding): boolean => parameters.length > 0 || holds(body);
  return "kind" in root ? holds(root) : binds(root);
}
