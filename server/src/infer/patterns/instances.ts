// Reading a variable as an instance of a declared type.

import { ANY, nominal } from "../../types/build";
import { headsOnly, meet } from "../../types/narrow";
import { expose } from "../../types/substitute";
import type { Declaration, Nominal, Type, Variable } from "../../types/type";
import { isSettled } from "../../types/type";
import type { Inference } from "../inference";

/** The instance of a declared type as which the values of a variable are read. */
export function instanceFor(cx: Inference, variable: Variable, declaration: Declaration): Nominal {
  const known = cx.instances.get(variable);
  if (known?.declaration === declaration) return known;
  const args = declaration.parameters.map(() => cx.fresh(variable.level));
  const instance = nominal(declaration, args) as Nominal;
  cx.instances.set(variable, instance);
  return instance;
}

function testsTuples({ kind, parts }: Type): boolean {
  return parts.some((part) => (kind === "tuple" ? part !== ANY : testsTuples(part)));
}

/** In `.ml` a variable that patterns have looked into is known to be that instance, which reads better. */
export function narrowed(cx: Inference, type: Type, filter: Type): Type {
  if (filter === ANY) return type;
  const exposed = cx.isMl ? expose(type) : type;
  const known = (cx.isMl && exposed.kind === "variable" && cx.instances.get(exposed)) || type;
  const isCoarse = cx.manner.dependence === "none" && !isSettled(type) && testsTuples(filter);
  return meet(known, isCoarse ? headsOnly(filter) : filter);
}
