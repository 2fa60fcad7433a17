// Venn's types against those that ocamlc infers after the real ppx. Each checks the other's type for every value.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ppxesOf } from "../../server/src/preprocess/catalogue";
import { expansionBy } from "../../server/src/preprocess/expand";
import { parse } from "../../server/src/syntax/parse";
import { folderWith, report } from "../cli/command";
import type { Sample } from "./ppx/samples";
import { SAMPLES } from "./ppx/samples";

function programOf({ prelude = "", types = "", values = "" }: Sample) {
  return `${prelude}\n${types}\nmodule Sealed : sig ${types} end = struct ${types} end\n${values}\n`;
}

/** With the modules around them. */
function valuesIn(items, prefix = ""): string[] {
  return items.flatMap((item) => {
    if (item.kind === "valueItem") return prefix + item.name.text;
    if (item.kind !== "moduleItem") return valuesIn(item.derived ?? [], prefix);
    const [{ name, type, module }] = item.bindings;
    return valuesIn((type ?? module.type).items, `${prefix}${name.text}.`);
  });
}

function checking(types: string[]) {
  return types.map((type, at) => `module _ : sig val it : ${type} end = struct let it = probe${at} end\n`).join("");
}

function compareTypes(sample: Sample) {
  const { rewriters, libraries = [] } = sample;
  const dune = `(executable (name main) (libraries ${libraries.join(" ")}) (preprocess (pps ${rewriters.join(" ")})))`;
  const folder = folderWith({ "dune-project": "(lang dune 2.9)", dune });
  const file = join(folder, "main.ml");
  const inferred = (text: string) => {
    writeFileSync(file, text);
    const args = ["ocamlc", "-package", [...libraries, ...rewriters].join(), "-w", "-a", "-i", file];
    return execFileSync("ocamlfind", args, { encoding: "utf8", stdio: "pipe" }).replace(
      /val _ :.*(\n {2,}.*)*?(?= end$|\n\S|\n *(val|end))/gm,
      "",
    );
  };
  const checked = (text: string, ...flags: string[]) => {
    writeFileSync(file, text);
    return report([...flags, file], { env: { PATH: process.env.PATH } })[0];
  };

  const program = programOf(sample);
  const expansion = expansionBy(ppxesOf(rewriters));
  const names = [
    ...new Set([
      ...valuesIn(parse(inferred(program), { dialect: "ml", isInterface: true }).items),
      ...valuesIn(parse(program, { dialect: "ml", isInterface: false, expansion }).items),
    ]),
  ];
  assert.ok(names.length > 0);
  const probed = program + names.map((name, at) => `let probe${at} = ${name}\n`).join("");

  const theirs = inferred(probed)
    .split(/^val probe\d+ :/m)
    .slice(1);
  assert.equal(theirs.length, names.length);
  const text = probed + checking(theirs.map((type) => type.replace(/\s+/g, " ")));
  const { diagnostics, bindings } = checked(text);
  const named = (line: string) => line.replace(/probe(\d+)/, (_, at) => names[at]);
  assert.deepEqual(
    diagnostics.map(({ range, message }) => `${named(text.split("\n")[range.start.line])}: ${message}`),
    [],
  );
  assert.deepEqual(
    bindings.filter(({ status }) => status !== "checked").map(({ name }) => named(name)),
    [],
  );

  const ours = checked(probed, "--system", "kinded").bindings.filter(({ name }) => name.startsWith("probe"));
  assert.equal(ours.length, names.length);
  inferred(probed + checking(ours.map(({ type }) => type)));
}

describe("each value has the type that it has after the real ppx", () => {
  for (const [name, sample] of Object.entries(SAMPLES)) it(name, () => compareTypes(sample));
});
