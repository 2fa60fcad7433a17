// Venn's reading of cppo against the real one, on seeded texts.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cppoSettings } from "../../server/src/preprocess/cppo/command";
import { runCppo } from "../../server/src/preprocess/cppo/directives";
import { textOf } from "../../server/src/preprocess/cppo/macros";
import { Reader } from "../../server/src/project/reader";
import { seeded } from "../syntax/support";
import { filesIn } from "../workspace/support";

const FLAGS = ["-V", "OCAML:4.08.1+flambda", "-D", "GIVEN 3"];

function generate(random: (bound: number) => number) {
  const pick = <T>(all: T[]) => all[random(all.length)];
  const number = (depth: number): string =>
    depth && random(2)
      ? `${number(depth - 1)} ${pick(["+", "-", "*", "land", "lor"])} (${number(depth - 1)})`
      : pick(["1", "2", "0x10", "GIVEN", "OCAML_MINOR"]);
  const condition = (depth: number): string =>
    pick([
      () => `${number(2)} ${pick(["=", "<>", "<", ">="])} ${number(1)}`,
      () => `OCAML_VERSION ${pick(["<", ">="])} (4, ${pick(["02", "08", "10"])}, 1)`,
      () => `defined ${pick(["A", "B", "F"])}`,
      () => (depth ? `not ${condition(depth - 1)} ${pick(["&&", "||"])} ${condition(depth - 1)}` : "true"),
    ])();
  const code = (depth: number): string =>
    pick([
      () => pick(["A", "B", "x", '"A"', "(* B *)", "OCAML_BUILD"]),
      () => (depth ? `F(${code(depth - 1)}, (${code(depth - 1)}, 1))` : "y"),
      () => (depth ? `${code(depth - 1)} + ${code(depth - 1)}` : "CONCAT(z, GIVEN)"),
    ])();
  const lines = (depth: number): string =>
    Array.from({ length: 1 + random(4) }, () => {
      const name = pick(["A", "B"]);
      return pick([
        () => `let v = ${code(2)}\n`,
        () => `#undef ${name}\n#define ${name} ${code(1)} \\\n ${code(0)}\n`,
        () => `#undef F\n#define F(x, y) (y ${code(0)} x)\n`,
        () =>
          depth ? `#if ${condition(2)}\n${lines(depth - 1)}#elif ${condition(1)}\n${lines(depth - 1)}#endif\n` : "",
        () => (depth ? ` # ifndef ${name}\n${lines(depth - 1)}#else\n${lines(depth - 1)}#endif\n` : ""),
      ])();
    }).join("");
  return `${lines(3)}let last = ${code(2)}\n`;
}

describe("cppo", () => {
  it("makes the text that the real one does, but for its layout", () => {
    const settings = cppoSettings(FLAGS, new Reader(filesIn(new Map()), () => undefined), "/main.ml", [])!;
    const packed = (text: string) => text.replace(/\s+/g, "");
    for (let seed = 1; seed <= 200; seed++) {
      const input = generate(seeded(seed));
      const { pieces, problems, doubt } = runCppo(input, settings);
      const real = execFileSync("cppo", ["-n", ...FLAGS], { input, encoding: "utf8" });
      assert.deepEqual([packed(textOf(pieces)), problems, doubt], [packed(real), [], undefined], input);
    }
  });
});
