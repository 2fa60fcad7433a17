// From the compiler's command line to the flags that change what a program means.

import type { Flags } from "./graph";

/** `locate` makes the folder after a `-I` absolute. */
export function readFlags(line: readonly string[], locate: (folder: string) => string): Flags {
  const words = line.flatMap((one) => /^(-(?:open|w|I|pp))=(.*)/.exec(one)?.slice(1) ?? one);
  const after = (flag: string): string[] => words.filter((_, index) => words[index - 1] === flag);
  return {
    opens: after("-open").flatMap((modules) => modules.split(",")),
    warnings: after("-w"),
    noLabels: words.lastIndexOf("-nolabels") > words.lastIndexOf("-labels"),
    noPervasives: words.includes("-nopervasives"),
    includes: after("-I").map((folder) => (folder.startsWith("+") ? folder : locate(folder))),
    command: after("-pp").at(-1),
    hasPpx: words.some((word) => /^-ppx(=|$)/.test(word)),
  };
}

export const NO_FLAGS: Flags = readFlags([], (folder) => folder);
