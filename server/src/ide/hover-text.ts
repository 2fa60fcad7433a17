// A hover as Markdown or as plain text. What a user wrote stays text: it makes no link, image or markup.

import type { Hover, Section } from "./hover";

const LANGUAGES = { venn: "venn", ml: "ocaml" };

/** A run of backquotes longer than any in the text. */
function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(shortest, longest + 1));
}

function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + text.replace(/\s+/g, " ") + padding + fence;
}

/** Besides markup, this defuses what a renderer would turn into a link by itself. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&#|~!$@]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^[ \t]*([-+=]|\d+(?=[.)]))(.?)/gm, (_, mark: string, next: string) =>
      /\d/.test(mark) ? `${mark}\\${next}` : `\\${mark}${next}`,
    );
}

function withoutIndentation(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split("\n");
  const depths = lines.filter((line) => line.trim()).map((line) => line.search(/\S/));
  const depth = depths.reduce((least, one) => Math.min(least, one), Infinity);
  return lines.map((line) => line.slice(depth)).join("\n");
}

/** Of OCaml's documentation markup, `{[ blocks ]}`, `[code]` and `{!references}` are shown as code. */
function documentation(text: string, language: string): string {
  const pieces = text.replaceAll("\r", "").split(/\{\[([\s\S]*?)\]\}/);
  const prose = (piece: string): string =>
    piece
      .trim()
      .replace(/^[ \t]+/gm, "")
      .split(/\[((?:[^[\]]|\[[^[\]]*\])+)\]|\{!([\w.':-]+)\}/)
      .map((part, index) => (part === undefined ? "" : index % 3 ? codeSpan(part) : escaped(part)))
      .join("");
  const rendered = pieces.map((piece, index) =>
    index % 2 ? codeBlock(withoutIndentation(piece), language) : prose(piece),
  );
  return rendered.filter(Boolean).join("\n\n");
}

function markdownOf({ role, label, text }: Section, language: string): string {
  if (role === "documentation") return `---\n\n${documentation(text, language)}`;
  if (role === "note") return escaped(label ? `${label}: ${text}` : text);
  if (role === "ocaml") return `${label}: ${codeSpan(text)}`;
  return (label ? `${label}:\n` : "") + codeBlock(text, language);
}

export function renderMarkdown({ sections, dialect }: Hover): string {
  return sections.map((section) => markdownOf(section, LANGUAGES[dialect])).join("\n\n");
}

function plainTextOf({ role, label, text }: Section): string {
  if (role === "documentation") return `\n${text.replace(/\r?\n[ \t]*/g, "\n")}`;
  if (!label) return text;
  return text.includes("\n") ? `${label}:\n${text.replace(/^/gm, "  ")}` : `${label}: ${text}`;
}

export function renderPlainText({ sections }: Hover): string {
  return sections.map(plainTextOf).join("\n");
}
