// Types as text that parses back to an equivalent type. The printer shows a term as it is: `simplify` it first, or
// `summarise` its scheme. Printing spends the session's budget, in proportion to the length of the text.

import type { Layout } from "./print/layout";
import { breakLines, cutShort, flat } from "./print/layout";
import { NotOcaml, OcamlPrinter } from "./print/ocaml";
import type { Naming } from "./print/printer";
import { Printer } from "./print/printer";
import { Worded } from "./kinded/worded";
import { inlineBounds } from "./simplify/bounds";
import type { Scheme, Type } from "./type";
import { COVARIANT, INVARIANT } from "./type";

export { printConstant, qualifiedConstructor, qualifiedType } from "./print/constants";
export { VariableNames } from "./print/names";

export interface PrintOptions extends Naming {
  /** Breaks a longer type over lines. */
  width?: number;
  /** Keeps to this length, before any lines are broken, by putting `…` for parts. The result does not parse. */
  maxLength?: number;
}

export interface OcamlOptions extends PrintOptions {
  /** Writes `[< ...]` for the tags of a parameter and `[> ...]` for those of a result, as OCaml would infer them. */
  openRows?: boolean;
}

function render(layout: Layout, { width, maxLength }: PrintOptions): string {
  const shown = maxLength === undefined ? layout : cutShort(layout, maxLength);
  return width === undefined ? flat(shown) : breakLines(shown, width);
}

/** A variable is printed as its name, whatever its bounds. */
export function printType(type: Type, options: PrintOptions = {}): string {
  return render(new Printer(type, options).layOut(INVARIANT), options);
}

/** A quantified variable with bounds is printed as `lower | 'a & upper`. */
export function printScheme(scheme: Scheme, options: PrintOptions = {}): string {
  if (scheme instanceof Worded) return render(scheme.layOut(options), options);
  const { variables, body } = scheme;
  return render(new Printer(inlineBounds(body, variables), options).layOut(COVARIANT), options);
}

/** The scheme in OCaml's own syntax, with `_` for `any`, `empty` and `dynamic`, or nothing if OCaml cannot say it. */
export function printOcaml({ variables, body }: Scheme, options: OcamlOptions = {}): string | undefined {
  try {
    const printer = new OcamlPrinter(inlineBounds(body, variables), options);
    return render(printer.layOut(options.openRows ? COVARIANT : INVARIANT), options);
  } catch (error) {
    if (error instanceof NotOcaml) return undefined;
    throw error;
  }
}
