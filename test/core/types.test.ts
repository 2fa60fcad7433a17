import assert from "node:assert/strict";
import { preludeScope } from "../../server/src/modules/prelude";
import { sameScheme } from "../../server/src/types/same-scheme";
import { SILENT } from "../../server/src/scopes/scope";
import { translateScheme, withSetTheoreticNames } from "../../server/src/scopes/declarations/type-expression";
import { parseType } from "../../server/src/syntax/parse";
import { withSession } from "../../server/src/types/session";
import { isEquivalent } from "../../server/src/types/subtyping";
import { CONTRAVARIANT, COVARIANT, INVARIANT } from "../../server/src/types/type";
import { check, errorsOf, hintsOf, lastScope, show } from "../workspace/support";

const read = (text, scope = preludeScope("venn")) =>
  translateScheme(parseType(text).type, withSetTheoreticNames(scope), SILENT);

function assertEquivalent(actual, expected, scope = preludeScope("venn")) {
  const holds = withSession(1e6, () => isEquivalent(actual, read(expected, scope).body));
  assert.ok(holds, `${show({ variables: [], body: actual })} is not ${expected}`);
}

function entries(text, name = "main.ml") {
  const analysis = check(text, name);
  assert.deepEqual(errorsOf(analysis), []);
  const scope = lastScope(analysis);
  const named = (space) => Object.fromEntries(scope.list(space).map((entry) => [entry.name, entry]));
  return { scope, types: named("type"), values: named("value"), constructors: named("constructor") };
}

describe("type expressions", () => {
  for (const [row, lower, upper] of [
    ["[< `A of int | `B > `B ]", "`B", "`A of int | `B"],
    ["[< `A of int & 3 | `B of & int ]", undefined, "`A of 3"],
    ["[> `A of int ]", "`A of int", "`A of int | ([> ] \\ `A \\ `A of any)"],
    ["[< [ `A | `B ] | `C > `A ]", "`A", "`A | `B | `C"],
  ])
    it(`reads ${row} as a bounded variable`, () => {
      const { variables, body } = read(row);
      assert.deepEqual(variables, [body]);
      assert.ok(body.kind === "variable");
      assert.equal(body.lower.length, lower ? 1 : 0);
      if (lower) assertEquivalent(body.lower[0].type, lower);
      assertEquivalent(body.upper[0].type, upper);
    });

  it("names a row with `as`, before or after its other uses", () => {
    for (const text of ["([> `A ] as 'r) -> 'r", "'r -> ([> `A ] as 'r)"]) {
      const { variables, body } = read(text);
      assert.deepEqual(body.parts, [variables[0], variables[0]]);
      assert.equal(variables[0].lower.length, 1);
    }
  });

  it("closes a name that an inner `as` binds", () => {
    const { variables, body } = read("((`A of ((`Z | `B of 'a | `C of 'b) as 'b)) as 'a) -> 'b");
    assert.deepEqual(variables, []);
    assertEquivalent(body.parts[1], "(`Z | `B of (`A of 'b) | `C of 'b) as 'b");
  });

  it("compares schemes up to renaming, with their bounds", () => {
    const same = (left, right) => sameScheme(read(left), read(right));
    assert.ok(same("'a -> (`Z | `S of 'n as 'n) -> [> `A of 'a ]", "'a -> (`Z | `S of 'm as 'm) -> [> `A of 'a ]"));
    assert.ok(!same("[> `A ] -> int", "[> `B ] -> int"));
    assert.ok(!same("'a -> 'b -> 'a", "'a -> 'b -> 'b"));
    assert.ok(!same("x:int -> int", "y:int -> int"));
    assert.ok(!same("(`Z | `S of 'n) as 'n", "(`Z | `T of 'n) as 'n"));
  });

  it("keeps `any` out of .ml", () => {
    const analysis = check("type t = any");
    assert.equal(
      analysis.units[0].scopeAfter.list("type").some(({ name }) => name === "any"),
      false,
    );
    assert.match(hintsOf(analysis)[0], /treated as dynamic/);
  });
});

