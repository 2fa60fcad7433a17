import assert from "node:assert/strict";
import { project, typesOf } from "../workspace/support";
import { dune, machineWith, projectTests } from "./support";

const app = (libraries: string) => `(executable (name main) (libraries ${libraries}))`;
const ON_PATH = machineWith({ OCAMLPATH: "/libs" });

const JSON_META = {
  "/libs/json/META":
    '# a comment\nrequires = "text"\npackage "fast" (\n directory = "fast"\n requires(-mt) = "absent"\n requires(mt) = "json"\n)',
  "/libs/json/json.cmi": "",
  "/libs/json/json.mli": "val parse : string -> [ `Null | `Text of Text.t ]",
  "/libs/json/fast/json_fast.cmi": "",
  "/libs/json/fast/json_fast.mli": "val v : [ `Fast ]",
  "/libs/text/META": "",
  "/libs/text/text.cmi": "",
  "/libs/text/text.mli": "type t  val empty : t",
};
const WRAPPED = { "/libs/web/route.ml": "let v = Verb.v (* = `Get *)", "/libs/web/verb.ml": "let v = `Get" };
const USES_WEB = {
  dune: app("web"),
  "main.ml": "let a = Web.Route.v (* = `Get *)\nlet b = Route.v (* ! unbound-name *)",
};

describe("an installed library", () => {
  projectTests(
    {
      "is read from META, with its parts and what they require": {
        ...JSON_META,
        dune: app("json.fast"),
        "main.ml":
          'let a = Json_fast.v (* = `Fast *)\nlet b = match Json.parse "" with `Null -> Text.empty (* ! non-exhaustive-match: `Text *)',
      },
      "is offered to a stanza that does not list it": {
        ...JSON_META,
        dune: app("json"),
        "main.ml": "let a = Json_fast.v (* ! unbound-name: json.fast *)",
      },
      "is read from the dune-package of dune 2": {
        ...WRAPPED,
        ...USES_WEB,
        "/libs/web/dune-package": `(lang dune 2.9) (name web) (library (name web) (kind normal) (main_module_name Web)
          (modules (wrapped (main_module_name Web)
            (modules ((name Route) (obj_name web__Route) (visibility public) (impl)) ((name Verb) (obj_name web__Verb) (visibility public) (impl)))
            (alias_module (name Web) (obj_name web) (visibility public) (kind alias) (impl)) (wrapped true))))`,
      },
      "is read from the dune-package of dune 3": {
        ...WRAPPED,
        ...USES_WEB,
        "/libs/web/dune-package": `(lang dune 3.20) (name web) (library (name web) (kind normal) (main_module_name Web)
          (modules (wrapped (group
            (alias (obj_name web) (visibility public) (kind alias) (source (path Web) (impl (path web.ml-gen))))
            (name Web)
            (modules (module (obj_name web__Route) (visibility public) (source (path Route) (impl (path route.ml))))
                     (module (obj_name web__Verb) (visibility public) (source (path Verb) (impl (path verb.ml))))))
            (wrapped true))))`,
      },
      "shows its wrapping by its compiled files": {
        ...WRAPPED,
        ...USES_WEB,
        ...Object.fromEntries(
          ["META", "web.cmi", "web__Route.cmi", "web__Verb.cmi"].map((name) => [`/libs/web/${name}`, ""]),
        ),
      },
      "has the modules whose compiled files are private": {
        "/libs/web/web.ml": "let v = Verb.v",
        "/libs/web/verb.ml": "let v = `Get",
        ...Object.fromEntries(
          ["META", "web.cmi", "web__.cmi", ".private/web__Verb.cmi"].map((name) => [`/libs/web/${name}`, ""]),
        ),
        dune: app("web"),
        "main.ml": "let a = Web.v (* = `Get *)",
      },
      "may lack its sources": {
        "/libs/blob/META": "",
        "/libs/blob/blob.cmi": "",
        dune: app("blob"),
        "main.ml": "let a = Blob.v (* ! unsupported: without its source *)",
      },
      "gives way to one of the workspace": {
        ...JSON_META,
        "own/dune": "(library (name json))",
        "own/json.ml": "let v = `Own",
        dune: app("json"),
        "main.ml": "let a = Json.v (* = `Own *)",
      },
    },
    ON_PATH,
  );

  it("is read only when it is used", () => {
    const { analyse, reads } = dune({ ...JSON_META, dune: app("text"), "main.ml": "let a = Text.empty" }, ON_PATH);
    analyse("main.ml");
    assert.deepEqual(
      reads.filter((path) => path.startsWith("/libs/json")),
      [],
    );
  });

  it("serves a loose file by its module's name, unless two have it", () => {
    const twice = ["one", "two"].flatMap((name) =>
      ["META", "util.cmi", "util.mli"].map((file) => [`/libs/${name}/${file}`, ""]),
    );
    const { analyse } = project(
      { ...JSON_META, ...Object.fromEntries(twice), "a.ml": "let a = Json_fast.v  let b = Util.v" },
      ON_PATH,
    );
    assert.deepEqual(typesOf(analyse("a.ml")), { a: "`Fast", b: "dynamic" });
  });

  it("with a malformed META gets one message, and keeps what stands before it", () => {
    const files = {
      ...JSON_META,
      "/libs/json/META": 'requires = "text"\nversion 3\n!',
      dune: app("json"),
      "main.ml": "let a = Text.empty",
    };
    const { typeIn, workspace } = dune(files, ON_PATH);
    assert.equal(typeIn("main.ml"), "Text.t");
    assert.deepEqual(
      workspace.graph.problems.map(({ file, at }) => [file, at.start]),
      [["/libs/json/META", 18]],
    );
  });
});

