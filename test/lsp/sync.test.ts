import assert from "node:assert/strict";
import { mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { codesOf, DEAD_CASE, MISSING_CASE, REFUSED_CALL, servers, sharedServer } from "./session";

const PUBLISH = "textDocument/publishDiagnostics";
const USER = "let n = Other.one + 1\n";
const [CREATED, CHANGED, DELETED] = [1, 2, 3];

describe("diagnostics", () => {
  const { start } = servers();
  const shared = sharedServer();

  it("follow incremental edits, with their version", async () => {
    const document = (await shared()).open("a.venn", MISSING_CASE);
    const [missing] = await document.diagnostics();
    assert.deepEqual([missing.code, missing.severity, missing.source], ["non-exhaustive-match", 1, "venn"]);
    document.replace("`Bus -> 2", "`Bus | `Tram -> 2");
    assert.deepEqual(await document.diagnostics(), []);
  });

  it("fade dead cases and lead to related places", async () => {
    const document = (await shared()).open("a.venn", REFUSED_CALL + DEAD_CASE);
    const [refused, dead] = await document.diagnostics();
    assert.ok(refused.relatedInformation.some(({ location }) => location.range.start.line === 0));
    assert.deepEqual([dead.code, dead.severity, dead.tags], ["redundant-case", 2, [1]]);
  });

  it("count columns in UTF-16, after CRLF, accents and emoji, in a file with an odd path", async () => {
    const client = await shared();
    assert.equal(client.capabilities.positionEncoding, "utf-16");
    const document = client.open("mes données/été #1.venn", 'let a = 1\r\nlet p = "é😀", a\r\n');
    document.replace(", a", ", nope");
    assert.deepEqual((await document.diagnostics())[0].range.start, { line: 1, character: 15 });
  });

  it("are given for unsaved documents, in the dialect of their language", async () => {
    const client = await shared();
    const source = "let f (x : int | string) = x";
    assert.deepEqual(await client.open("untitled:Untitled-1", source, "venn").diagnostics(), []);
    assert.deepEqual(codesOf(await client.open("untitled:Untitled-2", source, "ocaml").diagnostics()), [
      "syntax-error",
    ]);
  });

  it("are not given for a lexer definition that the editor calls OCaml", async () => {
    const client = await start();
    assert.equal(await client.open("lexer.mll", "rule token = parse", "ocaml").ask("hover", "token"), null);
    await client.open("a.ml", "").diagnostics();
    assert.equal(client.received.filter(({ method }) => method === PUBLISH).length, 1);
  });

  it("are withdrawn when the document closes", async () => {
    const client = await start();
    const document = client.open("a.venn", MISSING_CASE);
    await document.diagnostics(1);
    document.close();
    assert.deepEqual((await client.latest(PUBLISH, ({ version }) => version === undefined)).diagnostics, []);
  });
});

describe("a dependant", () => {
  const { start } = servers();
  const report = (client, ...events) =>
    client.notify("workspace/didChangeWatchedFiles", {
      changes: events.map(([name, type]) => ({ uri: client.uriOf(name), type })),
    });

  it("follows unsaved edits, and the disk again once they are dropped", async () => {
    const client = await start({ "other.ml": "let one = 1" });
    const user = client.open("user.ml", USER);
    await user.diagnostics(0);
    const other = client.open("other.ml", "let one = 1");
    other.replace("1", '"one"');
    assert.deepEqual(codesOf(await user.diagnostics(1)), ["type-mismatch"]);
    await client.latest("workspace/inlayHint/refresh");
    other.close();
    await user.diagnostics(0);
  });

  it("follows a file that is changed, deleted and created on disk", async () => {
    const client = await start({ "other.ml": "let one = 1" });
    const { registrations } = await client.latest("client/registerCapability");
    assert.equal(registrations[0].method, "workspace/didChangeWatchedFiles");
    const user = client.open("user.ml", USER);
    const path = join(client.root, "other.ml");
    const after = async (type, count) => {
      client.received.length = 0;
      report(client, ["other.ml", type]);
      return codesOf(await user.diagnostics(count));
    };
    await user.diagnostics(0);
    writeFileSync(path, 'let one = "one"');
    assert.deepEqual(await after(CHANGED, 1), ["type-mismatch"]);
    rmSync(path);
    assert.deepEqual(await after(DELETED, 1), ["unsupported"]);
    writeFileSync(path, "let one = 2");
    assert.deepEqual(await after(CREATED, 0), []);
  });

  it("follows a folder that is renamed, which is reported without its files", async () => {
    const client = await start({ "old/other.ml": "let one = 1" });
    const user = client.open("user.ml", USER);
    await user.diagnostics(0);
    renameSync(join(client.root, "old"), join(client.root, "new"));
    report(client, ["old", DELETED], ["new", CREATED]);
    assert.equal((await user.ask("definition", "one"))[0].uri, client.uriOf("new/other.ml"));
  });

  it("catches up on saving when the editor watches nothing", async () => {
    const client = await start({}, { capabilities: {} });
    const user = client.open("user.ml", USER);
    await user.diagnostics(1);
    mkdirSync(join(client.root, "lib"));
    writeFileSync(join(client.root, "lib/other.ml"), "let one = 1");
    client.notify("textDocument/didSave", user.id);
    assert.deepEqual(await user.diagnostics(0), []);
  });

  it("sees a workspace folder that is added", async () => {
    const client = await start({ "lib/other.ml": "let one = 1" }, { workspaceFolders: [] });
    const user = client.open("bin/user.ml", USER);
    await user.diagnostics(1);
    const added = [{ name: "lib", uri: client.uriOf("lib") }];
    client.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed: [] } });
    assert.deepEqual(await user.diagnostics(0), []);
  });
});
