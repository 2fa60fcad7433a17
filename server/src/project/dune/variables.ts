// `%{...}` in a dune file, and the conditions of `enabled_if`.

import type { Term } from "../graph";
import type { Sexp } from "../sexp";
import { argumentsOf, headOf, isList } from "../sexp";

/** The values of `name` or `name:argument`. Nothing when only a build could tell. */
export type Variables = (name: string, argument: string) => readonly string[] | undefined;

const VARIABLE = /%\{([^}:]*):?([^}]*)\}/g;

/** A variable that is not known stays as it is written. */
export function expand(text: string, variables: Variables): string[] {
  if (!text.includes("%{")) return [text];
  const whole = new RegExp(`^${VARIABLE.source}$`).exec(text);
  if (whole) return [...(variables(whole[1], whole[2]) ?? [text])];
  return [text.replace(VARIABLE, (written, name, argument) => variables(name, argument)?.join(" ") ?? written)];
}

export function isExpanded(text: string): boolean {
  return !text.includes("%{");
}

export function termsOf(sexps: readonly Sexp[], variables: Variables): Term[] {
  return sexps.flatMap((sexp): Term[] =>
    isList(sexp) ? [termsOf(sexp.items, variables)] : expand(sexp.text, variables),
  );
}

// Dune compares text, even versions.
const COMPARISONS = new Map<string | undefined, (left: string, right: string) => boolean>([
  ["=", (left, right) => left === right],
  ["<>", (left, right) => left !== right],
  ["<", (left, right) => left < right],
  ["<=", (left, right) => left <= right],
  [">", (left, right) => left > right],
  [">=", (left, right) => left >= right],
]);

function valueOf(sexp: Sexp | undefined, variables: Variables): string | undefined {
  const value = sexp && !isList(sexp) ? expand(sexp.text, variables).join(" ") : undefined;
  return value !== undefined && isExpanded(value) ? value : undefined;
}

/** Nothing when only a build could tell. */
export function holds(condition: Sexp | undefined, variables: Variables): boolean | undefined {
  if (!isList(condition)) {
    const value = valueOf(condition, variables)?.trim();
    return value === "true" ? true : value === "false" ? false : undefined;
  }
  const [operator, operands] = [headOf(condition), argumentsOf(condition)];
  const compare = COMPARISONS.get(operator);
  if (compare) {
    const [left, right] = operands.map((operand) => valueOf(operand, variables));
    return left === undefined || right === undefined ? undefined : compare(left, right);
  }
  const verdicts = operands.map((operand) => holds(operand, variables));
  if (operator === "not") return verdicts[0] === undefined ? undefined : !verdicts[0];
  if (operator !== "and" && operator !== "or") return undefined;
  const decisive = operator === "or";
  return verdicts.includes(decisive) ? decisive : verdicts.includes(undefined) ? undefined : !decisive;
}
