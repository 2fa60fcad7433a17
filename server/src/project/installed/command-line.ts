// No package file records a library's flags, but each `.cmt` and `.cmti` holds the command line that made it.

import type { Reader } from "../reader";

/** OCaml marshals a string of under 32 bytes as this plus its length, and a longer one as `LONG_STRING` and its length. */
const [SHORT_STRING, LONG_STRING] = [0x20, 0x09];
/** Every command line that makes such a file has this flag. */
const LANDMARK = [SHORT_STRING + 10, ...[..."-bin-annot"].map((letter) => letter.charCodeAt(0))];
/** How far before the landmark the line can start. */
const LONGEST_PREFIX = 4000;

function stringsFrom(bytes: Uint8Array, start: number): { strings: string[]; starts: number[] } {
  const [strings, starts]: [string[], number[]] = [[], []];
  for (let offset = start; offset < bytes.length;) {
    const isShort = (bytes[offset] & 0xe0) === SHORT_STRING;
    if (!isShort && bytes[offset] !== LONG_STRING) break;
    const [from, length] = isShort ? [offset + 1, bytes[offset] - SHORT_STRING] : [offset + 2, bytes[offset + 1]];
    strings.push(String.fromCharCode(...bytes.subarray(from, from + length)));
    starts.push(offset);
    offset = from + length;
  }
  return { strings, starts };
}

/** Nothing for a compressed file, as OCaml 5.1 and later may write. */
export function commandLineIn(bytes: Uint8Array): string[] | undefined {
  let mark = bytes.lastIndexOf(LANDMARK[0]);
  const isLandmark = (): boolean => LANDMARK.every((byte, index) => bytes[mark + index] === byte);
  while (mark > 0 && !isLandmark()) mark = bytes.lastIndexOf(LANDMARK[0], mark - 1);
  if (mark <= 0) return undefined;
  for (let start = Math.max(0, mark - LONGEST_PREFIX); start <= mark; start++) {
    const { strings, starts } = stringsFrom(bytes, start);
    if (starts.includes(mark) && /ocaml(c|opt)[.\w]*$/.test(strings[0])) return strings.slice(1);
  }
  return undefined;
}

/** That of one of the folder's modules, other than those that dune made. `units` are their names when compiled. */
export function commandLineOf(reader: Reader, folder: string, units: readonly string[]): string[] {
  const named = (extension: string): string[] =>
    units.map((unit) => `${unit.charAt(0).toLowerCase()}${unit.slice(1)}.${extension}`);
  const file = [...named("cmti"), ...named("cmt")].find((name) => reader.has(folder, name));
  const bytes = file && reader.files.read(reader.resolve(folder, file));
  return (bytes && commandLineIn(bytes)) || [];
}
