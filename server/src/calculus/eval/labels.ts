// Which argument goes to which parameter. OCaml settles that from the callee's type; here the callee itself is asked.

import type { Label } from "../../syntax/tree";
import type { Value } from "./values";
import { NONE_VALUE, option } from "./values";

function sameName(left: Label, right: Label): boolean {
  return left === right || (left !== "" && right !== "" && left.slice(1) === right.slice(1));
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
