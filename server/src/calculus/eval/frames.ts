// The machine's stack: what is still to be done with the value that is being computed.

import type { Case, TermOf } from "../term/term";
import type { Label, Span } from "../../syntax/tree";
import type { Locals, Suspension, Value } from "./values";

/** A value on its way through the cases of a match. `raisedAt` is there when the value is an exception. */
export interface Selection {
  readonly cases: readonly Case[];
  readonly value: Value;
  readonly locals: Locals | undefined;
  readonly at: Span | undefined;
  readonly raisedAt?: { place: Span | undefined };
}

export type Task =
  /** `values` holds the parts before `index`. */
  | { kind: "parts"; term: TermOf<"apply" | "tuple" | "update">; values: Value[]; index: number }
  /** A match selects a case, and the others wrap the value or take it apart. */
  | TermOf<"match" | "tag" | "construct" | "field">
  | { kind: "guard"; selection: Selection; index: number }
  /** The cases from `index` on are tried, whatever the value: one was forced, or an exception was caught. */
  | { kind: "retry"; selection: Selection; index: number }
  | { kind: "arguments"; args: readonly Value[]; labels: readonly Label[] }
  | { kind: "define"; term: TermOf<"recursive">; index: number }
  | { kind: "force"; suspension: Suspension };

export interface Frame {
  readonly task: Task;
  readonly locals: Locals | undefined;
  /** The latest call in the user's code, which is where a failure inside the library is reported. */
  readonly site: Span | undefined;
  /** The number of calls of the user's functions that are under way. */
  readonly depth: number;
  readonly next: Frame | undefined;
}
