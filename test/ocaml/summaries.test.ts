// Summaries of real code, beside what the compiler prints for it.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith, report } from "../cli/command";
import { standardLibrary } from "./corpus";

const MODULES = ["list", "option", "result", "seq", "stack", "queue", "array", "either"];
const LONGEST_RATIO = 1.5;
const SHARE_WANTED = 0.95;

function compilerTypes(file: string) {
  const signature = execFileSync("ocamlc", ["-w", "-a", "-i", file], { encoding: "utf8" }).replace(/\n +/g, " ");
  return [...signature.matchAll(/^(?:val|external) (\( \S+ \)|\S+) : (.*?)(?: = ".*)?$/gm)].map(([, name, type]) => ({
    name,
    type,
  }));
}

describe("summaries of the standard library", () => {
  it("are nearly all at most one and a half times as long as OCaml's types", () => {
    // Under other names, so that a copy does not hide the module that it uses.
    const copies = MODULES.map(
      (name) => [`copy_${name}.ml`, readFileSync(join(standardLibrary, `${name}.ml`))] as const,
    );
    const folder = folderWith(Object.fromEntries(copies));
    const pairs = copies.flatMap(([copy]) => {
      const file = join(folder, copy);
      const [{ bindings }] = report(["--stdlib", standardLibrary, file]);
      return compilerTypes(file).map(({ name, type }) => {
        const binding = bindings.findLast((one) => [one.name, `( ${one.name} )`].includes(name));
        assert(binding && binding.status !== "failed", `${copy}: ${name} has no type`);
        return { name: `${copy}: ${name}`, ocaml: type, summary: binding.type };
      });
    });
    const long = pairs.filter(({ ocaml, summary }) => summary.length > LONGEST_RATIO * ocaml.length);
    console.log(`      ${pairs.length - long.length} of ${pairs.length} summaries are short enough. The others:`);
    for (const { name, ocaml, summary } of long) console.log(`      ${name} : ${summary}    (OCaml: ${ocaml})`);
    assert(pairs.length > 200);
    assert(long.length <= (1 - SHARE_WANTED) * pairs.length);
  });
});
