import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { join } from "node:path";
import type { Client, OpenDocument } from "./client";
import { codesOf, servers, sharedServer } from "./session";

const TODO = 'failwith "TODO"';

async function actionsAt(document: OpenDocument, piece: string) {
  const { position } = document.at(piece);
  return document.ask("codeAction", undefined, {
    range: { start: position, end: position },
    context: { diagnostics: [] },
  });
}

async function editOf(client: Client, document: OpenDocument, piece: string, title: string) {
  const actions = await actionsAt(document, piece);
  const chosen = actions.find((action) => action.title.startsWith(title));
  assert.ok(chosen, `${piece}: "${title}" is not among: ${actions.map((action) => action.title).join("; ")}`);
  return (await client.request("codeAction/resolve", chosen)).edit;
}

describe("the everyday tools", () => {
  const { start } = servers();
  const shared = sharedServer();

  /** Each row is a text with a cursor, and the text after the action. Both follow `before`. */
  function rewrites(what: string, title: string, name: string, before: string, rows: string[][]) {
    it(what, async () => {
      const client = await shared();
      const document = client.open(name, "");
      for (const [marked, expected] of rows) {
        document.edit(0, document.text.getText().length, before + marked.replace("‸", ""));
        document.apply(await editOf(client, document, marked, title));
        assert.equal(document.text.getText(), before + expected.replaceAll("…", TODO));
        assert.deepEqual(codesOf((await document.diagnostics()).filter(({ severity }) => severity < 4)), [], expected);
      }
    });
  }

  const TYPES =
    "type c = R | G of int\ntype p = { x : c; y : int }\nmodule M = struct type t = A | B let one = 1 end\n";
  // prettier-ignore
  rewrites("fills in the cases of a match", "Fill in", "a.ml", TYPES, [
    ["let f (c : c) =\n  match c with ‸\nlet z = 1", "let f (c : c) =\n  match c with\n  | R -> …\n  | G _ -> …\nlet z = 1"],
    ["let f (c : M.t) = match c‸", "let f (c : M.t) = match c with\n  | M.A -> …\n  | M.B -> …"],
    ["let f : int list -> int = function‸", "let f : int list -> int = function\n  | [] -> …\n  | _ :: _ -> …"],
    ["let f = (ma‸tch R with) + 1", "let f = (match R with\n  | R -> …\n  | G _ -> …) + 1"],
    ["let f = function\n | R -> 1 (* red *)\n | ‸", "let f = function\n | R -> 1 (* red *)\n | G _ -> …"],
    ["let f (a : bool) (b : c) n =\n  match a, b, n + 1 with‸",
      "let f (a : bool) (b : c) n =\n  match a, b, n + 1 with\n  | (false, R, _) -> …\n  | (false, G _, _) -> …\n  | (true, R, _) -> …\n  | (true, G _, _) -> …"],
    ["let f (t : [ `A | `B ]) = match t with `A -> 1 | o -> (match o with‸)",
      "let f (t : [ `A | `B ]) = match t with `A -> 1 | o -> (match o with\n  | `B -> …\n  | _ -> assert false)"],
  ]);
  const FETCH = "let fetch n = if n > 0 then `Ok n else if n < 0 then `Gone else `Late\n";
  const RETRY = "let retry = function `Late -> `Gone | other -> other\n";
  rewrites("writes only the cases that can arrive", "Fill in", "a.venn", FETCH + RETRY, [
    ["let f n = match retry (fetch n) with‸", "let f n = match retry (fetch n) with\n  | `Gone -> …\n  | `Ok _ -> …"],
  ]);
  // prettier-ignore
  rewrites("splits a wildcard or a variable", "Split into", "a.ml", TYPES, [
    ["let f (c : c) = match c with ‸_ -> 1", "let f (c : c) = match c with R -> 1 | G _ -> 1"],
    ["let f (c : c) = match c with R -> 0 | ‸_ -> 1", "let f (c : c) = match c with R -> 0 | G _ -> 1"],
    ["let f (o : c option) =\n  match o with\n  | Some ‸v -> v\n  | None -> R",
      "let f (o : c option) =\n  match o with\n  | Some (R as v) -> v\n  | Some (G _ as v) -> v\n  | None -> R"],
    ["let f (r : p) = match r with ‸_ -> 1", "let f (r : p) = match r with { x = _; y = _ } -> 1"],
    ["let f r = match r with { ‸x; _ } -> x", "let f r = match r with { x = (R as x); _ } -> x | { x = (G _ as x); _ } -> x"],
    ["let f (b : bool) = match b with ‸_ -> match 1 with _ -> 2",
      "let f (b : bool) = match b with false -> (match 1 with _ -> 2) | true -> (match 1 with _ -> 2)"],
  ]);
  rewrites("wraps an expression in a match", "Match on", "a.venn", FETCH, [
    ["let f n =\n  fe‸tch n", "let f n =\n  match fetch n with\n  | `Ok _ -> …\n  | `Gone -> …\n  | `Late -> …"],
    ["let f (b : bool) = ignore ‸b; 1", "let f (b : bool) = ignore (match b with\n  | false -> …\n  | true -> …); 1"],
  ]);
  rewrites("marks an unused variable", "Rename", "a.ml", TYPES, [
    ["let f () = let ‸n = 1 in 2", "let f () = let _n = 1 in 2"],
    ["let f ~‸n = 1", "let f ~n:_n = 1"],
    ["let f { ‸x; y } = y", "let f { x = _x; y } = y"],
    ["let f = function (‸n, 0) | (_, n) -> 1", "let f = function (_n, 0) | (_, _n) -> 1"],
  ]);
  rewrites("removes an unused open or rec", "Remove", "a.ml", TYPES, [
    ["let ‸rec f n = n", "let f n = n"],
    ["let y = 1\n‸open M\nlet one = 2\nlet z = one", "let y = 1\nlet one = 2\nlet z = one"],
    ["let z =\n  let open ‸M in\n  2", "let z =\n  2"],
    ["let z = ‸M.(2 + 3)", "let z = (2 + 3)"],
  ]);

  it("fades what is unused, and nothing that may be used", async () => {
    const text = `${TYPES}open M
let rec first a b = let c = one in a
let rec loop _n = function [] -> 0 | h :: t -> loop h t
let shadowed v = let v = 1 in v
let punned x y = { x; y }
let hidden h = [%unknown h]
let[@warning "-27"] silenced s = 1
let unseen u = Nowhere.(u)
module Lists = struct type t = [] | ( :: ) of int * t end
let listed = Lists.[ 1 ]
let unfinished w =`;
    const document = (await shared()).open("a.ml", text);
    const faded = (await document.diagnostics()).filter(({ code }) => code === "unused");
    assert.deepEqual(faded.map(({ range }) => document.text.getText(range)).sort(), ["b", "c", "rec", "v"]);
    assert.deepEqual([faded[0].severity, faded[0].tags], [4, [1]]);
  });

  it("shows a function's type above it, in place of its hint", async () => {
    const client = await start();
    const document = client.open("a.venn", "let fare = function `Bus -> 2\nlet trip = 1\nlet id (x : int) : int = x\n");
    const hinted = async () =>
      (await document.ask("inlayHint", undefined, { range: document.whole })).map(({ position }) => position.line);
    assert.deepEqual(await hinted(), [0, 1]);
    const lenses = await document.ask("codeLens");
    assert.deepEqual(
      lenses.map(({ range }) => document.text.getText(range)),
      ["fare"],
    );
    assert.equal((await client.request("codeLens/resolve", lenses[0])).command.title, "`Bus -> int");
    assert.deepEqual(await hinted(), [1]);
    for (const [settings, lines] of [
      [{ codeLens: { functions: false } }, [0, 1]],
      [{ inlayHints: { topLevelBindings: false } }, []],
    ]) {
      client.notify("workspace/didChangeConfiguration", { settings: { venn: settings } });
      assert.deepEqual([await document.ask("codeLens"), await hinted()], [[], lines]);
    }
  });

  describe("for interfaces", () => {
    const FARE = "type t = Bus | Tram\nlet cost = function Bus -> 2 | Tram -> 3\nlet twice t = 2 * cost t\n";

    it("switch between the two files", async () => {
      const client = await start({ "fare.ml": FARE, "fare.mli": "" });
      const other = (name) => client.request("venn/counterpart", client.open(name, "").id);
      const found = [await other("fare.ml"), await other("fare.mli"), await other("alone.ml")];
      assert.deepEqual(found, [client.uriOf("fare.mli"), client.uriOf("fare.ml"), null]);
    });

    it("write the interface of a file", async () => {
      const text = `open Needed\nopen Spare\n${FARE}let cost = (spare, Id)\nlet cache = ref []
module Make (X : sig end) = struct\n  exception Late\n  let ( +! ) a b = a + b\nend\n`;
      const client = await start({ "fare.ml": text, "needed.ml": "type id = Id", "spare.ml": "let spare = 1" });
      const { documentChanges } = await editOf(
        client,
        client.open("fare.ml", text),
        "type",
        "Write the interface fare.mli",
      );
      assert.deepEqual(documentChanges[0], { kind: "create", uri: client.uriOf("fare.mli") });
      assert.deepEqual(documentChanges[1].edits[0].newText.split(/\n+/), [
        "open Needed",
        "type t = Bus | Tram",
        "val twice : t -> int",
        "val cost : int * id",
        "(* cache is left out: its type is not fully known. *)",
        "module Make : functor (X : sig end) -> sig",
        "  exception Late",
        "  val ( +! ) : int -> int -> int",
        "end",
        "",
      ]);
    });

    it("add a val and update one", async () => {
      const declared = "type t\n\nval cost : t -> string\n(** In euros. *)\n";
      const client = await start({ "fare.ml": FARE, "fare.mli": declared });
      const [implementation, signature] = [client.open("fare.ml", FARE), client.open("fare.mli", declared)];
      signature.apply(await editOf(client, implementation, "cost", "Update val cost in fare.mli"));
      signature.apply(await editOf(client, implementation, "twice", "Add val twice to fare.mli"));
      assert.equal(
        signature.text.getText(),
        "type t\n\nval cost : t -> int\n(** In euros. *)\n\nval twice : t -> int\n",
      );
      await implementation.diagnostics(0);
      assert.ok((await actionsAt(implementation, "twice")).every(({ title }) => !title.includes("fare.mli")));
    });

    it("name a type as the interface can, without the implementation's opens", async () => {
      const files = { "id.ml": "type id = Id", "fare.ml": "open Id\nlet first = Id\n", "fare.mli": "" };
      const client = await start(files);
      const { documentChanges } = await editOf(client, client.open("fare.ml", files["fare.ml"]), "first", "Add val");
      assert.equal(documentChanges[0].edits[0].newText, "val first : Id.id\n");
    });

    it("refuse a val whose type the interface hides", async () => {
      const client = await start(
        { "fare.ml": FARE, "fare.mli": "", "std/stdlib.mli": "" },
        { initializationOptions: { ocaml: { standardLibrary: "std" } } },
      );
      await assert.rejects(
        editOf(client, client.open("fare.ml", "type t = Bus let cost = Bus"), "cost", "Add val"),
        /would not check/,
      );
    });
  });

  describe("for closed files", () => {
    const FILES = {
      "sensor.ml": "let read () = `Celsius\n",
      "relay.ml": "let read = Sensor.read\n",
      "main.ml": "let () = match Relay.read () with `Celsius -> ()\n",
      "apart.ml": "let wrong = 1 + true\n",
    };
    const published = (client: Client, name: string, count: number) =>
      client.latest(
        "textDocument/publishDiagnostics",
        ({ uri }) => uri === client.uriOf(name),
        ({ diagnostics }) => diagnostics.length === count,
      );
    const broken = async () => {
      const client = await start(FILES);
      const sensor = client.open("sensor.ml", FILES["sensor.ml"]);
      sensor.replace("`Celsius", "if true then `Celsius else `Offline");
      assert.deepEqual(codesOf((await published(client, "main.ml", 1)).diagnostics), ["non-exhaustive-match"]);
      return { client, sensor };
    };

    it("report what a change breaks, until it is mended", async () => {
      const { client, sensor } = await broken();
      sensor.replace("`Offline", "`Celsius");
      await published(client, "main.ml", 0);
      assert.ok(client.received.every(({ params }) => params?.uri !== client.uriOf("apart.ml")));
    });

    it("keep the problem of a file that is opened and closed again", async () => {
      const { client } = await broken();
      const main = client.open("main.ml", FILES["main.ml"]);
      await main.diagnostics(1);
      client.received.length = 0;
      main.close();
      // The problem comes back by itself, so on a busy machine its withdrawal may not be the latest message.
      await client.latest(
        "textDocument/publishDiagnostics",
        ({ uri, diagnostics }) => uri === client.uriOf("main.ml") && diagnostics.length === 0,
      );
      await published(client, "main.ml", 1);
    });

    it("withdraw it when the change is dropped, the file is deleted or the setting is off", async () => {
      const endings: ((state: Awaited<ReturnType<typeof broken>>) => void)[] = [
        ({ sensor }) => sensor.close(),
        ({ client }) => client.configure({ checkClosedFiles: false }),
        ({ client }) => {
          rmSync(join(client.root, "main.ml"));
          client.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: client.uriOf("main.ml"), type: 3 }] });
        },
      ];
      // Side by side, since each server waits for a pause in the typing.
      await Promise.all(
        endings.map(async (end) => {
          const state = await broken();
          end(state);
          await published(state.client, "main.ml", 0);
        }),
      );
    });
  });
});
