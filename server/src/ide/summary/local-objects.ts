// To the sets all objects are alike. Inside a binding, OCaml's type for the name says which one is meant.

import type { Typed } from "../../kinded/reading";
import type { Expression, Pattern } from "../../syntax/tree";
import type { Scheme } from "../../types/type";
import { is } from "../nodes";
import type { Reading } from "../reading";
import { withinBudget } from "../vocabulary";
import { Graft } from "./graft";

/** OCaml's type for the local value that the node binds or names. */
function binderOf({ site: { unit } }: Reading, node: Expression | Pattern): Typed | undefined {
  const name = is(node, "variablePattern", "aliasPattern") ? node.name : is(node, "name") ? node.path.name : undefined;
  const entry = name && unit.references.get(name);
  const bound = entry?.kind === "value" ? (entry.narrows ?? entry).definition?.name : undefined;
  return bound && unit.verdict?.binders?.get(bound);
}

export function withObjects(reading: Reading, node: Expression | Pattern, { body }: Scheme): Scheme | undefined {
  const binder = binderOf(reading, node);
  const { typeNames } = reading.vocabulary;
  return binder && withinBudget(() => new Graft(body, typeNames.shortened(binder.type), typeNames, "objects").mixed());
}
