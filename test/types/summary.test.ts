import assert from "node:assert/strict";
import { arrow, EMPTY, literal, tuple, variable } from "../../server/src/types/build";
import { INT, listOf } from "../../server/src/types/builtin";
import { printScheme, VariableNames } from "../../server/src/types/print";
import { withSession } from "../../server/src/types/session";
import { subsumes } from "../../server/src/types/solver/subsume";
import { monomorphic, substitute, variablesOf } from "../../server/src/types/substitute";
import { isSubtype } from "../../server/src/types/subtyping";
import { summarise } from "../../server/src/types/summary";
import { WEAK } from "../../server/src/types/type";
import { anyTypes, cycle, forAll, VARIABLES } from "./generators";
import { scheme } from "./support";

describe("summaries", () => {
  for (const [exact, summary = exact] of [
    ["'a -> 'b -> 'a", "'a -> any -> 'a"],
    ["'a array -> int"],
    ["bool -> 0 | 1", "bool -> int"],
    ["0 | 1 -> `A of 1", "0 | 1 -> `A of int"],
    ["1 :: 2 :: []", "int list"],
    ["unit -> []", "unit -> 'a list"],
    ["unit -> empty"],
    ["'a -> 'b -> 'a | 'b", "'a -> 'a -> 'a"],
    ["'a -> 'a | 0", "int -> int"],
    ["'a & int -> 'b & string -> 'a | 'b", "int -> string -> int | string"],
    ["'a list -> 'b & 'c list -> 'b | ('a | 'c) list & any :: any", "'a list -> 'a list -> 'a list"],
    ["('a -> 'b) -> 'c & 'a list -> 'c & [] | 'b list", "('a -> 'b) -> 'a list -> 'b list"],
    ["'c & (int, any) result -> Ok of string | 'c & Error of any", "(int, 'a) result -> (string, 'a) result"],
    ["(1 -> 'a) & (2 -> 'b) -> 'a * 'b", "(int -> 'a) -> 'a * 'a"],
    ["'a list | any \\ any :: any -> 'a | 0", "int list -> int"],
    ["'a array & 'b array -> 'a * 'b", "'a array -> 'a * 'a"],
    ["('a | 0) array", "int array"],
    ["'a & ('a -> 'b) -> 'b"],
    ["'a -> `B | 'a \\ `A"],
    ["'a & (`A | `B) -> 'a & (`A | `B)"],
    ["'a & (`A | `B) list -> 'a", "('a & (`A | `B)) list -> 'a list"],
    ["`A * 1 | `B * true", "`A * int | `B * bool"],
    ["(`A -> `B) & (`B -> `A)"],
    ["(`A -> int) & (`B -> string) -> unit"],
  ])
    it(`${exact}  reads  ${summary}`, () =>
      withSession(1_000_000, () => {
        const views = summarise(scheme(exact));
        assert.equal(printScheme(views.summary), summary);
        assert(subsumes(scheme(exact), scheme(summary)));
      }));

  it("is a supertype of an instance of the exact type", () =>
    forAll([anyTypes, anyTypes], 400, (parameter, result) => {
      const body = arrow(parameter, result);
      const { summary, substitutions } = summarise({ variables: VARIABLES, body });
      const instance = substitutions.reduce(substitute, body);
      // These stand in results only, so the summary holds for all their values if it does for none.
      const added = summary.variables.filter((one) => !variablesOf([instance]).includes(one));
      assert(isSubtype(instance, substitute(summary.body, new Map(added.map((one) => [one, EMPTY])))));
    }));

  it("keeps shared and mutually recursive parts shared", () => {
    let doubled = literal("int", "0");
    for (let level = 0; level < 60; level++) doubled = tuple([doubled, listOf(doubled)]);
    const text = printScheme(summarise(monomorphic(tuple([doubled, cycle(200)[0]]))).summary);
    assert(text.length < 20_000 && text.includes("int * int list") && text.includes("`Stop199"));
  });

  it("keeps a weak variable", () => {
    assert.equal(
      printScheme(summarise(monomorphic(arrow(listOf(variable(WEAK)), INT))).summary),
      "'_weak1 list -> int",
    );
  });

  it("shows the parts of a binding with its variables", () => {
    const whole = scheme("'a -> 'b & 'c list -> ('a | 'c) list | 'b");
    const { summary, inner } = summarise(whole);
    const names = new VariableNames();
    const texts = [summary, ...whole.variables.map((one) => inner(monomorphic(one)).summary)].map((one) =>
      printScheme(one, { names }),
    );
    assert.deepEqual(texts, ["'a -> 'a list -> 'a list", "'a", "'a list", "'a"]);
  });
});
