// The type of a string literal that stands for a format.

import { arrow, BASES, DYNAMIC, nominal } from "../types/build";
import { BOOL, INT, STRING } from "../types/builtin";
import type { Atom, Declaration, Nominal, Type } from "../types/type";

/** `%`, an optional `_` that skips the value, flags, width, precision, and the conversion. */
const CONVERSION = /%(_?)[-+ #0]*(\*|\d*)(?:\.[-+]?(\*|\d*))?([lnL][dixXou]|\[\^?\]?[^\]]*\]|[^]|$)/g;

const PLAIN: [string, Type][] = [
  ["dixXoulnLN", INT],
  ["sS[", STRING],
  ["cC", BASES.char],
  ["fFeEgGhH", BASES.float],
  ["bB", BOOL],
];
const SIZED: Record<string, Type> = { l: BASES.int32, n: BASES.nativeint, L: BASES.int64 };

export function isFormat(atom: Atom): atom is Nominal {
  return atom.kind === "nominal" && atom.declaration.name === "format6" && atom.parts.length === 6;
}

export interface Format {
  readonly type: Type;
  /** A conversion that OCaml does not have. */
  readonly invalid?: string;
  /** True when a nested format leaves the later arguments `dynamic`. */
  readonly nested?: boolean;
}

export function formatType(text: string, declaration: Declaration, fresh: () => Type): Format {
  const [channel, printed, afterReaders, result] = [fresh(), fresh(), fresh(), fresh()];
  const [args, readers]: Type[][] = [[], []];
  const finish = (last: Type): Type => {
    const chain = (parameters: Type[], end: Type): Type => parameters.reduceRight((rest, one) => arrow(one, rest), end);
    return nominal(declaration, [
      chain(args, last),
      channel,
      printed,
      chain(readers, afterReaders),
      afterReaders,
      result,
    ]);
  };
  for (const [whole, skipped, width, precision, conversion] of text.matchAll(CONVERSION)) {
    const [letter] = conversion;
    const taken = [width, precision].filter((size) => size === "*").map(() => INT);
    const plain =
      conversion.length === 2 && letter in SIZED ? SIZED[letter] : PLAIN.find(([all]) => all.includes(letter))?.[1];
    if (plain) taken.push(plain);
    else if (letter === "t") taken.push(arrow(channel, printed));
    else if (letter === "a" || letter === "r") {
      const value = fresh();
      if (letter === "a") taken.push(arrow(channel, arrow(value, printed)));
      else readers.push(arrow(channel, value));
      taken.push(value);
    } else if (letter === "(" || letter === "{") return { type: finish(DYNAMIC), nested: true };
    else if (!letter || !"!%@,".includes(letter)) return { type: DYNAMIC, invalid: whole };
    if (!skipped) args.push(...taken);
  }
  return { type: finish(result) };
}
