import assert from "node:assert/strict";
import { codesOf, DEAD_CASE, MISSING_CASE, servers, sharedServer } from "./session";

const PROGRAM = `type transport = \`Bus | \`Tram

(** The price in euros. *)
let fare (by : transport) (stops : int) =
  match by with
  | \`Bus -> stops
  | other -> ignore other; 3

let trip = fare \`Bus 4
`;

describe("through the protocol", () => {
  const { start } = servers();
  const shared = sharedServer();
  const open = async (text = PROGRAM) => (await shared()).open("a.venn", text);
  const linesOf = (places) => places.map(({ range }) => range.start.line);
  const actionsAt = (document, piece, only?) => {
    const { position } = document.at(piece);
    const params = { range: { start: position, end: position }, context: { diagnostics: [], only } };
    return document.ask("codeAction", undefined, params);
  };

  it("hover gives the narrowed type, and documentation", async () => {
    const document = await open();
    const { contents, range } = await document.ask("hover", "ignore ‸other");
    assert.deepEqual([contents.kind, document.text.getText(range)], ["markdown", "other"]);
    assert.match(contents.value, /`Tram/);
    assert.doesNotMatch(contents.value, /`Bus/);
    assert.match((await document.ask("hover", "fare `Bus")).contents.value, /The price in euros/);
  });

  it("inlay hints give the types of the bindings in the range", async () => {
    const document = await open();
    const range = { start: document.at("let trip").position, end: document.whole.end };
    const hints = await document.ask("inlayHint", undefined, { range });
    assert.deepEqual(
      hints.map(({ label, position }) => [label, position]),
      [[": int", document.at("trip‸").position]],
    );
  });

  for (const [name, source, piece, code] of [
    ["adds the missing cases", MISSING_CASE, "match", "non-exhaustive-match"],
    ["removes a dead case", DEAD_CASE, "`Bus", "redundant-case"],
  ]) {
    it(`a quick-fix ${name}`, async () => {
      const client = await shared();
      const document = client.open("a.venn", source);
      const [fix] = await actionsAt(document, piece, ["quickfix"]);
      assert.deepEqual([fix.kind, codesOf(fix.diagnostics), fix.edit], ["quickfix", [code], undefined]);
      const { edit } = await client.request("codeAction/resolve", fix);
      assert.equal(edit.documentChanges[0].textDocument.version, 1);
      document.apply(edit);
      assert.deepEqual(await document.diagnostics(), []);
      await assert.rejects(client.request("codeAction/resolve", fix), { code: -32801 });
    });
  }

  it("a refactoring annotates a binding", async () => {
    const client = await shared();
    const document = client.open("a.venn", "let one = 1 + 0\n");
    const [annotate] = await actionsAt(document, "one");
    document.apply((await client.request("codeAction/resolve", annotate)).edit);
    assert.equal(document.text.getText(), "let one : int = 1 + 0\n");
  });

  it("completion gives a module's members with their types", async () => {
    const client = await shared();
    const document = client.open("a.venn", "let n = List.\n");
    const items = await document.ask("completion", "List.‸");
    const length = await client.request(
      "completionItem/resolve",
      items.find(({ label }) => label === "length"),
    );
    assert.match(length.detail, /list -> int/);
  });

  it("completion is still answered when the user has typed on", async () => {
    const document = await open("let n = List.");
    const { position } = document.at("List.‸");
    const answer = document.ask("completion", "List.‸");
    document.edit(13, 13, "le");
    const { textEdit } = (await answer).find(({ label }) => label === "length");
    assert.deepEqual(textEdit.range, { start: position, end: position });
  });

  it("completion resolves the type of an item far down the list", async () => {
    const client = await shared();
    const values = Array.from({ length: 80 }, (_, i) => `let value${i} = ${i} + 1\n`).join("");
    const items = await client.open("a.venn", `${values}let n = valu\n`).ask("completion", "= valu‸");
    const bare = items.find(({ label, detail }) => label.startsWith("value") && !detail);
    assert.equal((await client.request("completionItem/resolve", bare)).detail, "int");
  });

  it("completion puts the unhandled tag first", async () => {
    const document = await open(`${MISSING_CASE}  | \`\n`);
    const [first] = await document.ask("completion", "2\n  | `‸");
    assert.deepEqual([first.textEdit.newText, document.text.getText(first.textEdit.range)], ["`Tram", "`"]);
  });

  it("signature help marks the parameter", async () => {
    const { signatures, activeParameter } = await (await open()).ask("signatureHelp", "`Bus ‸4");
    const [{ label, parameters }] = signatures;
    assert.deepEqual([activeParameter, label.slice(...parameters[1].label)], [1, "int"]);
  });

  it("definition, declaration and type definition lead to their places, in closed files too", async () => {
    const client = await start({ "shape.mli": "type t\nval unit : t", "shape.ml": "type t = int\n\nlet unit = 1" });
    const document = client.open("a.ml", "let s = Shape.unit");
    const target = async (method) => {
      const [{ uri, range }] = await document.ask(method, "unit");
      return [uri.split("/").at(-1), range.start.line];
    };
    assert.deepEqual(await target("definition"), ["shape.ml", 2]);
    assert.deepEqual(await target("declaration"), ["shape.mli", 1]);
    assert.equal((await target("typeDefinition"))[1], 0);
  });

  it("references and highlights find a name and a tag", async () => {
    const document = await open();
    const references = (piece, includeDeclaration) =>
      document.ask("references", piece, { context: { includeDeclaration } });
    assert.deepEqual(linesOf(await references("fare", true)), [3, 8]);
    assert.deepEqual(linesOf(await references("fare", false)), [8]);
    assert.deepEqual(linesOf(await references("`Bus 4", true)), [0, 5, 8]);
    assert.deepEqual(
      (await document.ask("documentHighlight", "stops")).map(({ kind }) => kind),
      [3, 2],
    );
  });

  it("rename reaches closed files, and refuses to capture", async () => {
    const client = await start({ "user.ml": "let n = Lib.one", "lib.ml": "" });
    const document = client.open("lib.ml", "let one = 1\nlet f two = one + two\n");
    assert.equal((await document.ask("prepareRename", "one")).placeholder, "one");
    await assert.rejects(document.ask("rename", "one", { newName: "two" }), { code: -32803, message: /two/ });
    const edit = await document.ask("rename", "one", { newName: "unit" });
    const closed = edit.documentChanges.find(({ textDocument }) => textDocument.uri === client.uriOf("user.ml"));
    assert.deepEqual([closed.textDocument.version, closed.edits[0].range.start.character], [null, 12]);
    document.apply(edit);
    assert.equal(document.text.getText(), "let unit = 1\nlet f two = unit + two\n");
  });

  it("rename changes a tag", async () => {
    const document = await open();
    document.apply(await document.ask("rename", "`Bus 4", { newName: "Coach" }));
    assert.equal(document.text.getText(), PROGRAM.replaceAll("`Bus", "`Coach"));
  });

  it("symbols outline the document and search the workspace", async () => {
    const client = await start({ "lib/prices.ml": "let discount = 1" });
    const outline = await client.open("a.venn", PROGRAM).ask("documentSymbol");
    assert.deepEqual(
      outline.map(({ name }) => name),
      ["transport", "fare", "trip"],
    );
    const [found] = await client.request("workspace/symbol", { query: "disc" });
    assert.deepEqual([found.name, found.location.uri], ["discount", client.uriOf("lib/prices.ml")]);
  });

  it("folding and selection ranges follow the tree", async () => {
    const document = await open();
    assert.ok((await document.ask("foldingRange")).some(({ startLine, endLine }) => startLine === 3 && endLine === 6));
    const [selection] = await document.ask("selectionRange", undefined, {
      positions: [document.at("fare `Bus").position],
    });
    assert.deepEqual(
      [selection, selection.parent].map(({ range }) => document.text.getText(range)),
      ["fare", "fare `Bus 4"],
    );
  });

  it("semantic tokens tell a function from a parameter", async () => {
    const client = await shared();
    const { data } = await client.open("a.venn", "let f x =\n  x").ask("semanticTokens/full");
    const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
    const token = (i) => [...data.slice(5 * i, 5 * i + 3), tokenTypes[data[5 * i + 3]]];
    assert.deepEqual([0, 1, 2].map(token), [
      [0, 4, 1, "function"],
      [0, 2, 1, "parameter"],
      [1, 2, 1, "parameter"],
    ]);
  });

  it("venn/sources lists where a case's values come from", async () => {
    const client = await shared();
    const document = client.open(
      "a.venn",
      "let pick b =\n  if b then `Bus\n  else `Tram\nlet n b = match pick b with `Bus -> 1 | `Tram -> 2",
    );
    const { locations, complete } = await client.request("venn/sources", document.at("`Tram ->"));
    assert.deepEqual([linesOf(locations), complete], [[2], true]);
    assert.equal(await client.request("venn/sources", document.at("pick")), null);
  });
});
