// Keeps the server's garbage collections away from the time between a keystroke and its diagnostics.

import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const MEGABYTE = 2 ** 20;
/** Marking slows down the edits that meet it, so a small heap may grow up to this size before it is collected. */
const CEILING = 170 * MEGABYTE;
/** For a large heap, which V8 would let grow to several times what it holds. */
const LEAST_GROWTH_PERCENT = 15;
const HEAVY_CHECK = MEGABYTE / 2;
const MOST_YOUNG = 3 * MEGABYTE;

let growthPercent = 0;
let youngBefore = 0;

/** Must come before the server's thread is started. */
export function prepareHeap(): void {
  setFlagsFromString("--expose-gc");
  setFlagsFromString("--no-minor-gc-task");
  setFlagsFromString("--min-semi-space-size=8");
  // The collector would wait for helper threads, which run at a low priority.
  setFlagsFromString("--no-parallel-scavenge");
  setFlagsFromString(`--heap-growing-percent=${LEAST_GROWTH_PERCENT}`);
}

/** For pauses in the work. When none is left to do, the young generation is emptied for the next edit. */
export function tendHeap(isIdle: boolean): void {
  let [young, all] = [0, 0];
  for (const { space_name: name, space_used_size: used } of getHeapSpaceStatistics()) {
    if (name === "new_space") young = used;
    all += used;
  }
  const percent = Math.max(LEAST_GROWTH_PERCENT, 20 * Math.floor((5 * (CEILING - all)) / all));
  if (percent !== growthPercent) setFlagsFromString(`--heap-growing-percent=${(growthPercent = percent)}`);
  if (!isIdle) return;
  const isDue = young > MOST_YOUNG || young - youngBefore > HEAVY_CHECK;
  if (isDue) globalThis.gc?.({ type: "minor" });
  youngBefore = isDue ? 0 : young;
}
