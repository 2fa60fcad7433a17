import assert from "node:assert/strict";
import { hoverAt } from "../../server/src/ide/hover";
import { renderPlainText } from "../../server/src/ide/hover-text";
import { Busy, withInterludes } from "../../server/src/interlude";
import { FAMILIES } from "../infer/stress-programs";
import { errorsOf, project, typesOf } from "./support";

const HUGE = `${FAMILIES.evaluator.write(120)}\nlet wrong = eval \`Other\ntype colour = Red`;
const FILES = {
  "huge.ml": HUGE,
  "small.ml": "let name = function `A n -> n + Shelf.size | `B -> 0",
  "shelf.mli": "val size : int\nmodule Inner : sig type t = Huge.colour val red : t end",
  "user.ml": "let three = Huge.three",
};

/** Checks huge.ml, and gives what `look` finds in each of its interludes. */
function during(look) {
  const own = project(FILES);
  const small = own.edit("small.ml", FILES["small.ml"]);
  const found = new Array<unknown>();
  const interlude = () => {
    try {
      found.push(own.workspace.aside(() => look(own, small)));
    } catch (fault) {
      found.push(fault instanceof Busy ? "busy" : fault);
    }
  };
  const huge = withInterludes(interlude, () => own.analyse("huge.ml"));
  assert.ok(found.length > 3);
  return { own, huge, found: [...new Set(found)] };
}

describe("an interlude in the check of a file", () => {
  const hover = ({ workspace }, small) => renderPlainText(hoverAt(workspace, small, "let n".length)!);

  it("reads a file that is ready, and changes nothing in the check", () => {
    const { huge, found } = during(hover);
    const plain = project(FILES);
    assert.deepEqual(found, [hover(plain, plain.edit("small.ml", FILES["small.ml"]))]);
    const expected = plain.analyse("huge.ml");
    assert.deepEqual([typesOf(huge), errorsOf(huge)], [typesOf(expected), errorsOf(expected)]);
  });

  for (const file of ["huge.ml", "user.ml"])
    it(`cannot have ${file}, which is whole afterwards`, () => {
      const { own, found } = during(({ analyse }) => analyse(file));
      assert.deepEqual(found, ["busy"]);
      assert.equal(typesOf(own.analyse("user.ml")).three, "int");
    });

  it("leaves no trace in a declaration that needs the interrupted file", () => {
    const name = (text) => ({ text, start: 0, end: 0 });
    const path = { start: 0, end: 0, modules: ["Shelf", "Inner"].map(name), name: name("t") };
    const { own, found } = during((_, small) => small.units[0].scope.find("type", path).body);
    assert.deepEqual(found, ["busy"]);
    assert.equal(typesOf(own.edit("later.ml", "let red = Shelf.Inner.red")).red, "colour");
  });
});
