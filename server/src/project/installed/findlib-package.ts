// The libraries of a package that has a META file.

import type { Reader } from "../reader";
import type { Description } from "./description";
import { layoutOfFolder } from "./folder-layout";
import type { Meta } from "./meta";
import { listIn, parseMeta, valueIn } from "./meta";

/** `standard` is the folder that `^` and `+` start from. */
export function readMetaFile(reader: Reader, file: string, name: string, standard: string | undefined): Description[] {
  const { meta, fault } = parseMeta(reader.text(file) ?? "");
  if (fault) reader.complain(file, fault.at, fault.message);
  return librariesIn(reader, meta, name, reader.files.folderOf(file), standard);
}

function librariesIn(
  reader: Reader,
  meta: Meta,
  name: string,
  outer: string,
  standard: string | undefined,
): Description[] {
  const written = valueIn(meta, "directory") ?? "";
  const isInStandard = /^[+^]/.test(written);
  if (isInStandard && standard === undefined) return [];
  const folder = isInStandard ? reader.resolve(standard as string, written.slice(1)) : reader.resolve(outer, written);
  const witnesses = listIn(valueIn(meta, "exists_if"));
  if (witnesses.length && !witnesses.some((witness) => reader.has(folder, witness))) return [];
  const own: Description = {
    name,
    folder,
    requires: listIn(valueIn(meta, "requires")).map((other) => ({ name: other, isExported: true })),
    runtimeLibraries: listIn(valueIn(meta, "ppx_runtime_deps")),
    layout: () => layoutOfFolder(reader, folder),
  };
  return [
    own,
    ...[...meta.packages].flatMap(([part, inner]) => librariesIn(reader, inner, `${name}.${part}`, folder, standard)),
  ];
}
