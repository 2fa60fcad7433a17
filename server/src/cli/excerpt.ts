// A line of source with a place underlined:
//
//   3 | let n = match c with `Red -> 0
//     |         ^^^^^^^

import { eastAsianWidth } from "get-east-asian-width";
import { harmless, type Paint, type Style } from "./output";

/** A line is cut to this many code units before the place, in it, and after it. */
const CONTEXT = 80;
const TAB = "    ";

let segmenter: Intl.Segmenter | undefined;

function widthOfGrapheme(grapheme: string): number {
  if (/^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u.test(grapheme)) return 0;
  if (/\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u.test(grapheme)) return 2;
  return eastAsianWidth(grapheme.codePointAt(0)!);
}

/** The number of terminal cells that the text fills. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  segmenter ??= new Intl.Segmenter();
  return [...segmenter.segment(text)].reduce((sum, { segment }) => sum + widthOfGrapheme(segment), 0);
}

const shown = (text: string): string => harmless(text.replaceAll("\t", TAB));
const head = (text: string): string => `${text.slice(0, CONTEXT).replace(/\p{Cs}$/u, "")}...`;
const tail = (text: string): string => `...${text.slice(-CONTEXT).replace(/^\p{Cs}/u, "")}`;

/** `from` and `to` are offsets into `line`; a place that goes on past the line is underlined to its end. */
export function excerpt(line: string, number: number, from: number, to: number, style: Style, paint: Paint): string {
  const [before, place, after] = [line.slice(0, from), line.slice(from, to), line.slice(to)];
  const left = shown(before.length > CONTEXT ? tail(before) : before);
  const middle = shown(place.length > CONTEXT ? head(place) : place);
  const right = place.length > CONTEXT ? "" : shown(after.length > CONTEXT ? head(after) : after);
  const label = String(number).padStart(4);
  const marks = (style === "blue" ? "-" : "^").repeat(Math.max(1, widthOf(middle)));
  return (
    `${paint("faint", `${label} |`)} ${left}${middle}${right}`.trimEnd() +
    `\n${paint("faint", `${" ".repeat(label.length)} |`)} ${" ".repeat(widthOf(left))}${paint(style, marks)}\n`
  );
}
