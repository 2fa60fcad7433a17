// Tries the theorems on the programs of a range of seeds.

import { generateProgram } from "./generator/program";
import { shrink } from "./shrink";
import { examine } from "./theorems";

/** `failures` maps each refuted theorem to the programs that refute it. */
export function runCampaign(firstSeed, count, onProgress = () => {}) {
  const counts = {};
  const failures = new Map();
  for (let done = 0; done < count; done++) {
    const program = generateProgram(firstSeed + done);
    const examination = examine(program);
    for (const [what, times] of Object.entries(examination.counts)) counts[what] = (counts[what] ?? 0) + times;
    for (const theorem of new Set(examination.failures.map((failure) => failure.theorem)))
      failures.set(theorem, [...(failures.get(theorem) ?? []), program]);
    onProgress(done + 1);
  }
  return { counts, failures };
}

/** The shortest few of the programs, each shrunk, with what goes wrong in it. */
export function counterexamples(theorem, programs, limit) {
  const failureOf = (program) => {
    const { failures } = examine(program, theorem);
    const isMalformed = failures.some(
      (one) => one.theorem !== theorem && /^(syntax|unbound|invalid)/.test(one.theorem),
    );
    return isMalformed ? undefined : failures.find((failure) => failure.theorem === theorem);
  };
  const shortest = programs.toSorted((left, right) => left.text.length - right.text.length).slice(0, limit);
  return shortest.map((program) => {
    const small = shrink(program, failureOf);
    return `(* ${theorem}; .${small.dialect}; seed ${program.seed} *)\n${small.text}(* ${failureOf(small)?.detail} *)\n`;
  });
}
