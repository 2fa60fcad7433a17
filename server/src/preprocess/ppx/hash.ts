// ppx_hash: `hash_fold_t`, and for a type without parameters `hash`.

import type { Shape } from "../converters";
import { converters } from "../converters";
import type { Ppx } from "../ppx";

const folder: Shape = (t) => `Ppx_hash_lib.Std.Hash.state -> ${t} -> Ppx_hash_lib.Std.Hash.state`;
const hasher: Shape = (t) => `${t} -> int`;

export const HASH: Ppx = {
  derivers: {
    hash: {
      declare: (s) => [
        s.lifted(`hash_fold_${s.name}`, folder),
        ...(s.variables.length ? [] : [s.lifted(s.prefixed("hash"), hasher)]),
      ],
    },
  },
  extension: converters({ hash: hasher, hash_fold: folder }),
};
