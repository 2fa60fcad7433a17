// `[@@deriving a, b ~option]`: the items that the derivers declare after a group of types.

import { isDeriving } from "../syntax/grammar/declarations";
import type { Attribute, Expression, Item, ItemOf, Name, TypeDeclaration } from "../syntax/tree";
import { forEachChild, type SyntaxNode } from "../syntax/walk";
import type { Deriver } from "./ppx";
import { quoteSignature, spanOf } from "./quote";
import { Subject } from "./subject";

interface Request {
  /** Empty for what is not the name of a deriver. */
  readonly name: string;
  readonly options: ReadonlyMap<string, Expression>;
}

function requestIn(node: Expression | undefined): Request {
  const [callee, args] = node?.kind === "apply" ? [node.callee, node.args] : [node, []];
  const options = args.flatMap(({ label, value }): [string, Expression][] =>
    value.kind === "record" && !label
      ? value.fields.map(({ field, value }) => [field.name.text, value])
      : [[label.slice(1), value]],
  );
  const name = callee?.kind === "name" && !callee.path.modules.length ? callee.path.name.text : "";
  return { name, options: new Map(options) };
}

function requestsIn({ name, payload }: Attribute): Request[] {
  if (!isDeriving(name) || !payload) return [];
  return (payload.kind === "tuple" ? payload.items : [payload]).map(requestIn);
}

/** Makes the type's name the definition of all that the node declares. */
function defineAt(name: Name, node: SyntaxNode): void {
  if ("name" in node && node.name && (!("kind" in node) || node.kind === "valueItem"))
    Object.assign(node.name, spanOf(name));
  forEachChild(node, (child) => defineAt(name, child));
}

/** Fills in `derived`. The item still `derives` if a deriver may declare more than that. */
export function derive(
  item: ItemOf<"typeItem">,
  deriverNamed: (name: string) => Deriver | undefined,
  isInSignature: boolean,
  source: string,
): void {
  const derived: Item[] = (item.derived = []);
  item.derives = false;
  const add = (declaration: TypeDeclaration, { name, options }: Request): boolean => {
    const deriver = deriverNamed(name);
    const lines = deriver?.declare(new Subject(declaration, options, isInSignature, source));
    const items = lines && quoteSignature({ start: item.end, end: item.end }, lines.join("\n"));
    for (const one of items ?? []) defineAt(declaration.name, one);
    derived.push(...(items ?? []));
    return !!items && [...options.keys()].every((option) => deriver?.options?.includes(option));
  };
  // An attribute on one type of a group applies to all of them.
  for (const request of item.declarations.flatMap(({ attributes = [] }) => attributes.flatMap(requestsIn)))
    for (const declaration of item.declarations) if (!add(declaration, request)) item.derives = true;
}
