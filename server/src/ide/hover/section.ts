// The parts of a hover.

import type { Views } from "../../types/summary";
import type { Scheme } from "../../types/type";
import { isWorthShowing } from "../summary/exact";

export interface Section {
  role: "summary" | "exact" | "instance" | "receives" | "note" | "ocaml" | "documentation";
  /** A word or two that introduces the text. */
  label?: string;
  /** Code for every role but `note` and `documentation`. */
  text: string;
}

export const WIDTH = 72;
const LONGEST_EXACT_TYPE = 5 * WIDTH;

export type Print = (scheme: Scheme, options: { width: number }) => string;

/** `name : type`, with the type on lines of its own if it is long. */
export function declared(name: string | undefined, type: string): string {
  if (name === undefined) return type;
  const isLong = type.includes("\n") || name.length + type.length > WIDTH;
  return isLong ? `${name} :\n${type.replace(/^/gm, "  ")}` : `${name} : ${type}`;
}

/** The summary, and the exact type under it when that is worth reading. */
export function typeSections(name: string | undefined, views: Views, print: Print): Section[] {
  const summary = print(views.summary, { width: WIDTH });
  const sections: Section[] = [{ role: "summary", text: declared(name, summary) }];
  const exact = views.exact === views.summary ? summary : print(views.exact, { width: WIDTH });
  const isShown = exact !== summary && exact.length <= LONGEST_EXACT_TYPE && isWorthShowing(views);
  return isShown ? [...sections, { role: "exact", label: "Exact type", text: exact }] : sections;
}
