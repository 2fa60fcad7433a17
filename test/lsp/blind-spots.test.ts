import assert from "node:assert/strict";
import { servers } from "./session";

const FILES = {
  "dune-project": "(lang dune 2.9)",
  dune: "(library (name words)) (ocamllex lexer)",
  "token.ml": "let blank = 0\nlet word = 1\n",
  "lexer.mll": "rule next = parse\n  | ' ' { Token.blank }\n",
  "main.ml": "open Token\nlet first = word\nlet later = Lwt.(return word)\n",
};

describe("a use that Venn cannot resolve", () => {
  const { start } = servers();
  for (const [name, expected, place] of [
    ["blank", ["lexer.mll:1", "token.ml:0"], /line 2 of lexer.mll/],
    ["word", ["main.ml:1", "main.ml:2", "token.ml:1"], /line 3 of main.ml/],
  ] as const)
    it(`is listed among the references of ${name}, and stops its rename`, async () => {
      const document = (await start(FILES)).open("token.ml", FILES["token.ml"]);
      const references = await document.ask("references", name, { context: { includeDeclaration: true } });
      assert.deepEqual(
        references.map(({ uri, range }) => `${uri.split("/").at(-1)}:${range.start.line}`),
        expected,
      );
      await assert.rejects(document.ask("rename", name, { newName: "other" }), place);
    });
});
