import assert from "node:assert/strict";
import manifest from "../../client/package.json";
import { SEVERITIES } from "../../server/src/ide/diagnostic";
import { DEFAULT_SETTINGS, readSettings } from "../../server/src/lsp/settings";
import { codesOf, DEAD_CASE, MISSING_CASE, servers } from "./session";

describe("settings", () => {
  const { start } = servers();

  it("change a severity, or switch a code off, without a restart", async () => {
    const client = await start({}, { initializationOptions: { severity: { "redundant-case": "error" } } });
    const document = client.open("a.venn", DEAD_CASE);
    assert.equal((await document.diagnostics(1))[0].severity, 1);
    client.configure({ severity: { "redundant-case": "off" } });
    await document.diagnostics(0);
    client.notify("workspace/didChangeConfiguration", {
      settings: { venn: { severity: { "redundant-case": "hint" } } },
    });
    assert.equal((await document.diagnostics(1))[0].severity, 4);
  });

  it("switch .ml off and on", async () => {
    const client = await start();
    const document = client.open("a.ml", MISSING_CASE);
    await document.diagnostics(1);
    client.configure({ ocaml: { enable: false } });
    await client.latest("textDocument/publishDiagnostics", ({ diagnostics }) => diagnostics.length === 0);
    assert.equal(await document.ask("hover", "cost"), null);
    client.configure({});
    await document.diagnostics(1);
  });

  it("leave to ocaml-lsp what it has, in .ml only", async () => {
    const client = await start({}, { initializationOptions: { ocaml: { features: "own" } } });
    const [ml, venn] = [client.open("a.ml", MISSING_CASE), client.open("b.venn", MISSING_CASE)];
    const context = { includeDeclaration: true };
    await ml.diagnostics(1);
    assert.match((await ml.ask("hover", "cost")).contents.value, /`Bus/);
    assert.ok((await ml.ask("references", "`B‸us ->", { context })).length >= 2);
    for (const method of ["completion", "definition", "references", "inlayHint", "documentSymbol", "prepareRename"]) {
      assert.equal(await ml.ask(method, "t with", { context, range: ml.whole }), null, method);
      assert.notEqual(await venn.ask(method, "t with", { context, range: venn.whole }), null, method);
    }
  });

  it("choose the kinds of hint", async () => {
    const client = await start();
    const document = client.open("a.venn", "let f () =\n  let local = 1 in local\n");
    const lines = async () =>
      (await document.ask("inlayHint", undefined, { range: document.whole })).map(({ position }) => position.line);
    assert.deepEqual(await lines(), [0]);
    client.configure({ inlayHints: { topLevelBindings: false, localBindings: true } });
    await client.latest("workspace/inlayHint/refresh");
    assert.deepEqual(await lines(), [1]);
  });

  it("set the budget", async () => {
    const client = await start();
    const document = client.open("a.venn", "let rec map f = function [] -> `Nil | x :: rest -> (f x, map f rest)");
    await document.diagnostics(0);
    client.configure({ budget: 1 });
    assert.deepEqual(codesOf(await document.diagnostics(1)), ["too-complex"]);
  });

  it("set the library folders and the standard library", async () => {
    const client = await start({ "_opam/far/far.mli": "val one : int", "_opam/std/stdlib.mli": "val marker : int" });
    const document = client.open("a.ml", "let pair = Far.one, marker");
    await document.diagnostics(2);
    client.configure({ ocaml: { libraryFolders: ["_opam/far"], standardLibrary: "_opam/std" } });
    assert.deepEqual(await document.diagnostics(0), []);
  });

  it("that make no sense are named, and the others still count", async () => {
    const client = await start(
      {},
      { initializationOptions: { budget: "much", severity: { "redundant-case": "off" } } },
    );
    assert.match((await client.latest("window/showMessage")).message, /venn.budget must be a positive whole number/);
    assert.deepEqual(await client.open("a.venn", DEAD_CASE).diagnostics(), []);
    assert.deepEqual(readSettings({ ocaml: { enabled: false } }, DEFAULT_SETTINGS).complaints, [
      "There is no setting venn.ocaml.enabled.",
    ]);
  });

  it("have the same names and defaults in the extension as in the server", () => {
    const { properties } = manifest.contributes.configuration;
    const declared = Object.entries(properties).map(([name, { default: value }]) => [
      name.slice("venn.".length),
      value,
    ]);
    const given = { ...Object.fromEntries(declared), "ocaml.features": "all" };
    assert.deepEqual(readSettings(given, DEFAULT_SETTINGS), { settings: DEFAULT_SETTINGS, complaints: [] });
    assert.deepEqual(Object.keys(properties["venn.severity"].properties), Object.keys(SEVERITIES));
  });
});
