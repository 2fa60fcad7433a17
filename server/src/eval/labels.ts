// Which argument goes to which parameter. OCaml settles that from the callee's type; here the callee itself is asked.

import type { Label } from "../syntax/tree";
import type { Callable, Value } from "./values";
import { Closure, NONE_VALUE, option, Primitive, Waiting } from "./values";

function sameName(left: Label, right: Label): boolean {
  return left === right || (left !== "" && right !== "" && left.slice(1) === right.slice(1));
}

/** The parameters, as far as they are written together, that have no argument yet. */
function parametersOf(callee: Callable): readonly Label[] {
  if (callee instanceof Closure) return callee.term.labels;
  if (!(callee instanceof Waiting)) return [];
  return callee.labels.reduce((left, given) => {
    const index = left.findIndex((label) => sameName(label, given));
    return index < 0 ? left : left.toSpliced(index, 1);
  }, parametersOf(callee.callee));
}

/** A call that supplies every required parameter may leave all the labels out. */
export function withOmittedLabels(callee: Callable, labels: readonly Label[]): readonly Label[] {
  if (callee instanceof Primitive) return labels;
  const parameters = parametersOf(callee);
  if (!parameters.some((label) => label[0] === "~") || labels.some((label) => label !== "")) return labels;
  const required = parameters.filter((label) => label[0] !== "?");
  return required.length === labels.length ? required : labels;
}

/** The value for a parameter, with the `index` of the argument that it uses up, or -1. Nothing if it has to wait. */
export function argumentFor(
  parameter: Label,
  args: readonly Value[],
  labels: readonly Label[],
): { value: Value; index: number } | undefined {
  const index = labels.findIndex((label) => sameName(label, parameter));
  const optional = parameter[0] === "?";
  if (index < 0) return optional && labels.includes("") ? { value: NONE_VALUE, index } : undefined;
  return { value: optional && labels[index][0] === "~" ? option(args[index]) : args[index], index };
}
