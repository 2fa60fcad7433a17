// The types of a `module rec` are defined together, so they are cached together: an edit to a body leaves them alone.

import { Dependencies, recording, sameElements } from "../../scopes/dependencies";
import type { Environment } from "../../scopes/environment";
import type { Module } from "../../scopes/module";
import { sameSyntax } from "../../syntax/same";
import type { ModuleType } from "../../syntax/tree";
import type { ModuleContext } from "../context";
import type { Realisation } from "../realisation";
import type { Approximation } from "../recursive-modules";
import { RecordingScope } from "./record";

interface Input {
  readonly module: Module;
  readonly realisation: Realisation;
  readonly type: ModuleType | undefined;
}

export interface CachedApproximation {
  readonly inputs: readonly Input[];
  readonly recorder: RecordingScope;
  readonly dependencies: Dependencies;
  readonly result: Approximation;
}

function partsOf({ module, realisation }: Input): unknown[] {
  const constraints = realisation.constraints.flatMap(({ path, entry, destructive }) => [...path, entry, destructive]);
  return [module, realisation.witness, ...(realisation.anchors ?? []), ...constraints];
}

function sameInputs(old: readonly Input[], fresh: readonly Input[]): boolean {
  return (
    old.length === fresh.length &&
    old.every(
      (one, index) =>
        sameElements(partsOf(one), partsOf(fresh[index])) && sameSyntax(one.type, fresh[index].type, sameElements),
    )
  );
}

/** The result of `approximate`, which must depend on nothing but the inputs and its scope. */
export function approximated(
  { memo }: ModuleContext,
  inputs: readonly Input[],
  scope: Environment,
  approximate: (scope: Environment) => Approximation,
): Approximation {
  if (!memo) return approximate(scope);
  const known = memo.approximation;
  if (known && sameInputs(known.inputs, inputs)) {
    known.recorder.parent = scope;
    if (known.dependencies.hold()) return known.result;
  }
  const [recorder, dependencies] = [new RecordingScope(scope), new Dependencies()];
  const result = recording(dependencies, () => approximate(recorder));
  memo.approximation = { inputs, recorder, dependencies, result };
  return result;
}
