// Building records, and reading and writing their fields.

import type { Scope } from "../scopes/entries";
import type { Expression, ExpressionOf, Path } from "../syntax/tree";
import { conjunctsOf, DYNAMIC, EMPTY } from "../types/build";
import { UNIT } from "../types/builtin";
import { applyParameters, expose } from "../types/substitute";
import type { Declaration, Nominal, Type } from "../types/type";
import { GROUND, HAS_DYNAMIC, isFlexible } from "../types/type";
import { chosenRecord, fieldIndex } from "./choices";
import { demandedInstance, freshInstance } from "./data";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";
import { instanceFor } from "./patterns/instances";

function typeOfField({ declaration, parts }: Nominal, index: number): Type {
  return applyParameters(declaration.fields[index].type, declaration.parameters, parts);
}

/** What a value must be to go into the field. Whether it is polymorphic enough is for OCaml's reading to say. */
function demandOfField(cx: Inference, instance: Nominal, index: number): Type {
  cx.hasLostType ||= instance.declaration.fields[index].polymorphic;
  return typeOfField(instance, index);
}

/** The instance of the record type that the value at `at` is. */
function readAs(cx: Inference, type: Type, declaration: Declaration, at: Expression, field: Path): Nominal {
  const exposed = expose(type);
  const known = conjunctsOf(exposed).find((one) => one.kind === "nominal" && one.declaration === declaration);
  if (known) return known as Nominal;
  const instance = isFlexible(exposed) ? instanceFor(cx, exposed, declaration) : freshInstance(cx, declaration);
  cx.require(type, instance, at, { role: "declaration", at: field.name });
  return instance;
}

function accessField(cx: Inference, scope: Scope, node: ExpressionOf<"field" | "setField">): [Nominal, number] | Type {
  const type = inferExpression(cx, scope, node.record, undefined);
  const declaration = chosenRecord(cx, scope, [node.field]);
  const index = declaration && fieldIndex(cx, scope, declaration, node.field);
  if (declaration && index !== undefined) return [readAs(cx, type, declaration, node.record, node.field), index];
  cx.escape(type, node.record);
  return type === EMPTY ? EMPTY : DYNAMIC;
}

export function inferField(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"field">,
  expected: Expected | undefined,
): Type {
  const access = accessField(cx, scope, node);
  const type = Array.isArray(access) ? typeOfField(...access) : access;
  if (type.traits & HAS_DYNAMIC) cx.sawDynamic = true;
  return cx.meets(type, expected, node);
}

export function inferSetField(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"setField">,
  expected: Expected | undefined,
): Type {
  const access = accessField(cx, scope, node);
  const { name } = node.field;
  if (Array.isArray(access) && !access[0].declaration.fields[access[1]].mutable)
    cx.report({ kind: "misuse", at: name, message: `The field ${name.text} is not mutable.` });
  const type = Array.isArray(access) ? demandOfField(cx, ...access) : DYNAMIC;
  inferExpression(cx, scope, node.value, { type, demand: { role: "declaration", at: name } });
  return cx.meets(UNIT, expected, node);
}

export function inferRecord(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"record">,
  expected: Expected | undefined,
): Type {
  const { base, fields } = node;
  const baseType = base && inferExpression(cx, scope, base, undefined);
  const paths = fields.map(({ field }) => field);
  const declaration = chosenRecord(cx, scope, paths);
  if (!declaration) {
    if (base && baseType) cx.escape(baseType, base);
    for (const { value } of fields)
      inferExpression(cx, scope, value, { type: DYNAMIC, demand: { role: "value", at: value } });
    return cx.meets(DYNAMIC, expected, node);
  }
  const demanded = demandedInstance(expected, declaration);
  const instance = demanded ?? freshInstance(cx, declaration);
  const given = new Set<number | undefined>();
  for (const { field, value } of fields) {
    const index = fieldIndex(cx, scope, declaration, field);
    if (index !== undefined && given.has(index))
      cx.report({ kind: "misuse", at: field, message: `The field ${field.name.text} is given twice.` });
    given.add(index);
    const type = index === undefined ? DYNAMIC : demandOfField(cx, instance, index);
    inferExpression(cx, scope, value, { type, demand: { role: "declaration", at: field.name } });
  }
  const kept = [...declaration.fields.keys()].filter((index) => !given.has(index));
  if (base && baseType) {
    const source = readAs(cx, baseType, declaration, base, paths[0]);
    for (const index of kept.filter((one) => declaration.fields[one].type.level !== GROUND))
      cx.require(
        typeOfField(source, index),
        typeOfField(instance, index),
        base,
        expected?.demand ?? { role: "value", at: base },
      );
  } else if (kept.length && !given.has(undefined)) {
    const names = kept.map((index) => declaration.fields[index].name).join(", ");
    cx.report({
      kind: "misuse",
      at: node,
      message: `This record lacks the ${kept.length > 1 ? "fields" : "field"} ${names}.`,
    });
  }
  return demanded ?? cx.meets(instance, expected, node);
}
