import assert from "node:assert/strict";
import { completionsAt } from "../../server/src/ide/navigation/completion";
import { definitionsAt } from "../../server/src/ide/navigation/definition";
import { referencesAt } from "../../server/src/ide/navigation/references";
import { rename } from "../../server/src/ide/navigation/rename";
import { byPath, edited, open, placeTests } from "../navigation/support";
import { LANG } from "./support";

const app = (more: string) => `(executable (name main) ${more})`;
const SHOP = { "dune-project": LANG, "lib/dune": "(library (name shop))", "bin/dune": app("(libraries shop)") };
const INSTALLED = {
  "dune-project": LANG,
  dune: app("(libraries json)"),
  "/library/json/META": "",
  "/library/json/json.cmi": "",
  "/library/json/lexer.cmi": "",
};
const EVERYWHERE = {
  ...SHOP,
  "lib/price.ml": "let «$0total» = 1",
  "lib/price.mli": "val «total» : int",
  "bin/main.ml": "let a = Shop.Price.«total»",
  "opened/dune": app("(libraries shop) (flags -open Shop.Price)"),
  "opened/main.ml": "let a = «total»",
  "copy/dune": `(rule (copy ../lib/price.ml cost.ml)) ${app("")}`,
  "copy/main.ml": "let a = Cost.«total»",
  "other/dune": app(""),
  "other/price.ml": "let total = 2",
  "other/main.ml": "let a = Price.total",
};

describe("in a dune project", () => {
  describe("references", () =>
    placeTests(referencesAt, {
      "cross libraries, flags and copies, and pass a namesake by": EVERYWHERE,
      "to a tag cross libraries": {
        ...SHOP,
        "lib/price.ml": "let v = «`$0Free»",
        "bin/main.ml": "let b = Shop.Price.v = «`Free»",
      },
    }));

  it("a rename changes the same places", () => {
    const { cursor, texts } = open(EVERYWHERE);
    const renaming = rename(...cursor, "sum");
    assert.ok("edits" in renaming, JSON.stringify(renaming));
    const expected = Object.entries(EVERYWHERE).map(([name, text]) => [name, text.replace(/«.*?»/, "sum")]);
    assert.deepEqual(edited(texts, renaming.edits), byPath(Object.fromEntries(expected)));
  });

  it("a rename leaves installed and generated modules alone", () => {
    for (const files of [
      { ...INSTALLED, "/library/json/json.ml": "let v = 1", "main.ml": "let a = Json.$0v" },
      { "dune-project": LANG, dune: `(ocamlyacc p) ${app("")}`, "p.mly": "%token A\n%%", "main.ml": "let a = P.$0A" },
    ])
      assert.match(JSON.stringify(rename(...open(files).cursor, "Other")), /cannot be renamed/);
  });

  describe("a definition", () =>
    placeTests(
      (workspace, analysis, offset) =>
        definitionsAt(workspace, analysis, offset).map((place) => workspace.writtenPlace(place)),
      {
        "lies in another library": { ...SHOP, "lib/price.ml": "let «v» = 1", "bin/main.ml": "let a = Shop.Price.$0v" },
        "of a wrapper lies in its dune file": {
          ...SHOP,
          "lib/dune": "«»(library (name shop))",
          "lib/price.ml": "",
          "bin/main.ml": "open $0Shop",
        },
        "lies in an installed library": {
          ...INSTALLED,
          "/library/json/json.mli": "val v : int",
          "/library/json/json.ml": "let «v» = 1",
          "main.ml": "let a = Json.$0v",
        },
        "is found from inside an installed library": {
          ...INSTALLED,
          "/library/json/json.ml": "let v = Lexer.$0v",
          "/library/json/lexer.ml": "let «v» = 1",
        },
        "of a token lies in the grammar": {
          "dune-project": LANG,
          dune: `(menhir (modules p)) ${app("")}`,
          "p.mly": "%token <int> A «B»\n%%",
          "main.ml": "let a = P.$0B",
        },
        "of a rule lies in the lexer": {
          "dune-project": LANG,
          dune: `(ocamllex l) ${app("")}`,
          "l.mll": "rule one = parse _ { 1 } and «two» = parse _ { 2 }",
          "main.ml": "let a = L.$0two",
        },
      },
    ));

  it("completion offers the modules that the stanza sees", () => {
    const files = { ...SHOP, "lib/price.ml": "", "lib/cart.ml": "", "far/away.ml": "", "bin/own.ml": "" };
    const offered = (text: string) =>
      completionsAt(...open({ ...files, "bin/main.ml": text }).cursor).map(({ label }) => label);
    assert.deepEqual(offered("let a = Shop.$0"), ["Cart", "Price"]);
    assert.deepEqual(
      offered("open S$0").filter((name) => /^(Shop|Own|Price|Away|Main)$/.test(name)),
      ["Own", "Shop"],
    );
  });
});
