import assert from "node:assert/strict";
import { printType } from "../../server/src/types/print";
import { withSession } from "../../server/src/types/session";
import { simplify } from "../../server/src/types/simplify";
import type { DeclaredNames } from "../../server/src/types/summary";
import { isEquivalent } from "../../server/src/types/subtyping";
import { anyTypes, forAll } from "./generators";
import { scopeWith, type } from "./support";

const scope = scopeWith(`
  type colour = Red | Green | Blue | Grey of int | Clear
  type expr = \`Num of int | \`Add of expr * expr
  type 'a tree = \`Leaf | \`Node of 'a tree * 'a * 'a tree
  type small = \`X | \`Y
  type large = small | \`Z
  type point = float * float
  type count = int
`);

function check(cases: [string, string][], names: DeclaredNames = []) {
  for (const [given, expected] of cases)
    it(`${given}  is  ${expected}`, () =>
      withSession(100_000, () => {
        const original = type(given, scope);
        const simple = simplify(original, names);
        assert.equal(printType(simple), expected);
        assert(isEquivalent(simple, original));
      }));
}

describe("simplifying", () => {
  check([
    ["'a & `A | 'a \\ `A", "'a"],
    ["'a \\ `B | `B", "'a | `B"],
    ["'a & 'b | 'a", "'a"],
    ["'a & `A | 'b & `A", "('a | 'b) & `A"],
    ["(`A of int | any \\ `A of any) & (`A of any | `B)", "`A of int | `B"],
    ["any \\ `A of (any \\ int)", "`A of int | any \\ `A of any"],
    ["(`A of int | any \\ `A of any) option & (None | Some of `A of any)", "(`A of int) option"],
    ["`B of 1 | `A | `B of 2", "`B of (1 | 2) | `A"],
    ["true | false", "bool"],
    ["`A | [> ] \\ `A", "[> ]"],
    ["int \\ 0 \\ `A", "int \\ 0"],
    ["`A * 0 | `A * 1 | `B * (0 | 1)", "(`A | `B) * (0 | 1)"],
    ["bool * bool \\ true * any", "false * bool"],
    ["(`A -> int) & (`B -> int)", "`A | `B -> int"],
    ["'a list & ([] | any :: any)", "'a list"],
    ["'a list & any :: any", "'a :: 'a list"],
    ["int list | string list | []", "int list | string list"],
    ["([] | int :: 'x) as 'x", "int list"],
    ["None | Some of int", "int option"],
    ["colour & (Red | Grey of any)", "Red | Grey of int"],
    ["colour \\ Red \\ `A", "colour \\ Red"],
    ["`Z | `S of (`Z | `S of ((`Z | `S of 'n) as 'n))", "((`Z | `S of 'a) as 'a)"],
    ["(`S of 'n) as 'n", "empty"],
    ["expr | `Num of 1 | `Var", "expr | `Var"],
  ]);

  describe("with declared names", () =>
    check(
      [
        ["(`Add of 'e * 'e | `Num of int) as 'e", "expr"],
        ["`Var | `Num of int | `Add of expr * expr", "`Var | expr"],
        ["(`Leaf | `Node of 't * string * 't) as 't", "string tree"],
        ["`Z | `Y | `X | `W", "large | `W"],
        ["`X | `Z", "`X | `Z"],
        ["(float * float) list -> int", "point list -> int"],
      ],
      () => scope.list("type"),
    ));

  it("gives an equivalent type", () =>
    forAll([anyTypes], 1000, (original) => assert(isEquivalent(simplify(original), original))));
});
