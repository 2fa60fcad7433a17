// A hover as Markdown or as plain text. What a user wrote stays text: it makes no link, image or markup.

import { codeBlock, codeSpan, escaped } from "./documentation/markdown";
import { renderDocumentation } from "./documentation/render";
import type { Hover, Section } from "./hover";

const LANGUAGES = { venn: "venn", ml: "ocaml" };

function markdownOf({ role, label, text }: Section, language: string): string {
  if (role === "documentation") return `---\n\n${renderDocumentation(text, { language })}`;
  if (role === "note") return escaped(label ? `${label}: ${text}` : text);
  if (role === "ocaml") return `${label}: ${codeSpan(text)}`;
  return (label ? `${label}:\n` : "") + codeBlock(text, language);
}

export function renderMarkdown({ sections, dialect }: Hover, language: string = LANGUAGES[dialect]): string {
  return sections.map((section) => markdownOf(section, language)).join("\n\n");
}

function plainTextOf({ role, label, text }: Section): string {
  if (role === "documentation") return `\n${renderDocumentation(text, "plain")}`;
  if (!label) return text;
  return text.includes("\n") ? `${label}:\n${text.replace(/^/gm, "  ")}` : `${label}: ${text}`;
}

export function renderPlainText({ sections }: Hover): string {
  return sections.map(plainTextOf).join("\n");
}
