// Two waits in the editor: for the first diagnostics of a new server, and for an answer while a check is under way.

import assert from "node:assert/strict";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { folderWith } from "../test/cli/command";
import { openFile, startServer } from "./editing";
import { timed } from "./measure";

const LINES = 300;

/** The libraries of a dune project, the head of its one file, and the lines that the file repeats. */
export const USERS = {
  Base: {
    libraries: "base",
    head: "open Base",
    block: (i) => `let counts${i} words =
  List.fold words ~init:(Map.empty (module String)) ~f:(fun seen word ->
    Map.update seen (String.lowercase word) ~f:(function None -> 1 | Some n -> n + ${i}))
let table${i} pairs =
  match Hashtbl.of_alist (module Int) pairs with
  | \`Ok table -> Or_error.return (Hashtbl.keys table |> Set.of_list (module Int))
  | \`Duplicate_key key -> Or_error.errorf "%d stands twice" key`,
  },
  "Lwt and Cohttp": {
    libraries: "lwt lwt.unix cohttp",
    head: "open Lwt.Infix",
    block: (i) => `let answer${i} request channel =
  match Cohttp.Request.meth request with
  | \`GET ->
    Lwt_io.read_line channel >|= fun line ->
    Cohttp.Response.make ~status:\`OK ~headers:(Cohttp.Header.init_with "x-line" line) ()
  | _ -> Lwt_unix.sleep ${i}. >>= fun () -> Lwt.return (Cohttp.Response.make ~status:\`Not_found ())`,
  },
};

/** From starting the server to the diagnostics of a file that uses these libraries, all of which must be found. */
export async function timeFirstDiagnostics({ libraries, head, block }) {
  const blocks = Array.from({ length: Math.ceil(LINES / block(0).split("\n").length) }, (_, index) => block(index));
  const root = folderWith({
    "dune-project": "(lang dune 2.0)\n",
    dune: `(library (name user) (libraries ${libraries}))\n`,
    "user.ml": `${[head, ...blocks].join("\n")}\n`,
  });
  let client;
  const time = await timed(async () => {
    client = await startServer(root);
    assert.deepEqual(await openFile(client, join(root, "user.ml")).diagnostics(), []);
  });
  await client.stop();
  return time;
}

const BETWEEN_HOVERS = 10;

/** The longest wait for a hover in a small file, from the opening of this text until it has been edited and checked. */
export async function longestWaitBeside(text) {
  const root = folderWith({ "small.ml": "let colour = function `High -> 1 | `Low -> 0\n", "large.ml": text });
  const client = await startServer(root);
  const small = openFile(client, join(root, "small.ml"));
  await small.ask("hover", "colour");
  let longest = 0;
  const hoverUntilChecked = async (document) => {
    let isChecked = false;
    void document.diagnostics().then(() => (isChecked = true));
    while (!isChecked) {
      await sleep(BETWEEN_HOVERS);
      longest = Math.max(longest, await timed(async () => assert.ok(await small.ask("hover", "colour"))));
    }
  };
  const large = openFile(client, join(root, "large.ml"));
  await hoverUntilChecked(large);
  const at = text.indexOf("-> ", text.length / 2) + "-> ".length;
  large.edit(at, at, "ignore 1; ");
  await hoverUntilChecked(large);
  await client.stop();
  return longest;
}
