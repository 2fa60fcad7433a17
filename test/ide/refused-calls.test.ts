import assert from "node:assert/strict";
import { afterAction, Document } from "./support";

const CLICKS = "let on = function `Click -> 1 | `Move -> 2\n";
const KEYS = "let on = function `Key `Escape -> 0 | `Key (`Control `C) -> 1\n";

function named(text: string, kind: string) {
  return new Document(text, kind).diagnostics.map(({ message }) => /has no case for (.*), so /.exec(message)?.[1]);
}

for (const kind of ["venn", "ml"])
  describe(`a refused call in .${kind} names`, () => {
    const cases = [
      ["a payload's tags", `${CLICKS}let n = on (\`Key \`Enter)`, "`Key `Enter"],
      ["constants and tuples", `${CLICKS}let n = on (\`At (\`Left, 3))`, "`At (`Left, 3)"],
      ["what a name holds", `${CLICKS}let k = \`Key \`Enter\nlet n = on k`, "`Key `Enter"],
      ["an item of a list", `${CLICKS}let n = List.map on [ \`Click; \`Key \`Enter ]`, "`Key `Enter"],
      ["no more than is known", `${CLICKS}let n k = on (\`Key (\`Code (k + 1)))`, "`Key (`Code _)"],
      ["the head alone of a long value", `${CLICKS}let n = on (\`Text "${"long ".repeat(20)}")`, "`Text _"],
      ["the tags around the refused part", `${KEYS}let n = on (\`Key (\`Control \`D))`, "`Key (`Control `D)"],
      [
        "those that lead to a second match",
        "let on = function `Key k -> (match k with `Tab -> 1)\nlet n = on (`Key `Enter)",
        "`Key `Enter",
      ],
    ];
    for (const [title, text, value] of cases) it(title, () => assert.deepEqual(named(text, kind), [value]));

    it("the value, while its fix adds a case for the whole head", () => {
      const fixed = afterAction(`${CLICKS}let n = on (‸\`Key \`Enter)`, "Add the missing case", kind);
      assert.match(fixed, /\| `Key _ -> /);
    });
  });
