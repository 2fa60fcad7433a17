// The check of one item cannot return before it is done, and a huge one takes a second. So it pauses in place: it calls
// `offerInterlude` all the time, and now and then that runs what the server has asked for. Any layer may import this.

/** Thrown in an interlude by what would have to wait for the work that it interrupts. Nothing may recover from it. */
export class Busy extends Error {}

/** A few milliseconds' worth. */
const OFFERS_PER_INTERLUDE = 2000;

let interlude: (() => void) | undefined;
let offers = 0;

/** Runs `work` with these interludes. Without any, it is not interrupted. */
export function withInterludes<Result>(during: (() => void) | undefined, work: () => Result): Result {
  const enclosing = interlude;
  interlude = during;
  try {
    return work();
  } finally {
    interlude = enclosing;
  }
}

export function offerInterlude(worth: number = 1): void {
  if (!interlude || (offers += worth) < OFFERS_PER_INTERLUDE) return;
  offers = 0;
  withInterludes(undefined, interlude);
}
