// The form in which a client takes prose.

import { MarkupKind, type MarkupContent } from "vscode-languageserver";
import type { Markup } from "../ide/documentation/render";
import type { Document } from "./documents";

/** `formats` are the client's, the one that it prefers first. */
export function markupFor({ kind, text }: Document, formats: MarkupKind[] | undefined): Markup {
  if (formats?.[0] !== MarkupKind.Markdown) return "plain";
  // VS Code colours a block only in a language that it has, and it has no `ocaml` where Venn gives the grammar.
  return { language: kind === "venn" ? "venn" : text.languageId === "venn-ocaml" ? text.languageId : "ocaml" };
}

export function contentIn(markup: Markup, value: string | undefined): MarkupContent | string | undefined {
  return markup === "plain" || value === undefined ? value : { kind: MarkupKind.Markdown, value };
}
