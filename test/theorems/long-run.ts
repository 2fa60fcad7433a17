// Usage: long-run.ts [COUNT] [FIRST_SEED] [COUNTEREXAMPLES_FOR_EACH_THEOREM]

import type { Campaign } from "./campaign";
import { counterexamples, runCampaign } from "./campaign";
import type { GeneratedProgram } from "./generator/program";
import { hasOcaml } from "./ocaml/toplevel";

/** These take most of the time and say nothing of safety, so they get one program in `STRIDE`. */
const COSTLY = ["summary", "kinded", "reference"];
const STRIDE = 10;

const [count = 100_000, firstSeed = 1, shown = 3] = process.argv.slice(2).map(Number);
if (![count, firstSeed, shown].every(Number.isSafeInteger) || count < 1) {
  console.error("Give up to three whole numbers: how many programs, the first seed, how many counterexamples.");
  process.exit(2);
}

const withOcaml = hasOcaml();
if (!withOcaml) console.log("There is no ocaml on PATH, so the theorems about OCaml are left out.");

function isWanted(theorem: string, { seed }: GeneratedProgram): boolean {
  return theorem === "ocaml" ? withOcaml : !COSTLY.includes(theorem) || seed % STRIDE === 0;
}

function showProgress({ done, failures }: Campaign): void {
  const refuted = [...failures].map(([theorem, programs]) => `; ${theorem} fails at seed ${programs.at(-1)?.seed}`);
  console.error(`${done} of ${count}${refuted.join("")}`);
}

const started = performance.now();
const { counts, failures } = runCampaign(firstSeed, count, isWanted, showProgress);
console.log(`${count} programs from seed ${firstSeed}, in ${((performance.now() - started) / 1000).toFixed(0)} s`);
for (const what of Object.keys(counts).sort()) console.log(`${String(counts[what]).padStart(9)} ${what}`);
for (const [theorem, programs] of failures) {
  const seeds = programs.slice(0, 20).map(({ seed }) => seed);
  console.log(`${String(programs.length).padStart(9)} FAILED ${theorem}, at seeds ${seeds.join(" ")}`);
}
for (const [theorem, programs] of failures)
  for (const text of counterexamples(theorem, programs, shown)) console.log(`\n${text.trimEnd()}`);
if (!failures.size) console.log("Every theorem holds.");
process.exitCode = failures.size ? 1 : 0;
