// Puts the problems of a file into words. One file under diagnostics/ words each kind.

import type { Problem } from "../infer/problems";
import type { Span } from "../syntax/tree";
import type { Analysis, Workspace } from "../workspace/analysis";
import { positiveAtoms } from "./atoms";
import type { Diagnostic } from "./diagnostic";
import { diagnostic } from "./diagnostic";
import { deadCase } from "./diagnostics/dead-case";
import { disjointComparison } from "./diagnostics/disjoint-comparison";
import type { Finding } from "./diagnostics/finding";
import { ignoredValue } from "./diagnostics/ignored-value";
import { likelyTypos } from "./diagnostics/likely-typo";
import { missingCases, refusedArgument } from "./diagnostics/non-exhaustive-match";
import { ocamlRefuses } from "./diagnostics/ocaml-refuses";
import { plainDiagnostic } from "./diagnostics/plain";
import { allowingForPreprocessor } from "./diagnostics/preprocessed";
import { isSilenced } from "./diagnostics/silencing";
import { typeMismatch } from "./diagnostics/type-mismatch";
import { unboundName } from "./diagnostics/unbound-name";
import { uncallable } from "./diagnostics/uncallable";
import { unreturnedTags } from "./diagnostics/unreturned-tag";
import { unsupported } from "./diagnostics/unsupported";
import type { Site } from "./site";
import { siteAt, touches, unitsIn } from "./site";

export type { Code, Diagnostic, Related, Severity } from "./diagnostic";

/** Looking for a spelling reads every name in scope, so a long file gets suggestions for its first mistakes only. */
const NAMES_READ_FOR_SUGGESTIONS = 50_000;

function explain(site: Site, problem: Problem, suggest: boolean): Finding {
  switch (problem.kind) {
    case "mismatch":
      return refusedArgument(site, problem) ?? typeMismatch(site, problem);
    case "missing-cases":
      return missingCases(site, problem);
    case "dead-case":
      return deadCase(site, problem);
    case "uncallable":
      return uncallable(site, problem);
    case "disjoint-comparison":
      return disjointComparison(site, problem);
    case "ignored-value":
      return ignoredValue(site, problem);
    case "ocaml-refuses":
      return { diagnostic: ocamlRefuses(problem), site, problem };
    case "unsupported":
      return unsupported(site, problem);
    case "unbound":
      return unboundName(site, problem, suggest);
    default:
      return { diagnostic: plainDiagnostic(problem), site, problem };
  }
}

function fileFindings(workspace: Workspace, analysis: Analysis): Finding[] {
  const syntactic = analysis.tree.problems.map((one) => ({ diagnostic: diagnostic(one.code, one, one.message) }));
  const whole = analysis.problems.map((problem) => {
    const unit = siteAt(workspace, analysis, problem.at)?.unit ?? analysis.units.at(-1);
    return unit ? explain({ workspace, analysis, unit }, problem, true) : { diagnostic: plainDiagnostic(problem) };
  });
  return [...syntactic, ...whole];
}

/** The same problem can be met twice, as when a body is checked against each arrow of an intersection. */
function isRepeat({ diagnostic: one }: Finding, { diagnostic: previous }: Finding): boolean {
  if (one.at.start !== previous.at.start || one.at.end !== previous.at.end) return false;
  const isClash = ({ code }: Diagnostic): boolean => code === "type-mismatch" || code === "non-exhaustive-match";
  return one.message === previous.message || (isClash(one) && isClash(previous));
}

/** The items of a list of the wrong type are one mistake. */
function isSameMisuse({ problem: one, diagnostic }: Finding, { problem: previous }: Finding): boolean {
  if (diagnostic.code !== "type-mismatch" || one?.kind !== "mismatch" || previous?.kind !== "mismatch") return false;
  const [own, other] = [one, previous].map(({ found }) => positiveAtoms(found)[0]);
  const isOneArgument = one.trigger.role === "argument" && one.trigger.at === previous.trigger.at;
  return isOneArgument && one.demand.at === previous.demand.at && own?.kind !== "tag" && own?.family === other?.family;
}

function touchesTag({ tree: { text } }: Analysis, { start, end }: Span): boolean {
  while (/[\w']/.test(text.charAt(start - 1))) start--;
  return text.slice(Math.max(0, start - 1), end + 1).includes("`");
}

/** The diagnostics of the file, or those that touch `span`, each with what a fix needs to know. */
export function findingsOf(workspace: Workspace, analysis: Analysis, span?: Span): Finding[] {
  const isWanted = (at: Span): boolean => !span || touches(at, span);
  const findings: Finding[] = [];
  const troubled = (span ? unitsIn(analysis, span) : analysis.units).filter(
    (unit) => unit.problems.length > 0 && !unit.isImplied,
  );
  let suggestions = Math.max(1, NAMES_READ_FOR_SUGGESTIONS / analysis.units.length);
  for (const unit of troubled) {
    const site = { workspace, analysis, unit };
    const own: Finding[] = [];
    for (const problem of unit.problems) {
      const suggest = problem.kind === "unbound" && --suggestions >= 0;
      if (isWanted(problem.at)) own.push(explain(site, problem, suggest));
    }
    own.sort(byPlace);
    for (const [index, one] of own.entries())
      if (!index || !(isRepeat(one, own[index - 1]) || isSameMisuse(one, own[index - 1]))) findings.push(one);
  }
  const typos = !span || touchesTag(analysis, span) ? likelyTypos(workspace, analysis) : [];
  const all = [
    ...findings,
    ...fileFindings(workspace, analysis),
    ...typos,
    ...unreturnedTags(workspace, analysis, span),
  ];
  return allowingForPreprocessor(analysis, all)
    .filter((finding) => isWanted(finding.diagnostic.at) && !finding.site?.unit.isImplied && !isSilenced(finding))
    .sort(byPlace);
}

function byPlace({ diagnostic: left }: Finding, { diagnostic: right }: Finding): number {
  return left.at.start - right.at.start || left.at.end - right.at.end;
}

/** In source order, without those that an attribute silences. It needs no facts. */
export function diagnosticsOf(workspace: Workspace, analysis: Analysis): Diagnostic[] {
  return findingsOf(workspace, analysis).map((finding) => finding.diagnostic);
}
