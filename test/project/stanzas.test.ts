import assert from "node:assert/strict";
import { dune, LANG, projectTests } from "./support";

const UNBOUND = "(* ! unbound-name *)";
const app = (libraries: string, more = "") => `(executable (name main) (libraries ${libraries}) ${more})`;

describe("a library's modules", () =>
  projectTests({
    "are wrapped in a module of its name": {
      "lib/dune": "(library (name shop))",
      "lib/price.ml": "let v = `Price",
      "lib/cart.ml": "let v = Price.v (* = `Price *)",
      "bin/dune": app("shop"),
      "bin/main.ml": `let a = Shop.Price.v (* = \`Price *)\nlet b = Price.v ${UNBOUND}\nlet c = Shop__Price.v (* = \`Price *)`,
    },
    "are only what its main module offers": {
      "lib/dune": "(library (name shop))",
      "lib/shop.ml": "module Cost = Price",
      "lib/price.ml": "let v = `Price",
      "bin/dune": app("shop"),
      "bin/main.ml":
        "let a = Shop.Cost.v (* = `Price *)\nlet b = Shop.Price.v (* ! unbound-name: module Price in Shop *)",
    },
    "have both names in a transition": {
      "lib/dune": '(library (name shop) (wrapped (transition "Use Shop.")))',
      "lib/price.ml": "let v = `Price",
      "bin/dune": app("shop"),
      "bin/main.ml": "let both = (Price.v, Shop.Price.v) (* = `Price * `Price *)",
    },
    "may be private, or only an interface": {
      "lib/dune": "(library (name shop) (private_modules secret) (modules_without_implementation kinds))",
      "lib/secret.ml": "let v = `Secret",
      "lib/kinds.mli": "type t = [ `Kind ]",
      "lib/price.ml": "let v = Secret.v (* = `Secret *)",
      "bin/dune": app("shop"),
      "bin/main.ml": `let a = Shop.Secret.v ${UNBOUND}\nlet b : Shop.Kinds.t = \`Other (* ! type-mismatch *)`,
    },
    "are named through the wrapper in types": {
      "lib/dune": "(library (name shop))",
      "lib/price.ml": "type t = { cents : int }  let free = { cents = 0 }",
      "lib/cart.mli": "type t  val empty : t",
      "lib/cart.ml": "type t = unit  let empty = ()",
      "bin/dune": app("shop"),
      "bin/main.ml": "let a = Shop.Price.free (* = Shop.Price.t *)\nlet b = Shop.Cart.empty (* = Shop.Cart.t *)",
    },
    "may be virtual": {
      "clock/dune": "(library (name clock) (virtual_modules now))",
      "clock/now.mli": "val read : unit -> Zone.t",
      "clock/zone.ml": "type t = [ `Utc | `Local ]",
      "fake/dune": "(library (name fake) (implements clock))",
      "fake/now.ml": "let read () = `Mars (* ! type-mismatch *)\nlet own : Zone.t = Helper.v",
      "fake/helper.ml": "let v = `Utc",
      "bin/dune": app("fake"),
      "bin/main.ml": `let f () = match Clock.Now.read () with \`Utc -> 0 (* ! non-exhaustive-match: \`Local *)\nlet h = Fake.Helper.v ${UNBOUND}`,
    },
    "follow folders with qualified subfolders": {
      "lib/dune": "(include_subdirs qualified) (library (name shop))",
      "lib/util.ml": "let v = `Outer",
      "lib/till/util.ml": "let v = `Inner",
      "lib/till/drawer.ml": "let v = Util.v (* = `Inner *)",
      "lib/stock/stock.ml": "let v = (Shelf.v, Util.v) (* = `Shelf * `Outer *)",
      "lib/stock/shelf.ml": "let v = `Shelf",
      "lib/front.ml": `let a = Till.Drawer.v (* = \`Inner *)\nlet b = Drawer.v ${UNBOUND}\nlet c = Stock.Shelf.v ${UNBOUND}`,
      "bin/dune": app("shop"),
      "bin/main.ml": "let a = Shop.Till.Util.v (* = `Inner *)",
    },
    "never include the file itself": {
      dune: "(library (name shop))",
      "list.ml": "let size = List.length [ 1 ] (* = int *)",
    },
  }));

