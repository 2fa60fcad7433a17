// Tuples, tags, constructors, lists and arrays. A value of a declared type has that type, intersected with as much of
// its shape as is written out: the arguments carry the types, and the shape tells which constructors are possible.

import type { Scope } from "../scopes/entries";
import type { Expression, ExpressionOf, Span } from "../syntax/tree";
import {
  ANY,
  conjunctsOf,
  constructed,
  DYNAMIC,
  EMPTY,
  intersection,
  membersOf,
  nominal,
  rebuild,
  tag,
  tuple,
  union,
} from "../types/build";
import { ARRAY_TYPE, CONS, EMPTY_LIST, LIST_TYPE, listOf, UNIT, UNIT_VALUE } from "../types/builtin";
import { headOf, restrict } from "../types/heads";
import { isGround } from "../types/narrow";
import { expose, instantiate, payloadOf } from "../types/substitute";
import type { Atom, Constructor, Declaration, Nominal, Type } from "../types/type";
import { isAtom } from "../types/type";
import { chosenConstructor, chosenLink, reportArity } from "./choices";
import { inferExpression } from "./expression";
import type { Expected, Inference } from "./inference";
import { part } from "./inference";
import type { Demand } from "./problems";
import { inferGeneralised } from "./values";

const SHAPE_DEPTH = { ml: 4, venn: 12 };
const SPINE = 8;
const EXACT_SPINE = 32;

/** What a pattern could find out about a value of the type. `.ml` keeps declared constructors only. */
function shapeOf(cx: Inference, type: Type, depth: number = SHAPE_DEPTH[cx.settings.dialect]): Type {
  if (depth <= 0) return ANY;
  const below = (): Type =>
    rebuild(
      type,
      type.parts.map((inner) => shapeOf(cx, inner, depth - 1)),
    );
  switch (type.kind) {
    case "tag":
      return cx.isMl ? ANY : below();
    case "constructed":
      return below();
    case "tuple": {
      const product = below();
      return product.parts.every((inner) => inner === ANY) ? ANY : product;
    }
    case "intersection":
      return intersection(type.parts.filter(isGround).map((inner) => shapeOf(cx, inner, depth)));
    case "union":
      return type.parts.length > SPINE ? ANY : union(type.parts.map((inner) => shapeOf(cx, inner, depth)));
    default:
      return cx.isMl || !isGround(type) ? ANY : type;
  }
}

/** The one atom of the sample's head that the context demands, if what it demands of that head is so simple. */
function demandedAtom(expected: Expected | undefined, sample: Type): Atom | undefined {
  const only = expected ? restrict(expose(expected.type), headOf(sample as Atom)) : EMPTY;
  return isAtom(only) && only.kind === sample.kind ? only : undefined;
}

/** Infers the parts of a tuple or a tag, handing each its share of what is expected. */
function inferParts(
  cx: Inference,
  scope: Scope,
  at: Span,
  sample: Type,
  items: Expression[],
  expected: Expected | undefined,
): Type {
  const demanded = demandedAtom(expected, sample);
  const expectedOf = (index: number): Expected | undefined =>
    expected && demanded && part(expected, demanded.parts[index]);
  const type = rebuild(
    sample,
    items.map((item, index) => inferExpression(cx, scope, item, expectedOf(index))),
  );
  return demanded ? type : cx.meets(type, expected, at);
}

export function inferTuple(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"tuple">,
  expected: Expected | undefined,
): Type {
  return inferParts(cx, scope, node, tuple(node.items.map(() => ANY)), node.items, expected);
}

export function inferTag(cx: Inference, scope: Scope, node: ExpressionOf<"tag">, expected: Expected | undefined): Type {
  if (!node.name.text) return cx.meets(DYNAMIC, expected, node);
  if (!node.payload) return cx.meets(tag(node.name.text), expected, node);
  return inferParts(cx, scope, node, tag(node.name.text, ANY), [node.payload], expected);
}

/** The instance of the declared type that the context demands, if it demands just that. */
export function demandedInstance(expected: Expected | undefined, declaration: Declaration): Nominal | undefined {
  const wanted = expected && expose(expected.type);
  return wanted?.kind === "nominal" && wanted.declaration === declaration ? wanted : undefined;
}

export function freshInstance(cx: Inference, declaration: Declaration): Nominal {
  const args = declaration.parameters.map(() => cx.fresh());
  return nominal(declaration, args) as Nominal;
}

type Payload = (expected: Expected | undefined) => Type;

function construct(
  cx: Inference,
  of: Constructor,
  at: Span,
  name: Span,
  payload: Payload | undefined,
  expected: Expected | undefined,
): Type {
  const { declaration, generalised } = of;
  const declared: Demand = { role: "declaration", at: name };
  if (generalised) {
    const body = tuple([generalised.payload ?? ANY, generalised.result]);
    const [taken, result] = instantiate({ variables: generalised.variables, body }, cx.level).parts;
    cx.meets(result, expected, at);
    payload?.({ type: taken, demand: declared });
    return result;
  }
  if (!payload && declaration.form === "variant" && (declaration.structural || !declaration.parameters.length))
    return cx.meets(constructed(of), expected, at);
  const demanded = demandedInstance(expected, declaration);
  const position = declaration.structural ? declaration.parameters.indexOf(of.payload as never) : -1;
  if (payload && position >= 0) {
    // `Some e` and the like need no variable: the argument is the payload's own type.
    const given = payload(expected && demanded && part(expected, demanded.parts[position]));
    const instance = nominal(
      declaration,
      declaration.parameters.map((_, index) => (index === position ? given : EMPTY)),
    );
    const type = given === EMPTY ? EMPTY : intersection([instance, constructed(of, ANY)]);
    return demanded ? type : cx.meets(type, expected, at);
  }
  const instance = demanded ?? freshInstance(cx, declaration);
  const demand = expected && demanded && declaration.parameters.length ? expected.demand : declared;
  const given = payload?.({ type: payloadOf(of, instance.parts) as Type, demand });
  // Two names may stand for one exception, so a constructor of an open type tells nothing.
  const shape = declaration.form === "extensible" ? ANY : constructed(of, given && shapeOf(cx, given));
  const type = intersection([instance, shape]);
  return demanded ? type : cx.meets(type, expected, at);
}

