// `npm run test:sweeps` runs, at full size, each test file that imports this module. `npm test` runs a sample.

export const IS_SWEEP = Boolean(process.env.VENN_SWEEP);

/** A count of rounds or a size, for `npm test` and for the sweep. */
export const sized = (quick: number, full: number): number => (IS_SWEEP ? full : quick);

/** All the items in a sweep, and otherwise one in each `stride`. */
export const sampled = <Item>(items: Item[], stride: number): Item[] =>
  items.filter((_, index) => IS_SWEEP || index % stride === 0);
