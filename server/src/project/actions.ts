// The program that an action runs.

import type { Term } from "./graph";
import { baseName } from "./names";

/** Actions whose last part is the one that matters. */
const WRAPPERS = ["chdir", "with-stdout-to", "setenv", "no-infer"];

/** The program and its arguments, if running it is all that the action does. */
export function commandOf(action: Term | undefined): string[] | undefined {
  if (typeof action !== "object") return undefined;
  const [head, ...rest] = action;
  if (WRAPPERS.includes(head as string)) return commandOf(rest.at(-1));
  if (!rest.every((word) => typeof word === "string")) return undefined;
  if (head === "run") return rest;
  const isPlain = (head === "system" || head === "bash") && !/[|;&<>$`\\]/.test(rest[0] ?? "|");
  return isPlain
    ? rest[0].match(/"[^"]*"|'[^']*'|\S+/g)?.map((word) => word.replace(/^(["'])(.*)\1$/, "$2"))
    : undefined;
}

/** The arguments of cppo, if that is what the action runs. */
export function cppoLineOf(action: Term | undefined): string[] | undefined {
  const [program = "", ...line] = commandOf(action) ?? [];
  return /^cppo(\.exe)?$/.test(baseName(program)) ? line : undefined;
}
