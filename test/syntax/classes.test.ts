// Objects, classes, packed modules and their types.

import assert from "node:assert/strict";
import { parse } from "../../server/src/syntax/parse";
import { assertWellFormed, ML, MLI, parseValid, shape } from "./support";

const item = (text, options = ML) => parseValid(text, options).items[0];
const body = (text) => item(`let _ = ${text}`).bindings[0].body;
const type = (text) => item(`val x : ${text}`, MLI).type;
const fields = (text) => body(`object ${text} end`).body.fields;
const classBody = (text) => item(`class c ${text}`).declarations[0].body;
const classType = (text) => item(`class c : ${text}`, MLI).declarations[0].type;

function table(read, rows) {
  for (const [text, expected] of rows) it(text, () => assert.equal(shape(read(text)), expected));
}

describe("the types of objects and packed modules", () =>
  table(type, [
    ["< >", "typeObject"],
    ["< .. >", "(typeObject open)"],
    ["< m : int; t; .. >", "(typeObject (objectMethod m int) (objectInherit t) open)"],
    ["< m : 'a. 'a; >", "(typeObject (objectMethod m (typeForall a (typeVariable a))))"],
    ["(int, t) #M.c", "(typeClass M.c int t)"],
    ["(module M.S with type t = int and type N.u = t)", "(typePackage M.S (t int) (N.u t))"],
    ["M.N.(t list)", "(typeOpen M.N (typeName list t))"],
    ["M.[ `A of t ]", "(typeOpen M (typeRow (rowTag A t)))"],
    ["M.(module S)", "(typeOpen M (typePackage S))"],
  ]));

describe("packed modules", () => {
  table(body, [
    ["(module M)", "(pack (moduleName M))"],
    ["(module M : S)", "(annotated (pack (moduleName M)) (typePackage S))"],
    ["(module (val x))", "(pack (unpack x))"],
    ["(module (val x : S))", "(pack (unpack (annotated x (typePackage S))))"],
    ["(module (val x : S :> T))", "(pack (unpack (coerce x (typePackage S) (typePackage T))))"],
    [
      "(module%e F (struct let a = b end))",
      "(unsupported an extension node e (pack (functorApplication (moduleName F) (structure (letItem (a b))))))",
    ],
  ]);
  table(
    (text) => body(`fun ${text} -> 0`).parameters[0].pattern,
    [
      ["(module M)", "(unpackPattern M)"],
      ["(module _ : S)", "(annotatedPattern unpackPattern (typePackage S))"],
    ],
  );

  for (const written of ["sig end", "S with module M = N", "S with type 'a t = int", "S with type t := int"])
    it(`refuses the type ${written}`, () => assert.equal(parse(`type t = (module ${written})`, ML).problems.length, 1));
});

describe("objects", () => {
  table(body, [
    ["a#m#n x", "(apply (send (send a m) n) x)"],
    ["new M.c x", "(apply (new M.c) x)"],
    ["x <- 1, 2", "(setInstance x (tuple 1 2))"],
    ["{< a = 1; b >}", "(copy (a 1) (b b punned))"],
    ["object (self : t) end", "(object (annotatedPattern self t))"],
    ["object%e method m = x end", "(unsupported an extension node e (object (methodField m x)))"],
  ]);
  table(fields, [
    ["inherit! c x as super", "(inheritField (classApply (className c) x) super)"],
    ["val mutable x = 1", "(variableField x mutable 1)"],
    ["val x : t = 1", "(variableField x (annotated 1 t))"],
    ["val x : t :> u = 1", "(variableField x (coerce 1 t u))"],
    ["val virtual mutable x : t", "(variableField x mutable t)"],
    ["method private virtual m : t", "(methodField m private t)"],
    ["method! m : type a. a = e", "(methodField m (typeForall a locallyAbstract a) e)"],
    ["method m x : t = e", "(methodField m (fun (valueParameter x) t e))"],
    ["method m x :> t = e", "(methodField m (fun (valueParameter x) (coerce e t)))"],
    ["constraint t = u initializer e", "(constraintField t u) (initializerField e)"],
    ["[@@@a] [%%e] val x = 1 [@@b]", "unknownField (variableField x 1 b)"],
  ]);

  it("tell a virtual member from a defined one", () => {
    const given = fields("val virtual a : t val b : t = e method virtual c : t method d : t = e method f x : t = e");
    assert.deepEqual(
      given.map((field) => ["type", "value", "body"].filter((key) => field[key]).join()),
      ["type", "value", "type", "type,body", "body"],
    );
  });
});

describe("classes", () => {
  table(classBody, [
    ["= [int, t] M.d", "(className M.d int t)"],
    ["x : ct = d", "(classFun (valueParameter x) (classAnnotated (className d) (classTypeName ct)))"],
    [
      "= fun x -> (d : ct) ~x",
      "(classFun (valueParameter x) (classApply (classAnnotated (className d) (classTypeName ct)) (~x x punned)))",
    ],
    ["= let rec a = b in let open M in d", "(classLet recursive (a b) (classOpen M (className d)))"],
    ["= object method m = 1 end", "(classObject (methodField m 1))"],
    ["= [%e]", "unknownClass"],
  ]);
  table(classType, [
    [
      "?x:int -> [ `A ] -> [t] M.c",
      "(classArrow ?x int (classArrow (typeRow (rowTag A constant)) (classTypeName M.c t)))",
    ],
    ["let open M in c", "(classTypeOpen M (classTypeName c))"],
    [
      "object (t) inherit c constraint t = u end",
      "(classSignature t (inheritSpec (classTypeName c)) (constraintField t u))",
    ],
    ["object val mutable virtual x : t [%%e] end", "(classSignature (variableSpec x mutable virtual t) unknownField)"],
    ["object method virtual private m : t end", "(classSignature (methodSpec m private virtual t))"],
    ["[%e]", "unknownClassType"],
  ]);
  table(item, [
    ["class virtual [+'a] c = d and e = f", "(classItem (c (a +) virtual (className d)) (e (className f)))"],
    ["class type c = d", "(classItem isType (c (classTypeName d)))"],
  ]);

  it("keep their documentation", () => {
    const { declarations } = item("(** One. *)\nclass a = b\n\n(** Two. *)\nand c = d");
    assert.deepEqual(
      declarations.map(({ documentation }) => documentation),
      ["One.", "Two."],
    );
  });

  it("give a sound tree while they are typed", () => {
    const text =
      "class ['a] c x : [int] d = let y = 1 in (object (s : < m : t; .. >) inherit e x as f val v : t = {< v >} " +
      "method m z :> t = s#m (module (val z : S) : S with type t = u) end : object method m : #c end) and g = new";
    for (let length = 0; length <= text.length; length++) assertWellFormed(parse(`${text.slice(0, length)} `, ML));
  });
});

describe("declarations of types", () =>
  table(item, [
    ["type (!'a, -!'b) t", "(typeItem recursive (t (a injective) (b - injective)))"],
    ["type t += private A", "(extensionItem t private A)"],
    ["type t = C : 'a. 'a -> t", "(typeItem recursive (t (C (typeVariable a) t)))"],
  ]));
