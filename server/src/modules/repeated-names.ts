// OCaml lets a later item hide a value, or anything that an `include` brought. Any other name is defined only once.

import type { Entry } from "../scopes/entries";
import { NOUNS } from "../scopes/entries";
import type { Item, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import type { ModuleContext } from "./context";
import { refuse } from "./context";
import { isExtension } from "./realisation";

function nounOf(entry: Entry): string | undefined {
  if (entry.kind === "value" || entry.kind === "field") return undefined;
  if (entry.kind !== "constructor") return NOUNS[entry.kind];
  return isExtension(entry) ? "exception or extension constructor" : undefined;
}

/** Preprocessors choose between two definitions by `[%%if]`, `[@@@ifge]` or `[@@if]`. `#if` does not parse. */
function mayBeConditional(item: Item): boolean {
  const attributes = item.kind === "moduleItem" ? item.bindings.flatMap((binding) => binding.attributes) : [];
  if (item.kind === "attributeItem") attributes.push(item.attribute);
  return (
    item.kind === "extensionNodeItem" ||
    item.kind === "errorItem" ||
    attributes.some(({ name }) => name.startsWith("if"))
  );
}

/** `included` has the place of the `include` for each entry that came from one. */
export function refuseRepeatedNames(
  items: readonly Item[],
  entries: readonly Entry[],
  included: ReadonlyMap<Entry, Span>,
  context: ModuleContext,
): void {
  const defined = new Map<string, Span>();
  const blamed = new Set<Span>();
  for (const entry of entries) {
    const noun = nounOf(entry);
    const at = noun && (included.get(entry) ?? entry.definition?.name);
    if (!at) continue;
    const key = `${noun} ${entry.name}`;
    const first = defined.get(key);
    if (!first && !included.has(entry)) defined.set(key, at);
    if (!first || blamed.has(at)) continue;
    if (items.some(mayBeConditional)) return;
    blamed.add(at);
    // Two of one name in one `type ... and ...` are an error already.
    if (!items.some((item) => item.kind === "typeItem" && contains(item, first) && contains(item, at)))
      refuse(context, at, `The ${key} is defined twice. OCaml allows one of a name in a structure or signature.`);
  }
}
