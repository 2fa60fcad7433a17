// Navigation in objects, classes and packed modules.

import assert from "node:assert/strict";
import { definitionsAt } from "../../server/src/ide/navigation/definition";
import { foldingRanges } from "../../server/src/ide/navigation/folding";
import { referencesAt } from "../../server/src/ide/navigation/references";
import { rename } from "../../server/src/ide/navigation/rename";
import { selectionRanges } from "../../server/src/ide/navigation/selection";
import { semanticTokens } from "../../server/src/ide/navigation/semantic-tokens";
import { documentSymbols } from "../../server/src/ide/navigation/symbols";
import { edited, foundSources, open, placeTests } from "./support";

function renamed(text, newName) {
  const { cursor, texts } = open(text);
  const result = rename(...cursor, newName);
  return "error" in result ? result.error : Object.values(edited(texts, result.edits))[0];
}

const sources = (...[workspace, analysis, offset]) => foundSources(workspace, analysis, offset)?.sources;

describe("objects, classes and packed modules", () => {
  describe("references", () =>
    placeTests(referencesAt, {
      "a class in each of its roles":
        "class «c» = object end class d = object inherit «c» end let f (x : #«c») : «c» = new «$0c»",
      "a class and its interface": { "a.ml": "class «$0c» = object end", "a.mli": "class «c» : object end" },
      "a method": "type t = < «m» : int > let m = object method «m» = 1 method n = 2 end let x = m#«$0m»",
      "a module type in a package": "module type «$0S» = sig end type t = (module «S») let f (module M : «S») = 1",
      "a type that a package constrains":
        "module type S = sig type «$0t» end type t = int type p = (module S with type «t» = t)",
      "a value and the signature that it is packed with":
        "module type S = sig val «$0x» : int end let p = (module struct let «x» = 1 end : S)",
      "a class's type variable": "class [«'a»] c = object method m : «$0'a» list = [] end and ['a] d = object end",
    }));

  describe("definitions", () =>
    placeTests(definitionsAt, {
      "of a class": "class «c» = object end let o = new $0c",
      "of a method": "class c = object method «m» = 1 end let f o = o#$0m",
    }));

  describe("where a case's values come from", () =>
    placeTests(sources, {
      "one method": "let o = object method m = «`A» method n = `A end let n = match o#m with $0`A -> 1",
      "an inherited method":
        "class c = object method m = «`A» end class d = object inherit c end class e = object method m = `A end " +
        "let n = match (new d)#m with $0`A -> 1",
    }));

  it("renames a class", () =>
    assert.equal(renamed("class $0c = object end let o : c = new c", "d"), "class d = object end let o : d = new d"));

  it("refuses to rename what an heir or another object may share", () => {
    assert.match(renamed("let o = object method $0m = 1 end", "n"), /Any object may have/);
    assert.match(
      renamed("class c = object val $0v = 1 end class d = object inherit c val! v = 2 end", "w"),
      /same one/,
    );
    assert.match(renamed("let o = object val $0v = 1 method m v = {< v >} end", "w"), /cannot tell/);
  });

  it("outlines their members", () => {
    const { tree } = open(
      "class c x = object val v = x method m = v end class type t = object method n : int end let o = object method p = 1 end",
    );
    assert.deepEqual(
      documentSymbols(tree).map((one) => [one, ...one.children].map(({ kind, name }) => `${kind} ${name}`).join(", ")),
      ["class c, field v, method m", "class t, method n", "value o, method p"],
    );
  });

  it("folds a class and its long methods", () => {
    const text = "class c =\n  object\n    method short = 1\n    method long =\n      2\n  end\n";
    const line = (offset) => text.slice(0, offset).split("\n").length;
    const folds = foldingRanges(open(text).tree).map(({ at }) => `${line(at.start)}-${line(at.end)}`);
    assert.deepEqual(folds, ["1-6", "2-6", "4-5"]);
  });

  it("grows a selection through a method", () => {
    const { tree, cursor, quote } = open("class c = object method m = o#si$0ze + 1 end");
    assert.deepEqual(selectionRanges(tree, cursor[2]).map(quote).slice(0, 5), [
      "size",
      "o#size",
      "o#size + 1",
      "method m = o#size + 1",
      "object method m = o#size + 1 end",
    ]);
  });

  it("colours their names", () => {
    const { analysis, quote } = open("class c = object val mutable v = 0 method m = v <- (new c)#m end");
    assert.deepEqual(
      semanticTokens(analysis).map(({ at, type, modifiers }) => [quote(at), type, ...modifiers].join(" ")),
      ["c type declaration", "v property declaration", "m method declaration", "v property", "c type", "m method"],
    );
  });
});
