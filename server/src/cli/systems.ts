// The type systems that `venn check --system` chooses between.

import { bindingsOf } from "../ide/bindings";
import { diagnosticsOf } from "../ide/diagnostics";
import type { Analysis, Workspace } from "../workspace/analysis";
import { kindedFindings } from "./kinded-system";
import { paperFindings } from "./paper-system";
import type { Findings } from "./report";

export type System = "venn" | "kinded" | "paper";

/** Mistakes in the text and its declarations, which are such in every system. */
const SHARED = ["syntax-error", "limit-exceeded", "unbound-name", "invalid-pattern", "invalid-type", "internal-error"];

export function findingsOf(system: System, workspace: Workspace, analysis: Analysis, budget: number): Findings {
  const diagnostics = diagnosticsOf(workspace, analysis);
  if (system === "venn") return { diagnostics, bindings: (width) => bindingsOf(workspace, analysis, width) };
  const findings = system === "kinded" ? kindedFindings(analysis) : paperFindings(analysis, budget);
  const shared = diagnostics.filter(({ code }) => SHARED.includes(code));
  const own = findings.diagnostics.filter(({ at }) => !shared.some((other) => other.at.start === at.start));
  return { ...findings, diagnostics: [...shared, ...own].sort((a, b) => a.at.start - b.at.start) };
}
