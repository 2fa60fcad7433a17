// An equivalent, smaller type.

import type { Type } from "./type";

export function simplify(type: Type): Type {
  return type;
}
