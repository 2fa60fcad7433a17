// The value restriction: which expressions make no state, so that their types are generalised in full.

import type { Binding, ClassField, Expression, Item, ModuleExpression, Step } from "../syntax/tree";
import type { KindedType } from "../types/kinded/type";
import { dangerousParts } from "../types/kinded/variance";
import type { Context } from "./context";
import type { Choices } from "./reading";

export function bindsValue(choices: Choices, { parameters, body }: Binding): boolean {
  return parameters.some(({ kind }) => kind === "valueParameter") || isValue(choices, body);
}

function isInertModule(choices: Choices, module: ModuleExpression | undefined): boolean {
  switch (module?.kind) {
    case "structure":
      return module.items.every((item) => isInertItem(choices, item));
    case "ascription":
      return isInertModule(choices, module.module);
    case "unpack":
      return isValue(choices, module.expression);
    default:
      return module?.kind !== "functorApplication";
  }
}

function isInertItem(choices: Choices, item: Item): boolean {
  if (item.kind === "letItem") return item.bindings.every((binding) => bindsValue(choices, binding));
  if (item.kind === "moduleItem") return item.bindings.every(({ module }) => isInertModule(choices, module));
  if (item.kind === "openItem" || item.kind === "includeItem") return isInertModule(choices, item.module);
  return item.kind !== "exceptionItem" && item.kind !== "extensionItem" && item.kind !== "classItem";
}

function isInertStep(choices: Choices, step: Step): boolean {
  if (step.kind === "letStep") return step.bindings.every((binding) => bindsValue(choices, binding));
  // Whatever state `e1; e2` makes in `e1` has no name in `e2`.
  return step.kind === "itemStep" ? isInertItem(choices, step.item) : step.kind === "effectStep";
}

function isInertField(choices: Choices, field: ClassField): boolean {
  if (field.kind === "variableField") return !field.mutable && (!field.value || isValue(choices, field.value));
  return field.kind !== "inheritField";
}

export function isValue(choices: Choices, node: Expression): boolean {
  const holds = (inner: Expression | undefined): boolean => !inner || isValue(choices, inner);
  switch (node.kind) {
    case "name":
    case "constant":
    case "fun":
    case "function":
    case "refutation":
      return true;
    case "tag":
    case "construct":
      return holds(node.payload);
    case "tuple":
      return node.items.every(holds);
    case "list":
      return node.items.every(holds) && holds(node.tail);
    case "array":
      return !node.items.length;
    case "record":
      return !choices.stateful.has(node) && holds(node.base) && node.fields.every(({ value }) => holds(value));
    case "field":
      return holds(node.record);
    case "apply":
      return choices.stateless.has(node) && holds(node.callee) && node.args.every(({ value }) => holds(value));
    case "new":
      return choices.stateless.has(node);
    case "annotated":
    case "coerce":
    case "attributed":
      return holds(node.expression);
    case "lazy":
      return holds(node.body);
    case "assert":
      return holds(node.condition);
    case "if":
      return node.branches.every(({ body }) => holds(body)) && holds(node.otherwise);
    case "match":
      return (
        holds(node.scrutinee) &&
        node.cases.every(
          ({ pattern, guard, body }) => pattern.kind !== "exceptionPattern" && holds(guard) && holds(body),
        )
      );
    case "block":
      return node.steps.every((step) => isInertStep(choices, step)) && holds(node.result);
    case "pack":
      return isInertModule(choices, node.module);
    case "object":
      return node.body.fields.every((field) => isInertField(choices, field));
    default:
      return false;
  }
}

/** The relaxed value restriction, for the type of an expression that is no value. `.venn` has no state to protect. */
export function restrict(cx: Context, type: KindedType): void {
  if (cx.place.dialect === "ml")
    for (const part of dangerousParts(type)) if (part.form === "variable") cx.unifier.lower(part, cx.level);
}
