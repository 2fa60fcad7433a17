// The items that follow from others: what derivers declare, and the payload of an extension that Venn does not know.

import type { Item } from "../syntax/tree";
import { payloadAsItem } from "./synthetic-items";

/** A payload defines nothing. It is read, with `withPayloads`, so that the editor can tell what its names mean. */
export function withImpliedItems(items: readonly Item[], withPayloads: boolean): readonly Item[] {
  const hasPayload = (item: Item): boolean =>
    withPayloads && item.kind === "extensionNodeItem" && item.items.length > 0;
  if (!items.some((item) => "derived" in item || hasPayload(item))) return items;
  return items.flatMap((item) => {
    const payload = item.kind === "extensionNodeItem" && hasPayload(item) ? [payloadAsItem(item)] : [];
    return [item, ...payload, ...("derived" in item ? (item.derived ?? []) : [])];
  });
}
