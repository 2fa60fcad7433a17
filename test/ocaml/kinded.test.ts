// The kinded system against `ocamlc -i`. For a longer run: KINDED_COUNT=10000 KINDED_SEED=1.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { variantProgram } from "../kinded/programs";
import { kindedItems, verdicts } from "../kinded/support";
import { generateProgram } from "../theorems/generator/program";
import { showFigures } from "./figures";
import { sameType } from "./same-kinded-type";

const COUNT = Number(process.env.KINDED_COUNT ?? 300);
const SEED = Number(process.env.KINDED_SEED ?? 1);
const BATCH = 50;
const MARK = "end_of_program";

/** For each text, the values that ocamlc prints and its number of partial matches, or the line of its error. */
function askOcaml(texts) {
  const folder = mkdtempSync(join(tmpdir(), "venn-kinded-"));
  const answers: object[] = [];
  try {
    const files = texts.map((text, index) => {
      writeFileSync(join(folder, `p${index}.ml`), `${text}\nlet ${MARK} = ()\n`);
      return `p${index}.ml`;
    });
    // One process takes files until it rejects one.
    while (answers.length < files.length) {
      const batch = files.slice(answers.length, answers.length + BATCH);
      const flags = ["-i", "-w", "-a+8", "-error-style", "short"];
      const { stdout, stderr, status, error } = spawnSync("ocamlc", [...flags, ...batch], {
        cwd: folder,
        encoding: "utf8",
      });
      if (error) throw error;
      const reports = stderr.split(/^(?=File ")/m);
      for (const signature of stdout.split(`val ${MARK} : unit\n`).slice(0, -1)) {
        const own = reports.filter((report) => report.startsWith(`File "${files[answers.length]}"`));
        const values = signature.split(/\n(?=\S)/).flatMap((item) => {
          const [, name, type] = /^val (\S+|\( \S+ \)) :\s(.*)$/s.exec(item) ?? [];
          return name
            ? [
                [
                  name.replace(/^\( | \)$/g, ""),
                  type.replace(/\s+/g, " ").replaceAll("Lazy.t", "lazy_t").trim(),
                ] as const,
              ]
            : [];
        });
        answers.push({ values: new Map(values), partial: own.filter((report) => report.includes("Warning 8")).length });
      }
      if (status === 0) continue;
      const message = reports.findLast((report) => /^Error/m.test(report));
      assert.ok(message !== undefined && message.startsWith(`File "${files[answers.length]}"`), stderr);
      answers.push({ message, line: Number(/lines? (\d+)/.exec(message)?.[1]) });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return answers;
}

/** ocamlc's complaint that a tag clashes with an open row that does not list it: see docs/contributing/kinded.md. */
function isAboutDroppedTag(message = "") {
  const pattern =
    /a pattern was expected which matches values of type \[[>?]([^\]]*)\] Types for tag (`\w+) are incompatible/;
  const [, listed, tag] = pattern.exec(message.replace(/\s+/g, " ")) ?? [];
  return tag !== undefined && !listed.split(" ").includes(tag);
}

/** How the two differ on one program, if they do. */
function difference(text, items, answer, count) {
  const lineOf = (offset) => text.slice(0, offset).split("\n").length;
  const rejections = items.filter(({ verdict }) => verdict === "rejected");
  // ocamlc looks for a tag that has dropped out only when it finds no other error.
  const rejected = rejections.find(({ message }) => !message.includes("turns out to be")) ?? rejections[0];
  const isAcceptedHere = !rejected || lineOf(rejected.item.start) > answer.line;
  if (isAcceptedHere && isAboutDroppedTag(answer.message)) return void count("with a case for a dropped tag");
  if (rejected || answer.message) {
    count("rejected");
    if (!rejected) return `only ocamlc rejects it: ${answer.message}`;
    if (!answer.message) return `only the kinded system rejects it: ${rejected.message}`;
    const isSameItem = lineOf(rejected.item.start) <= answer.line && answer.line <= lineOf(rejected.item.end);
    return isSameItem ? undefined : `they reject different items: ${rejected.message} ${answer.message}`;
  }
  count("accepted");
  const ours = new Map<string, string>(
    items.flatMap(({ values }) => values.map(({ name, type }) => [name.text, type.replaceAll("Lazy.t", "lazy_t")])),
  );
  if (ours.size !== answer.values.size) return "they bind different values";
  for (const [name, type] of ours) {
    const theirs = answer.values.get(name);
    const renumbered = (printed) => printed.replace(/_weak\d+/g, "_weak");
    count("types");
    if (type.includes("`")) count("types with tags");
    if (renumbered(type) === renumbered(theirs)) count("types printed alike");
    if (!sameType(type, theirs, text)) return `${name} : ${type}\nocamlc: ${theirs}`;
  }
  const partial = items.flatMap(({ partialMatches }) => partialMatches).length;
  if (partial) count("with a partial match");
  return partial === answer.partial ? undefined : `${partial} partial matches, and ${answer.partial} for ocamlc`;
}

function compare(programOf) {
  const counts: Record<string, number> = {};
  const count = (what) => (counts[what] = (counts[what] ?? 0) + 1);
  const differences: string[] = [];
  for (let from = 0; from < COUNT; from += 10 * BATCH) {
    const programs = Array.from({ length: Math.min(10 * BATCH, COUNT - from) }, (_, index) => {
      const seed = SEED + from + index;
      const text = programOf(seed);
      return { seed, text, items: kindedItems(text) };
    }).filter(({ items }) => {
      const isInside = items.find(({ verdict }) => verdict !== "accepted")?.verdict !== "outside";
      if (!isInside) count("outside the fragment");
      return isInside;
    });
    askOcaml(programs.map(({ text }) => text)).forEach((answer, index) => {
      const { seed, text, items } = programs[index];
      const found = difference(text, items, answer, count);
      if (found) differences.push(`seed ${seed}\n${text}${found}\n`);
    });
  }
  showFigures(JSON.stringify({ programs: COUNT, ...counts, differences: differences.length }));
  differences.sort((left, right) => left.length - right.length);
  assert.equal(differences.length, 0, differences.slice(0, 8).join("\n"));
  assert.ok(counts.accepted > COUNT / 5 && counts.rejected > COUNT / 20, "both verdicts are common");
  assert.ok(counts["types with tags"] > COUNT / 5, "many types have tags");
}

describe("the kinded system and ocamlc -i", function () {
  // The time depends on the count and on the machine.
  this.timeout(0);

  it("agree on programs that dwell on variant patterns", () => compare(variantProgram));

  it("agree on the .ml programs that test the theorems", () => {
    let next = SEED * 1000;
    compare(() => {
      for (;;) {
        const { dialect, text } = generateProgram(next++);
        // Only the values at the top level are compared.
        if (dialect === "ml" && !/^module /m.test(text)) return text;
      }
    });
  });

  it("differ on a case for a dropped tag, where ocamlc depends on the order of the earlier matches", () => {
    const [wide, narrow] = ["(match x with `A | `B | `C -> 0)", "(match x with `A | `B -> 0)"];
    const texts = [`${wide} + ${narrow}`, `${narrow} + ${wide}`].map(
      (earlier) => `let f x = ${earlier} + (match x with \`C -> 0 | \`A -> 1)`,
    );
    assert.deepEqual(
      askOcaml(texts).map((answer) => isAboutDroppedTag(answer["message"])),
      [true, false],
    );
    for (const text of texts) assert.deepEqual(verdicts(text), ["f : [< `A ] -> int"]);
    assert.ok(!isAboutDroppedTag(askOcaml(["let f = function `A -> 0 | `A 1 -> 1"])[0]["message"]));
  });

  it("tells apart types that differ in a bound, in sharing or in weakness", () => {
    assert.ok(sameType("([ `A of 'a ] as 'a) -> 'b", "[ `A of [ `A of 'c ] as 'c ] -> 'a", ""));
    assert.ok(sameType("t list", "[ `A ] list", "type t = [ `A ]"));
    assert.ok(!sameType("[< `A | `B ]", "[< `A | `B > `A ]", ""));
    assert.ok(!sameType("([> `A ] as 'a) -> 'a", "[> `A ] -> [> `A ]", ""));
    assert.ok(!sameType("'a -> 'b", "'a -> 'a", ""));
    assert.ok(!sameType("'_weak1 list", "'a list", ""));
    assert.ok(!sameType("_[> `A ]", "[> `A ]", ""));
    assert.ok(!sameType("[< `A of int & bool ]", "[< `A of int ]", ""));
  });
});
