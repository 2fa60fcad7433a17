// The values of a type as OCaml patterns, for messages and for the cases that a match lacks.

import type { Constructor, Declaration, Type } from "./type";

export interface WitnessOptions {
  /** By default, the constructor's name after the modules of its type. */
  nameOfConstructor?: (constructor: Constructor) => string;
  /** The name of a record's field; by default its bare name. */
  nameOfField?: (declaration: Declaration, index: number) => string;
}

export interface Witnesses {
  /** At most `limit`. Where no pattern can say "any other integer", one holds an example such as `2`. */
  patterns: string[];
  /** For each pattern, whether it holds an example and so stands for more values than it matches. */
  isExample: boolean[];
  /** The patterns with `_` in the place of each example, those last: cases that complete a match. */
  cases: string[];
  /** The number of patterns before the limit. */
  total: number;
}

export function witnesses(_type: Type, _limit: number = Infinity, _options: WitnessOptions = {}): Witnesses {
  return { patterns: ["_"], isExample: [false], cases: ["_"], total: 1 };
}
