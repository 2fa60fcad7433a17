// Tries the theorems on the programs of a range of seeds.

import type { Failure } from "./findings";
import { Findings } from "./findings";
import type { GeneratedProgram, Program } from "./generator/program";
import { generateProgram } from "./generator/program";
import { compareWithOcaml } from "./ocaml/theorems";
import { runWithOcaml } from "./ocaml/toplevel";
import { shrink } from "./shrink";
import type { Examination } from "./theorems";
import { examine } from "./theorems";

const PROGRAMS_FOR_EACH_SESSION = 500;

export interface Campaign {
  done: number;
  readonly counts: Record<string, number>;
  /** The programs that refute each theorem. */
  readonly failures: Map<string, GeneratedProgram[]>;
}

/** Whether to check the theorem whose name starts with this word. */
export type Selection<Of extends Program> = (theorem: string, program: Of) => boolean;

function examineSafely(program: Program, isWanted: (theorem: string) => boolean): Examination {
  try {
    return examine(program, isWanted);
  } catch (error) {
    const findings = new Findings(program.text);
    findings.fail(
      "crash",
      String(error instanceof Error ? error.stack : JSON.stringify(error))
        .split("\n", 4)
        .join("\n"),
    );
    return { findings };
  }
}

export function examineAll<Of extends Program>(programs: readonly Of[], isWanted: Selection<Of>): Findings[] {
  const examined = programs.map((program) => examineSafely(program, (theorem) => isWanted(theorem, program)));
  const waiting = examined.flatMap(({ claims, findings }) => (claims ? { claims, findings } : []));
  const runs = runWithOcaml(waiting.map(({ claims }) => claims.probed));
  waiting.forEach(({ claims, findings }, index) => compareWithOcaml(claims, runs[index], findings));
  return examined.map(({ findings }) => findings);
}

function record({ counts, failures }: Campaign, program: GeneratedProgram, findings: Findings): void {
  findings.count(`in .${program.dialect}`);
  for (const feature of program.features)
    findings.count(`well typed with ${feature}`, findings.counts["well typed"] > 0);
  for (const [what, times] of Object.entries(findings.counts)) counts[what] = (counts[what] ?? 0) + times;
  for (const theorem of new Set(findings.failures.map((failure) => failure.theorem)))
    failures.set(theorem, [...(failures.get(theorem) ?? []), program]);
}

export function runCampaign(
  firstSeed: number,
  count: number,
  isWanted: Selection<GeneratedProgram>,
  onProgress: (campaign: Campaign) => void = () => {},
): Campaign {
  const campaign: Campaign = { done: 0, counts: {}, failures: new Map() };
  while (campaign.done < count) {
    const length = Math.min(PROGRAMS_FOR_EACH_SESSION, count - campaign.done);
    const programs = Array.from({ length }, (_, index) => generateProgram(firstSeed + campaign.done + index));
    examineAll(programs, isWanted).forEach((findings, index) => record(campaign, programs[index], findings));
    campaign.done += length;
    onProgress(campaign);
  }
  return campaign;
}

/** The shortest few of the programs, each shrunk, with what goes wrong in it. */
export function counterexamples(theorem: string, programs: readonly GeneratedProgram[], limit: number): string[] {
  const isWanted = (word: string): boolean => theorem.startsWith(word) || (theorem === "crash" && word !== "ocaml");
  const failureOf = (program: Program): Failure | undefined => {
    const [{ failures }] = examineAll([program], isWanted);
    const isMalformed = failures.some((one) => one.theorem !== theorem && /^(syntax|un|invalid)/.test(one.theorem));
    return isMalformed ? undefined : failures.find((failure) => failure.theorem === theorem);
  };
  const shortest = programs.toSorted((left, right) => left.text.length - right.text.length).slice(0, limit);
  return shortest.map((program) => {
    const small = shrink(program, (one: Program) => failureOf(one) !== undefined);
    return `(* ${theorem}; .${small.dialect}; seed ${program.seed} *)\n${small.text}(* ${failureOf(small)?.detail} *)\n`;
  });
}
