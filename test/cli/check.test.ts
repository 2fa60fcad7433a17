import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { version } from "../../package.json";
import { BARE_ENVIRONMENT, folderWith, report, venn, VENN } from "./command";

const GOOD = "let one = 1\n";
const BAD = 'let one = 1 + "one"\n';
const typesIn = ([file]) => Object.fromEntries(file.bindings.map(({ name, type }) => [name, type]));
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

describe("the command line", () => {
  it("gives its version and its help", () => {
    assert.deepEqual(venn(["--version"]), { status: 0, stdout: `${version}\n`, stderr: "" });
    assert.match(venn(["--help"]).stdout, /check[^]*run[^]*lsp/);
    assert.match(venn(["check", "--help"]).stdout, /--types[^]*Exit status/);
  });

  const badCalls: [string[], RegExp][] = [
    [[], /Usage/],
    [["chekc"], /Did you mean check/],
    [["check", "--format", "xml", "a.venn"], /text, json/],
    [["check", "--budget", "1e3", "a.venn"], /positive whole number/],
    [["check", "-I", "nowhere", "a.venn"], /no such folder/],
    [["check", "--stdlib", ".", "a.venn"], /no stdlib.mli/],
    [["check", "missing.venn"], /missing.venn: There is no such file/],
    [["check", "notes.txt"], /does not end in .venn/],
    [["check", "text"], /holds no .venn/],
    [["run", "a.ml"], /Only a .venn file/],
  ];
  for (const [args, message] of badCalls) {
    it(`refuses "venn ${args.join(" ")}" with status 2`, () => {
      const cwd = folderWith({ "a.venn": GOOD, "a.ml": GOOD, "notes.txt": "", "text/notes.txt": "" });
      const { status, stdout, stderr } = venn(args, { cwd });
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }
});

describe("venn check", () => {
  it("exits with 0 without errors, also with warnings, and with 1 on an error", () => {
    const cwd = folderWith({ "a.venn": GOOD, "b.venn": "let f = function _ -> 0 | `A -> 1\n", "c.venn": BAD });
    assert.deepEqual(
      ["a.venn", "b.venn", "c.venn"].map((name) => venn(["check", name], { cwd }).status),
      [0, 0, 1],
    );
  });

  it("writes the JSON report", () => {
    const binding = { name: "one", range: range(0, 4, 7), type: "int", exact: "1", status: "checked" };
    const cwd = folderWith({ "a.venn": GOOD, "b.venn": BAD });
    const [good, bad] = report(["a.venn", "b.venn"], { cwd });
    assert.deepEqual(good, { path: "a.venn", bindings: [binding], diagnostics: [] });
    assert.deepEqual(Object.keys(bad.diagnostics[0]), ["code", "severity", "message", "range", "related"]);
    assert.deepEqual(bad.diagnostics[0].range, range(0, 14, 19));
  });

  it("goes on after an unreadable file, and keeps the report whole", () => {
    const cwd = folderWith({ "a.venn": BAD });
    const { status, stdout } = venn(["check", "--format", "json", "gone.venn", "a.venn"], { cwd });
    const [gone, checked] = JSON.parse(stdout).files;
    assert.deepEqual([status, gone.error, checked.diagnostics.length], [2, "There is no such file or folder.", 1]);
  });

  it("walks folders in order, each file once, past build output and links in a circle", () => {
    const skipped = ["_build/x.ml", "_opam/x.ml", "node_modules/x.ml", ".git/x.ml"].map((name) => [name, BAD]);
    const cwd = folderWith({ "b.ml": GOOD, "a/c.venn": GOOD, "d.mli": "val x : int", ...Object.fromEntries(skipped) });
    symlinkSync(cwd, join(cwd, "a/circle"));
    assert.deepEqual(
      report([".", "b.ml"], { cwd }).map(({ path }) => path),
      [join("a", "c.venn"), "b.ml", "d.mli"],
    );
  });

  it("reads standard input, as the file that it is said to be", () => {
    const cwd = folderWith({ "other.ml": GOOD });
    assert.match(venn(["check", "-"], { input: BAD }).stdout, /^stdin.venn:1:15: error/);
    assert.deepEqual(typesIn(report(["--stdin-name", "a.ml", "-"], { cwd, input: "let n = Other.one" })), { n: "int" });
  });

  it("finds modules in the dune project and through -I", () => {
    const cwd = folderWith({
      "app/dune-project": "",
      "app/bin/main.ml": "let a = Near.one\nlet b = Far.name\n",
      "app/lib/near.ml": GOOD,
      "vendor/far.mli": "val name : string\n",
    });
    assert.deepEqual(typesIn(report(["-I", "vendor", "app/bin/main.ml"], { cwd })), { a: "int", b: "string" });
  });

  it("takes a budget", () => {
    const input = "let rec map f = function [] -> `Nil | x :: rest -> (f x, map f rest)\n";
    const codes = (...args) => report([...args, "-"], { input })[0].diagnostics.map(({ code }) => code);
    assert.deepEqual([codes(), codes("--budget", "1")], [[], ["too-complex"]]);
  });

  it("runs each type system", () => {
    const input = "let f x = match x with `A | `B -> x\nlet a = [ f `A; `C ]\n";
    const status = (system) => venn(["check", "--system", system, "-"], { input }).status;
    assert.deepEqual(["venn", "paper", "kinded"].map(status), [0, 0, 1]);
    assert.equal(typesIn(report(["--system", "kinded", "-"], { input })).f, "([< `A | `B ] as 'a) -> 'a");
    for (const system of ["paper", "kinded"]) {
      assert.equal(venn(["check", "--system", system, "-"], { input: "let x = y" }).status, 1);
    }
  });

  it("colours only when asked or on a terminal", () => {
    const coloured = (env) => venn(["check", "-"], { input: BAD, env }).stdout.includes("\x1b[");
    assert.deepEqual([{}, { FORCE_COLOR: "1" }, { FORCE_COLOR: "1", NO_COLOR: "1" }].map(coloured), [
      false,
      true,
      false,
    ]);
  });

  it("keeps its exit status, in silence, when the reader goes away", async () => {
    const cwd = folderWith({ "a.venn": BAD.repeat(2000) });
    const child = spawn(process.execPath, [VENN, "check", "."], { cwd, env: BARE_ENVIRONMENT });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    assert.deepEqual([status, stderr.join("")], [1, ""]);
  });
});

describe("the standard library", () => {
  const library = (type) => folderWith({ "stdlib.mli": `val marker : ${type}\n` });
  const markerType = (cwd, args, env) => typesIn(report([...args, "."], { cwd, env })).m;
  const project = (files = {}) => folderWith({ "a.ml": "let m = marker\n", ...files });
  const compiler = (answer, trace = "/dev/null") => `#!/bin/sh\necho > '${trace}'\necho '${answer}'\n`;

  it("comes from --stdlib, else OCAMLLIB, else ocamlc -where", () => {
    const PATH = folderWith({ ocamlc: compiler(library("char")) });
    chmodSync(join(PATH, "ocamlc"), 0o755);
    const OCAMLLIB = library("string");
    assert.equal(markerType(project(), ["--stdlib", library("int")], { PATH, OCAMLLIB }), "int");
    assert.equal(markerType(project(), [], { PATH, OCAMLLIB }), "string");
    assert.equal(markerType(project(), [], { PATH }), "char");
  });

  it("is found in a local switch without running its compiler", () => {
    const trace = join(folderWith(), "ran");
    const cwd = project({
      "_opam/bin/ocamlc": compiler("", trace),
      "_opam/lib/ocaml/stdlib.mli": "val marker : float",
    });
    chmodSync(join(cwd, "_opam/bin/ocamlc"), 0o755);
    assert.equal(markerType(cwd, [], { PATH: `_opam/bin:${join(cwd, "_opam/bin")}` }), "float");
    assert.equal(existsSync(trace), false);
  });
});
