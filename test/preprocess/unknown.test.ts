import assert from "node:assert/strict";
import { dune, projectTests } from "../project/support";
import { OPTIONS, through, withPpx } from "./support";

const ACTION = "(action (run ./tools/pp.exe %{input-file}))";

describe("an unknown extension", () => {
  projectTests(
    {
      "has no errors inside, and settles no type outside": withPpx(
        "ppx_other",
        `let a x = ignore [%other x + missing; match \`A with \`B -> 1]; x ^ "" (* ! unsupported *)
       let%other b = 1 + "one" (* ! unsupported *)
       module%other M = struct let c = missing end (* ! unsupported *)`,
      ),
      "binds the variables of the patterns in it": withPpx(
        "ppxlib.metaquot",
        `let name = "outer"
         let a = function [%expr [%e? f] ([%e? name] : [%t? Some t])] -> f (name + t) | _ -> 0 (* ! unsupported *)
         let b = function [%other? exception Missing (x, y)] -> x + y + z (* ! unbound-name: z *)`,
      ),
      "hides what it appears to define": withPpx(
        "ppx_other",
        `type t = int
       module M = struct end
       module Inner = struct
         [%%other type 'a t = 'a list module M = struct let x = 1 end] (* ! unsupported *)
         let a (x : string t) = M.x (* ! unsupported *)
       end`,
      ),
    },
    OPTIONS,
  );

  it("has no errors in the editor either", () => {
    const text = 'let a x = ignore [%other x + missing]; x ^ ""\nlet%other b = 1 + "one"';
    const { edit, report } = dune(withPpx("ppx_other", text), OPTIONS);
    edit("main.ml", text);
    assert.deepEqual(
      report("main.ml").diagnostics.map(({ code }) => code),
      ["unsupported", "unsupported"],
    );
  });
});

describe("a module that cannot be seen", () =>
  projectTests(
    {
      "does not bring back an outer name that a later include may replace": withPpx(
        "ppx_other",
        `module Float = struct let ( + ) a b = a ^ b include%other Missing end (* ! unsupported *)
       open Float
       let a = "a" + "b" (* ! unsupported: may replace *)`,
      ),
      "has the fields of a record that opens it": withPpx(
        "ppx_other",
        "type t = { id : int }\nlet a = Missing.{ id = 1; other = 2 } (* ! unsupported *)",
      ),
      "is meant rather than a test of the same name": withPpx(
        "ppx_other",
        "open Missing (* ! unsupported *)\nlet a = Test_blit.v (* ! unsupported *)",
        { "test_blit.ml": "", "test_blit.mli": "" },
      ),
    },
    OPTIONS,
  ));

describe("an unknown preprocessor", () => {
  const codesIn = (files, name = "main.ml") =>
    dune(files, OPTIONS)
      .report(name)
      .diagnostics.map(({ code }) => code);

  it("leaves one hint in place of what it may cure", () => {
    const files = through(ACTION, '@header\nlet a = missing + ""\nlet b = Missing.c');
    assert.deepEqual(codesIn(files), ["unsupported"]);
    assert.match(dune(files).messagesIn("main.ml")[0], /passes through pp\.exe/);
  });

  it("is taken to add names, and no more, to plain OCaml", () =>
    assert.deepEqual(codesIn(through(ACTION, 'let a = missing\nlet b = 1 + ""')), ["unsupported", "type-mismatch"]));

  it("may add names that other files use", () => {
    const files = through(`(per_module (${ACTION} made))`, "let a = Made.added", { "made.ml": "let own = 1" });
    assert.deepEqual(codesIn(files), ["unsupported"]);
  });

  it("may choose among versions", () => {
    const text = '[%%if old]\nlet a = List.gone + ""\n[%%endif]';
    assert.ok(codesIn(withPpx("ppx_optcomp", text)).every((code) => code === "unsupported"));
    assert.ok(codesIn(withPpx("ppx_optcomp", '(* [%%if old] *) let a = 1 + ""')).includes("type-mismatch"));
  });

  it("is what a template goes through", () => {
    const rule = "(rule (targets page.ml) (deps page.eml.ml) (action (run dream_eml %{deps})))";
    const files = { dune: `(executable (name page)) ${rule}`, "page.eml.ml": "let page =\n  <html></html>" };
    assert.deepEqual(codesIn(files, "page.eml.ml"), ["unsupported"]);
  });

  it("is what a dialect goes through", () => {
    const dialect = "(dialect (name tiny) (implementation (extension tiny.ml) (preprocess (run tiny %{input-file}))))";
    const files = {
      "dune-project": `(lang dune 3.20) ${dialect}`,
      dune: "(executable (name a))",
      "a.tiny.ml": "a := <1>",
    };
    assert.deepEqual(codesIn(files, "a.tiny.ml"), ["unsupported"]);
  });
});
