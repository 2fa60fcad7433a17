// ppx_enumerate: `all`, the list of a type's values.

import type { Shape } from "../converters";
import { converters } from "../converters";
import type { Ppx } from "../ppx";

const all: Shape = (t) => `${t} list`;

export const ENUMERATE: Ppx = {
  derivers: {
    enumerate: {
      declare: (s) => [s.lifted(s.name === "t" ? "all" : `all_of_${s.name}`, all)],
      options: ["no_exhaustiveness_check"],
    },
  },
  extension: converters({ all }),
};
