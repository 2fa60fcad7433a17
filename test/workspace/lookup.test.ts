import assert from "node:assert/strict";
import { errorsOf, hintsOf, project, typesOf } from "./support";

const USER = "let v = Lib.v";
const typeOfV = (files, options = {}) =>
  typesOf(project({ "app/main.ml": USER, ...files }, options).analyse("app/main.ml")).v;

const STANDARD = {
  "/ocaml/camlinternalFormatBasics.mli": "type ('a, 'b, 'c, 'd, 'e, 'f) format6",
  "/ocaml/stdlib.mli":
    "val failwith : string -> 'a  val succ : int -> int  module List = List  module Queue = Stdlib__Queue",
  "/ocaml/list.mli": "val length : 'a list -> int",
  "/ocaml/list.ml": "let rec length = function [] -> 0 | _ :: rest -> succ (length rest)",
  "/ocaml/queue.mli": "val size : int",
  "/ocaml/unix.mli": "val time : float",
};
const INSTALLED = { standardLibrary: () => "/ocaml" };

describe("finding modules", () => {
  it("looks beside the file, then under the roots, then in the includes", () => {
    const [sibling, distant, included] = [
      { "app/lib.ml": "let v = 1" },
      { "a/b/lib.ml": "let v = 2" },
      { "/libs/lib.ml": "let v = 3" },
    ];
    const options = { includes: ["/libs"] };
    assert.equal(typeOfV({ ...sibling, ...distant, ...included }, options), "1");
    assert.equal(typeOfV({ ...distant, ...included }, options), "2");
    assert.equal(typeOfV(included, options), "3");
  });

  it("prefers the interface, and needs no implementation", () => {
    assert.equal(typeOfV({ "app/lib.ml": "let v = 1", "app/lib.mli": "val v : int" }), "int");
    assert.equal(typeOfV({ "app/lib.mli": "val v : bool" }), "bool");
  });

  it("skips build output and hidden folders", () => {
    for (const folder of ["_build", "_opam", "node_modules", ".git"])
      assert.equal(typeOfV({ [`${folder}/lib.ml`]: "let v = 1" }), "dynamic");
  });

  for (const [situation, files, reason] of [
    ["is missing", {}, /Module Lib was not found/],
    ["has two files", { "a/lib.ml": "", "b/lib.mli": "" }, /could be \/project\/a\/lib.ml or \/project\/b\/lib.mli/],
    ["is generated", { "app/lib.mly": "", "b/lib.ml": "" }, /generated from \/project\/app\/lib.mly/],
    ["is binary", { "app/lib.ml": new Uint8Array([1, 0, 0, 2, 3]) }, /not a text file/],
  ] as const)
    it(`says so when a module ${situation}`, () => {
      const analysis = project({ "app/main.ml": USER, ...files }).analyse("app/main.ml");
      assert.deepEqual(errorsOf(analysis), []);
      assert.match(hintsOf(analysis).join(), reason);
    });

  it("lets an include choose between two files", () => {
    assert.equal(typeOfV({ "a/lib.ml": "let v = 1", "b/lib.ml": "let v = 2" }, { includes: ["/project/b"] }), "2");
  });

  it("cuts a cycle in the same places whichever file comes first", () => {
    const files = {
      "a.ml": "let own = 1  let b = B.own  let c = C.own",
      "b.ml": "let own = 2  let a = A.own  let d = D.own",
      "c.ml": "let own = 3  let b = B.own",
      "d.ml": "let own = 4",
      "e.ml": "let a = A.own",
    };
    const expected = {
      "a.ml": { own: "1", b: "dynamic", c: "dynamic" },
      "b.ml": { own: "2", a: "dynamic", d: "4" },
      "c.ml": { own: "3", b: "dynamic" },
      "d.ml": { own: "4" },
      "e.ml": { a: "1" },
    };
    for (const first of Object.keys(files)) {
      const { analyse } = project(files);
      analyse(first);
      assert.deepEqual(Object.fromEntries(Object.keys(files).map((name) => [name, typesOf(analyse(name))])), expected);
      assert.match(hintsOf(analyse("c.ml"))[0], /Module B and this file depend on each other/);
    }
  });

  it("ends a ring of aliases", () => {
    const { analyse } = project({ "a.mli": "module M = B.M", "b.mli": "module M = A.M", "c.ml": "let v = A.M.v" });
    assert.deepEqual(typesOf(analyse("c.ml")), { v: "dynamic" });
  });

  it("ends a long chain of files", () => {
    const chain = Array.from({ length: 1000 }, (_, n) => [`m${n}.ml`, n ? `let v = M${n - 1}.v` : "let v = 1"]);
    const { analyse } = project(Object.fromEntries(chain));
    assert.deepEqual([errorsOf(analyse("m999.ml")), typesOf(analyse("m999.ml"))], [[], { v: "dynamic" }]);
    assert.match(hintsOf(analyse("m900.ml")).join(), /too long a chain/);
    assert.equal(typesOf(analyse("m50.ml")).v, "1");
  });

  it("checks an implementation against its interface", () => {
    const { analyse } = project({
      "lib.mli": "type t  val make : int -> t  val name : t -> string  val absent : int",
      "lib.ml": "type t = int  let make n = n  let name n = n + 1",
    });
    assert.deepEqual(errorsOf(analyse("lib.ml")), ["mismatch: name", "signature-mismatch: "]);
    const [, absent] = analyse("lib.ml").problems;
    assert.equal(absent.kind === "signature-mismatch" && absent.declaredAt?.file, "/project/lib.mli");
  });

  it("keeps an interface's types when it is analysed after it was used", () => {
    const { analyse } = project({
      "error.mli": "module type S = sig type t val show : t -> string end  include S with type t = private int",
      "make.mli": "val v : Error.t",
      "first.ml": "let v = Make.v",
      "second.ml": "let s = Error.show Make.v",
    });
    for (const file of ["first.ml", "error.mli", "second.ml"]) assert.deepEqual(errorsOf(analyse(file)), []);
  });

  it("keeps another file from settling a weak variable", () => {
    const { analyse } = project({
      "lib.ml": "let cell = ref []",
      "a.ml": "let () = Lib.cell := [ 1 ]",
      "b.ml": "let all = List.map not !Lib.cell",
    });
    const before = typesOf(analyse("lib.ml"));
    assert.deepEqual([errorsOf(analyse("a.ml")), errorsOf(analyse("b.ml"))], [[], []]);
    assert.deepEqual(typesOf(analyse("lib.ml")), before);
  });

  it("follows files that come and go", () => {
    const { workspace, disk, analyse } = project({ "main.ml": USER });
    const seen = () => typesOf(analyse("main.ml")).v;
    assert.equal(seen(), "dynamic");
    workspace.setText("/project/lib.ml", "let v = 1");
    assert.equal(seen(), "1");
    workspace.close("/project/lib.ml");
    assert.equal(seen(), "dynamic");
    for (const [path, text, expected] of [
      ["/project/sub/lib.ml", "let v = 2", "2"],
      ["/project/sub/lib.ml", "let v = 3", "3"],
      ["/project/sub/lib.mli", "val v : int", "int"],
      ["/project/sub/lib.mli", undefined, "3"],
    ] as const) {
      if (text) disk.set(path, text);
      else disk.delete(path);
      workspace.invalidate(path);
      assert.equal(seen(), expected);
    }
    assert.deepEqual(workspace.sourceFiles(), ["/project/main.ml", "/project/sub/lib.ml"]);
  });

  it("checks an unsaved document, and tries out texts without keeping them", () => {
    const { workspace } = project({ "lib.ml": "let v = 1" });
    workspace.setText("untitled:Untitled-1", USER, "ml");
    const scratch = workspace.supposing(new Map([["/project/lib.ml", "let v = 2"]]));
    assert.equal(typesOf(scratch.analyse("untitled:Untitled-1")).v, "2");
    assert.equal(typesOf(workspace.analyse("untitled:Untitled-1")).v, "1");
    assert.deepEqual(workspace.analyse("/project/absent.ml"), { error: "The file cannot be read." });
  });
});