describe("type declarations", () => {
  for (const [text, expected] of [
    ["type t = t | int", "invalid-type: t"],
    ["type a = b and b = a", "invalid-type: a"],
    ["type 'a u = 'a | int  type t = t u", "invalid-type: t"],
    ["type t = (int | 'x) as 'x", "invalid-type: 'x"],
    ["type 'a t = `Nil | `More of 'a list t", "invalid-type: t"],
    ["type t = 'a list", "invalid-type: 'a"],
    ["type t = (int, int) list", "invalid-type: (int, int) list"],
    ["type t = [ int | `A ]", "invalid-type: int"],
    ["type r = { k : int }  type t = r & { k : 1; other : 2 }", "invalid-type: other"],
    ["type t = A | A", "invalid-type: A"],
    ["type t = { mutable count : int }", "invalid-type: count"],
    ["type t = int * Some", "invalid-type: Some"],
    ["type nonrec t = t list", "unbound: t"],
    ["type t = int  type t += A", "invalid-type: t"],
  ])
    it(`refuses ${text}`, () => {
      assert.deepEqual(errorsOf(check(text, "main.venn")), [expected]);
    });

  it("accepts recursion through a constructor, and other instances outside it", () => {
    const text = "type 'a t = `Nil | `Cons of 'a * 'a t and 'b u = 'b list t and v = [ `V | int t ]";
    const { types, scope } = entries(text, "main.venn");
    assertEquivalent(types.v.body, "`V | ((`Nil | `Cons of int * 'x) as 'x)", scope);
  });

  it("reads a record type as the values with such fields", () => {
    const text = "type r = { k : `A | `B; n : int }  type s = { k : int }  type a = r & { k : `A; n : any }";
    const { types, scope } = entries(text, "main.venn");
    assertEquivalent(types.a.body, "r \\ { n : any; k : `B }", scope);
  });

  it("gives a re-export the original's constructors", () => {
    const { types, constructors } = entries("type a = A of int | B  type b = a = A of int | B  type c = b");
    assert.equal(types.c.body, types.a.body);
    assert.equal(constructors.A.of.declaration, types.a.body.declaration);
  });

  it("works out variances", () => {
    const { types } = entries(`
      type 'a box = Box of 'a  type 'a sink = { put : 'a -> unit }  type 'a cell = { mutable now : 'a }
      type 'a hidden  type +'a source  type 'a phantom = P
      type 'a feed = Feed of ([ \`Next of 'a sink * 'x ] as 'x)`);
    const names = ["box", "sink", "cell", "hidden", "source", "phantom", "feed"];
    assert.deepEqual(
      names.map((name) => types[name].body.declaration.variances[0]),
      [COVARIANT, CONTRAVARIANT, INVARIANT, INVARIANT, COVARIANT, INVARIANT, CONTRAVARIANT],
    );
  });

  it("keeps of a GADT's payload what its result says directly", () => {
    const { constructors } = entries("type _ e = Id : 'a -> 'a e | Pair : 'a * int -> ('a * int) e");
    const [id, pair] = [constructors.Id.of, constructors.Pair.of];
    assert.equal(id.payload, id.declaration.parameters[0]);
    assert.equal(show({ variables: [], body: pair.payload }), "dynamic * int");
    assert.equal(show({ variables: [], body: pair.generalised.result }), "('a * int) e");
  });

  it("rebinds an exception", () => {
    const { constructors } = entries("exception A of int  exception B = A  exception C of int");
    assert.equal(constructors.B.of, constructors.A.of);
    assert.notEqual(constructors.C.of, constructors.A.of);
  });

  it("lets a private row be matched and not built", () => {
    const text = `
      module M : sig type t = private [< \`A | \`B > \`A ] val v : t end = struct type t = [ \`A | \`B ] let v = \`B end
      let n = match M.v with \`A -> 1 | \`B -> 2
      let a : M.t = \`A
      let b : M.t = \`B`;
    assert.deepEqual(errorsOf(check(text)), ["mismatch: `B"]);
  });

  it("applies a constraint to its parameter", () => {
    const text = `module M : sig
        type 'a t = 'a constraint 'a = [< \`A | \`B ]
        val code : 'a t -> int
      end = struct type 'a t = 'a constraint 'a = [< \`A | \`B ]  let code = function \`A -> 1 | \`B -> 2 end
      let a = M.code \`A  let c = M.code \`C`;
    assert.deepEqual(errorsOf(check(text)), ["mismatch: `C"]);
  });
});

describe("a variable that only comes out of a declared value", () => {
  for (const [declaration, expected] of [
    ['external v : exn -> \'a = "%raise"', "exn -> empty"],
    ["external v : 'a -> 'b = \"%identity\"", "dynamic -> dynamic"],
    ['external v : string -> \'a list = "parse"', "string -> dynamic list"],
    ["val v : string -> 'a", "string -> dynamic"],
    ["val v : string -> 'a * int", "string -> dynamic * int"],
    ["val v : ('a -> unit) -> unit", "(dynamic -> unit) -> unit"],
    ["val v : 'a Unseen.t -> 'a list", "dynamic -> dynamic list"],
    ["val v : 'a list", "'a list"],
    ["val v : int -> 'a array", "int -> 'a array"],
    ["val v : (unit -> 'a) -> 'a", "(unit -> 'a) -> 'a"],
  ])
    it(`${declaration} is used as ${expected}`, () => {
      assert.equal(show(entries(declaration, "main.mli").values.v.scheme), expected);
    });

  it("is still demanded of the implementation", () => {
    const text = (body) => `module M : sig val fatal : string -> 'a end = struct let fatal s = ${body} end`;
    assert.deepEqual(errorsOf(check(text("failwith s"))), []);
    assert.deepEqual(errorsOf(check(text("String.length s"))), ["mismatch: fatal"]);
  });
});
