// A project in memory. `$0` marks the cursor, and an expected place is written «so».

import assert from "node:assert/strict";
import { posix } from "node:path";
import { finish } from "../../server/src/modules/context";
import { sourcesAt } from "../../server/src/ide/navigation/sources";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import type { Analysis } from "../../server/src/workspace/analysis";
import { createWorkspace } from "../../server/src/workspace/workspace";
import { filesIn } from "../workspace/support";

const ROOT = "/project";

/** A text stands for `main.ml`. Files under `/library` are outside the project. */
function named(fixture): Record<string, string> {
  return typeof fixture === "string" ? { "main.ml": fixture } : fixture;
}

const pathOf = (name) => posix.resolve(ROOT, name);

export function open(fixture) {
  const marked = new Map(
    Object.entries(named(fixture)).map(([name, text]) => [pathOf(name), text.replace(/[«»]/g, "")]),
  );
  const texts = new Map([...marked].map(([path, text]) => [path, text.replace("$0", "")]));
  const files = filesIn(texts);
  const options = { roots: [ROOT], includes: ["/library"], standardLibrary: () => undefined, budget: DEFAULT_BUDGET };
  const workspace = createWorkspace(files, options);
  const [file, text] = [...marked].find(([, one]) => one.includes("$0")) ?? [...marked][0];
  workspace.setText(file, texts.get(file)!);
  const analysis = workspace.analyse(file, true) as Analysis;
  const cursor = [workspace, analysis, text.indexOf("$0")] as const;
  return {
    workspace,
    analysis,
    cursor,
    texts,
    tree: analysis.tree,
    quote: ({ start, end }) => analysis.tree.text.slice(start, end),
  };
}

export function edited(texts, edits): Record<string, string> {
  const apply = (text, { at, text: replacement }) => text.slice(0, at.start) + replacement + text.slice(at.end);
  return Object.fromEntries(
    [...texts].map(([path, text]) => [
      path,
      edits
        .filter(({ file }) => file === path)
        .sort((a, b) => b.at.start - a.at.start)
        .reduce(apply, text),
    ]),
  );
}

export function byPath(fixture) {
  return Object.fromEntries(
    Object.entries(named(fixture)).map(([name, text]) => [pathOf(name), text.replace("$0", "")]),
  );
}

/** The feature gives exactly the places that the fixture marks. */
export function checkPlaces(feature, fixture) {
  const { cursor, texts } = open(fixture);
  const marks = feature(...cursor).flatMap(({ file, at }) => [
    { file, at: { start: at.end, end: at.end }, text: "»" },
    { file, at: { start: at.start, end: at.start }, text: "«" },
  ]);
  assert.deepEqual(edited(texts, marks), byPath(fixture));
}

export function placeTests(feature, cases) {
  for (const [title, fixture] of Object.entries(cases)) it(title, () => checkPlaces(feature, fixture));
}

export const foundSources = (...cursor: Parameters<typeof sourcesAt>) => finish(sourcesAt(...cursor));
