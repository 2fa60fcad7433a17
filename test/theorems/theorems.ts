// The theorems, as checks on one program.

import { isError } from "../../server/src/infer/problems";
import type { SyntaxNode } from "../../server/src/syntax/walk";
import { forEachChild } from "../../server/src/syntax/walk";
import { extendsKindedSystem, extendsReference } from "./comparisons";
import { Execution } from "./execution";
import { Findings } from "./findings";
import type { Program } from "./generator/program";
import type { Checked } from "./layout";
import { checkProgram, hasUnseenModule } from "./layout";
import type { Claims } from "./ocaml/theorems";
import { claimsOf } from "./ocaml/theorems";

const NEVER_REPORTED = ["too-complex", "internal-fault", "unsupported", "unbound", "invalid-type", "invalid-pattern"];

export interface Examination {
  readonly findings: Findings;
  /** What is left for OCaml to confirm. */
  readonly claims?: Claims;
}

function matchDepth(node: SyntaxNode): number {
  let deepest = 0;
  forEachChild(node, (child) => void (deepest = Math.max(deepest, matchDepth(child))));
  return deepest + Number("kind" in node && (node.kind === "match" || node.kind === "function"));
}

function checkerKeepsWorking({ syntaxErrors, problems }: Checked, findings: Findings, mayBeUnseen: boolean): void {
  for (const message of syntaxErrors) findings.fail("syntax-error", message);
  for (const problem of problems)
    if (NEVER_REPORTED.includes(problem.kind) && !(mayBeUnseen && problem.kind === "unsupported"))
      findings.fail(problem.kind, findings.describe(problem));
}

/** Hiding a module of a well-typed program must not make a live case look dead. */
function hidingIsHarmless(program: Program, checked: Checked, blind: Checked, findings: Findings): void {
  const execution = new Execution(program, checked, findings);
  execution.runOnly();
  execution.deadCasesAreNeverTaken(blind);
}

/** `isWanted` is asked about the first word of each theorem's name. */
export function examine(program: Program, isWanted: (theorem: string) => boolean): Examination {
  const findings = new Findings(program.text);
  const checked = checkProgram(program);
  checkerKeepsWorking(checked, findings, false);
  // A binding that is too complex counts as refused, so the other checks still apply.
  if (findings.failures.some(({ theorem }) => theorem !== "too-complex")) return { findings };
  const [wellTyped, nested] = [!checked.problems.some(isError), checked.items.some((item) => matchDepth(item) > 1)];
  findings.count("well typed", wellTyped);
  findings.count("with nested matches", nested);
  findings.count("well typed with nested matches", wellTyped && nested);
  const blind = wellTyped && hasUnseenModule(program) ? checkProgram(program, true) : undefined;
  if (blind) checkerKeepsWorking(blind, findings, true);

  const execution = new Execution(program, checked, findings);
  if (["soundness", "summary", "dead"].some(isWanted)) {
    execution.soundness(isWanted("summary"));
    execution.deadCasesAreNeverTaken(checked);
    if (blind) hidingIsHarmless(program, checked, blind, findings);
  }
  if (isWanted("missing")) findings.bounded(() => execution.missingCasesMatchNothing());
  if (isWanted("kinded")) extendsKindedSystem(checked.units, findings);
  if (isWanted("reference") && program.dialect === "venn") extendsReference(checked.units, findings);
  const isForOcaml = isWanted("ocaml") && program.dialect === "ml";
  return { findings, claims: isForOcaml ? claimsOf(program.text, findings, checked, blind) : undefined };
}
