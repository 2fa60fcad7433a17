// Findlib's META files. Reading stops at the first fault, and keeps what stands before it.

import type { Fault } from "../sexp";

interface Definition {
  readonly name: string;
  readonly predicates: readonly string[];
  readonly isAddition: boolean;
  readonly value: string;
}

export interface Meta {
  readonly definitions: Definition[];
  readonly packages: Map<string, Meta>;
}

const BLANKS = String.raw`(?:\s|#[^\n]*(?:\n|$))*`;
const STRING = String.raw`"((?:[^"\\]|\\[^])*)"`;
const SKIP = new RegExp(BLANKS, "y");
const PACKAGE = new RegExp(`package${BLANKS}${STRING}${BLANKS}\\(`, "y");
const DEFINITION = new RegExp(`([\\w.]+)${BLANKS}(?:\\(([^()"]*)\\)${BLANKS})?(\\+?)=${BLANKS}${STRING}`, "y");
/** Those that dune sets when it reads a META file. */
const PREDICATES = new Set(["ppx_driver", "mt", "mt_posix", "byte"]);

export function listIn(text: string | undefined): string[] {
  return (text ?? "").split(/[\s,]+/).filter(Boolean);
}

export function parseMeta(text: string): { meta: Meta; fault: Fault | undefined } {
  const meta: Meta = { definitions: [], packages: new Map() };
  const open = [{ meta, start: 0 }];
  let offset = 0;
  const take = (pattern: RegExp): RegExpExecArray | null => {
    pattern.lastIndex = offset;
    const found = pattern.exec(text);
    offset += found?.[0].length ?? 0;
    return found;
  };
  const failing = (start: number, message: string): { meta: Meta; fault: Fault } => ({
    meta,
    fault: { at: { start, end: start + 1 }, message },
  });
  for (take(SKIP); offset < text.length; take(SKIP)) {
    const [start, current] = [offset, open[open.length - 1].meta];
    let found: RegExpExecArray | null;
    if (open.length > 1 && take(/\)/y)) open.pop();
    else if ((found = take(PACKAGE))) {
      const inner = { definitions: [], packages: new Map() };
      current.packages.set(found[1], inner);
      open.push({ meta: inner, start });
    } else if ((found = take(DEFINITION))) {
      const [, name, predicates, plus, value] = found;
      const plain = value.replace(/\\([^])/g, "$1");
      current.definitions.push({ name, predicates: listIn(predicates), isAddition: plus === "+", value: plain });
    } else return failing(start, 'A definition is expected here, such as requires = "unix".');
  }
  return open.length > 1 ? failing(open[1].start, "This package is not closed.") : { meta, fault: undefined };
}

/** The most specific assignment whose predicates hold, with the additions whose predicates hold. */
export function valueIn({ definitions }: Meta, name: string): string | undefined {
  const holds = (predicate: string): boolean =>
    PREDICATES.has(predicate.replace(/^-/, "")) !== predicate.startsWith("-");
  const fitting = definitions.filter((one) => one.name === name && one.predicates.every(holds));
  const [assigned] = fitting
    .filter(({ isAddition }) => !isAddition)
    .sort((left, right) => right.predicates.length - left.predicates.length);
  const parts = [assigned ?? [], fitting.filter(({ isAddition }) => isAddition)].flat();
  return parts.length ? parts.map(({ value }) => value).join(" ") : undefined;
}
