// A diagnostic together with what its fixes need.

import type { Matching, Problem } from "../../infer/problems";
import type { Component } from "../../project/graph";
import type { Span } from "../../syntax/tree";
import type { Type } from "../../types/type";
import type { Column } from "../columns";
import type { Diagnostic, Place } from "../diagnostic";
import type { TagList } from "../promises/listings";
import type { Site } from "../site";

export type ProblemOf<Kind extends Problem["kind"]> = Extract<Problem, { kind: Kind }>;

/** `at` is misspelt, and `text` may be what was meant. */
export interface Spelling extends Place {
  text: string;
}

export interface Repair {
  title: string;
  /** The new code, if the message is to suggest it. */
  meant?: string;
  changes: { at: Span; text: string }[];
}

/** A match and the values that it has no case for. */
export interface Gap {
  site: Site;
  match: Matching;
  missing: Type;
  /** Where in the matched value they stand, when they come from a call. */
  column?: Column;
}

/** A member to take out of a written list of tags. */
export interface Removal {
  file: string;
  list: TagList;
  member: Span;
}

export interface Finding {
  diagnostic: Diagnostic;
  site?: Site;
  problem?: Problem;
  spellings?: Spelling[];
  /** Those that have a module which was not found. */
  libraries?: Component[];
  gap?: Gap;
  removals?: Removal[];
  /** Those of OCaml's warnings that say the same, where no problem tells. */
  warnings?: number[];
  /** Small changes, one of which may be what was meant. */
  repairs?: Repair[];
}
