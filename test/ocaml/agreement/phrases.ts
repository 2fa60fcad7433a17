// OCaml's own typing tests, phrase by phrase. A phrase is an item of the file, checked after the accepted ones before it.

import { readFileSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { parse } from "../../../server/src/syntax/parse";
import type { Item } from "../../../server/src/syntax/tree";
import { folderWith } from "../../cli/command";
import { filesUnder } from "../corpus";
import { askOracle, type Verdict } from "./compiler";
import { expectedOutput, verdictsFrom } from "./expectations";
import type { Finding, Measurement } from "./findings";
import { openSession } from "./session";
import { emptyTally, score } from "./tally";

export const TOPICS = ["gadts", "objects", "modules", "fstclassmod", "poly", "labels", "private", "misc", "recmod"];

export type Judge = "compiler" | "expect";

export interface Phrase {
  item: Item;
  text: string;
  line: number;
  verdict?: Verdict;
}

/** Why the phrases of a file cannot be judged alone and under the default flags. */
function obstacleIn(text: string, judge: Judge) {
  if (!/\(\* TEST/.test(text)) return "It is a part of another test.";
  if (/^\s*(readonly_files|modules) *=/m.test(text)) return "It needs other files.";
  if (judge === "compiler") return undefined;
  if (!text.includes("[%%expect")) return "It has no expect blocks.";
  return /-nolabels|^#labels|-rectypes|^#rectypes|no-flat-float-array/m.test(text)
    ? "It is written for other rules."
    : undefined;
}

export function phrasesOf(text: string, judge: Judge): Phrase[] {
  const phrases: Phrase[] = [];
  let answered = 0;
  for (const item of parse(text, { dialect: "ml", isInterface: false }).items) {
    const own = text.slice(item.start, item.end);
    const output = expectedOutput(own);
    if (output === undefined) phrases.push({ item, text: own, line: text.slice(0, item.start).split("\n").length });
    if (output === undefined || judge === "compiler") continue;
    const chunk = phrases.slice(answered);
    const spans = chunk.map((phrase) => phrase.item);
    verdictsFrom(output, text, spans).forEach((verdict, at) => (chunk[at].verdict = verdict));
    answered = phrases.length;
  }
  const withoutDirectives = phrases.filter((phrase) => !phrase.text.startsWith("#"));
  if (judge === "expect") return withoutDirectives;
  const answers = askOracle(
    ["phrases"],
    withoutDirectives.map((phrase) => phrase.text),
  );
  return answers.map(([verdict, reason], at) => ({
    ...withoutDirectives[at],
    verdict: { verdict, reason } as Verdict,
  }));
}

/** Those that a file may declare only once, and the toplevel again and again. */
function uniqueNames(item: Item): string[] {
  switch (item.kind) {
    case "typeItem":
    case "classItem":
      return item.declarations.map(({ name }) => `type ${name.text}`);
    case "moduleItem":
      return item.bindings.flatMap(({ name }) => (name ? `module ${name.text}` : []));
    case "moduleTypeItem":
      return [`module type ${item.name.text}`];
    case "exceptionItem":
      return [`constructor ${item.declaration.name.text}`];
    case "extensionItem":
      return item.constructors.map(({ name }) => `constructor ${name.text}`);
    default:
      return [];
  }
}

/** A file that holds the last phrase after the others. What is included may be declared again. */
function programOf(phrases: Phrase[], whole: Phrase[]) {
  let text = "";
  let start = 0;
  for (const phrase of phrases) {
    const names = uniqueNames(phrase.item);
    const later = names.length && phrase !== phrases.at(-1) ? whole.slice(whole.indexOf(phrase) + 1) : [];
    const isRedeclared = later.some(({ item }) => uniqueNames(item).some((name) => names.includes(name)));
    // Each phrase keeps its line.
    text += "\n".repeat(Math.max(0, phrase.line - text.split("\n").length));
    start = text.length;
    text += isRedeclared ? `include struct ${phrase.text} end;; ` : `${phrase.text};; `;
  }
  return { text, start };
}

/** Each phrase that has a verdict, with the program in which it is checked and its offset there. */
export function* programsOf(phrases: Phrase[]) {
  const accepted: Phrase[] = [];
  for (const phrase of phrases.filter(({ verdict }) => verdict)) {
    yield { phrase, ...programOf([...accepted, phrase], phrases) };
    if (phrase.verdict.verdict !== "refused") accepted.push(phrase);
  }
}

export interface PhraseOptions {
  judge: Judge;
  topics?: string[];
  file?: string;
  stdlib?: string;
}

export function testFilesIn(tests: string, { topics = TOPICS, file = "" }: Partial<PhraseOptions>) {
  const folders = topics.map((topic) => join(tests, `typing-${topic}`));
  return folders.flatMap((folder) => filesUnder(folder, /\.ml$/)).filter((path) => path.includes(file));
}

export function measurePhrases(tests: string, options: PhraseOptions): Measurement {
  // The empty interface lets a weak variable stay, as the toplevel does.
  const path = join(folderWith({ "phrases.ml": "", "phrases.mli": "" }), "phrases.ml");
  const session = openSession([path], { stdlib: options.stdlib });
  const findings: Finding[] = [];
  const rows = {};
  for (const file of testFilesIn(tests, options)) {
    const row = (rows[relative(tests, file).split("/")[0]] ??= {
      ...emptyTally(),
      "no verdict": 0,
      "files left out": 0,
    });
    const name = join(basename(dirname(file)), basename(file));
    const source = readFileSync(file, "utf8");
    const obstacle = obstacleIn(source, options.judge);
    if (obstacle) {
      row["files left out"]++;
      findings.push({ heading: "Left out", kind: obstacle, place: name, details: [] });
      continue;
    }
    const phrases = phrasesOf(source, options.judge);
    row["no verdict"] += phrases.filter(({ verdict }) => !verdict).length;
    // A phrase also answers for what it newly causes in those before it.
    const earlier = new Set<string>();
    for (const { phrase, text, start } of programsOf(phrases)) {
      const all = session.check(path, text);
      const said = all.filter(({ code, line, offset }) => offset >= start || !earlier.has(`${code} ${line}`));
      if (phrase.verdict.verdict !== "refused") for (const { code, line } of all) earlier.add(`${code} ${line}`);
      findings.push(...score(row, phrase.verdict, said, `${name}:${phrase.line}`, phrase.text));
    }
    session.close(path);
  }
  return { rows, findings };
}
