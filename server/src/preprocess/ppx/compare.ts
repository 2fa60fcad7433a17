// ppx_compare: `compare` and `equal`.

import type { Shape } from "../converters";
import { converters } from "../converters";
import type { Ppx } from "../ppx";

const order: Shape = (t) => `${t} -> ${t} -> int`;
const test: Shape = (t) => `${t} -> ${t} -> bool`;

export const COMPARE: Ppx = {
  derivers: {
    compare: { declare: (s) => [s.lifted(s.prefixed("compare"), order)] },
    equal: { declare: (s) => [s.lifted(s.prefixed("equal"), test)] },
  },
  extension: converters({ compare: order, equal: test, "compare.equal": test }),
};