export function inferConstruct(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"construct">,
  expected: Expected | undefined,
): Type {
  const of = chosenConstructor(cx, scope, node.path);
  const { payload } = node;
  // One way to write it keeps the types of imperative code from changing with every edit.
  if (cx.isMl && of === UNIT_VALUE && !payload) return cx.meets(UNIT, expected, node);
  if (of && !of.payload === !payload)
    return construct(
      cx,
      of,
      node,
      node.path.name,
      payload && ((wanted): Type => inferExpression(cx, scope, payload, wanted)),
      expected,
    );
  if (of) reportArity(cx, node, of);
  if (payload) cx.escape(inferExpression(cx, scope, payload, undefined), payload);
  return cx.meets(DYNAMIC, expected, node);
}

function inferOwnList(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"list">,
  index: number,
  expected: Expected | undefined,
): Type {
  if (index === node.items.length && node.tail) return inferExpression(cx, scope, node.tail, expected);
  const cons = chosenLink(cx, scope, node, index);
  if (index === node.items.length) return construct(cx, cons, node, node, undefined, expected);
  const payload: Payload = (wanted) => {
    const [head, tail] = wanted?.type.kind === "tuple" ? wanted.type.parts.map((inner) => part(wanted, inner)) : [];
    const pair = tuple([
      inferExpression(cx, scope, node.items[index], head),
      inferOwnList(cx, scope, node, index + 1, tail),
    ]);
    return head ? pair : cx.meets(pair, wanted, node);
  };
  return construct(cx, cons, node, node, payload, expected);
}

/** The type of the elements, where the type is plainly one of lists. */
function elementsOf(type: Type): Type | undefined {
  const elements = membersOf(expose(type)).map((member) => {
    if (member === EMPTY_LIST) return EMPTY;
    const list = conjunctsOf(member).find((one) => one.kind === "nominal" && one.declaration === LIST_TYPE);
    return list?.parts[0];
  });
  return elements.every((element) => element !== undefined) ? union(elements) : undefined;
}

/** Infers the elements of a list or an array. A demand that is only a variable is made once, on their union. */
function inferElements(cx: Inference, scope: Scope, items: Expression[], expected: Expected | undefined): Type[] {
  const isPostponed = items.length > SPINE && expected && expose(expected.type).kind === "variable";
  const types: Type[] = [];
  for (const item of items) {
    const known = isPostponed ? undefined : expected;
    // The result of a call tells its shape only once the call's own variables are solved.
    const isSolvedFirst = !cx.isMl && !cx.recursing && item.kind === "apply" && !known;
    types.push(
      isSolvedFirst
        ? instantiate(inferGeneralised(cx, scope, item), cx.level)
        : inferExpression(cx, scope, item, known),
    );
  }
  if (isPostponed) cx.meets(union(types), expected, items[0]);
  return types;
}

export function inferList(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"list">,
  expected: Expected | undefined,
): Type {
  if (cx.choices.lists.has(node)) return inferOwnList(cx, scope, node, 0, expected);
  const demanded = demandedInstance(expected, LIST_TYPE);
  const element = expected && demanded && part(expected, demanded.parts[0]);
  const items = inferElements(cx, scope, node.items, element);
  let [rest, restElements]: (Type | undefined)[] = [EMPTY_LIST, EMPTY];
  if (node.tail) {
    rest = inferExpression(cx, scope, node.tail, demanded && expected);
    restElements = elementsOf(rest) ?? demanded?.parts[0];
    if (!restElements) {
      restElements = cx.fresh();
      cx.require(rest, listOf(restElements), node.tail, {
        role: "construct",
        at: node.tail,
        what: "the tail of a list",
      });
    }
  }
  cx.lostDependence = true;
  const isExact = cx.manner.dependence === "across-variables" || (!cx.isMl && rest === DYNAMIC);
  if (isExact && !demanded && items.length <= EXACT_SPINE)
    return cx.meets(
      items.reduceRight((tail, item) => constructed(CONS, tuple([item, tail])), rest),
      expected,
      node,
    );
  const end = items.length > SPINE ? ANY : shapeOf(cx, rest);
  const link = (tail: Type, item: Type): Type => constructed(CONS, tuple([shapeOf(cx, item), tail]));
  const shape = items.slice(0, SPINE).reduceRight(link, end);
  const instance = listOf(union([...items, restElements as Type]));
  const type = items.includes(EMPTY) || rest === EMPTY ? EMPTY : intersection([instance, shape]);
  return demanded ? type : cx.meets(type, expected, node);
}

export function inferArray(
  cx: Inference,
  scope: Scope,
  node: ExpressionOf<"array">,
  expected: Expected | undefined,
): Type {
  if (!cx.isMl) cx.report({ kind: "forbidden", at: node, message: "A .venn file has no arrays: they are mutable." });
  const demanded = demandedInstance(expected, ARRAY_TYPE);
  const instance = demanded ?? freshInstance(cx, ARRAY_TYPE);
  const demand = (demanded && expected?.demand) ?? { role: "value", at: node };
  inferElements(cx, scope, node.items, { type: instance.parts[0], demand });
  return demanded ?? cx.meets(instance, expected, node);
}
