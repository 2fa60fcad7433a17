// A binding's values as an interface declares them.

import type { Name } from "../../syntax/tree";
import type { Site } from "../site";
import { ocamlVerdict } from "../ocaml-verdict";
import { valueName } from "../wording";

export interface Declared {
  name: Name;
  /** OCaml's type. Absent when an interface could not state it. */
  type: string | undefined;
}

/** A weak variable, or a part that Venn cannot see. */
const UNWRITABLE = /'_weak|(?<![\w'])(?:_|dynamic)(?![\w'])|\$/;

export function valuesOf(site: Site): Declared[] {
  const verdict = ocamlVerdict(site);
  if (verdict?.verdict !== "accepted") return (verdict?.names ?? []).map((name) => ({ name, type: undefined }));
  return verdict.values.map(({ name, type, blind }) => ({
    name,
    type: blind || UNWRITABLE.test(type) ? undefined : type,
  }));
}

export function declarationOf({ name, type }: Declared): string {
  if (type) return `val ${valueName(name.text)} : ${type}`;
  return `(* ${valueName(name.text)} is left out: its type is not fully known. *)`;
}
