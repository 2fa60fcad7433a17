// Narrowing (paper, section 6.2): inside a case, or after a comparison with a constant, a variable has the part of its
// type that can be there.

import type { Scope, ValueEntry } from "../scopes/entries";
import type { Expression, Path } from "../syntax/tree";
import { ANY, constructed, literal, negation, tag, tuple } from "../types/build";
import { isEmpty } from "../types/subtyping";
import type { Atom, Scheme, Type } from "../types/type";
import { chosenConstructor } from "./choices";
import type { Inference } from "./inference";
import { LocalValue } from "./local-value";
import { narrowed } from "./patterns/instances";
import { Filter } from "./patterns/rows";

function variableAt(scope: Scope, path: Path): ValueEntry | undefined {
  const entry = path.modules.length ? undefined : scope.find("value", path);
  return entry?.kind === "value" ? entry : undefined;
}

/** The scope in which the variables of `matched` are known to make a value that passes the filter. */
export function narrowScope(cx: Inference, scope: Scope, matched: Expression, filter: Filter): Scope {
  switch (matched.kind) {
    case "name": {
      const entry = variableAt(scope, matched.path);
      if (!entry || !cx.manner.narrows) return scope;
      const scheme = (): Scheme => ({ ...entry.scheme, body: narrowed(cx, entry.scheme.body, filter.type) });
      const value = new LocalValue(entry.name, entry.definition, scheme, entry.narrows ?? entry);
      cx.narrowedValues.push(value);
      cx.hasNarrowed = true;
      return scope.with(value);
    }
    case "tuple": {
      const sample = tuple(matched.items.map(() => ANY)) as Atom;
      return matched.items.reduce(
        (inner, item, index) => narrowScope(cx, inner, item, filter.component(sample, index)),
        scope,
      );
    }
    case "tag": {
      const { name, payload } = matched;
      return payload ? narrowScope(cx, scope, payload, filter.payload(tag(name.text, ANY) as Atom)) : scope;
    }
    case "attributed":
      return narrowScope(cx, scope, matched.expression, filter);
    default:
      return scope;
  }
}

/** The type of a constant that is equal to nothing else. Floats are left out, since `0. = -0.`. */
function singletonOf(cx: Inference, scope: Scope, expression: Expression): Type | undefined {
  if (expression.kind === "tag") return expression.payload ? undefined : tag(expression.name.text);
  if (expression.kind === "constant")
    return expression.constant.base === "float"
      ? undefined
      : literal(expression.constant.base, expression.constant.value);
  if (expression.kind !== "construct" || expression.payload) return undefined;
  const of = cx.quietly(() => chosenConstructor(cx, scope, expression.path));
  return of?.declaration.form === "variant" && !of.payload ? constructed(of) : undefined;
}

export interface Outcome {
  readonly scope: Scope;
  /** True when a variable is left with no value. Only worked out under overloading, where such code is skipped. */
  readonly impossible: boolean;
}

/** The scope in which the condition is known to have come out as `holds`. */
export function assume(cx: Inference, before: Outcome, condition: Expression, holds: boolean): Outcome {
  if (condition.kind !== "apply" || condition.callee.kind !== "name") return before;
  const callee = before.scope.find("value", condition.callee.path);
  const primitive = callee.kind === "value" ? callee.primitive : undefined;
  const operands = condition.args.map(({ value }) => value);
  if (primitive === "%boolnot" && operands.length === 1) return assume(cx, before, operands[0], !holds);
  if (operands.length !== 2) return before;
  if (primitive === (holds ? "%sequand" : "%sequor"))
    return operands.reduce((outcome, operand) => assume(cx, outcome, operand, holds), before);
  if (primitive !== "%equal" && primitive !== "%notequal") return before;
  const [subject, other] = operands[0].kind === "name" ? operands : operands.toReversed();
  const constant = subject.kind === "name" ? singletonOf(cx, before.scope, other) : undefined;
  if (!constant || subject.kind !== "name") return before;
  const filter = holds === (primitive === "%equal") ? constant : negation(constant);
  const scope = narrowScope(cx, before.scope, subject, new Filter(() => filter));
  const left = cx.overloading ? variableAt(scope, subject.path)?.scheme.body : undefined;
  return { scope, impossible: before.impossible || (left !== undefined && isEmpty(left)) };
}
