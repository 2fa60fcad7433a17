// The two ways in which checking a binding stops early.

import type { Span } from "../syntax/tree";

/** OCaml refuses the binding. */
export class Rejection extends Error {
  constructor(
    readonly at: Span,
    message: string,
  ) {
    super(message);
  }
}

/** The binding is outside the fragment. The message ends the sentence "It is not checked because ...". */
export class OutsideFragment extends Error {
  constructor(
    readonly at: Span,
    reason: string,
  ) {
    super(reason);
  }
}

export function uses(at: Span, construct: string): OutsideFragment {
  return new OutsideFragment(at, `it uses ${construct}`);
}
