// UPDATE_SCREENSHOT=1 also writes the picture of the README.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { folderWith, ROOT } from "../cli/command";
import { startEditor, VSIX } from "./code-server";
import { Workbench } from "./workbench";

const FETCH = `let fetch = function
  | 0 -> \`Not_found
  | id -> if id > 99 then \`Timeout else \`Ok (id * 2)

let recover = function
  | \`Timeout -> \`Ok 0
  | other -> other

let show id =
  match recover (fetch id) with \`Ok n -> string_of_int n | \`Timeout -> "try again"
`;
/** `deep` needs more stack than Node has by default. */
const FARES = `let price (by : [ \`Bus | \`Tram ]) = match by with \`Bus -> 2
let total = price \`Bus + 1
let count = List
let deep = ${"succ (".repeat(1900)}0${")".repeat(1900)}
`;
const DOOR = `(** [x][ \`a\` [go](https://example.invalid/) ![i](https://example.invalid/p.png) ]
    @raise Exit never *)
let state n = if n > 0 then \`Open else \`Shut

let describe spare n =
  match state n with
`;
const TYPED = `type shape =
  | Circle of float
  | Square of float

let area shape =
  match shape with
  | Circle r -> 3.14 *. r *. r
  | Square s -> s *. s

let rec total = function
  | [] -> 0.
  | first :: rest ->
    let x = area first in
    let y = total rest in
    x +. y

let size x =
  let y =
    if x > 10. then
      \`Big
    else
      \`B
  in
  y

let describe ~unit shapes =
  match size (total shapes) with
  | \`Big -> "big " ^ unit
  | \`B ->
    unit`;
const EXAMPLE = join(ROOT, "examples/weather");
const WEATHER = Object.fromEntries(
  readdirSync(EXAMPLE, { recursive: true, encoding: "utf8" })
    .filter((name) => !name.startsWith("_build") && statSync(join(EXAMPLE, name)).isFile())
    .map((name) => [name, readFileSync(join(EXAMPLE, name))]),
);
/** No part of this name may be run or expanded. */
const ODD_NAME = "a $(b) ${env:HOME};.venn";

function inEditor(options, tests: (open: (files, name, folder?) => Promise<Workbench>) => void) {
  let editor, page;
  before(async () => void (editor = await startEditor(options)));
  after(() => editor?.stop());
  afterEach(async function () {
    const { state, title } = this.currentTest!;
    if (state === "failed")
      await page?.screenshot({ path: join(ROOT, ".cache/failures", `${title.replace(/\W+/g, "-")}.png`) });
    await page?.close();
  });
  tests(async (files, name, folder = "project") => {
    const inside = Object.entries(files).map(([path, content]) => [join(folder, path), content]);
    const root = join(folderWith(Object.fromEntries(inside)), folder);
    page = await editor.open(root, name);
    return new Workbench(page, root);
  });
}

