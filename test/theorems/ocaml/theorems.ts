// The theorems that compare Venn's answers on a `.ml` program with what OCaml says and does.

import { isError } from "../../../server/src/infer/problems";
import type { Findings } from "../findings";
import type { Checked } from "../layout";
import { withProbes } from "./probes";
import type { OcamlRun } from "./toplevel";

/** Venn's answers in words, so that many programs can wait for one session without their types. */
export interface Claims {
  readonly probed: string;
  /** An error or a `too-complex`. */
  readonly error: string | undefined;
  /** The same with the unseen modules hidden, if that differs. */
  readonly blindError: string | undefined;
  readonly refusal: string | undefined;
  /** True when a warning stands in for OCaml's reason to refuse. */
  readonly warnsOfClash: boolean;
  /** By the offset of the pattern. */
  readonly deadCases: ReadonlyMap<number, string>;
}

export function claimsOf(text: string, findings: Findings, checked: Checked, blind: Checked | undefined): Claims {
  const errorOf = ({ problems }: Checked): string | undefined => {
    const error = problems.find(isError);
    return error && findings.describe(error);
  };
  const views = blind ? [checked, blind] : [checked];
  const refusal = views.flatMap(({ problems }) => problems).find(({ kind }) => kind === "ocaml-refuses");
  const whole = views.flatMap(({ deadCases }) => deadCases).filter((dead) => dead.at === dead.case.pattern);
  const deadCases = new Map(whole.map(({ at }) => [at.start, findings.quote(at)]));
  return {
    probed: withProbes(text, checked.items, new Set(deadCases.keys())),
    error: errorOf(checked),
    blindError: blind && errorOf(blind),
    refusal: refusal && findings.describe(refusal),
    warnsOfClash: checked.problems.some(({ kind }) => kind === "uncallable" || kind === "disjoint-comparison"),
    deadCases,
  };
}

export function compareWithOcaml(claims: Claims, run: OcamlRun, findings: Findings): void {
  const { error, blindError, refusal, deadCases } = claims;
  if (run.verdict === "lost") return findings.count("runs that OCaml does not finish");
  if (run.verdict === "refused") {
    if (/^Error: (Syntax error|Unbound module Probe)/m.test(run.output)) findings.fail("ocaml: not parsed", run.output);
    findings.count("programs that OCaml refuses");
    // OCaml's reading may be lenient in rare checks. That such a program is safe is for the evaluator to test.
    findings.count("programs that OCaml refuses and Venn says nothing of", !error && !refusal && !claims.warnsOfClash);
    return;
  }
  if (refusal) findings.fail("ocaml: said to refuse", refusal);
  if (run.verdict === "accepted") {
    findings.count("programs that OCaml accepts with no partial match");
    const alarm = error ?? blindError;
    if (alarm) findings.fail("ocaml: false alarm", alarm);
  }
  if (error) return;
  findings.count("programs without errors that OCaml runs");
  findings.count("programs without errors that OCaml calls partial", run.verdict === "partial");
  findings.count("dead cases watched in OCaml's runs", deadCases.size);
  if (run.hasMatchFailure) findings.fail("ocaml: Match_failure", "the program has no error");
  for (const offset of new Set(run.taken)) findings.fail("ocaml: dead case taken", deadCases.get(offset) as string);
}
