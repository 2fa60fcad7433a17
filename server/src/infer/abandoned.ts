// What is left of an item on which the sets gave up: its names, with OCaml's types.

import { Busy } from "../interlude";
import type { Reading } from "../kinded/reading";
import type { CheckedItem } from "../scopes/contracts";
import type { Scope } from "../scopes/entries";
import type { Binding, Span } from "../syntax/tree";
import { patternVariables } from "../syntax/walk";
import { DYNAMIC } from "../types/build";
import { BudgetExceeded, isOutOfStack, withSession } from "../types/session";
import { monomorphic } from "../types/substitute";
import { localChecker } from "./blocks";
import type { Settings } from "./inference";
import { Inference, USUAL_MANNER } from "./inference";
import { LocalValue } from "./local-value";
import type { Problem } from "./problems";
import type { Outcome } from "./strategy";
import { nameAll } from "./top-level";

const STEPS_TO_NAME = 2_000_000;

export function problemOfFault(fault: unknown, at: Span): Problem {
  if (fault instanceof BudgetExceeded || isOutOfStack(fault)) return { kind: "too-complex", at };
  return { kind: "internal-fault", at, message: fault instanceof Error ? fault.message : String(fault) };
}

function unknownValues(bindings: readonly Binding[], file: string): LocalValue[] {
  return bindings.flatMap((binding) =>
    patternVariables(binding.pattern).map((name) => {
      const definition = { file, name, node: binding, documentation: binding.documentation };
      return new LocalValue(name.text, definition, monomorphic(DYNAMIC));
    }),
  );
}

export function abandoned(
  item: CheckedItem,
  scope: Scope,
  settings: Settings,
  reading: Reading,
  fault: unknown,
): Outcome {
  const bindings = item.kind === "letItem" ? item.bindings : [];
  const cx = new Inference(
    settings,
    { ...USUAL_MANNER, dependence: "none", onlyNames: true },
    { item, reading },
    localChecker,
  );
  let values: LocalValue[];
  try {
    values = withSession(STEPS_TO_NAME, () => nameAll(cx, scope, item));
  } catch (again) {
    if (again instanceof Busy) throw again;
    // The fault that is reported has come again.
    [values, cx.facts] = [unknownValues(bindings, settings.file), undefined];
  }
  for (const value of item.kind === "letItem" ? values : []) value.scheme = monomorphic(DYNAMIC);
  const unbound = cx.problems.filter(({ kind }) => kind === "unbound" || kind === "unsupported");
  const problems = [problemOfFault(fault, bindings[0]?.pattern ?? item), ...unbound];
  return { cx, values, problems, withDynamic: new Set(), withMagic: new Set() };
}
