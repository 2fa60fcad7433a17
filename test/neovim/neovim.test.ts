import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { folderWith, ROOT, VENN } from "../cli/command";

const [, SET_UP] = /```lua\n([^]*?)```/.exec(readFileSync(join(ROOT, "docs/setup.md"), "utf8"))!;
const PROGRAM = "let cost (t : [ `Bus | `Tram ]) =\n  (* é *) match t with\n  | `Bus -> 2\n";

describe("headless Neovim, set up as the docs say", () => {
  for (const name of ["fares.venn", "fares.ml"]) {
    it(`gets diagnostics and a hover in ${name}, and follows an edit`, () => {
      const cwd = folderWith({
        [name]: PROGRAM,
        "init.lua": readFileSync(join(__dirname, "before.lua"), "utf8") + SET_UP,
      });
      symlinkSync(VENN, join(cwd, "venn"));
      const env = {
        ...process.env,
        PATH: cwd + delimiter + process.env.PATH,
        XDG_CACHE_HOME: cwd,
        XDG_STATE_HOME: cwd,
      };
      const args = ["--headless", "-n", "-i", "NONE", "-u", "init.lua", name, "-S", join(__dirname, "session.lua")];
      const seen = JSON.parse(execFileSync("nvim", args, { cwd, env, encoding: "utf8", timeout: 50_000 }));
      assert.equal(seen.error, undefined);
      assert.deepEqual([seen.line, seen.column], [1, Buffer.byteLength("  (* é *) ")]);
      assert.match(seen.message, /`Tram/);
      assert.match(seen.hover, /cost : `Bus \| `Tram ->/);
    });
  }
});
