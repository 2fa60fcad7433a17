import assert from "node:assert/strict";
import { completionsAt } from "../../server/src/ide/navigation/completion";
import { definitionsAt, typeDefinitionsAt } from "../../server/src/ide/navigation/definition";
import { foldingRanges } from "../../server/src/ide/navigation/folding";
import { referencesAt } from "../../server/src/ide/navigation/references";
import { rename } from "../../server/src/ide/navigation/rename";
import { selectionRanges } from "../../server/src/ide/navigation/selection";
import { semanticTokens } from "../../server/src/ide/navigation/semantic-tokens";
import { signatureAt } from "../../server/src/ide/navigation/signature-help";
import { documentSymbols } from "../../server/src/ide/navigation/symbols";
import { contains } from "../../server/src/syntax/walk";
import { sized } from "../sweep";
import { foundSources, open } from "./support";

const TEXT = `type 'a t = { a : 'a; mutable b : [ \`A | \`B of int ] } (* c *)
module type S = sig type u = C | D of int val f : u -> int end
module F (X : S) = struct include X let g ~n ?(m = 1) = function C -> n | D k -> k + m end
let ( let* ) x f = f x
let rec h { a; b } = let* y = a in match b, [ y ] with (\`A | \`B 0), _ -> List.length [ "s" ] | _ -> h { a; b = \`A }
`;

describe("navigation while a file is typed", () => {
  it("answers at every keystroke, with places that lie in the text", () => {
    for (let length = 0; length <= TEXT.length; length += sized(5, 1)) {
      const { workspace, analysis, tree } = open(TEXT.slice(0, length));
      const cursor = [workspace, analysis, length] as const;
      const completions = completionsAt(...cursor);
      completions[0]?.detail();
      signatureAt(...cursor);
      const [tokens, selections, symbols] = [
        semanticTokens(analysis),
        selectionRanges(tree, length),
        documentSymbols(tree),
      ];
      const places = [
        ...[completions, tokens, symbols, foldingRanges(tree), foundSources(...cursor)?.sources ?? []].flat(),
        ...[definitionsAt, typeDefinitionsAt, referencesAt].flatMap((feature) => feature(...cursor)),
        ...(rename(...cursor, "fresh")["edits"] ?? []),
      ];
      const here = `after ${JSON.stringify(TEXT.slice(Math.max(0, length - 20), length))}`;
      for (const { at } of places) assert.ok(0 <= at.start && at.start <= at.end && at.end <= length, here);
      for (const { at, nameAt } of symbols) assert.ok(contains(at, nameAt), here);
      assert.ok(
        tokens.every(({ at }, index) => !index || tokens[index - 1].at.end <= at.start),
        here,
      );
      assert.ok(
        selections.every((span, index) => !index || contains(span, selections[index - 1])),
        here,
      );
    }
  });
});