describe("a stanza's libraries", () => {
  const chain = (middle: string) => ({
    "base/dune": "(library (name ground) (public_name town.ground))",
    "base/ground.ml": "let v = `Ground",
    "lib/dune": `(library (name shop) (libraries ${middle}))`,
    "bin/dune": app("shop"),
  });
  const strict = { "dune-project": `${LANG}(implicit_transitive_deps false)` };
  projectTests({
    "bring their own": { ...chain("town.ground"), "bin/main.ml": "let v = Ground.v (* = `Ground *)" },
    "do not without implicit transitive dependencies": {
      ...chain("ground"),
      ...strict,
      "bin/main.ml": "let v = Ground.v (* ! unbound-name: town.ground, does not list *)",
    },
    "bring what they re-export": {
      ...chain("(re_export ground)"),
      ...strict,
      "bin/main.ml": "let v = Ground.v (* = `Ground *)",
    },
    "may be selected": {
      ...chain("(select backend.ml from (absent -> backend.a.ml) (ground !absent -> backend.b.ml) (-> backend.c.ml))"),
      "lib/backend.a.ml": "let v = Absent.v",
      "lib/backend.b.ml": "let v = Ground.v",
      "lib/backend.c.ml": "let v = `Fallback",
      "bin/main.ml": "let v = Shop.Backend.v (* = `Ground *)",
    },
    "are behind the root module": {
      ...chain("ground"),
      "bin/dune": app("shop ground", "(root_module root)"),
      "bin/ground.ml": "let v = `Own",
      "bin/main.ml": "let v = (Ground.v, Root.Ground.v) (* = `Own * `Ground *)",
    },
    "are private to a nested project unless they have a public name": {
      "inner/dune-project": LANG,
      "inner/a/dune": "(library (name hidden))",
      "inner/a/hidden.ml": "let v = 1",
      "inner/b/dune": "(library (name shown) (public_name inner))",
      "inner/b/shown.ml": "let v = `Shown",
      "bin/dune": app("inner hidden"),
      "bin/main.ml": "let a = Shown.v (* = `Shown *)\nlet b = Hidden.v (* ! unsupported: library hidden, missing *)",
    },
    "may form a cycle, which dune would refuse": {
      "a/dune": "(library (name a) (libraries b))",
      "a/x.ml": "let v = `X",
      "b/dune": "(library (name b) (libraries a))",
      "b/y.ml": "let v = A.X.v (* = `X *)",
    },
  });
});

describe("flags", () => {
  const prelude = {
    "lib/dune": "(library (name prelude))",
    "lib/prelude.ml": "let v = `Opened  module Own = struct let v = 1 end",
  };
  const PARTIAL = "let f = function Some x -> x + 0";
  projectTests({
    "come down from env, in the profile that is used": {
      ...prelude,
      "bin/dune": "(env (release (flags -open Absent)) (_ (flags (:standard -open Prelude))))",
      "bin/deep/dune": app("prelude", "(flags :standard -w -8)"),
      "bin/deep/main.ml": `let a = v (* = \`Opened *)\n${PARTIAL}`,
    },
    "replace those of env without :standard": {
      dune: "(env (_ (flags -w -8)))",
      "bin/dune": app("", "(flags -w +a)"),
      "bin/main.ml": `${PARTIAL} (* ! non-exhaustive-match *)`,
    },
    "open a module under the stanza's own": {
      ...prelude,
      "bin/dune": app("prelude", "(flags (:include flags.sexp))"),
      "bin/flags.sexp": "(-open Prelude)",
      "bin/own.ml": "let v = `Own",
      "bin/main.ml": "let a = (v, Own.v) (* = `Opened * `Own *)",
    },
    "can let arguments leave out their labels": {
      dune: app("", "(flags -nolabels)"),
      "main.ml": `let minus ~from ~amount = from - amount
        let partial = minus 1 (* = amount:int -> int *)
        let passed = (fun (f : int -> int -> int) -> f 1 2) minus (* = int *)
        let wrong = minus "one" (* ! type-mismatch *)`,
    },
    "can leave Stdlib closed": {
      dune: app("", "(flags -nopervasives)"),
      "main.ml": `let a = Stdlib.succ 1 (* = int *)\nlet b = succ 1 ${UNBOUND}`,
    },
    "make every name possible when they open what is missing": {
      dune: app("core", "(flags -open Core)"),
      "main.ml": "let a = whatever (* ! unsupported: -open Core, library core *)",
    },
  });
});

