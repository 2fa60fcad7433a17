// What the text of a format asks for. Both readings build its type from this.

import type { BaseName } from "./tree";

/** `%`, an optional `_` that skips the value, flags, width, precision, and the conversion. */
const CONVERSION = /%(_?)[-+ #0]*(\*|\d*)(?:\.[-+]?(\*|\d*))?([lnL][dixXou]|\[\^?\]?[^\]]*\]|[^]|$)/g;
const PLAIN: [string, BaseName | "bool"][] = [
  ["dixXoulnLN", "int"],
  ["sS[", "string"],
  ["cC", "char"],
  ["fFeEgGhH", "float"],
  ["bB", "bool"],
];
const SIZED: Record<string, BaseName> = { l: "int32", n: "nativeint", L: "int64" };
const CLOSING: Record<string, string> = { "(": ")", "{": "}" };

export interface FormatBuilder<Type> {
  fresh(): Type;
  named(name: BaseName | "bool"): Type;
  arrow(parameter: Type, result: Type): Type;
  /** The type `format6`. */
  format(args: Type[]): Type;
}

class InvalidConversion extends Error {}

/** The type of the conversions up to `closing`, and the values that they take. */
function build<Type>(
  conversions: Iterator<RegExpMatchArray>,
  builder: FormatBuilder<Type>,
  closing?: string,
): { type: Type; args: Type[] } {
  const { fresh, named, arrow } = builder;
  const [channel, printed, afterReaders, result] = [fresh(), fresh(), fresh(), fresh()];
  const [args, readers]: Type[][] = [[], []];
  for (let next = conversions.next(); ; next = conversions.next()) {
    if (next.done && closing) throw new InvalidConversion(`%${closing}`);
    if (next.done || (closing && next.value[4] === closing)) break;
    const [whole, skipped, width, precision, conversion] = next.value;
    const [letter] = conversion;
    const taken = [width, precision].filter((size) => size === "*").map(() => named("int"));
    const plain =
      conversion.length === 2 && letter in SIZED ? SIZED[letter] : PLAIN.find(([all]) => all.includes(letter))?.[1];
    if (plain) taken.push(named(plain));
    else if (letter === "t") taken.push(arrow(channel, printed));
    else if (letter === "a" || letter === "r") {
      const value = fresh();
      if (letter === "a") taken.push(arrow(channel, arrow(value, printed)));
      else readers.push(arrow(channel, value));
      taken.push(value);
    } else if (letter in CLOSING) {
      const inner = build(conversions, builder, CLOSING[letter]);
      if (!skipped) args.push(inner.type);
      if (letter === "(") args.push(...inner.args);
    } else if (!letter || !"!%@,".includes(letter)) throw new InvalidConversion(whole);
    if (!skipped) args.push(...taken);
  }
  const chain = (parameters: Type[], end: Type): Type => parameters.reduceRight((rest, one) => arrow(one, rest), end);
  const parts = [chain(args, result), channel, printed, chain(readers, afterReaders), afterReaders, result];
  return { type: builder.format(parts), args };
}

/** The type of a format, or the conversion in it that OCaml does not have. */
export function formatType<Type>(text: string, builder: FormatBuilder<Type>): { type: Type } | { invalid: string } {
  try {
    return build(text.matchAll(CONVERSION), builder);
  } catch (fault) {
    if (fault instanceof InvalidConversion) return { invalid: fault.message };
    throw fault;
  }
}
