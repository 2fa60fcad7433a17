import assert from "node:assert/strict";
import { parse, parseType } from "../../server/src/syntax/parse";
import { ML, MLI, VENN, parseValid, shape } from "./support";

const body = (text, options = ML) => parseValid(`let _ = ${text}`, options).items[0].bindings[0].body;
const pattern = (text, options = ML) => body(`function ${text} -> 0`, options).cases[0].pattern;
const type = (text) => parseValid(`val x : ${text}`, { ...VENN, isInterface: true }).items[0].type;

function table(read, rows) {
  for (const [text, expected] of rows) it(text, () => assert.equal(shape(read(text)), expected));
}

/** Parentheses make no node, so the second text shows how the first is grouped. */
function grouping(read, rows) {
  for (const [text, grouped] of rows) {
    it(`${text} is ${grouped}`, () => assert.equal(shape(read(text)), shape(read(grouped))));
  }
}

describe("expressions", () => {
  grouping(body, [
    ["a + b * c - d", "(a + (b * c)) - d"],
    ["a ** b ** c lsl d", "a ** (b ** (c lsl d))"],
    ["a || b && c = d ^ e :: f", "a || (b && (c = (d ^ (e :: f))))"],
    ["a |> f |> g @@ h", "(a |> f) |> (g @@ h)"],
    ["r := a, b", "r := (a, b)"],
    ["- f x ** 2", "(- (f x)) ** 2"],
    ["f -1", "f - (1)"],
    ["!r.x", "(!r).x"],
    ["f !r M.x.y", "f (!r) ((M.x).y)"],
    ["1 + r.x <- 2, 3", "1 + (r.x <- (2, 3))"],
    ["if a then b := c; d", "(if a then (b := c)); d"],
    ["if a then if b then c else d", "if a then (if b then c else d)"],
    ["1 + match a with _ -> b; c", "1 + (match a with _ -> (b; c))"],
    ["a; let x = b in c; |> f", "a; ((let x = b in c) |> f)"],
    ["let x = a in b; ; c", "(let x = a in b); c"],
    ["a + b [@x] @ c", "((a + b) [@x]) @ c"],
    ["Some x :: t", "(Some x) :: t"],
  ]);
  table(body, [
    ["a :: b :: t", "(list a b t)"],
    ["a; let x = 1 in b; c", "(block (effectStep a) (letStep (x 1)) (effectStep b) c)"],
    ["if a then b else if c then d else e", "(if (a b) (c d) e)"],
    ["-x", "(apply ~- x)"],
    ["f ~a ?b:c", "(apply f (~a a punned) (?b c))"],
    ["a.(i)", "(apply Array.get a i)"],
    ["s.[i] <- c", "(apply String.set s i c)"],
    ["b.{i, j}", "(apply Bigarray.Array2.get b i j)"],
    ["a.M.%[i; j] <- v", "(apply M..%[;..]<- a (array i j) v)"],
    ["M.(x)", "(block (itemStep (openItem (moduleName M))) x)"],
    ["M.( * )", "M.*"],
    ["{ r with M.x; y = 1 }", "(record r (M.x x punned) (y 1))"],
    ["let* a and+ b = c in d", "(block (operatorStep let* and+ (a a) (b c)) d)"],
    ["fun ?(a = 1) ~b:_ -> a", "(fun (valueParameter ?a a 1 punned) (valueParameter ~b wildcardPattern) a)"],
    ["let%lwt x = f y in z", "(unsupported an extension node lwt (block (letStep (x (apply f y))) z))"],
    ["match%e a with _ -> b", "(unsupported an extension node e (match a (wildcardPattern b)))"],
    ["(f x)#m", "(send (apply f x) m)"],
    ["object method m = helper end", "(object (methodField m helper))"],
    ["\\#let + été", "(apply + let été)"],
  ]);

  it("leaves a node's own parentheses out of its span", () => {
    const { start, end, args } = body("((a) + (b))");
    assert.deepEqual([start, end, args[1].start, args[1].value.start], [9, 18, 15, 16]);
  });

  it("gives the text of an attribute and its place", () => {
    for (const literal of ['"int"', "{t|int|t}"]) {
      const { text, items } = parseValid(`let x = 1 [@@venn.type ${literal}]`);
      const [{ name, text: payload, textSpan }] = items[0].bindings[0].attributes;
      assert.deepEqual([name, payload, text.slice(textSpan.start, textSpan.end)], ["venn.type", "int", "int"]);
    }
    assert.equal(body('function A [@warning "-11"] -> 0').cases[0].attributes[0].text, "-11");
  });
});

describe("constants", () => {
  for (const [text, base, value] of [
    ["0x10", "int", "16"],
    ["-0b1_1", "int", "-3"],
    ["- 0", "int", "0"],
    ["007", "int", "7"],
    ["0xFFFFFFFFl", "int32", "-1"],
    ["9223372036854775807L", "int64", "9223372036854775807"],
    ["1n", "nativeint", "1"],
    ["-.1_0.50", "float", "-10.5"],
    ["1e3", "float", "1000"],
    ["0x1.8p1", "float", "3"],
    ["'\\o101'", "char", "A"],
    ["'\\''", "char", "'"],
    ['"a\\tb\\x41\\066\\u{1F600}\\\n   c\\q"', "string", "a\tbAB\xf0\x9f\x98\x80c\\q"],
    ['{id|a|}"\\n|id}', "string", 'a|}"\\n'],
  ]) {
    it(text, () => assert.deepEqual(body(text).constant, { base, value }));
  }
});