describe("an installed standard library", () => {
  it("is read only as far as it is used", () => {
    const { analyse, reads } = project(
      { ...STANDARD, "main.ml": "let n = List.length []  let m = List.lenght" },
      INSTALLED,
    );
    assert.deepEqual(errorsOf(analyse("main.ml")), ["unbound: List.lenght"]);
    assert.deepEqual(reads.filter((path) => /\.mli?$/.test(path)).sort(), [
      "/ocaml/list.mli",
      "/ocaml/stdlib.mli",
      "/project/main.ml",
    ]);
  });

  it("gives aliases, other modules, and the functions that raise", () => {
    const text = "let a = Queue.size  let b = Stdlib.Queue.size  let c = Unix.time  let d = failwith";
    const types = typesOf(project({ ...STANDARD, "main.ml": text }, INSTALLED).analyse("main.ml"));
    assert.deepEqual(types, { a: "int", b: "int", c: "float", d: "string -> empty" });
  });

  it("checks its own files, in place and copied", () => {
    const { analyse } = project({ ...STANDARD, "list.ml": "let length = List.length" }, INSTALLED);
    for (const file of ["/ocaml/stdlib.mli", "/ocaml/list.mli", "/ocaml/list.ml", "list.ml"])
      assert.deepEqual([errorsOf(analyse(file)), hintsOf(analyse(file))], [[], []]);
  });

  it("is hidden by a sibling, and is in doubt beside a distant file of the same name", () => {
    const files = {
      ...STANDARD,
      "a/queue.ml": "let size = true",
      "a/x.ml": "let v = Queue.size",
      "b/y.ml": "let v = Queue.size",
    };
    const { analyse } = project(files, INSTALLED);
    assert.equal(typesOf(analyse("a/x.ml")).v, "true");
    assert.match(hintsOf(analyse("b/y.ml"))[0], /could be \/project\/a\/queue.ml or the standard library/);
  });

  it("wins over a distant file that a module is only generated from", () => {
    const { analyse } = project({ ...STANDARD, "a/queue.template.mli": "", "b/y.ml": "let v = Queue.size" }, INSTALLED);
    assert.equal(typesOf(analyse("b/y.ml")).v, "int");
  });

  it("counts as a library, like an included folder outside the roots", () => {
    const { workspace } = project({ ...STANDARD, "a/x.ml": "" }, { ...INSTALLED, includes: ["/libs", "/project/a"] });
    const files = ["/ocaml/list.mli", "/libs/x.ml", "/project/a/x.ml", "/elsewhere/x.ml"];
    assert.deepEqual(
      files.map((file) => workspace.isLibrary(file)),
      [true, true, false, false],
    );
  });

  it("lies under a project's own stdlib.ml", () => {
    const files = {
      "a/stdlib.ml": "include Stdlib  let extra = succ 1",
      "a/x.ml": "open Stdlib  let v = extra",
      "b/y.ml": "let v = Stdlib.succ",
    };
    const { analyse } = project({ ...STANDARD, ...files }, INSTALLED);
    assert.deepEqual([typesOf(analyse("a/x.ml")).v, typesOf(analyse("b/y.ml")).v], ["int", "int -> int"]);
  });

  it("is not looked for on behalf of a .venn file", () => {
    const { analyse } = project({ "main.venn": "let n = List.length []" }, { standardLibrary: assert.fail });
    assert.deepEqual(errorsOf(analyse("main.venn")), []);
  });
});
