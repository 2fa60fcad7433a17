// What OCaml's own type system says of one item.

import type { KindedItem } from "../kinded/check";
import { kindedItem } from "../kinded/check";
import type { Site } from "./site";

export function ocamlVerdict({ unit }: Site): KindedItem | undefined {
  return kindedItem(unit);
}
