// ocaml-refuses
//
//   let size large = if large then 10 else "small"
//                                          ^^^^^^^ OCaml will not compile this, though it cannot go wrong. This expression has type string, but its place needs int.

import type { Diagnostic } from "../diagnostic";
import { diagnostic } from "../diagnostic";
import type { ProblemOf } from "./finding";

export function ocamlRefuses({ at, message }: ProblemOf<"ocaml-refuses">): Diagnostic {
  return diagnostic("ocaml-refuses", at, `OCaml will not compile this, though it cannot go wrong. ${message}`);
}
