import { declarationsAt, definitionsAt, typeDefinitionsAt } from "../../server/src/ide/navigation/definition";
import { placeTests } from "./support";

describe("go to definition", () =>
  placeTests(definitionsAt, {
    "the binding that shadows the others": "let x = 1 let «x» = 2 let y = x$0",
    "a narrowed variable": "let f «x» = match x with `A -> `B | _ -> $0x",
    "a constructor": "type t = «A» | B let x = $0A",
    "a field": "type t = { «a» : int } let f r = r.$0a",
    "the field of a pun": "type t = { «a» : int } let f { $0a } = a",
    "a type": "type «t» = int let f (x : $0t) = x",
    "a type that an attribute names": 'type «t» = [ `A ] let f x = x [@@venn.type "$0t -> t"]',
    "a qualifier": "module «M» = struct let x = 1 end let y = $0M.x",
    "an operator": "let ( «+!» ) a b = a + b let n = 1 $0+! 2",
    "a word before an operator": "let «n» = 1 let m = n$0+1",
    "a tag, in the types that list it": "type t = [ «`A» | `B ] let x = $0`A",
    "through a signature": "module M : sig val x : int end = struct let «x» = 1 end let y = M.$0x",
    "through an include": "module A = struct let «x» = 1 end module B = struct include A end let y = B.$0x",
    "another file": { "a.ml": "let «x» = 1", "b.ml": "let y = A.$0x" },
    "a file's module": { "a.ml": "«»let x = 1", "a.mli": "val x : int", "b.ml": "let y = $0A.x" },
    "past an interface": { "a.ml": "let x = 0 let «x» = 1", "a.mli": "val x : int", "b.ml": "let y = A.$0x" },
    "a library with only an interface": { "/library/lib.mli": "val «x» : int", "b.ml": "let y = Lib.$0x" },
    "nothing for an unbound name": "let y = $0x",
    "in unfinished code": "let f «x» = match $0x with",
  }));

describe("go to declaration", () =>
  placeTests(declarationsAt, {
    "from a use": { "a.ml": "let x = 1", "a.mli": "val «x» : int", "b.ml": "let y = A.$0x" },
    "from the implementation": { "a.ml": "let $0x = 1", "a.mli": "val «x» : int" },
    "the definition, without a signature": "let «x» = 1 let y = $0x",
  }));

describe("go to type definition", () =>
  placeTests(typeDefinitionsAt, {
    "of a variable": "type «t» = A | B let f (x : t) = $0x",
    "of a constructor": "type «t» = A | B let x = $0A",
    "of a list's elements": "type «t» = { a : int } let l = [ { a = 1 } ] let m = $0l",
    "of a named set of tags": "type «t» = [ `A | `B ] let x : t = `A let y = $0x",
    "of a function": "type «a» = { a : int } type «b» = { b : int } let $0f { a } = { b = a }",
    "in another file": { "a.ml": "type «t» = { n : int } let x = { n = 1 }", "b.ml": "let y = A.$0x" },
    "nothing for a built-in type": "let $0x = 1",
  }));
