// Moves every span of a subtree in place, relying on no object standing twice in a tree.
//
// An edit moves all that follows it, which makes this the main cost of a reparse. `moveAny` would do for every node.
// The common kinds are spelled out only because code that meets one shape of object runs several times faster.

import type { Argument, Binding, Case, Expression, Item, Name, Path, Pattern, Span } from "./tree";

export function moveUnitNode(node: Item | Binding, by: number): void {
  if (!("kind" in node)) return moveBinding(node, by);
  if (node.kind === "letItem") {
    node.start += by;
    node.end += by;
    for (const binding of node.bindings) moveBinding(binding, by);
  } else {
    moveAny(node, by);
  }
}

/** The only numbers in a tree are offsets. */
export function moveAny(node: object, by: number): void {
  const fields = node as Record<string, unknown>;
  if (fields.kind === "letItem") return moveUnitNode(node as Item, by);
  for (const key in fields) {
    const field = fields[key];
    if (typeof field === "number") fields[key] = field + by;
    else if (Array.isArray(field)) for (const element of field) moveAny(element, by);
    else if (typeof field === "object" && field !== null) moveAny(field, by);
  }
}

function moveSpan(span: Span, by: number): void {
  span.start += by;
  span.end += by;
}

function moveName(name: Name, by: number): void {
  name.start += by;
  name.end += by;
}

function movePath(path: Path, by: number): void {
  path.start += by;
  path.end += by;
  for (const module of path.modules) moveAny(module, by);
  moveName(path.name, by);
}

function moveBinding(binding: Binding, by: number): void {
  binding.start += by;
  binding.end += by;
  movePattern(binding.pattern, by);
  for (const parameter of binding.parameters) {
    if (parameter.kind === "valueParameter") {
      parameter.start += by;
      parameter.end += by;
      movePattern(parameter.pattern, by);
      if (parameter.default) moveExpression(parameter.default, by);
    } else {
      moveAny(parameter, by);
    }
  }
  if (binding.annotation) moveAny(binding.annotation, by);
  if (binding.coercion) moveAny(binding.coercion, by);
  moveSpan(binding.equals, by);
  moveExpression(binding.body, by);
  for (const attribute of binding.attributes) moveAny(attribute, by);
}

function moveCase(branch: Case, by: number): void {
  branch.start += by;
  branch.end += by;
  if (branch.bar) moveSpan(branch.bar, by);
  movePattern(branch.pattern, by);
  if (branch.guard) moveExpression(branch.guard, by);
  moveExpression(branch.body, by);
  for (const attribute of branch.attributes) moveAny(attribute, by);
}

function moveArgument(argument: Argument, by: number): void {
  argument.start += by;
  argument.end += by;
  moveExpression(argument.value, by);
}

function movePattern(pattern: Pattern, by: number): void {
  switch (pattern.kind) {
    case "variablePattern":
      pattern.start += by;
      pattern.end += by;
      return moveName(pattern.name, by);
    case "tagPattern":
      pattern.start += by;
      pattern.end += by;
      moveName(pattern.name, by);
      return pattern.payload && movePattern(pattern.payload, by);
    default:
      return moveAny(pattern, by);
  }
}

function moveExpression(expression: Expression, by: number): void {
  switch (expression.kind) {
    case "name":
      expression.start += by;
      expression.end += by;
      return movePath(expression.path, by);
    case "constant":
      expression.start += by;
      expression.end += by;
      return;
    case "apply":
      expression.start += by;
      expression.end += by;
      moveExpression(expression.callee, by);
      for (const argument of expression.args) moveArgument(argument, by);
      return;
    case "tag":
      expression.start += by;
      expression.end += by;
      moveName(expression.name, by);
      return expression.payload && moveExpression(expression.payload, by);
    case "match":
    case "function":
      expression.start += by;
      expression.end += by;
      moveSpan(expression.keyword, by);
      if (expression.kind === "match") moveExpression(expression.scrutinee, by);
      for (const branch of expression.cases) moveCase(branch, by);
      return;
    case "block":
      expression.start += by;
      expression.end += by;
      for (const step of expression.steps) {
        if (step.kind === "letStep") {
          step.start += by;
          step.end += by;
          for (const binding of step.bindings) moveBinding(binding, by);
        } else {
          moveAny(step, by);
        }
      }
      return moveExpression(expression.result, by);
    default:
      return moveAny(expression, by);
  }
}
