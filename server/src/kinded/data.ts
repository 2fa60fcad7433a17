// Constants, tags, constructors, lists and records.

import type { Scope } from "../scopes/entries";
import { formatType } from "../syntax/format";
import type { Expression, ExpressionOf, Path, Pattern, Span } from "../syntax/tree";
import type { KindedType, TypeConstructor } from "../types/kinded/type";
import { applied, arrow, atLeast, kindOf } from "../types/kinded/type";
import { OPAQUE, variancesOf } from "../types/kinded/variance";
import { instantiator, openPoly } from "../types/kinded/walk";
import { checkArgument } from "./application";
import { checkPolymorphic } from "./bindings";
import type { Context } from "./context";
import type { ConstructorType, Datatype, FieldType } from "./declarations/datatype";
import { datatypeOf } from "./declarations/datatype";
import { base, BOOL, STRING, UNIT } from "./declarations/predefined";
import { chooseConstructor, chooseLink, chooseRecord } from "./disambiguate";
import { check, infer } from "./expression";

export function inferConstant(cx: Context, node: ExpressionOf<"constant">, expected: KindedType): KindedType {
  const { constant } = node;
  if (constant.base !== "string") return base(constant.base);
  const wanted = cx.expand(expected);
  // It may be a format.
  const mayBeFormat = cx.place.dialect === "ml" && constant.value.includes("%");
  if (mayBeFormat && cx.isVeiled(wanted)) return cx.lend(node, cx.unseen());
  if (wanted.form !== "applied" || wanted.head.name !== "format6" || wanted.args.length !== 6) return STRING;
  const format = formatType<KindedType>(constant.value, {
    fresh: () => cx.fresh(),
    named: (name) => (name === "bool" ? BOOL : base(name)),
    arrow,
    format: (args) => applied(wanted.head, args),
  });
  cx.choices.formats.set(node, wanted);
  if ("type" in format) return format.type;
  cx.refuse(node, `This format has an invalid conversion, ${JSON.stringify(format.invalid)}.`);
  return expected;
}

export function checkTag(cx: Context, scope: Scope, node: ExpressionOf<"tag">, expected: KindedType): void {
  const { name, payload } = node;
  if (!name.text) return void cx.unseen();
  const kind = kindOf(cx.expand(expected));
  const known = kind?.sort === "variant" ? kind.members.get(name.text) : undefined;
  if (payload && known?.present && !known.constant) return checkArgument(cx, scope, payload, known.payloads[0]);
  const type = payload && cx.fresh();
  if (type && cx.isVeiled(expected)) cx.unifier.veil(type);
  if (type) check(cx, scope, payload, type);
  cx.expect(node, "expression", atLeast(cx.level, "variant", name.text, type), expected);
}

/** A constructor that is declared with several arguments takes them as a tuple written in place. */
export function argumentsOf<Node extends Expression | Pattern>(
  cx: Context,
  at: Span,
  { name, args: { length } }: ConstructorType,
  payload: Node | undefined,
): readonly Node[] | undefined {
  const isTuple = payload?.kind === "tuple" || payload?.kind === "tuplePattern";
  const given = !payload ? [] : length > 1 && isTuple ? (payload.items as Node[]) : [payload];
  if (given.length === length) return given;
  cx.refuse(at, `The constructor ${name} takes ${length} argument${length === 1 ? "" : "s"}, not ${given.length}.`);
  return undefined;
}

/** The sets lose a parameter that passes through an object, and take the type of such a value from here. */
function lendIfOpaque(cx: Context, node: Span, head: TypeConstructor | undefined, type: KindedType): void {
  if (head?.parameters.length && variancesOf(head).some((variance) => variance & OPAQUE)) cx.lend(node, type);
}

/** The types that the constructor's arguments must have. */
function construct(cx: Context, node: Span, of: ConstructorType, expected: KindedType): KindedType[] {
  const { copy } = instantiator(cx.level);
  const result = copy(of.result);
  if (of.private) cx.refuse(node, `The constructor ${of.name} is private.`, { decisive: true, telling: true });
  cx.expect(node, "expression", result, expected);
  lendIfOpaque(cx, node, of.owner, result);
  return of.args.map(copy);
}

function checkUnseen(
  cx: Context,
  scope: Scope,
  parts: readonly (Expression | undefined)[],
  expected: KindedType,
): void {
  cx.unifier.unify(expected, cx.unseen());
  for (const part of parts) if (part) check(cx, scope, part, cx.unseen());
}

export function checkConstruct(cx: Context, scope: Scope, node: ExpressionOf<"construct">, expected: KindedType): void {
  const { payload } = node;
  const of = chooseConstructor(cx, scope, node.path, expected, !!payload);
  if (!of) return checkUnseen(cx, scope, [payload], expected);
  const types = construct(cx, node, of, expected);
  const args = argumentsOf(cx, node, of, payload);
  if (args) args.forEach((arg, index) => checkArgument(cx, scope, arg, types[index]));
  else if (payload) infer(cx, scope, payload);
}

