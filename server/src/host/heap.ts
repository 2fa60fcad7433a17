// Keeps the server's garbage collections away from the time between a keystroke and its diagnostics.

import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

const MEGABYTE = 2 ** 20;
/** Marking slows down the edits that meet it, so a small heap may grow up to this size before it is collected. */
const CEILING = 170 * MEGABYTE;
/** For a large heap, which V8 would let grow to several times what it holds. */
const LEAST_GROWTH_PERCENT = 15;
/** Keeps the percentage modest for a heap that is about to fill. */
const LEAST_LIVE = 50 * MEGABYTE;
const HEAVY_CHECK = MEGABYTE / 2;
/** Of the 8 that the young generation holds, how many may stay in use after a heavy check, and after any. */
const [YOUNG_AFTER_HEAVY, MOST_YOUNG] = [1.5 * MEGABYTE, 4 * MEGABYTE];

/** What a check adds beyond this is taken to stay. The little that an edit adds takes the place of as much. */
const LONG_CHECK = 16 * MEGABYTE;

let growthPercent = 0;
/** An estimate of what a collection would leave. */
let live = LONG_CHECK;
let whenIdle = { young: 0, old: 0 };

/** Must come before the server's thread is started. */
export function prepareHeap(): void {
  setFlagsFromString("--expose-gc");
  setFlagsFromString("--no-minor-gc-task");
  setFlagsFromString("--min-semi-space-size=8");
  // What lasts in a first check is soon dropped in an edit, so V8 must not learn to make it in the old generation.
  setFlagsFromString("--no-allocation-site-pretenuring");
  // The collector would wait for helper threads, which run at a low priority.
  setFlagsFromString("--no-parallel-scavenge");
  setFlagsFromString(`--heap-growing-percent=${LEAST_GROWTH_PERCENT}`);
}

/** For pauses in the work. When none is left to do, the young generation is emptied for the next edit. */
export function tendHeap(isIdle: boolean): void {
  let [young, old] = [0, 0];
  for (const { space_name: name, space_used_size: used } of getHeapSpaceStatistics()) {
    if (name === "new_space") young = used;
    else if (name !== "new_large_object_space") old += used;
  }
  if (old < whenIdle.old - MEGABYTE || old > whenIdle.old + LONG_CHECK) live = old;
  const percent = Math.max(LEAST_GROWTH_PERCENT, 20 * Math.floor((5 * (CEILING - live)) / Math.max(live, LEAST_LIVE)));
  if (percent !== growthPercent) setFlagsFromString(`--heap-growing-percent=${(growthPercent = percent)}`);
  if (!isIdle) return;
  const isDue = young > (young - whenIdle.young > HEAVY_CHECK ? YOUNG_AFTER_HEAVY : MOST_YOUNG);
  if (isDue) globalThis.gc?.({ type: "minor" });
  whenIdle = { young: isDue ? 0 : young, old };
}
