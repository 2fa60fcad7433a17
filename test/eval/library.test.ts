import assert from "node:assert/strict";
import { librarySignatures, preludeScope } from "../../server/src/modules/prelude";
import { Run } from "../../server/src/calculus/eval/run";
import { FORCED } from "../../server/src/types/builtin";
import { Prober } from "../theorems/membership";
import { createRandom } from "../theorems/random";
import { LIBRARY_CASES } from "./library-cases";
import { runText, SILENT_HOST, valueOfIt } from "./support";

describe("the library", () => {
  const scope = preludeScope("venn");
  const run = new Run({ host: SILENT_HOST, fuel: 10_000 });
  const pathOf = (text, module) => ({ modules: module ? [{ text: module }] : [], name: { text } });

  for (const module of ["", ...Object.keys(librarySignatures("venn"))]) {
    const listed = (space) => scope.list(space, module ? [{ text: module }] : undefined);
    const qualified = (name) => (module ? `${module}.${name}` : name);

    it(`has every value and constructor that the checker sees in ${module || "the prelude"}`, () => {
      assert.ok(listed("value").length > 0);
      const missing = [
        ...listed("value").filter(({ name }) => run.valueOf(qualified(name)) === undefined),
        ...listed("constructor").filter(
          ({ name }) => name !== FORCED.name && !run.environment.find("constructor", pathOf(name, module)),
        ),
      ];
      assert.deepEqual(
        missing.map(({ name }) => name),
        [],
      );
    });

    it(`gives the values of ${module || "the prelude"} the types that the checker sees`, () => {
      const constructorNamed = (name) =>
        run.environment.find("constructor", pathOf(name)) ??
        run.environment.find("constructor", pathOf(name, "Either"));
      const prober = new Prober(createRandom(1), {
        call: (callee, argument) => run.call(callee, argument),
        constructorNamed,
        recordWith: (field) => run.environment.find("field", pathOf(field)),
      });
      const isLabelled = (type) => type.kind === "arrow" && (type.label !== "" || isLabelled(type.parts[1]));
      for (const { name, scheme } of listed("value").filter((entry) => !isLabelled(entry.scheme.body)))
        assert.equal(prober.refute(run.valueOf(qualified(name)), scheme), undefined, name);
    });
  }

  for (const [expression, expected] of LIBRARY_CASES)
    it(expression, () => assert.equal(valueOfIt(`let it = ${expression}`), expected));

  it("keeps its helpers out of a program that opens it", () => {
    assert.equal(
      valueOfIt("let in_step = 1 let or_raise = 2 open List open Stdlib let it = (in_step, or_raise)"),
      "(1, 2)",
    );
  });

  it("prints bytes", () => {
    const { output } = runText(
      "let () = print_string \"é\\233\\u{e9}\"; print_char 'c'; print_float 1.; print_newline ()",
    );
    assert.equal(output, "\xc3\xa9\xe9\xc3\xa9c1.\n");
  });
});
