import assert from "node:assert/strict";
import { servers, sharedServer } from "./session";

const DECLARED = `type point = { x : int; y : int }
type other = { u : int; y : string }
type colour = Red | Green of int | Blue
module Far = struct type side = Left | Right end
(** Draws [it].
    @param width in {b points}
    @raise Exit at the edge *)
let draw ?(dashed = false) ~width ~at () = if dashed then width else at.x
let norm (p : point) = p.x
let paint (c : colour) = c
let counter = object method get = 1 method add n = n + 1 end
`;

describe("while the user types", () => {
  const { start } = servers();
  const shared = sharedServer();
  const open = async (marked: string, language = "ocaml") =>
    (await shared()).open("a.ml", DECLARED + marked.replace("‸", ""), language);

  it("completion follows the expected type", async () => {
    const document = await open("");
    // prettier-ignore
    for (const [marked, expected, isAll] of [
      ["let z = draw ~‸", ["~width", "~at", "~dashed"], true],
      ["let z = draw ~at:q ~w‸ ()", ["~width", "~dashed"], true],
      ["let z = draw ?‸", ["?dashed"], true],
      ["let z = let f ~up = up in f ~‸", ["~up"], true],
      ["let z = norm { ‸ }", ["x", "y"]],
      ["let z = norm { y = 1; ‸ }", ["x"], true],
      ["let z (r : point) = { r with ‸ }", ["x", "y"], true],
      ["let z (r : point) = match r with { y; ‸ } -> 1", ["x"], true],
      ["let z = counter#‸", ["add", "get"], true],
      ["let z o = o#size + o#si‸", ["size"], true],
      ["let z = object (self) method private a = 1 method b = self#‸ end", ["a", "b"], true],
      ["let z (c : colour) = match c with Red -> 1 | ‸", ["Green", "Blue", "Red"]],
      ["let z = function Green _ -> 1 | B‸", ["Red", "Blue", "Green"]],
      ["let z (c : colour option) = match c with Some Red -> 1 | Some (Blue | G‸) -> 2", ["Green", "Red", "Blue"]],
      ["let z (s : Far.side) = match s with Left -> 1 | R‸", ["Far.Right", "Far.Left"]],
      ["let z = paint G‸", ["Red", "Green", "Blue"]],
      ["let z = let dr‸ = 1 in 2", ["exception", "module", "open", "rec"], true],
    ] as const) {
      document.edit(DECLARED.length, document.text.getText().length, marked.replace("‸", ""));
      const labels = (await document.ask("completion", marked)).map(({ label }) => label);
      assert.deepEqual(isAll ? labels : labels.slice(0, expected.length), expected, marked);
    }
  });

  it("offers no type that the installed OCaml lacks", async () => {
    for (const [version, isOffered] of [
      ["4.13.1", false],
      ["5.3.0", true],
    ] as const) {
      const files = { "std/stdlib.mli": "", "std/VERSION": version };
      const client = await start(files, { initializationOptions: { ocaml: { standardLibrary: "std" } } });
      const items = await client.open("a.ml", "let f (x : e").ask("completion", ": e‸");
      assert.equal(
        items.some(({ label }) => label === "eff"),
        isOffered,
      );
    }
  });

  it("completion and signature help render the documentation", async () => {
    const document = await open("let z = draw ~width:1 dr");
    const value = "Draws `it`.\n\n**Parameter** `width` in **points**\n\n**Raises** `Exit` at the edge";
    const item = (await document.ask("completion", "1 dr‸")).find(({ label }) => label === "draw");
    assert.deepEqual(item.documentation, { kind: "markdown", value });
    const { signatures, activeParameter } = await document.ask("signatureHelp", "~width:‸1");
    assert.equal(signatures[0].documentation.value, value);
    assert.equal(signatures[0].parameters[activeParameter].documentation.value, "in **points**");
  });

  it("a hover's code is in the language that the editor has", async () => {
    for (const language of ["ocaml", "venn-ocaml"]) {
      const { contents } = await (await open("", language)).ask("hover", "norm");
      assert.ok(contents.value.startsWith(`\`\`\`${language}\n`), contents.value);
    }
  });

  it("the definition of a punned let+ is the variable outside it", async () => {
    const document = await open("let ( let+ ) a f = f a\nlet z n = let+ n in n");
    const [{ range }] = await document.ask("definition", "let+ ‸n");
    assert.deepEqual(range.start, document.at("let z ‸n").position);
  });
});
