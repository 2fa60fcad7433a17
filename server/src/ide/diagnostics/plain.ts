// The diagnostics whose problem already says what is wrong.
//
//   let repeated (x, x) = x
//                    ^ invalid-pattern

import type { Problem } from "../../infer/problems";
import type { Code, Diagnostic } from "../diagnostic";
import { diagnostic, related } from "../diagnostic";

export function plainDiagnostic(problem: Problem): Diagnostic {
  const say = (code: Code, message: string): Diagnostic => diagnostic(code, problem.at, message);
  switch (problem.kind) {
    case "invalid-type":
    case "invalid-pattern":
    case "ocaml-refuses":
    case "unsupported":
      return say(problem.kind, problem.message);
    case "misuse":
    case "forbidden":
      return say("type-mismatch", problem.message);
    case "signature-mismatch": {
      const { declaredAt } = problem;
      const places = declaredAt ? [related(declaredAt.file, declaredAt.at, "The signature declares it here.")] : [];
      return diagnostic("type-mismatch", problem.at, problem.message, places);
    }
    case "too-complex":
      return say(
        "too-complex",
        "This binding ran out of its work budget and was not checked. A type annotation on it or on its parameters helps.",
      );
    case "internal-fault":
      return say("internal-error", `Venn failed on this binding, which was not checked: ${problem.message}`);
    case "unbound":
      return say("unbound-name", `${problem.path.name.text} is not defined.`);
    default:
      return say("type-mismatch", "This does not fit the type that is demanded of it.");
  }
}
