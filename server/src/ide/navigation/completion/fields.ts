// The fields that can stand after a dot or between braces, by the type of the record.

import type { FieldEntry } from "../../../scopes/entries";
import { entryOfField } from "../../../scopes/scope";
import type { Expression, Span } from "../../../syntax/tree";
import type { SyntaxNode } from "../../../syntax/walk";
import { declarationOf } from "../../../types/heads";
import type { Declaration, Type } from "../../../types/type";
import type { Analysis, Unit } from "../../../workspace/analysis";
import { positiveAtoms } from "../../atoms";
import { is } from "../../nodes";
import { touches } from "../../site";
import { withinBudget } from "../../vocabulary";
import { closed } from "../forms";
import { entryOfName } from "../resolve";

function recordIn({ facts }: Unit, type: Type | undefined, demanded: boolean): Declaration | undefined {
  const atoms = facts && type && withinBudget(() => positiveAtoms(closed(facts.solved(type, demanded))));
  return atoms?.map(declarationOf).find((declaration) => declaration?.form === "record");
}

function recordAt(analysis: Analysis, unit: Unit, node: SyntaxNode | undefined, at: Span): Declaration | undefined {
  const typeOf = (subject: Span | undefined): Declaration | undefined =>
    recordIn(unit, unit.facts?.types.get(subject as Expression), false);
  if (is(node, "field", "setField")) return typeOf(node.record);
  if (!is(node, "record", "recordPattern")) return undefined;
  const byType = is(node, "record")
    ? (typeOf(node.base) ?? recordIn(unit, unit.facts?.expected.get(node), true))
    : typeOf(node);
  const others = node.fields.filter(({ field }) => !touches(field, at));
  const entries = others.map(({ field }) => entryOfName(analysis, field.name));
  return byType ?? entries.find((entry) => entry?.kind === "field")?.declaration;
}

/** Without those that the braces already hold. Nothing when the record is not known. */
export function fieldsAt(
  analysis: Analysis,
  unit: Unit,
  around: readonly SyntaxNode[],
  at: Span,
): FieldEntry[] | undefined {
  const node = around.findLast((one) => is(one, "field", "setField", "record", "recordPattern"));
  const declaration = recordAt(analysis, unit, node, at);
  const written = is(node, "record", "recordPattern") ? node.fields.map(({ field }) => field.name) : [];
  return declaration?.fields.flatMap(({ name }, index): FieldEntry[] =>
    written.some((one) => one.text === name && !touches(one, at))
      ? []
      : [entryOfField(declaration, index) ?? { kind: "field", name, definition: undefined, declaration, index }],
  );
}
