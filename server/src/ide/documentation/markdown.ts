// Writing Markdown in which a user's text stays text: it makes no link, image or markup of its own.

import type { Run } from "./odoc";

const MARKS = { plain: "", bold: "**", italic: "*" };

/** A run of backquotes longer than any in the text. */
function fenceFor(text: string, shortest: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(shortest, longest + 1));
}

export function codeBlock(text: string, language: string): string {
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}

/** No other span may touch it, since their backquotes would join. */
export function codeSpan(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + text.replace(/\s+/g, " ") + padding + fence;
}

/** For the inside of a line. Besides markup, this defuses what a renderer would turn into a link by itself. */
function escapedWords(text: string): string {
  return text.replace(/[\\`*_[\]<>&#|~!$@]|:(?=\/\/)|(?<!:)\/(?=\/)|(?<=www)\./gi, "\\$&");
}

function withoutBlockMarks(lines: string): string {
  return lines.replace(/^[ \t]*(\d*)([-+=.)])/gm, (whole, digits: string, mark: string) =>
    ".)".includes(mark) === (digits !== "") ? `${digits}\\${mark}` : whole,
  );
}

export function escaped(text: string): string {
  return withoutBlockMarks(escapedWords(text));
}

/** Neighbours that are `alike` become one group. */
function grouped<Thing>(things: readonly Thing[], alike: (one: Thing, other: Thing) => boolean): Thing[][] {
  const groups: Thing[][] = [];
  for (const thing of things) {
    const last = groups.at(-1);
    if (last && alike(last[0], thing)) last.push(thing);
    else groups.push([thing]);
  }
  return groups;
}

const textOf = (runs: readonly Run[] = []): string => runs.map(({ text }) => text).join("");
const byStyle = (runs: readonly Run[]): Run[][] => grouped(runs, (one, other) => one.style === other.style);

/** Markdown's emphasis is only sure to hold between spaces or punctuation, so any other is dropped. */
function withSafeStyles(runs: readonly Run[]): Run[] {
  const groups = byStyle(runs);
  const isClear = (run: Run | undefined, edge: RegExp): boolean =>
    !run || (run.style === "plain" && !run.isCode && edge.test(run.text));
  return groups.flatMap((group, index) => {
    const [before, after] = [groups[index - 1]?.at(-1), groups[index + 1]?.[0]];
    const holds = textOf(group).trim() && isClear(before, /[ (]$/) && isClear(after, /^[ ).,:;]/);
    return holds ? group : group.map((run): Run => ({ ...run, style: "plain" }));
  });
}

/** One line. */
export function paragraph(runs: readonly Run[]): string {
  const visible = runs.filter(({ text, isCode }) => (isCode ? text.trim() : text));
  const pieces = byStyle(withSafeStyles(visible)).map((group) => {
    const text = grouped(group, (one, other) => one.isCode === other.isCode)
      .map((same) => (same[0].isCode ? codeSpan(textOf(same)) : escapedWords(textOf(same).replace(/\s+/g, " "))))
      .join("");
    const [mark, core] = [MARKS[group[0].style], text.trim()];
    return mark ? text.replace(core, () => mark + core + mark) : text;
  });
  return withoutBlockMarks(pieces.join("").trim());
}
