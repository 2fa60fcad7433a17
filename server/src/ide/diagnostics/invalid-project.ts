// invalid-project
//
//   (library (name shop)
//   ^ This parenthesis is not closed.

import type { ProjectProblem } from "../../project/graph";
import { baseName } from "../../project/names";
import type { Diagnostic } from "../diagnostic";
import { diagnostic } from "../diagnostic";

/** A fault in an installed library is not the user's to mend, so it is only a warning. */
export function invalidProject({ file, at, message }: ProjectProblem): Diagnostic {
  const found = diagnostic("invalid-project", at, message);
  return /^(META(\..+)?|dune-package)$/.test(baseName(file)) ? { ...found, severity: "warning" } : found;
}
