// The `preprocess` field.

import type { Preprocessor } from "../graph";
import { NO_PREPROCESSOR } from "../graph";
import { capitalised } from "../names";
import type { Sexp } from "../sexp";
import { argumentsOf, headOf, isList, words } from "../sexp";
import type { Variables } from "./variables";
import { expand, termsOf } from "./variables";

export function preprocessorIn(specification: Sexp | undefined, variables: Variables): Preprocessor {
  const [kind, operands] = [headOf(specification), argumentsOf(specification)];
  if (kind === "action") return { kind, action: termsOf(operands, variables)[0] ?? [] };
  if (kind !== "pps" && kind !== "staged_pps") return NO_PREPROCESSOR;
  const all = words(operands).flatMap((text) => expand(text, variables));
  const end = all.includes("--") ? all.indexOf("--") : all.length;
  const isRewriter = (text: string, index: number): boolean => index < end && !text.startsWith("-");
  const flags = all.filter((text, index) => index !== end && !isRewriter(text, index));
  return { kind: "pps", rewriters: all.filter(isRewriter), flags };
}

/** The cases of a `per_module`, by the module's name. */
export function preprocessorsByModule(
  specification: Sexp | undefined,
  variables: Variables,
): Map<string, Preprocessor> {
  const cases = /^per[-_]module$/.test(headOf(specification) ?? "") ? argumentsOf(specification).filter(isList) : [];
  return new Map(
    cases.flatMap(({ items: [inner, ...modules] }) => {
      const preprocessor = preprocessorIn(inner, variables);
      return words(modules).map((name): [string, Preprocessor] => [capitalised(name), preprocessor]);
    }),
  );
}