describe("patterns", () => {
  grouping(
    (text) => pattern(text, VENN),
    [
      ["A x :: t, b | c as d", "((((A x) :: t), b) | c) as d"],
      ["a as b, c", "(a as b), c"],
      ["a, b & c | d", "((a, b) & c) | d"],
      ["`A `B -1", "`A (`B (-1))"],
      ["exception E x | y", "(exception (E x)) | y"],
    ],
  );
  table(pattern, [
    ["'a' .. 'z'", "(rangePattern a z)"],
    ["effect E x, k", "(effectPattern (constructorPattern E x) k)"],
    ["effect, k", "(tuplePattern effect k)"],
    ["C (type a) x", "(constructorPattern C x a)"],
    ["M.{ x; _ }", "(openPattern M (recordPattern (x x punned)))"],
    ["#M.t", "(typePattern M.t)"],
  ]);
});

describe("types", () => {
  grouping(type, [
    ["a | b & c \\ d -> e -> f as 'x", "((a | ((b & c) \\ d)) -> (e -> f)) as 'x"],
    ["`A of a * b | Some of c & d", "(`A of (a * b)) | ((Some of c) & d)"],
    ["a list :: b :: [] * c", "((a list) :: (b :: [])) * c"],
    ["?x:a | b -> c", "?x:(a | b) -> c"],
    ["[ `A of a -> b | c ]", "[ `A of (a -> b) | (c) ]"],
  ]);
  table(type, [
    ["-1 | 'c' | \"s\" | ()", "(typeUnion -1 c s (typeConstructor ()))"],
    ["1 :: []", "(typeConstructor :: (typeTuple 1 (typeConstructor [])))"],
    ["[< `A of & a & b | `B > `B ]", "(typeRow (rowTag A constant a b) (rowTag B constant) B)"],
    ["r & { M.k : `A | b; n : c }", "(typeIntersection r (typeRecord (M.k (typeUnion (typeTag A) b)) (n c)))"],
    ["(a, b) F(X).t", "(typeName F(X).t a b)"],
    ["'a 'b. 'a", "(typeForall a b (typeVariable a))"],
  ]);

  it("parses a type alone, at an offset", () => {
    const { type, problems } = parseType("'a. 'a | `B", 100);
    assert.deepEqual([problems, type.start, type.end, type.body.members[1].name.start], [[], 100, 111, 109]);
    assert.deepEqual(parseType("int )", 100).problems[0].start, 104);
  });
});

describe("declarations", () => {
  table(
    (text) => parseValid(text, VENN).items[0].declarations[0],
    [
      ["type t = A | B of a * b", "(t A (B a b))"],
      ["type t = | `A | `B of t", "(t (typeUnion (typeTag A) (typeTag B t)))"],
      ["type t = M.u | int", "(t (typeUnion M.u int))"],
      ["type t = [] | 1", "(t (typeUnion (typeConstructor []) 1))"],
      ["type +'a t = u = private { mutable x : a }", "(t (a +) private u (x mutable a))"],
      ["type _ t = G : a * b -> c | H : d", "(t () (G a b c) (H d))"],
    ],
  );

  for (const text of [
    "let f x =\nlet y = x in\ny",
    "let effect x = x",
    "type t = | and u = [] | (::) of t * u",
    "type t += A = M.B | C of { x : int }",
    "type t = M.(u list) and v = A : 'a. 'a -> v",
    "module type S = (X : T) -> sig module type U := V end",
    "let f x : int :> int = x let g = while a do () done",
    '#!/usr/bin/env ocaml\n#use "a.ml";;\n# 3 "b.ml"\nlet x = {%sql|a|}',
    "\ufefflet x = 1 (* \"*)\" '\"' {|*)|} it's *)",
  ]) {
    it(`accepts ${JSON.stringify(text)}`, () => parseValid(text));
  }

  for (const text of ["type t = a | b", "let f (a & b) = a", "let x : `A = y", "let x = Some 1 2", "let x = '\\400'"]) {
    it(`refuses ${text} in OCaml`, () => assert.equal(parse(text, ML).problems.length, 1));
  }
});

describe("item attributes", () => {
  it("stay with a module and with an expression", () => {
    const [module, expression] = parseValid('module M = struct end [@@warning "-8"] ;; f () [@@warning "-11"]').items;
    assert.deepEqual([module.bindings[0].attributes[0].text, expression.attributes[0].text], ["-8", "-11"]);
  });
});

describe("doc comments", () => {
  it("go to the binding after them in a structure", () => {
    const { items } = parseValid(
      "(** file *)\n\nlet a = 1\n(** b *)\nlet b = 2\nlet c = 3 (** c *)\n(* d *)\nlet d = 4",
    );
    assert.deepEqual(
      items.map((item) => item.bindings[0].documentation),
      [undefined, "b", "c", undefined],
    );
  });

  it("go to the value before them in a signature", () => {
    const { items } = parseValid("val a : t\n(** a *)\nval b : t\n(** b *)\n\n(** c *)\nval c : t\n\nval d : t", MLI);
    assert.deepEqual(
      items.map((item) => item.documentation),
      ["a", "b", "c", undefined],
    );
  });

  it("go to the constructor or field before them", () => {
    const [t, r] = parseValid("(** t *)\ntype t = A (** a *) | B (** b *)\nand r = { x : t; (** x *) y : t }").items[0]
      .declarations;
    assert.deepEqual(
      [t, ...t.constructors, r, ...r.fields].map((each) => each.documentation),
      ["t", "a", "b", undefined, "x", undefined],
    );
  });
});
