// Moves every span of a subtree in place, relying on no object standing twice in a tree.
//
// An edit moves all that follows it, which makes this the main cost of a reparse. `moveAny` would do for every node.
// The common kinds are spelled out only because code that meets one shape of object runs several times faster.

import type { Binding, Case, Expression, Name, Path, Pattern, Step } from "./tree";
import type { UnitNode } from "./units";

export function moveUnitNode(node: UnitNode, by: number): void {
  if (!("kind" in node)) return "equals" in node ? moveBinding(node, by) : moveCase(node, by);
  if (node.kind !== "letItem") return moveAny(node, by);
  node.start += by;
  node.end += by;
  for (const binding of node.bindings) moveBinding(binding, by);
}

/** The only numbers in a tree are offsets. */
export function moveAny(node: object, by: number): void {
  const fields = node as Record<string, unknown>;
  if (fields.kind === "letItem") return moveUnitNode(node as UnitNode, by);
  // What stands inside a rare kind of node is mostly of the common kinds again.
  if (fields.kind === "apply" || fields.kind === "block" || fields.kind === "match" || fields.kind === "name")
    return moveExpression(node as Expression, by);
  for (const key in fields) {
    const field = fields[key];
    if (typeof field === "number") fields[key] = field + by;
    else if (Array.isArray(field)) for (const element of field) moveAny(element, by);
    else if (typeof field === "object" && field !== null) moveAny(field, by);
  }
}

function moveName(name: Name, by: number): void {
  name.start += by;
  name.end += by;
}

function movePath(path: Path, by: number): void {
  path.start += by;
  path.end += by;
  for (const module of path.modules) {
    moveName(module, by);
    if (module.argument) movePath(module.argument, by);
  }
  moveName(path.name, by);
}

function moveBinding(binding: Binding, by: number): void {
  binding.start += by;
  binding.end += by;
  binding.equals.start += by;
  binding.equals.end += by;
  movePattern(binding.pattern, by);
  for (const parameter of binding.parameters) {
    if (parameter.kind === "valueParameter") {
      parameter.start += by;
      parameter.end += by;
      movePattern(parameter.pattern, by);
      if (parameter.default) moveExpression(parameter.default, by);
    } else moveAny(parameter, by);
  }
  if (binding.annotation) moveAny(binding.annotation, by);
  if (binding.coercion) moveAny(binding.coercion, by);
  moveExpression(binding.body, by);
  for (const attribute of binding.attributes) moveAny(attribute, by);
}

function moveCase(branch: Case, by: number): void {
  branch.start += by;
  branch.end += by;
  if (branch.bar) {
    branch.bar.start += by;
    branch.bar.end += by;
  }
  movePattern(branch.pattern, by);
  if (branch.guard) moveExpression(branch.guard, by);
  moveExpression(branch.body, by);
  for (const attribute of branch.attributes) moveAny(attribute, by);
}

function moveStep(step: Step, by: number): void {
  if (step.kind !== "letStep" && step.kind !== "effectStep") return moveAny(step, by);
  step.start += by;
  step.end += by;
  if (step.kind === "effectStep") moveExpression(step.expression, by);
  else for (const binding of step.bindings) moveBinding(binding, by);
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
    case "wildcardPattern":
      break;
    case "constructorPattern":
      movePath(pattern.path, by);
      if (pattern.payload) movePattern(pattern.payload, by);
      for (const name of pattern.existentials) moveName(name, by);
      break;
    case "tuplePattern":
      for (const item of pattern.items) movePattern(item, by);
      break;
    case "recordPattern":
      for (const given of pattern.fields) {
        given.start += by;
        given.end += by;
        movePath(given.field, by);
        movePattern(given.pattern, by);
      }
      break;
    case "orPattern":
      for (const alternative of pattern.alternatives) movePattern(alternative, by);
      break;
    default:
      return moveAny(pattern, by);
  }
  pattern.start += by;
  pattern.end += by;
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
      for (const argument of expression.args) {
        argument.start += by;
        argument.end += by;
        moveExpression(argument.value, by);
      }
      return moveExpression(expression.callee, by);
    case "tag":
      moveName(expression.name, by);
      if (expression.payload) moveExpression(expression.payload, by);
      break;
    case "construct":
      movePath(expression.path, by);
      if (expression.payload) moveExpression(expression.payload, by);
      break;
    case "tuple":
      for (const item of expression.items) moveExpression(item, by);
      break;
    case "field":
      moveExpression(expression.record, by);
      movePath(expression.field, by);
      break;
    case "record":
      if (expression.base) moveExpression(expression.base, by);
      for (const given of expression.fields) {
        given.start += by;
        given.end += by;
        movePath(given.field, by);
        moveExpression(given.value, by);
      }
      break;
    case "if":
      for (const branch of expression.branches) {
        branch.start += by;
        branch.end += by;
        moveExpression(branch.condition, by);
        moveExpression(branch.body, by);
      }
      if (expression.otherwise) moveExpression(expression.otherwise, by);
      break;
    case "match":
    case "function":
      expression.keyword.start += by;
      expression.keyword.end += by;
      if (expression.kind === "match") moveExpression(expression.scrutinee, by);
      for (const branch of expression.cases) moveCase(branch, by);
      break;
    case "block":
      for (const step of expression.steps) moveStep(step, by);
      moveExpression(expression.result, by);
      break;
    default:
      return moveAny(expression, by);
  }
  expression.start += by;
  expression.end += by;
}