export function checkList(cx: Context, scope: Scope, node: ExpressionOf<"list">, expected: KindedType): void {
  const { items, tail } = node;
  let [element, rest]: KindedType[] = [expected, expected];
  let isOrdinary = false;
  for (const [index, item] of items.entries()) {
    if (!isOrdinary) {
      const of = chooseLink(cx, scope, node, index, rest);
      if (of?.args.length !== 2) return checkUnseen(cx, scope, [...items.slice(index), tail], rest);
      [element, rest] = construct(cx, node, of, rest);
      isOrdinary = !of.entry.owner;
    }
    checkArgument(cx, scope, item, element);
  }
  if (tail) return check(cx, scope, tail, rest);
  const end = isOrdinary ? undefined : chooseLink(cx, scope, node, items.length, rest);
  if (end) construct(cx, node, end, rest);
}

function fieldNamed(cx: Context, record: Datatype, path: Path): FieldType | undefined {
  const field = record.fields.find(({ name }) => name === path.name.text);
  if (!field) cx.refuse(path, `The record type ${record.name} has no field ${path.name.text}.`);
  return field;
}

function refusePrivate(cx: Context, at: Span, { name, private: isPrivate }: Datatype): void {
  if (isPrivate) cx.refuse(at, `The record type ${name} is private.`, { decisive: true, telling: true });
}

export function checkRecord(cx: Context, scope: Scope, node: ExpressionOf<"record">, expected: KindedType): void {
  const { base: source, fields } = node;
  const sourceType = source && infer(cx, scope, source);
  const paths = fields.map(({ field }) => field);
  const guide = sourceType && !datatypeOf(expected, cx.unifier.equations) ? sourceType : expected;
  const record = chooseRecord(cx, scope, paths, guide, !source);
  if (!record || record.fields.some(({ mutable }) => mutable)) cx.choices.stateful.add(node);
  if (!record) {
    if (sourceType) cx.unifier.veil(sourceType);
    return checkUnseen(
      cx,
      scope,
      fields.map(({ value }) => value),
      expected,
    );
  }
  const { copy } = instantiator(cx.level);
  const result = applied(record, record.parameters.map(copy));
  refusePrivate(cx, node, record);
  cx.expect(node, "expression", result, expected);
  lendIfOpaque(cx, node, record, result);
  const given = new Map<FieldType | undefined, Expression[]>();
  for (const { field: path, value } of fields) {
    const field = fieldNamed(cx, record, path);
    if (field && given.has(field)) cx.refuse(path, `The field ${field.name} is given twice.`);
    given.set(field, [...(given.get(field) ?? []), value]);
  }
  // OCaml reads the fields in the order of their declaration.
  for (const field of [...record.fields, undefined])
    for (const value of given.get(field) ?? [])
      checkPolymorphic(cx, scope, value, field ? copy(field.type) : cx.fresh());
  const kept = record.fields.filter((field) => !given.has(field));
  if (source && sourceType) {
    const old = instantiator(cx.level).copy;
    cx.expect(source, "expression", sourceType, applied(record, record.parameters.map(old)));
    for (const { type } of kept) cx.expect(source, "expression", old(type), copy(type));
  } else if (kept.length) cx.refuse(node, `This record lacks the field ${kept[0].name}.`);
}

function access(
  cx: Context,
  scope: Scope,
  node: ExpressionOf<"field" | "setField">,
): { record: Datatype; field: FieldType; type: KindedType } | undefined {
  const whole = infer(cx, scope, node.record);
  const record = chooseRecord(cx, scope, [node.field], whole, false);
  const field = record && fieldNamed(cx, record, node.field);
  if (!record || !field) return void cx.unifier.veil(whole);
  const { copy } = instantiator(cx.level);
  cx.expect(node.record, "expression", whole, applied(record, record.parameters.map(copy)));
  return { record, field, type: copy(field.type) };
}

export function inferField(cx: Context, scope: Scope, node: ExpressionOf<"field">): KindedType {
  const type = access(cx, scope, node)?.type ?? cx.unseen();
  return type.form === "poly" ? cx.lend(node, openPoly(type, cx.level).body) : type;
}

export function inferSetField(cx: Context, scope: Scope, node: ExpressionOf<"setField">): KindedType {
  const found = access(cx, scope, node);
  if (found && !found.field.mutable) cx.refuse(node.field, `The field ${found.field.name} is not mutable.`);
  if (found) refusePrivate(cx, node, found.record);
  checkPolymorphic(cx, scope, node.value, found?.type ?? cx.unseen());
  return UNIT;
}
