import assert from "node:assert/strict";
import { ANY_TAG, arrow, constructed, literal, tag, tuple, union, variable } from "../../server/src/types/build";
import { INT, listOf } from "../../server/src/types/builtin";
import { parameter } from "../../server/src/types/declare";
import { printOcaml, printScheme, printType, VariableNames } from "../../server/src/types/print";
import { BudgetExceeded, withSession } from "../../server/src/types/session";
import { simplify } from "../../server/src/types/simplify";
import { substitute, variablesOf } from "../../server/src/types/substitute";
import { isEquivalent } from "../../server/src/types/subtyping";
import { WEAK } from "../../server/src/types/type";
import type { Nominal, Type } from "../../server/src/types/type";
import { anyTypes, cycle, forAll, VARIABLES } from "./generators";
import { reader, scheme, scopeWith, type } from "./support";

function assertParsesBack(original: Type, width?: number) {
  const names = new VariableNames();
  const text = printType(original, { names, width });
  const read = reader(VARIABLES.map((one) => [names.nameOf(one).slice(1), one]));
  const parsed = read(text);
  // A lone `[> ]` is read as OCaml reads it, as a row, of which the set of all tags is the greatest instance.
  const rows = variablesOf([parsed]).filter(({ upper }) => upper[0]?.type === ANY_TAG);
  assert(isEquivalent(substitute(parsed, new Map(rows.map((row) => [row, ANY_TAG]))), original), text);
  return text;
}

describe("printing", () => {
  for (const text of [
    "('a -> 'b) -> 'a list -> 'b list",
    "'a -> `B | 'a \\ `A",
    "'a & (`A | `B) -> 'a & (`A | `B)",
    "(`A -> int) & (`B -> bool)",
    "`A of int * int | `B of (int | bool)",
    "(int * int) * (`A of int)",
    "(int :: []) :: int :: any",
    "(int -> int, bool) result",
    "f:(int -> int) -> ?limit:int -> unit",
    "any \\ (int \\ 0)",
    "[> ] \\ `A of any",
    "((`Nil | `Cons of any * 'a) as 'a) -> 'a",
    String.raw`-1 | 2l | 1.5 | '\'' | "a\"\n\200" | () | None | Some of true`,
  ])
    it(text, () => assert.equal(printType(type(text)), text));

  it("gives text that parses back to an equivalent type", () =>
    forAll([anyTypes], 500, (original) => {
      assertParsesBack(original);
      assertParsesBack(simplify(original), 20);
    }));

  it("names variables by first occurrence, across the types that share a namer", () => {
    const [early, late, weak] = [parameter(), parameter(), variable(WEAK)];
    const names = new VariableNames();
    assert.equal(printType(arrow(late, early), { names }), "'a -> 'b");
    assert.equal(printType(tuple([early, weak]), { names }), "'b * '_weak1");
    assert.equal(printType(tuple([early, parameter("a")])), "'b * 'a");
  });

  it("writes out the bounds of a scheme's variables", () => {
    assert.equal(printScheme(scheme("[< `A | `B > `A ] array")), "(`A | 'a & (`A | `B)) array");
  });

  it("writes a parameter that takes every other tag as an open row", () => {
    const open = "(`A of int | [> ] \\ `A of any)";
    assert.equal(printScheme(scheme(`${open} -> ${open}`)), "[> `A of int ] -> `A of int | [> ] \\ `A of any");
  });

  it("prints what is known of a record's fields", () => {
    const scope = scopeWith("type r = { kind : `A | `B; size : int }");
    const record = type("r", scope) as Nominal;
    const refined = constructed(record.declaration.constructors[0], type("any * int \\ `A * 0"));
    const text = printType(refined);
    assert.equal(text, "{ size : int } & { kind : any } \\ { kind : `A; size : 0 }");
    assert(isEquivalent(type(text, scope), refined));
  });

  it("prints a shared part once", () => {
    let doubled = INT;
    for (let level = 0; level < 60; level++) doubled = tuple([doubled, listOf(doubled)]);
    assert(assertParsesBack(doubled).length < 5000);
  });

  it("prints each of many mutually recursive types once", () => {
    assert(printType(tuple(cycle(200))).length < 15_000);
    assertParsesBack(tuple(cycle(6)));
  });

  it("spends the budget", () => {
    const [first] = cycle(200);
    assert.throws(() => withSession(100, () => printType(first)), BudgetExceeded);
  });

  it("breaks a long type at its loosest operators", () => {
    const text = printType(type("`Add of int * int | `Negate of int -> `One | `Two | `Three | `Four | `Five"), {
      width: 30,
    });
    assert.equal(text, "`Add of int * int\n  | `Negate of int\n-> `One | `Two | `Three\n   | `Four | `Five");
  });

  it("cuts a long type short and keeps its result", () => {
    const wide = arrow(union(Array.from({ length: 50 }, (_, index) => tag(`T${index}`))), INT);
    assert.equal(printType(wide, { maxLength: 30 }), "`T0 | `T1 | `T2 | … -> int");
    assert.equal(printType(literal("string", "x".repeat(50)), { maxLength: 5 }), '"xxx…');
  });
});

describe("printing in OCaml's syntax", () => {
  const cases: [string, string | undefined, string?][] = [
    ["`A | `B of int -> `C", "[ `A | `B of int ] -> [ `C ]", "[< `A | `B of int ] -> [> `C ]"],
    ["'a & (`A | `B) -> 'a & (`A | `B)", "([< `A | `B ] as 'a) -> 'a"],
    ["('a | `A) array", "[> `A ] array"],
    ["(`A | 'a & `B) array", "[< `A | `B > `A ] array"],
    ["`A of int | [> ] \\ `A of any -> any list", "[> `A of int ] -> _ list"],
    ["((`Z | `S of 'n) as 'n) array", "([ `Z | `S of 'a ] as 'a) array"],
    ["'a -> `B | 'a \\ `A", undefined],
    ["'a -> 'a | `B", undefined],
    ["`A of int | `A", undefined],
    ["int | string", undefined],
    ["1", undefined],
  ];
  for (const [text, closed, open = closed] of cases)
    it(text, () => {
      assert.equal(printOcaml(scheme(text)), closed);
      assert.equal(printOcaml(scheme(text), { openRows: true }), open);
    });
});
