// An extension that Venn does not know is likely to define the types and modules in its payload, as something else.
// Their names must not go on meaning what they did before it.

import type { Item, ItemOf } from "../syntax/tree";
import { quoteSignature } from "./quote";

const UNKNOWN = "[%unknown]";

function declarationsFor(item: Item): string[] {
  switch (item.kind) {
    case "typeItem":
      return item.declarations.map(({ name, parameters }) => {
        const applied = parameters.length ? `(${parameters.map(() => "_").join(", ")}) ${name.text}` : name.text;
        return `type ${applied} ${item.destructive ? ":=" : "="} ${UNKNOWN}`;
      });
    case "moduleItem":
      return item.destructive
        ? []
        : item.bindings.flatMap(({ name }) => (name ? `module ${name.text} : ${UNKNOWN}` : []));
    case "moduleTypeItem":
      return item.destructive ? [] : [`module type ${item.name.text} = ${UNKNOWN}`];
    case "includeItem":
      return [`include ${UNKNOWN}`];
    case "extensionNodeItem":
      return item.items.flatMap(declarationsFor);
    default:
      return [];
  }
}

export function addStandIns(item: ItemOf<"extensionNodeItem">): void {
  const lines = item.items.flatMap(declarationsFor);
  if (lines.length) item.derived = quoteSignature({ start: item.end, end: item.end }, lines.join("\n"));
}
