// Checking and running a text, with no file and no terminal.

import assert from "node:assert/strict";
import { posix } from "node:path";
import { settingsOf } from "../../server/src/cli/run";
import { Run } from "../../server/src/calculus/eval/run";
import { show } from "../../server/src/calculus/eval/show";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { parse } from "../../server/src/syntax/parse";
import { createWorkspace } from "../../server/src/workspace/workspace";

const ERRORS = [
  "mismatch",
  "missing-cases",
  "misuse",
  "unbound",
  "invalid-type",
  "invalid-pattern",
  "signature-mismatch",
];

export const SILENT_HOST = { print() {}, printError() {} };

export const isError = ({ kind }) => ERRORS.includes(kind);

export function analyseText(text, dialect = "venn", withFacts = false) {
  const file = `/program.${dialect}`;
  const files = {
    read: (path) => (path === file ? new TextEncoder().encode(text) : undefined),
    list: () => [],
    join: posix.join,
    folderOf: posix.dirname,
  };
  const options = { roots: [], includes: [], standardLibrary: () => undefined, budget: DEFAULT_BUDGET };
  return createWorkspace(files, options).analyse(file, withFacts);
}

/** The outcome of a program and what it prints. Unless `unchecked`, it must check without an error. */
export function runText(text, { unchecked = false, dialect = "venn", ...options } = {}) {
  const { tree, units } = unchecked
    ? { tree: parse(text, { dialect, isInterface: false }), units: [] }
    : analyseText(text, dialect, true);
  const problems = [...tree.problems, ...units.flatMap((unit) => unit.problems.filter(isError))];
  assert.deepEqual(
    problems.map(
      ({ kind, code, at, start, end }) => `${kind ?? code}: ${text.slice(at?.start ?? start, at?.end ?? end)}`,
    ),
    [],
  );
  let output = "";
  const host = { ...SILENT_HOST, print: (bytes) => (output += bytes) };
  const run = new Run({ host, ...options }, settingsOf({ tree, units }, "program.venn"));
  const outcome = run.execute(tree.items);
  return { outcome, output, run, place: outcome.at && text.slice(outcome.at.start, outcome.at.end) };
}

/** The value of `it` after the program, as source text. */
export function valueOfIt(text, options = {}) {
  const { outcome, run } = runText(text, options);
  assert.equal(outcome.kind, "value", outcome.message ?? show(outcome.value));
  return show(run.valueOf("it"));
}
