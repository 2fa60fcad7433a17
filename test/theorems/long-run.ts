// Usage: long-run.ts [COUNT] [FIRST_SEED] [COUNTEREXAMPLES_FOR_EACH_THEOREM]

import { counterexamples, runCampaign } from "./campaign";

const [count = 100_000, firstSeed = 1, shown = 3] = process.argv.slice(2).map(Number);
if (![count, firstSeed, shown].every(Number.isSafeInteger) || count < 1) {
  console.error("Give up to three whole numbers: how many programs, the first seed, how many counterexamples.");
  process.exit(2);
}

const started = performance.now();
const { counts, failures } = runCampaign(firstSeed, count, (done) => {
  if (process.stderr.isTTY && done % 100 === 0) process.stderr.write(`${done} of ${count}\r`);
});
console.log(`${count} programs from seed ${firstSeed}, in ${((performance.now() - started) / 1000).toFixed(0)} s`);
for (const [what, times] of Object.entries(counts)) {
  const share = /^(well|with)/.test(what) ? ` (${((100 * times) / count).toFixed(1)}%)` : "";
  console.log(`${String(times).padStart(9)} ${what}${share}`);
}
for (const [theorem, programs] of failures) console.log(`${String(programs.length).padStart(9)} FAILED ${theorem}`);
for (const [theorem, programs] of failures)
  for (const text of counterexamples(theorem, programs, shown)) console.log(`\n${text.trimEnd()}`);
if (!failures.size) console.log("Every theorem holds.");
process.exitCode = failures.size ? 1 : 0;
