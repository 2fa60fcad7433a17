// A seeded source of choices (the mulberry32 generator).

export type Option<Made> = readonly [weight: number, make: () => Made | undefined];

export interface Random {
  between(least: number, most: number): number;
  chance(probability: number): boolean;
  shuffle<Item>(items: readonly Item[]): Item[];
  pick<Item>(items: ArrayLike<Item>): Item;
  some<Item>(items: readonly Item[], least: number, most: number): Item[];
  /** Runs one of the options, and then others for as long as they give nothing. One of them must give something. */
  oneOf<Made>(...options: Option<Made>[]): Made;
}

export function createRandom(seed: number): Random {
  let state = Math.imul(seed, 0x9e3779b1) ^ 0x5bd1e995;
  const next = (): number => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), state | 1);
    mixed ^= mixed + Math.imul(mixed ^ (mixed >>> 7), mixed | 61);
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const between = (least: number, most: number): number => least + Math.floor(next() * (most - least + 1));
  const shuffle = <Item>(items: readonly Item[]): Item[] =>
    items
      .map((item) => [next(), item] as const)
      .sort(([left], [right]) => left - right)
      .map(([, item]) => item);
  return {
    between,
    shuffle,
    chance: (probability) => next() < probability,
    pick: (items) => items[between(0, items.length - 1)],
    some: (items, least, most) => shuffle(items).slice(0, between(least, most)),
    oneOf(...options) {
      const left = options.filter(([weight]) => weight > 0);
      while (left.length) {
        let point = next() * left.reduce((sum, [weight]) => sum + weight, 0);
        const index = left.findIndex(([weight]) => (point -= weight) < 0);
        const made = left.splice(index, 1)[0][1]();
        if (made !== undefined) return made;
      }
      throw new Error("no option gave anything");
    },
  };
}
