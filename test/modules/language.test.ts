import assert from "node:assert/strict";
import { check, errorsOf, hintsOf, project } from "../workspace/support";
import { PROGRAMS } from "./programs";

for (const [topic, programs] of Object.entries(PROGRAMS))
  describe(topic, () => {
    for (const [name, [text, errors]] of Object.entries(programs))
      it(name, () => {
        const analysis = check(text);
        assert.deepEqual(errorsOf(analysis), errors);
        assert.deepEqual(hintsOf(analysis), []);
      });
  });

describe("the module language", () => {
  it("lets a .venn file define a name twice", () =>
    assert.deepEqual(errorsOf(check("type t = int  type t = bool", "main.venn")), []));

  it("leaves two definitions alone where a preprocessor picks one", () => {
    for (const text of [
      "[@@@ifge 5.0] type t = int [@@@else_] type t = bool [@@@endif]",
      "module M = struct end [@@if old] module M = struct end [@@if not old]",
    ])
      assert.deepEqual(errorsOf(check(text)), []);
  });

  it("replaces the types of another file", () => {
    const { analyse } = project({
      "other.mli": "type t  val v : t",
      "main.ml":
        "module M : module type of Other with type t = int = struct type t = int let v = 1 end let b = not M.v",
    });
    assert.deepEqual(errorsOf(analyse("main.ml")), ["mismatch: M.v"]);
  });

  it("gives after an edit what a fresh check gives", () => {
    const live = project({});
    for (const [text, errors] of Object.values(PROGRAMS).flatMap(Object.values))
      for (const edited of [text, `let first = 0\n;;${text}`, text])
        assert.deepEqual(errorsOf(live.edit("main.ml", edited)), errors, edited);
  });

  const RECURSIVE = `type outer = int
module rec A : sig type t = Leaf of outer | Node of B.t val size : t -> int end = struct
  type t = Leaf of outer | Node of B.t
  let size = function Leaf _ -> 0 | Node b -> B.size b
end
and B : sig type t val size : t -> int end = struct
  type t = A.t list
  let size l = List.length l + 1
end
let leaf = A.Leaf 1
`;

  it("checks one binding again after an edit inside a recursive module", () => {
    const { edit } = project({});
    edit("main.ml", RECURSIVE);
    assert.equal(edit("main.ml", RECURSIVE.replace("+ 1", "+ 2")).rechecked, 1);
  });

  it("follows a type that the signatures of recursive modules use", () => {
    const { edit } = project({});
    const texts = [RECURSIVE, RECURSIVE.replace("outer = int", "outer = bool"), RECURSIVE];
    assert.deepEqual(
      texts.map((text) => errorsOf(edit("main.ml", text))),
      [[], ["mismatch: 1"], []],
    );
  });
});
