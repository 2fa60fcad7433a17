import assert from "node:assert/strict";
import { isWarningOn } from "../../server/src/scopes/warnings";
import { isLikelySlip } from "../../server/src/ide/diagnostics/slip";
import { renderMarkdown, renderPlainText } from "../../server/src/ide/hover-text";
import { editDistance, nearestSpellings } from "../../server/src/ide/spelling";

describe("spelling", () => {
  it("counts insertions, deletions, changes and swaps, up to a limit", () => {
    const others = ["length", "lenght", "lengt", "lengthy", "lemgth", "elnght", "width", ""];
    assert.deepEqual(
      others.map((other) => editDistance("length", other, 2)),
      [0, 1, 1, 1, 1, 2, 3, 3],
    );
  });

  it("suggests only the nearest names", () => {
    assert.deepEqual(nearestSpellings("fold_lef", ["fold_right", "fold_left2", "fold_left"]), ["fold_left"]);
    assert.deepEqual(nearestSpellings("foldLeft", ["fold_left", "foldLefty"]), ["fold_left"]);
    assert.deepEqual(nearestSpellings("mop", ["top", "map", "moped"]), ["map", "top"]);
    assert.deepEqual(nearestSpellings("x", ["y", "xs"]), []);
  });

  it("tells a slip from tags that are meant to look alike", () => {
    const slips = [
      "Expres Express",
      "Recieved Received",
      "TimedOut Timed_out",
      "Canceled Cancelled",
      "Key_dwon Key_down",
    ];
    const kin = [
      "V1 V2",
      "Level1 Level2",
      "Axis_x Axis_y",
      "Lvalue Rvalue",
      "Add And",
      "Encode Decode",
      "State State'",
    ];
    const isSlip = (pair) => isLikelySlip(pair.split(" ")[0], pair.split(" ")[1]);
    assert.deepEqual([...slips, ...kin, "Cmp_lt Cmp_le", "Int16 Uint16"].filter(isSlip), slips);
  });
});

describe("OCaml's warning specifications", () => {
  const isOnAfter = (...texts) =>
    isWarningOn(
      texts.map((text) => ({ start: 0, end: 0, name: "warning", text })),
      8,
    );

  it("turn a warning off", () => {
    for (const text of ["-8", "-4-8-9", "+a-8", "-1..10", "-a", "a", "p", "-P", "Ap", "@8-8", "-partial-match"])
      assert.equal(isOnAfter(text), false, text);
  });

  it("turn it on again", () => {
    for (const text of ["+8", "@8", "-a+8", "A", "+p", "aP", "+5..9", "+partial-match", "partial-match"])
      assert.equal(isOnAfter("-8", text), true, text);
  });

  it("leave other warnings alone", () => {
    for (const text of ["-18", "-80", "-9..70", "u", "-unused-var", "-fragile-match", ""])
      assert.equal(isOnAfter(text), true, text);
  });
});

describe("rendering a hover", () => {
  const hover = (...sections) => ({ at: { start: 0, end: 0 }, dialect: "ml" as const, sections });
  const documented = (text) => renderMarkdown(hover({ role: "documentation", text })).replace("---\n\n", "");

  it("fences code so that no backquote in it ends the block", () => {
    assert.equal(renderMarkdown(hover({ role: "summary", text: 's : "```"' })), '````ocaml\ns : "```"\n````');
    assert.equal(renderMarkdown(hover({ role: "ocaml", label: "OCaml", text: "[> `A ]" })), "OCaml: `` [> `A ] ``");
  });

  it("keeps a user's words from becoming markup", () => {
    assert.equal(documented("<img src=x> *a* ![b](c)"), "\\<img src=x\\> \\*a\\* \\!`b`(c)");
    assert.equal(documented("# title\n  - item\n  1. one"), "\\# title\n\n- item 1. one");
    assert.equal(documented("1. one\n\n=== two"), "1\\. one\n\n\\=== two");
    assert.equal(documented("see https://a.invalid"), "see https\\://a.invalid");
  });

  it("shows the code of a documentation comment as code", () => {
    assert.equal(
      documented("[f [1]] is {!List.map}:\n {[\n   f x\n ]}"),
      "`f [1]` is `List.map`:\n\n```ocaml\nf x\n```",
    );
  });

  it("has no markup as plain text", () => {
    const sections = [
      { role: "summary", text: "one : int" },
      { role: "exact", label: "Exact type", text: "1" },
      { role: "documentation", text: "The *first*." },
    ];
    assert.equal(renderPlainText(hover(...sections)), "one : int\nExact type: 1\n\nThe *first*.");
  });
});
