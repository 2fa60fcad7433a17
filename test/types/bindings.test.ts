// The views of the types that inference gives.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { printScheme } from "../../server/src/types/print";
import { BudgetExceeded, withSession } from "../../server/src/types/session";
import { inlineBounds } from "../../server/src/types/simplify/bounds";
import { skolemise, subsumes } from "../../server/src/types/solver/subsume";
import { variablesOf } from "../../server/src/types/substitute";
import { summarise } from "../../server/src/types/summary";
import { tally } from "../../server/src/types/tally";
import { HAS_DYNAMIC, WEAK } from "../../server/src/types/type";
import { Document } from "../ide/support";
import { sampled, sized } from "../sweep";

const CASES = join(__dirname, "../cases");

const LONGEST_PROVEN = 400;

function valuesOf(text: string, kind: string) {
  return new Document(text, kind).analysis.units.flatMap(({ values, scope }) =>
    values.map(({ entry }) => ({
      name: entry.name,
      scheme: entry.scheme,
      ...summarise(entry.scheme, scope.list("type")),
    })),
  );
}

/** Either proof will do: the solver is quick on large types and incomplete, and tallying is the reverse. */
function isInstance(general, special) {
  const byTallying = () =>
    tally([[inlineBounds(general.body, general.variables), skolemise(special, WEAK + 1)]]).length > 0;
  return [() => subsumes(general, special), byTallying].some((prove) => {
    try {
      return withSession(200_000, prove);
    } catch (error) {
      if (error instanceof BudgetExceeded) return false;
      throw error;
    }
  });
}

describe("the views of inferred types", () => {
  it("are true types of every binding in the cases", () => {
    const files = readdirSync(CASES, { recursive: true, encoding: "utf8" }).filter((name) => /\.(ml|venn)$/.test(name));
    const values = sampled(files.sort(), 8).flatMap((file) =>
      valuesOf(readFileSync(join(CASES, file), "utf8"), extname(file).slice(1)).filter(
        // Neither proof ends on the largest types of the textbook programs.
        ({ exact }) => !file.startsWith("textbook") || printScheme(exact).length <= LONGEST_PROVEN,
      ),
    );
    // With `dynamic` or a weak variable there is no one type to compare with.
    const settled = values.filter(
      ({ scheme: { body } }) =>
        !(body.traits & HAS_DYNAMIC) && variablesOf([body], true).every(({ level }) => level !== WEAK),
    );
    assert(settled.length > sized(20, 150));
    for (const { name, scheme, summary, exact } of settled) {
      assert(isInstance(scheme, summary), `${name} : ${printScheme(summary)}`);
      assert(isInstance(scheme, exact) && isInstance(exact, scheme), `${name} : ${printScheme(exact)}`);
    }
  });

  const programs: [string, string, string][] = [
    ["ml", "let f = function `A n -> n + 1 | _ -> 0", "[> `A of int ] -> int"],
    ["ml", "let f = function (`A x, `B y) -> x + y | _ -> 0", "[> `A of int ] * [> `B of int ] -> int"],
    ["venn", "let f = function Some (`A n) -> n + 1 | _ -> 0", "(`A of int | any \\ `A of any) option -> int"],
    ["venn", "let f = function (`A, true) -> 1 | (_, false) -> 0", "`A * true | any * false -> int"],
    ["venn", "let rec f = function a :: b :: t -> (a, b) :: f t | _ -> []", "'a list -> ('a * 'a) list"],
    ["ml", "let rec f = function `Neg x -> 1 + f x | _ -> 0", "([> `Neg of 'a ] as 'a) -> int"],
    ["venn", "let f g x = g (g x)", "('a -> 'a) -> 'a -> 'a"],
    ["ml", "let f () = ref (Some 1, [])", "unit -> (int option * 'a list) ref"],
    ["ml", "let f () = ref `A", "unit -> (`A | 'a) ref"],
    ["ml", "let f r x = r := x :: !r", "'a list ref -> 'a -> unit"],
    ["ml", "let f = ref []", "'_weak1 list ref"],
    ["ml", 'let f = ref []\nlet add x = f := (x + 1, "s") :: !f', "(int * string) list ref"],
    ["ml", "let f = (fun x -> x) (fun x -> x)", "'_weak1 -> '_weak1"],
    ["ml", "let f b = if b then 0 else Unseen.x", "bool -> int"],
    ["ml", "let f b = if b then `A else Unseen.x", "bool -> `A | dynamic"],
    ["ml", "let rec f n () = Seq.Cons (n + 1, f n)", "int -> int Seq.t"],
    ["ml", "type step = int list -> int\nlet f (a : int) (b : int list) = a + 1", "int -> int list -> int"],
  ];
  for (const [kind, text, expected] of programs)
    it(`${text.replace("\n", " ")}  :  ${expected}`, () => {
      assert.equal(printScheme(valuesOf(text, kind).find(({ name }) => name === "f")!.summary), expected);
    });
});