describe("the extension in VS Code", function () {
  this.timeout(600_000);

  it("is under 2 MB", () => assert.ok(statSync(VSIX).size < 2_000_000));

  describe("alone", () =>
    inEditor({}, (open) => {
      it("shows a squiggle, a hint and a hover, finds sources and applies a fix", async () => {
        const user = await open({ "fetch.venn": FETCH }, "fetch.venn");
        await user.sees(".squiggly-error");
        await user.sees(".statusbar-item", "Venn");
        await user.sees(".codelens-decoration", "`Ok of int");
        await user.command("View: Toggle Primary Side Bar Visibility");
        await user.seesNo(".part.sidebar >> visible=true");
        await user.until(".monaco-hover", "no case for `Not_found", () => user.hover("match recover", "recover"));
        await user.sees(".monaco-hover .monaco-tokenized-source", "`Timeout");

        await user.click("match recover", "`Ok");
        await user.command("Venn: Where Do These Values Come From?");
        await user.sees(".reference-zone-widget", "(2)");
        await user.press("Escape");
        await user.seesNo(".reference-zone-widget");

        await user.click("match recover", "match");
        await user.until(".action-widget .monaco-list-row.focused", "missing case", () => user.press("Control+Period"));
        await user.press("Enter");
        await user.sees(".view-line", "`Not_found ->");
        await user.seesNo(".squiggly-error");
      });

      it("finds a missing tag across the libraries of a dune project that was never built", async () => {
        const user = await open(WEATHER, "lib/sensor.ml", "weather");
        await user.sees(".codelens-decoration", "`Celsius of float");
        await user.sees(".statusbar-item", "Venn 100%");
        await user.command("View: New Editor Group Below");
        await user.command("Increase Editor Height");
        await user.explore("bin", "main.ml");
        await user.sees(".squiggly-error");
        await user.sees(".codelens-decoration", "string -> string");
        await user.until(".marker-widget", "no case for `Offline", () =>
          user.command("Go to Next Problem (Error, Warning, Info)"),
        );
        if (process.env.UPDATE_SCREENSHOT) await user.page.screenshot({ path: join(ROOT, "docs/screenshot.png") });
      });

      it("lists a library with a fix, and names one that is missing", async () => {
        const changed = {
          "bin/dune": "(executable (name main))",
          "lib/dune": "(library (name weather) (libraries absent))",
        };
        const user = await open({ ...WEATHER, ...changed }, "bin/main.ml");
        await user.sees(".squiggly-error");
        await user.click("match Weather", "Weather");
        await user.until(".action-widget .monaco-list-row.focused", "Add weather", () => user.press("Control+Period"));
        await user.press("Enter");
        await user.sees(".statusbar-item", "1 library missing");
        await user.page.locator(".statusbar-item", { hasText: "missing" }).click();
        await user.sees(".view-line", "Dune's root:");
      });

      it("serves a .ml file with completion and rename, and restarts", async () => {
        const user = await open({ "fares.ml": FARES }, "fares.ml");
        await user.sees(".squiggly-error");
        await user.sees(".statusbar-item", "OCaml (Venn)");
        await user.sees(".view-line", "let deep : int");
        await user.click("let count", "List");
        await user.press("End", ".");
        await user.page.keyboard.type("leng");
        await user.until(".suggest-widget .monaco-list-row.focused", "length", () => user.press("Control+Space"));
        await user.press("Tab");
        await user.sees(".view-line", "= List.length");

        await user.click("let total", "price");
        await user.press("F2");
        await user.page.locator("input.rename-input").fill("fare");
        await user.press("Enter");
        await user.sees(".view-line", "= fare `Bus");

        await user.sees(".squiggly-error");
        const withdrawn = user.page.waitForFunction(`!document.querySelector(".squiggly-error")`);
        await Promise.all([withdrawn, user.command("Venn: Restart Server")]);
        await user.sees(".squiggly-error");
        // The log's text needs a native module that this VS Code is installed without.
        await user.command("Venn: Show Log");
        await user.sees(".part.panel", "Venn");
      });

      it("gives hovers in the standard library's list.ml", async () => {
        const library = execFileSync("ocamlc", ["-where"], { encoding: "utf8" }).trim();
        const user = await open({ "list.ml": readFileSync(join(library, "list.ml")) }, "list.ml");
        await user.sees(".statusbar-item .codicon-check");
        await user.sees(".codelens-decoration", "'a t -> int");
        await user.until(".monaco-hover", "'a t -> int", () => user.hover("let rec length_aux", "length_aux"));
        assert.equal(await user.page.locator(".squiggly-error").count(), 0);
      });

      it("takes a program key by key under the default settings, and swallows no Enter", async () => {
        const user = await open({ "typed.ml": "let start = 0\n" }, "typed.ml");
        await user.sees(".statusbar-item .codicon-check");
        await user.click("let start", "start");
        await user.press("Control+End");
        let suggested = 0;
        for (const line of TYPED.split("\n")) {
          await user.page.keyboard.type(line.trim(), { delay: 15 });
          // Enter is at risk only while suggestions show, so they get the time to come.
          const list = user.page.locator(".suggest-widget.visible .monaco-list-row").first();
          await list.waitFor({ timeout: 700 }).then(
            () => suggested++,
            () => undefined,
          );
          await user.press("Enter");
        }
        await user.save();
        const unindented = (text: string) => text.replace(/^ +/gm, "").trimEnd();
        assert.equal(unindented(user.read("typed.ml")), unindented(`let start = 0\n${TYPED}`));
        assert.ok(suggested >= 5, `Suggestions showed at the end of only ${suggested} lines.`);
      });

      it("fills in a match, shows a comment as text in colour, and writes the interface", async () => {
        const user = await open({ "door.ml": DOOR }, "door.ml");
        await user.sees(".codelens-decoration", "int -> ");
        await user.page.locator(".view-line", { hasText: /state\s:/ }).waitFor({ state: "detached" });
        await user.until(".monaco-hover", "example.invalid", () => user.hover("match state", "state"));
        await user.sees(".monaco-hover strong", "Raises");
        assert.equal(await user.page.locator(".monaco-hover .rendered-markdown").locator("a, img").count(), 0);
        const colours = await user.page
          .locator(".monaco-hover .monaco-tokenized-source span")
          .evaluateAll((spans) => spans.map(({ className }) => className));
        assert.ok(new Set(colours).size > 1, "The hover's code has colours.");
        await user.shoot("hover");

        await user.click("match state", "with");
        await user.press("End");
        await user.until(".action-widget .monaco-list-row.focused", "Fill in", () => user.press("Control+Period"));
        await user.press("Enter");
        await user.sees(".view-line", "| `Shut -> failwith");
        await user.seesNo(".squiggly-error");
        await user.shoot("filled");

        await user.press("Alt+o");
        await user.page.getByRole("button", { name: "Write it" }).click();
        await user.sees(".view-line", "val state : int -> [> `Open | `Shut ]");
        await user.shoot("interface");
        await user.press("Alt+o");
        await user.sees(".tab.active", "door.ml");
      });

      it("runs a program, whatever its name", async () => {
        const user = await open({ [ODD_NAME]: 'let () = print_endline ("answer " ^ string_of_int (6 * 7))' }, ODD_NAME);
        await user.sees(".statusbar-item .codicon-check");
        await user.command("Venn: Run File");
        await user.sees(".xterm-rows", "answer 42");
        await user.sees(".xterm-rows", "Exit status 0");
      });
    }));

  // A stand-in with the name and the language of the OCaml Platform extension, which is all that Venn looks at.
  const platform = {
    name: "ocaml-platform",
    publisher: "ocamllabs",
    version: "1.0.0",
    engines: { vscode: "^1.91.0" },
    main: "main.js",
    activationEvents: [],
    capabilities: { untrustedWorkspaces: { supported: true } },
    contributes: { languages: [{ id: "ocaml", aliases: ["Platform OCaml"], extensions: [".ml"] }] },
  };
  const neighbours = {
    "ocamllabs.ocaml-platform-1.0.0/package.json": JSON.stringify(platform),
    "ocamllabs.ocaml-platform-1.0.0/main.js": "",
  };

  describe("beside the OCaml Platform extension, in an untrusted workspace", () =>
    inEditor({ neighbours, trusted: false }, (open) => {
      it("keeps to its own features until a setting asks for all", async () => {
        const user = await open({ "fares.ml": FARES }, "fares.ml");
        await user.sees(".squiggly-error");
        await user.sees(".statusbar-item", "Restricted Mode");
        await user.sees(".statusbar-item", "Platform OCaml");
        await user.until(".monaco-hover", "price : `Bus | `Tram ->", () => user.hover("let total", "price"));
        assert.equal(await user.page.locator(".view-line", { hasText: /total\s:/ }).count(), 0);
        await user.set("venn.ocaml.features", "all");
        await user.sees(".view-line", "total : int");
      });
    }));
});
