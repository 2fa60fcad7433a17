import type { Span } from "../../syntax/tree";
import type { Diagnostic, Place } from "../diagnostic";

/** Puts `text` in the place of `at`. The edits of one action do not overlap, and those at one offset keep their order. */
export interface Edit extends Place {
  text: string;
  /** The file does not exist yet. */
  creates?: true;
}

export interface Action {
  /** The same for the same action on the same text, so that it can be found again. */
  id: string;
  title: string;
  kind: "quickfix" | "refactor" | "source";
  preferred: boolean;
  /** The diagnostic that it removes. */
  diagnostic: Diagnostic | undefined;
  /** May be costly. Gives nothing if the change turns out to break the file. */
  edits(): Edit[];
}

const LONGEST_CODE = 60;

/** Code as it stands in a title. */
export function brief(code: string): string {
  const line = code.replace(/\s+/g, " ");
  return line.length > LONGEST_CODE ? `${line.slice(0, LONGEST_CODE - 1)}…` : line;
}

/** A quick-fix, unless `options` say otherwise. `name` and `at` identify it. */
export function action(
  name: string,
  at: Span,
  title: string,
  edits: () => Edit[],
  options: Partial<Pick<Action, "kind" | "preferred" | "diagnostic">> = {},
): Action {
  let made: Edit[] | undefined;
  const id = `${name}@${at.start}-${at.end}`;
  return {
    id,
    title,
    kind: "quickfix",
    preferred: false,
    diagnostic: undefined,
    ...options,
    edits: () => (made ??= edits()),
  };
}
