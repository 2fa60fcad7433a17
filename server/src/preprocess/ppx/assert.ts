// ppx_assert: `[%test_eq: t]` and its relatives.

import { converters } from "../converters";
import type { Ppx } from "../ppx";

const REPORTING = "?here:Stdlib.Lexing.position list -> ?message:string";

export const ASSERT: Ppx = {
  extension: converters({
    test_eq: (t) => `${REPORTING} -> ?equal:(${t} -> ${t} -> bool) -> ${t} -> ${t} -> unit`,
    test_result: (t) => `${REPORTING} -> ?equal:(${t} -> ${t} -> bool) -> expect:${t} -> ${t} -> unit`,
    test_pred: (t) => `${REPORTING} -> (${t} -> bool) -> ${t} -> unit`,
  }),
};
