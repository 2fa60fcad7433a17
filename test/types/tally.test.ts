import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { printType } from "../../server/src/types/print";
import { BudgetExceeded, withSession } from "../../server/src/types/session";
import { simplify } from "../../server/src/types/simplify";
import { substitute } from "../../server/src/types/substitute";
import { isEquivalent, isSubtype } from "../../server/src/types/subtyping";
import { tally } from "../../server/src/types/tally";
import type { Type, Variable } from "../../server/src/types/type";
import { forAll, shallowTypes, smallTypes, VARIABLES } from "./generators";
import { reader } from "./support";

function problem(lines: string[]) {
  const read = reader();
  return { read, constraints: lines.map((line) => line.split(" <= ").map(read) as [Type, Type]) };
}

function solves(solution, constraints) {
  return constraints.every(([left, right]) => isSubtype(substitute(left, solution), substitute(right, solution)));
}

function valuesOfA(...lines: string[]) {
  const { read, constraints } = problem(lines);
  return tally(constraints).map((solution) => printType(simplify(substitute(read("'a"), solution))));
}

describe("tallying", () => {
  it("gives every verdict of the SSTT library, with solutions that hold", () => {
    const rows = readFileSync(join(__dirname, "tallying.tsv"), "utf8")
      .split("\n")
      .filter((row) => /^\w/.test(row));
    assert(rows.length > 400);
    for (const row of rows)
      withSession(1_000_000, () => {
        const [verdict, ...lines] = row.split("\t");
        const { constraints } = problem(lines);
        const solutions = tally(constraints);
        assert.equal(solutions.length ? "solvable" : "unsolvable", verdict, row);
        for (const solution of solutions) assert(solves(solution, constraints), row);
      });
  });

  it("solves to an interval, to one type, or to a recursive type", () => {
    assert.deepEqual(valuesOfA("`A <= 'a", "'a <= `A | `B"), ["`A | 'a & `B"]);
    assert.deepEqual(valuesOfA("int array <= 'a array"), ["int"]);
    assert.deepEqual(valuesOfA("`Z | `S of 'a <= 'a", "'a <= `Z | `S of 'a"), ["((`Z | `S of 'a) as 'a)"]);
  });

  it("keeps incomparable solutions and drops subsumed ones", () => {
    assert.deepEqual(valuesOfA("'a * 'b <= int * bool"), ["empty", "'a", "'a & int"]);
    assert.deepEqual(valuesOfA("'a * 0 <= int * 0 | 1 * any"), ["'a & int"]);
  });

  it("leaves fixed variables alone", () => {
    const { read, constraints } = problem(["'a <= 'b"]);
    const [a, b] = [read("'a"), read("'b")] as Variable[];
    assert.deepEqual(tally(constraints, [a, b]), []);
    assert.deepEqual(
      tally(constraints, [a]).map((solution) => [...solution.keys()]),
      [[b]],
    );
  });

  it("spends the budget", () => {
    assert.throws(
      () => withSession(5, () => tally(problem(["'a * 'b * 'c <= int * bool * 'a"]).constraints)),
      BudgetExceeded,
    );
  });

  it("is sound", () =>
    forAll([smallTypes, smallTypes, smallTypes, smallTypes], 400, (s, t, u, v) => {
      const constraints: [Type, Type][] = [
        [s, t],
        [u, v],
      ];
      for (const solution of tally(constraints)) assert(solves(solution, constraints));
    }));

  it("is complete: any solution is an instance of one that it gives", () =>
    forAll([smallTypes, smallTypes, shallowTypes, shallowTypes], 1000, (s, t, ...images) => {
      const known = new Map(VARIABLES.map((one, index) => [one, images[index]]));
      if (!solves(known, [[s, t]])) return;
      const isInstanceOf = (solution) => {
        const general = VARIABLES.map((one) => substitute(one, solution));
        const equations = general.flatMap((one, index): [Type, Type][] => [
          [one, images[index]],
          [images[index], one],
        ]);
        return tally(equations).some((rest) =>
          general.every((one, index) => isEquivalent(substitute(one, rest), images[index])),
        );
      };
      assert(tally([[s, t]]).some(isInstanceOf));
    }));
});
