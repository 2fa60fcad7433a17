import assert from "node:assert/strict";
import { renameSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folderWith } from "../cli/command";
import { Client, FULL_CAPABILITIES } from "./client";
import { codesOf, servers } from "./session";

const PUBLISH = "textDocument/publishDiagnostics";
const MAIN = "let n = match Shop.Price.v with `Free -> 0\n";
const UNLISTED = "(executable (name main))\n";
const LISTED = "(executable (name main) (libraries shop))\n";
const TOWN = {
  "dune-project": "(lang dune 3.0)",
  "lib/dune": "(library (name shop))",
  "lib/price.ml": "let v = `Free\n",
  "bin/dune": UNLISTED,
  "bin/main.ml": MAIN,
};

describe("the server in a dune project", () => {
  const { start } = servers();

  it("fixes a stanza, and follows it before it is saved", async () => {
    const client = await start(TOWN);
    const main = client.open("bin/main.ml", MAIN);
    const [unbound] = await main.diagnostics(1);
    const [fix] = await main.ask("codeAction", undefined, { range: unbound.range, context: { diagnostics: [] } });
    const { edit } = await client.request("codeAction/resolve", fix);
    const dune = client.open("bin/dune", UNLISTED, "plaintext");
    dune.apply(edit);
    assert.equal(dune.text.getText(), LISTED);
    await main.diagnostics(0);
    dune.close();
    assert.deepEqual(codesOf(await main.diagnostics(1)), ["unbound-name"]);
  });

  it("follows a dune file on the disk, and marks it while it is malformed", async () => {
    const client = await start(TOWN);
    const main = client.open("bin/main.ml", MAIN);
    await main.diagnostics(1);
    const uri = client.uriOf("bin/dune");
    const save = async (text: string, faults: number) => {
      writeFileSync(join(client.root, "bin/dune"), text);
      client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri, type: 2 }] });
      return (
        await client.latest(
          PUBLISH,
          (params) => params.uri === uri,
          ({ diagnostics }) => diagnostics.length === faults,
        )
      ).diagnostics;
    };
    const [fault] = await save(`${LISTED} )`, 1);
    assert.deepEqual([fault.code, fault.range.start], ["invalid-project", { line: 1, character: 1 }]);
    await main.diagnostics(0);
    await save(LISTED, 0);
  });

  it("says what is missing, and notices when it is installed", async () => {
    const libraries = folderWith();
    const client = await start(
      { ...TOWN, "bin/dune": "(executable (name main) (libraries json))" },
      {
        capabilities: { ...FULL_CAPABILITIES, experimental: { vennStatus: true } },
        initializationOptions: { ocaml: { libraryFolders: [libraries] } },
      },
    );
    const main = client.open("bin/main.ml", "let a = 1  let b = Json.v");
    assert.deepEqual(await client.latest("venn/status"), {
      uri: main.text.uri,
      bindings: 2,
      checked: 1,
      missingLibraries: ["json"],
      obstacles: ["Missing libraries: json. Install them, for example with: opam install json"],
    });
    // In one step, since the server may look at any moment.
    renameSync(folderWith({ "json.mli": "val v : int", META: "" }), join(libraries, "json"));
    assert.deepEqual((await client.latest("venn/status", undefined, ({ checked }) => checked === 2)).obstacles, []);
    assert.ok((await client.request("venn/project", main.id)).includes(`json in ${join(libraries, "json")}`));
  });

  it("answers in the editor's own paths when the folder is a link", async () => {
    const link = join(folderWith(), "link");
    symlinkSync(folderWith({ ...TOWN, "bin/dune": LISTED }), link);
    const client = await new Client(link).initialize();
    try {
      const main = client.open("bin/main.ml", MAIN);
      assert.deepEqual(
        (await main.ask("definition", "Price.‸v")).map(({ uri }) => uri),
        [client.uriOf("lib/price.ml")],
      );
      client.open("lib/price.ml", "let v : [ `Free | `Paid ] = `Paid\n");
      assert.ok(codesOf(await main.diagnostics(1)).includes("non-exhaustive-match"));
    } finally {
      client.kill();
    }
  });

  it("finds references in all of the project when only a part is open", async () => {
    const root = folderWith({ ...TOWN, "bin/dune": LISTED });
    const client = await new Client(join(root, "lib")).initialize();
    try {
      const found = await client
        .open("price.ml", TOWN["lib/price.ml"])
        .ask("references", "v", { context: { includeDeclaration: false } });
      assert.deepEqual(
        found.map(({ uri }) => uri),
        [client.uriOf("../bin/main.ml")],
      );
    } finally {
      client.kill();
    }
  });
});