describe("the place of the installed libraries", () => {
  const PLACES = ["/chosen", "/path", "/project/_opam/lib", "/prefix/lib", "/home/.opam/five/lib", "/usr/lib/ocaml"];
  const packageIn = (folder: string) => ({
    [`${folder}/mark/META`]: "",
    [`${folder}/mark/mark.ml`]: `let v = "${folder}"`,
  });
  const compilerIn = (folder: string) => ({
    [`${folder}/stdlib.mli`]: `val home : [ \`${folder.replace(/\W/g, "")} ]`,
  });
  const options = {
    includes: ["/chosen"],
    standardLibrary: () => "/usr/lib/ocaml",
    ...machineWith({ OCAMLPATH: "/path", OPAM_SWITCH_PREFIX: "/prefix", HOME: "/home" }),
  };

  for (const [index, first] of PLACES.entries())
    it(`is ${first} before those that follow it`, () => {
      const present = PLACES.slice(index);
      const switches = present.filter((folder) => folder.endsWith("/lib")).map((folder) => `${folder}/ocaml`);
      const compilers = [...switches, "/usr/lib/ocaml"];
      const files = Object.assign({}, ...present.map(packageIn), ...compilers.map(compilerIn));
      const config = { "/home/.opam/config": 'opam-version: "2.0"\nswitch: "five"\n' };
      const { analyse } = dune(
        { ...files, ...config, dune: app("mark"), "main.ml": "let v = Mark.v  let s = home" },
        options,
      );
      assert.deepEqual(typesOf(analyse("main.ml")), { v: `"${first}"`, s: `\`${compilers[0].replace(/\W/g, "")}` });
    });

  it("differs between two projects with local switches", () => {
    const local = (root: string) => ({
      ...packageIn(`${root}/_opam/lib`),
      [`${root}/dune-project`]: "",
      [`${root}/dune`]: app("mark"),
      [`${root}/main.ml`]: "let v = Mark.v",
    });
    const { analyse } = project({ ...local("/a"), ...local("/b") }, { roots: ["/a", "/b"] });
    assert.deepEqual(
      ["/a", "/b"].map((root) => typesOf(analyse(`${root}/main.ml`)).v),
      ['"/a/_opam/lib"', '"/b/_opam/lib"'],
    );
  });

  it("keeps its compiler-libs from the standard library of another version", () => {
    const typeWith = (version: string) => {
      const files = {
        ...{ "/old/stdlib.mli": "", "/old/VERSION": "4.13.1", "/new/stdlib.mli": "", "/new/VERSION": version },
        ...{ "/old/compiler-libs/parsetree.mli": "val v : int", dune: app("compiler-libs.common") },
        "main.ml": "let v = Parsetree.v",
      };
      const options = { standardLibrary: () => "/old", ...machineWith({}, { chosenStandardLibrary: "/new" }) };
      return dune(files, options).typeIn("main.ml");
    };
    assert.deepEqual(["4.13.0", "5.3.0"].map(typeWith), ["int", "dynamic"]);
  });

  it("gives its Unix the standard library that a setting chooses", () => {
    const library = (folder: string) => ({
      [`${folder}/stdlib.mli`]: "type channel  val close : channel -> unit",
      [`${folder}/camlinternalFormatBasics.mli`]: "",
    });
    const files = {
      ...library("/old"),
      ...library("/new"),
      "/old/unix.mli": "val pipe : channel",
      dune: app("unix"),
      "main.ml": "let v = close Unix.pipe",
    };
    const { messagesIn } = dune(files, {
      standardLibrary: () => "/old",
      ...machineWith({}, { chosenStandardLibrary: "/new" }),
    });
    assert.deepEqual(messagesIn("main.ml"), []);
  });
});