describe("the files of a stanza", () => {
  projectTests(
    {
      "may be copies, each with types of its own": {
        "common/token.ml": "type t = Token  let v = Token  let same Token = ()",
        "a/dune": "(copy_files ../common/*.ml) (library (name a))",
        "b/dune": "(rule (copy ../common/token.ml ticket.ml)) (library (name b))",
        "bin/dune": app("a b"),
        "bin/main.ml": "let a = B.Ticket.same B.Ticket.v\nlet b = A.Token.same B.Ticket.v (* ! type-mismatch *)",
      },
      "are described by include and subdir": {
        dune: "(include more.inc) (subdir deep/er (library (name deep)))",
        "more.inc": app("deep"),
        "deep/er/deep.ml": "let v = `Deep",
        "main.ml": "let v = Deep.v (* = `Deep *)",
      },
      "come from _build when a rule has made them": {
        dune: `(rule (targets made.ml later.ml) (action (run ./make.exe))) (a_new_stanza (x y)) ${app("")}`,
        "_build/default/made.ml": "let v = `Made",
        "main.ml": "let a = Made.v (* = `Made *)\nlet b = Later.v (* ! unsupported: dune build *)",
      },
      "in _build see the project's sources, and not their copies beside them": {
        dune: `(rule (with-stdout-to made.ml (run ./make.exe))) ${app("")}`,
        "kind.ml": "type t = T  let same T = ()",
        "_build/default/dune-project": LANG,
        "_build/default/dune": app(""),
        "_build/default/kind.ml": "type t = T",
        "_build/default/made.ml": "let v = Kind.T",
        "main.ml": "let a = Kind.same Made.v (* = unit *)",
      },
      "need no dune-project in dune's first language": {
        "dune-project": undefined as never,
        "lib/dune": "(library (name shop))",
        "lib/price.ml": "let v = `Price",
        "bin/dune": app("shop"),
        "bin/main.ml": "let a = Shop.Price.v (* = `Price *)",
        "shop.opam": "",
      },
    },
    { roots: [] },
  );

  it("leave out whatever dune does not build", () => {
    const library = (folder, more = "") => ({
      [`${folder}/dune`]: `(library (name ${folder.replace(/\W/g, "")}x) ${more})`,
      [`${folder}/m.ml`]: "",
    });
    const files = {
      dune: "(dirs :standard \\ old* _also) (data_only_dirs fixtures) (vendored_dirs vendor) (tests (names a) (modules :standard \\ b))",
      "a.ml": "",
      "b.ml": "",
      "scripts/stale.ml": "",
      "fixtures/dune-project": LANG,
      ...library("older"),
      ...library("fixtures"),
      ...library("vendor"),
      ...library("run.t"),
      ...library("off", "(enabled_if (and true (= %{profile} release)))"),
      ...library("on", "(enabled_if (<> %{context_name} other))"),
    };
    const { isLeftOut } = dune(files);
    const built = Object.keys(files).filter((name) => name.endsWith(".ml") && !isLeftOut(name));
    assert.deepEqual(built, ["a.ml", "vendor/m.ml", "on/m.ml"]);
  });
});

