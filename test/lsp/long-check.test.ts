import assert from "node:assert/strict";
import { FAMILIES } from "../infer/stress-programs";
import { IS_SWEEP } from "../sweep";
import { codesOf, servers } from "./session";

const binding = (i) => `let f${i} x = match x with \`Add n -> n + ${i} | \`Neg n -> 0 - n | \`Zero -> 0\n`;
const LONG = Array.from({ length: 20_000 }, (_, i) => binding(i)).join("");

// A shorter file could be checked before a busy machine lets the test look. Only the sweep waits for the check to end.
describe("a long check", () => {
  const { start } = servers();
  const publications = (client, document) =>
    client.received
      .filter(({ method, params }) => method === "textDocument/publishDiagnostics" && params.uri === document.text.uri)
      .map(({ params }) => params.version);
  const begun = (client) => client.latest("$/progress", ({ value }) => value.kind === "begin");

  it("reports progress, and gives way to requests on other documents", async () => {
    const client = await start();
    const short = client.open("short.venn", "let one = 1");
    const long = client.open("long.venn", LONG);
    const { token, value } = await begun(client);
    assert.equal(value.message, "Checking long.venn");
    assert.match((await short.ask("hover", "one")).contents.value, /int/);
    assert.deepEqual(publications(client, long), []);
    if (!IS_SWEEP) return;
    assert.deepEqual(await long.diagnostics(), []);
    await client.latest("$/progress", (params) => params.token === token && params.value.kind === "end");
  });

  it("of one binding answers requests on other documents as it goes", async () => {
    const client = await start();
    const [short, long] = [client.open("short.venn", "let one = 1"), client.open("long.venn", "")];
    // A new file makes every other one stale, so both are there and checked before the long check starts.
    await Promise.all([long.diagnostics(), short.ask("hover", "one")]);
    long.edit(0, 0, FAMILIES.wide_match.write(8000));
    // Between its two items there is room for only a few.
    for (let count = 0; count < 20; count++) assert.match((await short.ask("hover", "one")).contents.value, /int/);
    assert.deepEqual(publications(client, long), [1]);
  });

  it("of other files, for a search, gives way too and can be cancelled", async () => {
    const client = await start({ "long.venn": `${LONG}let last = Short.one\n` });
    const short = client.open("short.venn", "let one = 1");
    const ask = () => short.ask("references", "one", { context: { includeDeclaration: false } });
    const cancelled = ask();
    const id = client.lastId;
    await begun(client);
    assert.match((await short.ask("hover", "one")).contents.value, /int/);
    client.notify("$/cancelRequest", { id });
    await assert.rejects(cancelled, { code: -32800 });
    const outdated = ask();
    short.edit(0, 0, "\n");
    await assert.rejects(outdated, { code: -32801 });
    if (!IS_SWEEP) return;
    assert.deepEqual(
      (await ask()).map(({ uri }) => uri),
      [client.uriOf("long.venn")],
    );
  });

  it("honours cancellation, gives way to edits, and publishes only for the last of them", async () => {
    const client = await start();
    const long = client.open("long.venn", LONG);
    const cancelled = long.ask("hover", "f1 ");
    await begun(client);
    client.notify("$/cancelRequest", { id: client.lastId });
    await assert.rejects(cancelled, { code: -32800 });
    const outdated = long.ask("hover", "f1 ");
    for (const [index, key] of [..."let bad = nope\n"].entries()) long.edit(index, index, key);
    await assert.rejects(outdated, { code: -32801 });
    if (!IS_SWEEP) return;
    assert.deepEqual(codesOf(await long.diagnostics()), ["unbound-name"]);
    assert.deepEqual(publications(client, long), [long.text.version]);
  });
});
