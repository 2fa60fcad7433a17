// A value against the type that a signature gives it.

import type { ValueEntry } from "../scopes/entries";
import type { Span } from "../syntax/tree";
import { conjunctsOf } from "../types/build";
import { skolemise } from "../types/solver/subsume";
import type { Inference } from "./inference";
import { useValue } from "./names";

export function requireSignature(cx: Inference, actual: ValueEntry, declared: ValueEntry, at: Span): void {
  // Compiled code passes its arguments by position, and a `.venn` program by label.
  cx.solver.ignoresLabels = cx.isMl;
  cx.generalised(() => {
    const choices = cx.solver.choices.length;
    const goals = conjunctsOf(skolemise(declared.scheme, cx.level));
    for (const goal of goals) cx.require(useValue(cx, actual, at), goal, at, { role: "signature", at, declared });
    // No scheme is wanted, but a choice is decided for what it makes of the roots.
    return cx.solver.choices.length > choices ? [...goals] : [];
  });
  cx.solver.ignoresLabels = false;
}
