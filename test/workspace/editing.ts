// Seeded edits to a text, and all that an editor shows of the result.

import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { hoverAt } from "../../server/src/ide/hover";
import { completionsAt } from "../../server/src/ide/navigation/completion";
import { definitionsAt } from "../../server/src/ide/navigation/definition";
import { highlightsAt } from "../../server/src/ide/navigation/references";

const WORD = /`?[A-Za-z_][\w']*|\d+/g;
const NEARBY = 40;

const wordsOf = (text) => [...text.matchAll(WORD)].map(({ 0: word, index }) => ({ word, at: index }));

/** Each text is one edit away from the one before it, and slips are mostly mended before long. */
export function* editsOf(original, random, count) {
  const history = [original];
  for (let done = 0; done < count; done++) {
    if (history.length > 1 && random.chance(0.25 * history.length)) history.pop();
    else {
      const text = history.at(-1);
      const words = wordsOf(text);
      const index = random.between(0, words.length - 1);
      const { word, at } = words[index];
      const other = random.pick(words.slice(Math.max(0, index - NEARBY), index + NEARBY)).word;
      const typed = random.pick([
        `${word}q`,
        other,
        other,
        "1",
        "`Stray",
        "",
        `\n${word}`,
        `(* *) ${word}`,
        `(${word}`,
      ]);
      history.push(text.slice(0, at) + typed + text.slice(at + word.length));
    }
    yield history.at(-1);
  }
}

export function somePlaces(text, random, count) {
  const words = wordsOf(text);
  return Array.from({ length: count }, () => random.pick(words).at);
}

const span = ({ start, end }) => [start, end];
const place = ({ file, at }) => [file, ...span(at)];

export function shownAt(workspace, analysis, offsets) {
  return {
    diagnostics: diagnosticsOf(workspace, analysis).map(({ code, message, at, related }) => [
      code,
      message,
      span(at),
      related.map((one) => [one.message, ...place(one)]),
    ]),
    places: offsets.map((offset) => ({
      offset,
      hover: hoverAt(workspace, analysis, offset),
      definitions: definitionsAt(workspace, analysis, offset).map(place),
      highlights: highlightsAt(workspace, analysis, offset).map(place),
    })),
    completions: completionsAt(workspace, analysis, offsets[0]).map(({ label }) => label),
  };
}
