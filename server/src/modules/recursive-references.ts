// The signatures of recursive modules may use each other's types. Any other use could make a signature infinite.

import type { Environment } from "../scopes/environment";
import type { Unknown } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import type { Path, Qualifier } from "../syntax/tree";
import type { ModuleContext } from "./context";
import { refuse } from "./context";

/** A recursive module, as the signatures of its group see it. */
export class ApproximateModule extends Module {}

export const TOO_EARLY = unknown(
  "A signature can use only the types of a recursive module, so this is treated as dynamic.",
);

function isRecursive(steps: readonly Qualifier[], scope: Environment): boolean {
  if (steps.length && scope.lookup("module", steps[0].text) instanceof ApproximateModule) return true;
  return steps.some(({ argument }) => argument && isRecursive([...argument.modules, argument.name], scope));
}

/** Refuses a path to a module or a module type that goes through a module whose signature is being declared. */
export function illegalReference(
  space: "module" | "moduleType",
  path: Path,
  scope: Environment,
  context: ModuleContext,
): Unknown | undefined {
  if (!isRecursive(space === "module" ? [...path.modules, path.name] : path.modules, scope)) return undefined;
  refuse(context, path, "The signatures of recursive modules can use only the types of those modules.");
  return TOO_EARLY;
}
