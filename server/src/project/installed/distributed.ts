// The libraries that come with OCaml. Before OCaml 5 only findlib had META files for them, and it may not be installed.

import type { Reader } from "../reader";
import type { Description } from "./description";
import { standingFor } from "./description";
import { layoutOfFolder } from "./folder-layout";

/** Each with a file that shows it to be there, and what it requires. */
const IN_FOLDERS = new Map<string, [witness: string, libraries: Record<string, string[]>]>([
  ["unix", ["unix.mli", { unix: [] }]],
  ["str", ["str.mli", { str: [] }]],
  ["dynlink", ["dynlink.mli", { dynlink: [] }]],
  ["runtime_events", ["runtime_events.mli", { runtime_events: [] }]],
  ["threads", ["thread.mli", { threads: ["unix"], "threads.posix": ["unix"] }]],
  [
    "compiler-libs",
    [
      "parsetree.mli",
      Object.fromEntries(
        ["", ".common", ".bytecomp", ".optcomp", ".toplevel"].map((part) => [`compiler-libs${part}`, []]),
      ),
    ],
  ],
]);
/** What these once added is part of the standard library. */
const ABSORBED = ["stdlib", "bytes", "seq", "uchar", "bigarray"];

export function distributedPackage(reader: Reader, name: string, standard: string | undefined): Description[] {
  if (ABSORBED.includes(name)) return [standingFor(name, standard ?? "", [])];
  const [witness, libraries] = IN_FOLDERS.get(name) ?? [];
  if (!witness || !libraries || standard === undefined) return [];
  // The last two are for the `stdlib` folder of the compiler's sources.
  const places = [name, ".", `../otherlibs/${name}`, `../otherlibs/sys${name}`];
  const folder = places.map((place) => reader.resolve(standard, place)).find((one) => reader.has(one, witness));
  if (folder === undefined) return [];
  return Object.entries(libraries).map(([library, requires]) => ({
    ...standingFor(library, folder, requires),
    layout: () => layoutOfFolder(reader, folder),
  }));
}
