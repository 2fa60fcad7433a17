import assert from "node:assert/strict";
import { highlightsAt, referencesAt } from "../../server/src/ide/navigation/references";
import { open, placeTests } from "./support";

describe("references", () => {
  placeTests(referencesAt, {
    "leave out other bindings of the name": "let «x» = 1 let f x = x let y = «$0x» let x = «x» + 1 let z = x",
    "take in every alternative": "let f = function `A «x» | `B «$0x» -> «x» | `C x -> x",
    "take in a recursive call": "let rec «f» n = «f» n let g = «$0f»",
    "take in a dead case": "let «$0x» = 1 let y = match `A with `A -> «x» | `B -> «x»",
    "tell a field from a variable": "type t = { «$0a» : int } let f a r = { «a» = a + r.«a» }",
    "tell two constructors apart": "type a = «$0A» let x = «A» type b = A let y = A",
    "cross files": {
      "a.ml": "let «$0x» = 1 let y = «x»",
      "a.mli": "val «x» : int",
      "b.ml": "open A let y = «x» + A.«x»",
      "c.ml": "let x = 2 let y = x",
    },
    "follow an include to a file that never names the module": {
      "a.ml": "let «$0x» = 1",
      "b.ml": "include A",
      "c.ml": "let y = B.«x»",
    },
    "join the modules of one signature":
      "module type S = sig val «x» : int end module A : S = struct let «$0x» = 1 end module F (P : S) = struct let y = P.«x» end module B = F (struct let «x» = 2 end)",
    "of a library value": {
      "a.ml": "let n = List.«$0length» []",
      "b.ml": "let length = 1 let n = List.«length» [length]",
    },
    "of a module": "module «$0M» = struct type t = int let x = 1 end open «M» let y : «M».t = «M».(x)",
    "of a type variable": "type «$0'a» t = «'a» list and 'a u = 'a option",
    "of a tag, in the files that can exchange it": {
      "a.ml": "type t = [ «`A» | `B ] let f : [< t > «`A» ] -> int = function «$0`A» -> 1 | `B -> 2 (* `A *)",
      "b.ml": 'let n = A.f «`A» let g x = x [@@venn.type "«`A» -> «`A»"]',
      "c.ml": "let x = `A",
    },
  });

  it("say which place binds", () => {
    const found = referencesAt(...open("let x = 1 let y = $0x").cursor);
    assert.deepEqual(
      found.map(({ binds }) => binds),
      [true, false],
    );
  });
});

describe("highlights", () =>
  placeTests(highlightsAt, { "stay in the file": { "a.ml": "let «$0x» = 1 let y = «x»", "b.ml": "let y = A.x" } }));
