// The types of a `module rec` are defined together, so they are cached together: an edit to a body leaves them alone.

import { Dependencies, recording, sameElements } from "../../scopes/dependencies";
import type { Environment } from "../../scopes/environment";
import type { Module } from "../../scopes/module";
import type { ModuleType } from "../../syntax/tree";
import type { Guide } from "../guide";
import type { Approximation } from "../recursive-modules";
import type { Setting } from "../setting";
import { Boundary } from "./record";

interface Input {
  readonly module: Module;
  readonly guide: Guide;
  readonly type: ModuleType | undefined;
}

export interface CachedApproximation {
  readonly inputs: readonly Input[];
  readonly boundary: Boundary;
  readonly dependencies: Dependencies;
  readonly result: Approximation;
}

/** The parser keeps an unchanged item, but makes the module type around it anew. */
function sameSyntax(old: unknown, fresh: unknown): boolean {
  if (old === fresh) return true;
  if (typeof old !== "object" || typeof fresh !== "object" || !old || !fresh) return false;
  const [left, right] = [old, fresh] as Record<string, unknown>[];
  if (left.kind === "signature" || left.kind === "structure")
    return left.kind === right.kind && sameElements(left.items as unknown[], right.items as unknown[]);
  const keys = new Set([...Object.keys(left), ...Object.keys(right)]);
  return [...keys].every((key) => key === "start" || key === "end" || sameSyntax(left[key], right[key]));
}

function partsOf({ module, guide }: Input): unknown[] {
  const constraints = guide.constraints.flatMap(({ path, entry, destructive }) => [...path, entry, destructive]);
  return [module, guide.witness, ...(guide.anchors ?? []), ...constraints];
}

function sameInputs(old: readonly Input[], fresh: readonly Input[]): boolean {
  return (
    old.length === fresh.length &&
    old.every(
      (one, index) => sameElements(partsOf(one), partsOf(fresh[index])) && sameSyntax(one.type, fresh[index].type),
    )
  );
}

/** The result of `approximate`, which must depend on nothing but the inputs and its scope. */
export function approximated(
  { memo }: Setting,
  inputs: readonly Input[],
  scope: Environment,
  approximate: (scope: Environment) => Approximation,
): Approximation {
  if (!memo) return approximate(scope);
  const known = memo.approximation;
  if (known && sameInputs(known.inputs, inputs)) {
    known.boundary.parent = scope;
    if (known.dependencies.hold()) return known.result;
  }
  const [boundary, dependencies] = [new Boundary(scope), new Dependencies()];
  const result = recording(dependencies, () => approximate(boundary));
  memo.approximation = { inputs, boundary, dependencies, result };
  return result;
}
