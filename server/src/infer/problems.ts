// What can be wrong with a binding, as data. `ide/` puts it into words.
//
// Types in a problem are closed: they mention no variable of the inference, and `any` stands where one was.

import type { ValueEntry } from "../scopes/entries";
import type { DeclarationProblem } from "../scopes/problems";
import type { Case, Expression, ExpressionOf, Pattern, Span, TypeExpression } from "../syntax/tree";
import type { Type } from "../types/type";

/** A `match` or a `function`, or the pattern of a `let` or of a parameter. */
export type Matching = ExpressionOf<"match" | "function"> | Pattern;

/** Why a type is demanded of a value. It is the origin of every bound. */
export type Demand =
  /** `at` is the argument; `callee` is known when the function is given by name. */
  | { role: "argument"; at: Expression; call: ExpressionOf<"apply">; callee: ValueEntry | undefined }
  /** `at` is applied to arguments. */
  | { role: "function"; at: Expression }
  | { role: "annotation"; at: TypeExpression }
  /** Some case of `at` must take the value. */
  | { role: "match"; at: Matching }
  /** The value must be of the kind that the pattern `at` inspects. */
  | { role: "pattern"; at: Span }
  /** `at` is the name of a constructor or field, whose declaration makes the demand. */
  | { role: "declaration"; at: Span }
  /** `at` is the value's name in the implementation. */
  | { role: "signature"; at: Span; declared: ValueEntry }
  /** The language itself makes the demand on `at`; `what` is "a condition", "a loop bound" or the like. */
  | { role: "construct"; at: Span; what: string }
  /** No demand: the value of `at` just flows on. */
  | { role: "value"; at: Span };

export interface Mismatch {
  kind: "mismatch";
  /** The smallest expression or pattern to blame. */
  at: Span;
  /** Only the parts that do not fit, such as one tag. */
  found: Type;
  /** What is demanded of those parts. */
  expected: Type;
  /** The demand that the blamed expression was checked against, and the two whole types. */
  trigger: Demand;
  whole: { found: Type; expected: Type };
  /** The demand that refused the value in the end; often the trigger itself. */
  demand: Demand;
  /** Where the value was made, if that was in this binding and elsewhere than `at`. */
  madeAt: Span | undefined;
}

export type Problem =
  | DeclarationProblem
  | Mismatch
  /** `missing` holds the values that can reach the match and that no case takes. */
  | { kind: "missing-cases"; at: Matching; missing: Type; madeAt: Span | undefined }
  /**
   * `at` is the case's pattern or one alternative in it. `needed` is true in `.ml` when it names no tag and OCaml needs
   * it for its own exhaustiveness check. `reaching` holds the values of the matched expression.
   */
  | {
      kind: "dead-case";
      at: Pattern;
      reason: "redundant" | "unreachable";
      case: Case;
      match: ExpressionOf<"match" | "function" | "try">;
      needed: boolean;
      reaching: Type;
    }
  /** `at` is a parameter or a case's pattern. */
  | { kind: "uncallable"; at: Span; demands: [{ type: Type; demand: Demand }, { type: Type; demand: Demand }] }
  /**
   * `sides` hold the values of the two operands. `stray` is a written tag that is not `among` those on the other side.
   * `isRefused` is true in `.ml` when OCaml refuses the comparison.
   */
  | {
      kind: "disjoint-comparison";
      at: ExpressionOf<"apply">;
      sides: readonly Type[];
      stray: { tag: ExpressionOf<"tag">; among: Type } | undefined;
      isRefused: boolean;
    }
  /** `type` is in words when it comes from OCaml's reading. */
  | { kind: "ignored-value"; at: Expression; type: string | Type; isFunction: boolean }
  | { kind: "invalid-pattern"; at: Span; message: string }
  /** A mismatch that is not between two types: a missing field, a wrong label, a constructor's arity. */
  | { kind: "misuse"; at: Span; message: string }
  /** What OCaml has and `.venn` does not. */
  | { kind: "forbidden"; at: Span; message: string }
  | { kind: "too-complex"; at: Span }
  | { kind: "internal-fault"; at: Span; message: string };

const NOT_ERRORS: ReadonlySet<Problem["kind"]> = new Set([
  "unsupported",
  "ocaml-refuses",
  "dead-case",
  "uncallable",
  "disjoint-comparison",
  "ignored-value",
]);

export function isError({ kind }: Problem): boolean {
  return !NOT_ERRORS.has(kind);
}
