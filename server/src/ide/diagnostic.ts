// What a user is told about a file. The codes are part of the product's interface: see docs/reference/diagnostics.md.

import type { Span } from "../syntax/tree";

export type Severity = "error" | "warning" | "information" | "hint";

/** Every code, with the severity that it usually has. */
export const SEVERITIES = {
  "non-exhaustive-match": "error",
  "type-mismatch": "error",
  "redundant-case": "warning",
  "unreachable-case": "warning",
  uncallable: "warning",
  "likely-typo": "warning",
  "disjoint-comparison": "warning",
  "ignored-value": "warning",
  "ocaml-refuses": "information",
  "syntax-error": "error",
  "unbound-name": "error",
  "invalid-pattern": "error",
  "invalid-type": "error",
  "invalid-project": "error",
  unsupported: "hint",
  "unreturned-tag": "hint",
  unused: "hint",
  "too-complex": "information",
  "limit-exceeded": "error",
  "internal-error": "error",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

const FADED: ReadonlySet<Code> = new Set(["redundant-case", "unreachable-case", "unreturned-tag", "unused"]);

/** A span of a file, given by the workspace's key. */
export interface Place {
  file: string;
  at: Span;
}

export interface Related extends Place {
  message: string;
}

export interface Diagnostic {
  code: Code;
  severity: Severity;
  /** Plain text, on one line or several. */
  message: string;
  at: Span;
  /** True for dead code, which editors fade. */
  unnecessary: boolean;
  /** From where the value is made to where it is refused. */
  related: Related[];
}

/** Spans of the tree move with edits, so what is handed out is a copy. */
export function copyOf({ start, end }: Span): Span {
  return { start, end };
}

export function diagnostic(code: Code, at: Span, message: string, related: Related[] = []): Diagnostic {
  const unnecessary = FADED.has(code);
  return { code, severity: SEVERITIES[code], message, at: copyOf(at), unnecessary, related };
}

export function related(file: string, at: Span, message: string): Related {
  return { file, at: copyOf(at), message };
}
