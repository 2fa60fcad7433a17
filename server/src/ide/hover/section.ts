// The parts of a hover.

import type { Views } from "../../types/summary";
import type { Scheme } from "../../types/type";

export interface Section {
  role: "summary" | "exact" | "instance" | "receives" | "note" | "ocaml" | "documentation";
  /** A word or two that introduces the text. */
  label?: string;
  /** Code for every role but `note` and `documentation`. */
  text: string;
}

export const WIDTH = 72;

export type Print = (scheme: Scheme, options: { width: number }) => string;

/** `name : type`, with the type on lines of its own if it is long. */
export function declared(name: string | undefined, type: string): string {
  if (name === undefined) return type;
  const isLong = type.includes("\n") || name.length + type.length > WIDTH;
  return isLong ? `${name} :\n${type.replace(/^/gm, "  ")}` : `${name} : ${type}`;
}

/** The summary, and the exact type under it when they differ. */
export function typeSections(name: string | undefined, views: Views, print: Print): Section[] {
  const summary = print(views.summary, { width: WIDTH });
  const exact = views.exact === views.summary ? summary : print(views.exact, { width: WIDTH });
  const sections: Section[] = [{ role: "summary", text: declared(name, summary) }];
  return exact === summary ? sections : [...sections, { role: "exact", label: "Exact type", text: exact }];
}
