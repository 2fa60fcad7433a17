// What can be wrong with a name, a type expression or a declaration, as data. `ide/` puts it into words.

import type { Path, Span } from "../syntax/tree";
import type { Namespace, Scope } from "./entries";

export type DeclarationProblem =
  /** `scope` serves to suggest another spelling. */
  | { kind: "unbound"; at: Span; space: Namespace; path: Path; scope: Scope }
  | { kind: "invalid-type"; at: Span; message: string }
  /** `message` is a sentence that says what is treated as `dynamic`. */
  | { kind: "unsupported"; at: Span; message: string }
  /** What cannot go wrong, but will not compile. `message` is OCaml's reason, as a sentence. */
  | { kind: "ocaml-refuses"; at: Span; message: string }
  /** A module that does not fit its signature for a reason other than a value's type. */
  | { kind: "signature-mismatch"; at: Span; message: string; declaredAt?: { file: string; at: Span } };
