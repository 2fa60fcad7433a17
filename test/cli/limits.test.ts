import assert from "node:assert/strict";
import { sized } from "../sweep";
import { folderWith, report } from "./command";

const LINES = sized(2000, 50_000);

const times = (count, part, glue = "") => Array.from({ length: count }, (_, i) => part(i)).join(glue);

/** The caps on memory and time turn a blow-up into a failure. They are far above what is needed. */
function checkUnderCaps(source) {
  return report(["a.ml"], {
    cwd: folderWith({ "a.ml": source }),
    node: ["--max-old-space-size=768"],
  })[0];
}

describe("the limits", () => {
  const within = {
    [`${LINES.toLocaleString("en")} lines`]: () => times(LINES, (i) => `let v${i} = ${i}\n`),
    "a list of 10,000 elements": () => `let l = [${times(10_000, String, "; ")}]`,
    "1,000 nested lets": () => `let f x0 = ${times(1000, (i) => `let x${i + 1} = x${i} + 1 in `)}x1000`,
    "1,000 lets, each in the definition of the last": () =>
      `let v = ${"let x = ".repeat(1000)}0${" in x".repeat(1000)}`,
    "1,900 nested calls": () => `let v = ${"succ (".repeat(1900)}0${")".repeat(1900)}`,
  };
  for (const [name, source] of Object.entries(within)) {
    it(`allow ${name}`, () => {
      const { diagnostics, bindings } = checkUnderCaps(source());
      assert.deepEqual(diagnostics, []);
      assert.deepEqual([...new Set(bindings.map(({ status }) => status))], ["checked"]);
    });
  }

  const beyond = {
    "a million opening parentheses": () => `let v = ${"(".repeat(1e6)}`,
    "a type nested 100,000 deep": () => `type t = ${"(int * ".repeat(1e5)}int${")".repeat(1e5)}`,
    "100,000 nested modules": () => "module M = struct ".repeat(1e5),
    "20 million characters": () => "let v = 0\n".repeat(2e6),
  };
  for (const [name, source] of Object.entries(beyond)) {
    it(`refuse ${name}`, () => {
      assert.deepEqual(
        checkUnderCaps(source()).diagnostics.map(({ code }) => code),
        ["limit-exceeded"],
      );
    });
  }
});
