// The theorems that compare Venn with the paper's two other systems.

import { checkReference } from "../../server/src/calculus/reference/check";
import { isError } from "../../server/src/infer/problems";
import { checkKinded } from "../../server/src/kinded/check";
import { printScheme } from "../../server/src/types/print";
import type { Unit } from "../../server/src/workspace/analysis";
import type { Findings } from "./findings";
import { hasWeakVariables, isAsGeneral } from "./generality";

const REFERENCE_BUDGET = 30_000;

/** Item by item, for as long as the kinded system accepts and Venn has called nothing uncallable. */
export function extendsKindedSystem(units: readonly Unit[], findings: Findings): void {
  const verdicts = checkKinded(units);
  // Weak variables are settled by the whole file, so they mean nothing in one that is refused further on.
  const isRefused = units.some(({ problems }) => problems.some((one) => isError(one) || one.kind === "ocaml-refuses"));
  const isSettled = !isRefused && verdicts.every((one) => one.verdict === "accepted" && !one.partialMatches.length);
  for (const kinded of verdicts) {
    const { problems, values } = units.find(({ item }) => item === kinded.item) as Unit;
    if (kinded.verdict !== "accepted" || kinded.partialMatches.length) return;
    findings.count("items that the kinded system accepts");
    if (problems.some(({ kind }) => kind === "uncallable")) return;
    const error = problems.find(isError);
    if (error) return findings.fail("kinded: refused", findings.describe(error));
    for (const [index, theirs] of kinded.values.entries()) {
      const own = values[index].entry.scheme;
      if (theirs.weak || (!isSettled && hasWeakVariables(own))) continue;
      findings.bounded(() => {
        if (!isAsGeneral(own, theirs.scheme))
          findings.fail("kinded: less general", `${theirs.name.text} : ${printScheme(own)}, against ${theirs.type}`);
      });
    }
  }
}

/** The reference has the tagged semantics, which is that of `.venn`. */
export function extendsReference(units: readonly Unit[], findings: Findings): void {
  for (const { item, verdict } of checkReference(units, { budget: REFERENCE_BUDGET, refuseEmpty: true })) {
    if (verdict === "too-complex") findings.count("programs that the reference gives up on");
    if (verdict !== "accepted") return;
    findings.count("items that the reference accepts");
    const error = units.find((one) => one.item === item)?.problems.find(isError);
    if (error) return findings.fail("reference: refused", findings.describe(error));
  }
}
