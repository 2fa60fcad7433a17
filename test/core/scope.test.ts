import assert from "node:assert/strict";
import fc from "fast-check";
import type { Entry } from "../../server/src/scopes/entries";
import { librarySignatures, preludeScope } from "../../server/src/modules/prelude";
import { entryOfConstructor, entryOfField } from "../../server/src/scopes/scope";
import { parse } from "../../server/src/syntax/parse";
import { SOME } from "../../server/src/types/builtin";
import { HAS_DYNAMIC } from "../../server/src/types/type";
import { check, errorsOf, lastScope, typesOf } from "../workspace/support";

function path(text) {
  const names = text.split(/(?<=^[\w.]*\w)\./).map((one) => ({ start: 0, end: 0, text: one }));
  return { start: 0, end: 0, modules: names.slice(0, -1), name: names.at(-1) };
}

const scopeAfter = (text) => lastScope(check(text));

describe("scopes", () => {
  it("finds the latest entry in every scope of a branching history", () => {
    const step = fc.record({ back: fc.nat(2), name: fc.nat(60), kind: fc.constantFrom("value", "type") });
    const property = fc.property(fc.array(step, { minLength: 150, maxLength: 250 }), (steps) => {
      const history = [{ scope: preludeScope("venn"), entries: new Array<Entry>() }];
      for (const { back, name, kind } of steps) {
        const { scope, entries } = history[Math.max(0, history.length - 1 - back)];
        const entry = { kind, name: `n${name}`, definition: undefined } as Entry;
        history.push({ scope: scope.with(entry), entries: [...entries, entry] });
      }
      for (const { scope, entries } of history)
        for (const { name, kind } of steps.slice(0, 10)) {
          const expected = entries.findLast((entry) => entry.kind === kind && entry.name === `n${name}`);
          const found = scope.find(kind, path(`n${name}`));
          assert.equal(found.kind === "unbound" ? undefined : found, expected);
        }
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });

  it("gives shadowed constructors and fields after the one that shadows them", () => {
    const scope = scopeAfter("type a = X | Y  type b = X  type r = { f : int }  type v = V of { f : bool }");
    assert.deepEqual(
      scope.findAll("constructor", path("X")).map(({ of }) => of.declaration.name),
      ["b", "a"],
    );
    assert.deepEqual(
      scope.findAll("field", path("f")).map(({ declaration }) => declaration.name),
      ["r", "v.V"],
    );
    assert.equal(scope.find("field", path("f")).declaration.name, "r");
  });

  it("leads from a constructor or field back to its first declaration", () => {
    const scope = scopeAfter(
      "module M = struct type r = { a : int; b : int } end  type s = M.r = { a : int; b : int }",
    );
    const { declaration, index } = scope.find("field", path("b"));
    assert.equal(entryOfField(declaration, index), scope.find("field", path("M.b")));
    assert.equal(scope.find("constructor", path("Option.Some")).of, SOME);
    assert.equal(entryOfConstructor(SOME), scope.find("constructor", path("Some")));
  });

  it("lists each name once", () => {
    const names = scopeAfter("let twice = 1 let twice = 2")
      .list("value")
      .map(({ name }) => name);
    assert.equal(names.filter((name) => name === "twice").length, 1);
    assert.ok(names.includes("print_string"));
  });
});

describe("opening a module that cannot be seen", () => {
  it("raises no alarm for what it may bind", () => {
    const text = "open Core  let a = fetch 1  let b = List.map [1] ~f:succ  let c : int table = Error (1, 2)";
    assert.deepEqual(errorsOf(check(text)), []);
  });

  it("keeps operators and the file's own names", () => {
    const text = 'let twice x = 2 * x  open Core  let a = 1 + "one"  let b = twice "two"';
    assert.deepEqual(errorsOf(check(text)), ['mismatch: "one"', 'mismatch: "two"']);
  });

  it("gives up operators inside an expression, and keeps local variables", () => {
    const analysis = check('let a = Z.("1" + "2")  let b = let s = "s" in Z.(s)');
    assert.deepEqual(errorsOf(analysis), []);
    assert.deepEqual(typesOf(analysis), { a: "dynamic", b: '"s"' });
  });

  it("allows for what a preprocessor derives, from there on", () => {
    const text = "let early = show_t  type t = A [@@deriving show]  let late = show_t A";
    assert.deepEqual(errorsOf(check(text, "main.venn")), ["unbound: show_t"]);
  });
});

describe("the prelude", () => {
  for (const dialect of ["venn", "ml"] as const)
    it(`parses and resolves every signature for .${dialect}`, () => {
      const scope = preludeScope(dialect);
      for (const [module, text] of Object.entries(librarySignatures(dialect))) {
        assert.deepEqual(parse(text, { dialect: "ml", isInterface: true }).problems, [], module);
        for (const { name, scheme } of scope.list("value", [path(module).name]))
          assert.equal(Boolean(scheme.body.traits & HAS_DYNAMIC), ["magic", "input_value"].includes(name), name);
      }
    });

  it("has no state in .venn, and in .ml no unbound member outside List", () => {
    assert.equal(preludeScope("venn").find("value", path("ref")).kind, "unbound");
    assert.equal(preludeScope("venn").find("value", path("List.lenght")).kind, "unbound");
    assert.equal(preludeScope("ml").find("value", path("ref")).kind, "value");
    assert.equal(preludeScope("ml").find("value", path("String.fold_right")).kind, "unknown");
    assert.equal(preludeScope("ml").find("value", path("List.lenght")).kind, "unbound");
    assert.equal(preludeScope("ml").find("value", path("Unix.time")).kind, "unknown");
    assert.deepEqual(errorsOf(check("module S = Set.Make (Int)  let rare = S.find_last_opt")), []);
  });
});
