import assert from "node:assert/strict";
import { errorsOf, problemsOf, project, typesOf } from "./support";

describe("a file that another has read first, for its meaning alone", () => {
  const shown = (analysis) => [errorsOf(analysis), problemsOf(analysis).length, typesOf(analysis)];
  const cases = {
    "shelf.mli": "type t = missing\ntype u = Unseen.t\ntype 'a v = 'b list\ntype w = w\nval size : int",
    "/library/shelf.ml": `type t = missing
module Inner : sig val n : int end = struct let n = true end
let seen = ref []
let () = seen := [ 1 ]
let size = List.hd !seen
let wrong = size ^ ""`,
  };
  for (const [file, text] of Object.entries(cases))
    it(`has the same results: ${file}`, () => {
      const open = () => project({ [file]: text, "user.ml": "let n = Shelf.size" }, { includes: ["/library"] });
      const [alone, used] = [open().analyse(file), open()];
      assert.equal(errorsOf(alone).length, 2);
      assert.equal(typesOf(used.analyse("user.ml")).n, "int");
      assert.deepEqual(shown(used.analyse(file)), shown(alone));
    });
});
