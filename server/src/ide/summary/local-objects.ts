// To the sets all objects are alike. Inside a binding, OCaml's type for the name says which one is meant.

import { typingOf } from "../../kinded/declarations/declared";
import type { ValueEntry } from "../../scopes/entries";
import type { Expression, Pattern } from "../../syntax/tree";
import type { Scheme } from "../../types/type";
import { is } from "../nodes";
import type { Reading } from "../reading";
import { withinBudget } from "../vocabulary";
import { Graft } from "./graft";

/** The local value that the node binds or names, as OCaml's reading has it. */
function binderOf({ site: { unit } }: Reading, node: Expression | Pattern): ValueEntry | undefined {
  const name = is(node, "variablePattern", "aliasPattern") ? node.name : is(node, "name") ? node.path.name : undefined;
  const entry = name && unit.references.get(name);
  const bound = entry?.kind === "value" ? (entry.narrows ?? entry).definition?.name : undefined;
  return bound && unit.verdict?.binders?.findLast(({ definition }) => definition?.name === bound);
}

export function withObjects(reading: Reading, node: Expression | Pattern, { body }: Scheme): Scheme | undefined {
  const binder = binderOf(reading, node);
  const { typeNames } = reading.vocabulary;
  const graft = (own: ValueEntry): Scheme =>
    new Graft(body, typeNames.shortened(typingOf(own).type), typeNames, "objects").mixed();
  return binder && withinBudget(() => graft(binder));
}
