import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { FULL_CAPABILITIES } from "./client";
import { DEAD_CASE, MISSING_CASE, REFUSED_CALL, servers } from "./session";

describe("the server's life", () => {
  const { spawn, start } = servers();

  it("refuses requests before initialize, a second initialize, and requests after shutdown", async () => {
    const client = spawn();
    await assert.rejects(client.request("workspace/symbol", { query: "" }), { code: -32002 });
    await client.initialize();
    await assert.rejects(client.initialize(), { code: -32600 });
    assert.equal(await client.request("shutdown"), null);
    await assert.rejects(client.request("workspace/symbol", { query: "" }), { code: -32600 });
  });

  it("exits with 0 after shutdown, and with 1 without it or when its input ends", async () => {
    const [orderly, abrupt, abandoned] = await Promise.all([start(), start(), start()]);
    abrupt.notify("exit");
    abandoned.process.stdin.end();
    assert.deepEqual(await Promise.all([orderly.stop(), abrupt.exited, abandoned.exited]), [0, 1, 1]);
  });

  it("lives on after unknown methods, broken JSON and wrong parameters", async () => {
    const client = await start();
    const document = client.open("a.venn", "let one = 1");
    await assert.rejects(client.request("textDocument/nonsense", {}), { code: -32601 });
    client.notify("$/nonsense", {});
    client.notify("textDocument/didChange", {});
    client.send("{ not json");
    assert.equal((await client.response(null)).error.code, -32700);
    await assert.rejects(document.ask("hover"), /Venn failed on this request/);
    assert.equal(
      await client.request("textDocument/hover", { ...document.at("one"), textDocument: { uri: "x:y" } }),
      null,
    );
    assert.match((await document.ask("hover", "one")).contents.value, /int/);
  });
});

describe("a client with few capabilities", () => {
  const { spawn, start } = servers();

  it("gets plain text, related places in words, and no request", async () => {
    const client = await start({}, { capabilities: {}, workspaceFolders: null });
    const document = client.open("a.venn", REFUSED_CALL + DEAD_CASE);
    const [refused, dead] = await document.diagnostics();
    assert.deepEqual([refused.relatedInformation, dead.tags], [undefined, undefined]);
    assert.match(refused.message, /\na\.venn:1: /);
    const { contents } = await document.ask("hover", "fare");
    assert.equal(contents.kind, "plaintext");
    assert.doesNotMatch(contents.value, /```/);
    assert.equal((await document.ask("documentSymbol"))[0].location.uri, document.text.uri);
    assert.deepEqual(
      client.received.filter((message) => "id" in message),
      [],
    );
  });

  it("may name its root by rootUri", async () => {
    const client = spawn({ "lib/other.ml": "let one = 1" });
    await client.initialize({
      capabilities: {},
      workspaceFolders: undefined,
      rootUri: pathToFileURL(client.root).href,
    });
    assert.match((await client.open("bin/a.ml", "let n = Other.one").ask("hover", "n =")).contents.value, /int/);
  });

  it("gets a fix's edit at once if it cannot resolve it", async () => {
    const { codeActionLiteralSupport } = FULL_CAPABILITIES.textDocument.codeAction;
    const client = await start({}, { capabilities: { textDocument: { codeAction: { codeActionLiteralSupport } } } });
    const document = client.open("a.venn", MISSING_CASE);
    const [{ range }] = await document.diagnostics(1);
    const [fix] = await document.ask("codeAction", undefined, {
      range,
      context: { diagnostics: [], only: ["quickfix"] },
    });
    assert.deepEqual(Object.keys(fix.edit), ["changes"]);
    document.apply(fix.edit);
    assert.deepEqual(await document.diagnostics(), []);
  });
});
