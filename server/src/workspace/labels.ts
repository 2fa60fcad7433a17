// `listLabels.ml` and its like are `include List` behind a labelled interface. They are built with `-nolabels`, under
// which a label that is not optional plays no part in a type. No source says so, so their names must.

import type { ValueEntry } from "../core/entries";
import { arrow, rebuild } from "../types/build";
import type { Type } from "../types/type";
import { HAS_ARROW } from "../types/type";

export function ignoresLabels(module: string): boolean {
  return /.Labels$/.test(module);
}

function erase(type: Type): Type {
  if (!(type.traits & HAS_ARROW)) return type;
  const parts = type.parts.map(erase);
  return type.kind === "arrow" && type.label.startsWith("~") ? arrow(parts[0], parts[1]) : rebuild(type, parts);
}

export function withoutLabels({ name, definition, scheme }: ValueEntry): ValueEntry {
  return { kind: "value", name, definition, scheme: { variables: scheme.variables, body: erase(scheme.body) } };
}
