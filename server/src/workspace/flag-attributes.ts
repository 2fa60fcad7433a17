// `-w -8` among a stanza's flags means what `[@@@warning "-8"]` does at the top of each of its files.

import type { Flags } from "../project/graph";
import type { ItemOf } from "../syntax/tree";

const NOWHERE = { start: 0, end: 0 };
/** The cache compares attributes by identity. */
const known = new Map<string, ItemOf<"attributeItem">>();

export function attributesFor(flags: Flags | undefined): ItemOf<"attributeItem">[] {
  return (flags?.warnings ?? []).map((text) => {
    let item = known.get(text);
    if (!item)
      known.set(text, (item = { ...NOWHERE, kind: "attributeItem", attribute: { ...NOWHERE, name: "warning", text } }));
    return item;
  });
}
