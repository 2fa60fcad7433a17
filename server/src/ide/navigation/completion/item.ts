import type { Namespace } from "../../../scopes/entries";
import type { Span } from "../../../syntax/tree";

export interface Completion {
  label: string;
  kind: Namespace | "tag" | "keyword" | "label" | "method";
  /** The text that the label replaces. */
  at: Span;
  /** The comment as it is written. */
  documentation?: string;
  /** The type, which is worked out only when asked for. */
  detail(): string | undefined;
}
