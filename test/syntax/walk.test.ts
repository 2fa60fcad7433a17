import assert from "node:assert/strict";
import { ancestorsAt, forEachChild, patternVariables } from "../../server/src/syntax/walk";
import { SAMPLE } from "./sample";
import { parseValid, shape } from "./support";

describe("walking", () => {
  it("reaches every node that has a kind and is in no attribute, in the order of the source", () => {
    const { items } = parseValid(SAMPLE);
    const visited = new Set();
    const visit = (node) => {
      visited.add(node);
      let previous = -1;
      forEachChild(node, (child) => {
        assert.ok(child.start >= previous, shape(node));
        previous = child.start;
        visit(child);
      });
    };
    items.forEach(visit);
    JSON.stringify(items, (key, value) => {
      assert.ok(!value?.kind || visited.has(value), value?.kind);
      return key === "attributes" || key === "attribute" ? undefined : value;
    });
  });

  it("finds the nodes around an offset", () => {
    const tree = parseValid("let a = 1\n\nmodule M = struct let b = f x+y end");
    const kinds = (offset) => ancestorsAt(tree, offset).flatMap((node) => node.kind ?? []);
    const plus = tree.text.indexOf("+");
    assert.deepEqual(kinds(plus - 1), ["moduleItem", "structure", "letItem", "apply", "apply", "name"]);
    assert.deepEqual(
      [plus, plus + 1, plus + 2].map((offset) => shape(ancestorsAt(tree, offset).at(-1))),
      ["+", "y", "y"],
    );
    assert.deepEqual(kinds(10), []);
  });

  it("lists the variables of a pattern once each", () => {
    const { pattern } = parseValid("let ((A a | B a), { b; c = [ d ] }, (e : 'f)) as g = x").items[0].bindings[0];
    assert.equal(shape(patternVariables(pattern)), "a b d e g");
  });
});