describe("a module that is not found", () => {
  const messages = (stanza: string, text: string, more = {}) =>
    dune({ dune: stanza, "main.ml": text, "price.ml": "", "far/away.ml": "let v = 1", ...more }).messagesIn("main.ml");

  it("gets a spelling, and is never taken from elsewhere", () => {
    assert.deepEqual(messages(app(""), "let a = Prcie.v  let b = Away.v"), [
      "error: There is no module Prcie here. Did you mean Price?",
      "error: There is no module Away here.",
    ]);
  });

  it("is only a warning in an alias", () => {
    assert.deepEqual(messages(app(""), "module A = Absent"), ["warning: There is no module Absent here."]);
  });

  for (const [reason, stanza] of [
    [/library absent, which is missing/, app("absent")],
    [/library ppx_absent, which is missing/, app("", "(preprocess (pps ppx_absent))")],
    [/passes through m4/, app("", "(preprocess (action (run m4 %{input-file})))")],
    [/known only to a build/, app("", "(flags (:include made.sexp))")],
    [/stanza is disabled/, app("", "(enabled_if false)")],
  ] as const)
    it(`is a hint that says ${reason.source}`, () => {
      const [only, ...others] = messages(stanza, "let a = Other.v");
      assert.match(only, /^hint: /);
      assert.match(only, reason);
      assert.deepEqual(others, []);
    });
});

describe("a dune file", () => {
  const files = (text) => ({
    "lib/dune": text,
    "lib/price.ml": "let v = `Price",
    "bin/dune": app("shop"),
    "bin/main.ml": "let v = Shop.Price.v",
  });
  const PLAIN = '; the shop\n(library ; really\n (name "shop")\n (synopsis\n  "\\| a ( block\n  ))\n';

  for (const [form, text] of Object.entries({
    "comments and strings": PLAIN,
    CRLF: PLAIN.replaceAll("\n", "\r\n"),
    "a byte-order mark": `\ufeff${PLAIN}`,
  }))
    it(`may have ${form}`, () => {
      const { typeIn, workspace } = dune(files(text));
      assert.deepEqual([typeIn("bin/main.ml"), workspace.graph.problems], ["`Price", []]);
    });

  for (const [before, message, start] of [
    ["(rule (action (run a)\n", "This parenthesis is not closed.", 0],
    ["(rule)))\n", "This parenthesis closes nothing.", 6],
    ['(rule "open)\n', "This string is not closed.", 6],
    ["word\n", "A stanza is expected here, such as (library ...).", 0],
    ["(include dune)\n", "This file includes itself.", 0],
    ["(include absent)\n", "The included file cannot be read.", 0],
    [`${"(".repeat(100_000)}\n`, "This is nested too deeply.", 0],
  ] as const)
    it(`that is malformed says once: ${message}`, () => {
      const { typeIn, workspace } = dune(files(`${before}(library (name shop))`));
      assert.equal(typeIn("bin/main.ml"), "`Price");
      const problems = workspace.graph.problems.map((one) => [one.file, one.at.start, one.message]);
      assert.deepEqual(problems, [["/project/lib/dune", start, message]]);
    });

  it("that is a program leaves its folder's files loose", () => {
    const { typeIn, isLeftOut } = dune({
      ...files("(* -*- tuareg -*- *)\nlet () = ()"),
      "lib/cart.ml": "let v = Price.v",
    });
    assert.deepEqual([typeIn("lib/cart.ml"), isLeftOut("lib/cart.ml")], ["`Price", false]);
  });
});

describe("module type of a file", () =>
  projectTests({
    "has new types in an unwrapped library": {
      dune: "(library (name ids) (wrapped false))",
      "id.mli": "type t val zero : t",
      "id.ml": "type t = int let zero = 0",
      "label.mli": "include module type of Id",
      "label.ml": "include Id",
      "use.ml": "let mixed : Id.t = Label.zero (* ! type-mismatch *)",
    },
  }));

describe("a rule's target that is not built", () =>
  projectTests(
    {
      "may come from a folder that the user names": {
        dune: "(executable (name main)) (rule (with-stdout-to version.ml (run ./make.exe)))",
        "main.ml": "let v = Version.v (* = `Built *)",
        "/built/version.mli": "val v : [ `Built ]",
      },
    },
    { includes: ["/built"] },
  ));
