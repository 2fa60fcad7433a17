// Type expressions in OCaml's syntax, read as kinded types.

import { OPAQUE_TYPES } from "../syntax/opaque";
import type { Path, TypeExpression, TypeExpressionOf } from "../syntax/tree";
import { WEAK } from "../types/type";
import type { Context } from "./context";
import { absent, expect, pathText } from "./context";
import { convertType } from "./convert";
import { OutsideFragment, Rejection, uses } from "./failures";
import type { KindedType, TagKind } from "./types";
import { fresh, isExact, kindOf, structure } from "./types";

/** The level of a top-level binding, the only place where a named variable is generalised. */
const NAMED_LEVEL = WEAK + 1;

function namedVariable(context: Context, name: string): KindedType {
  let found = context.named.get(name);
  if (!found) context.named.set(name, (found = { ...fresh(NAMED_LEVEL), name }));
  return found;
}

/** Without `args`, the type's arguments are fresh variables. */
export function namedType(context: Context, path: Path, args?: readonly KindedType[]): KindedType {
  const entry = context.scope.find("type", path);
  if (entry.kind !== "type") throw absent(entry, "type", path);
  const { parameters, body } = entry;
  if (args && args.length !== parameters.length)
    throw new Rejection(path, `The type ${pathText(path)} is given the wrong number of arguments.`);
  const type = convertType(body, parameters, args ?? parameters.map(() => fresh(context.level)), context.level);
  if (!type) throw new OutsideFragment(path, `${pathText(path)} is not a kinded type`);
  return type;
}

/** The tags of a type that stands inside `[ ... ]` or after `#`. */
export function listedTags(type: KindedType, at: Path | TypeExpression): ReadonlyMap<string, TagKind> {
  const kind = kindOf(type);
  if (!kind || !isExact(kind)) throw new Rejection(at, "This type is not a fixed list of tags.");
  return kind.tags;
}

function readRow(context: Context, row: TypeExpressionOf<"typeRow">): KindedType {
  const tags = new Map<string, TagKind>();
  const required = new Set(row.required.map(({ text }) => text));
  for (const field of row.fields) {
    const found =
      field.kind === "rowInherit"
        ? listedTags(readAnnotation(context, field.type), field.type)
        : new Map([
            [field.name.text, { ...field, payloads: field.payloads.map((one) => readAnnotation(context, one)) }],
          ]);
    for (const [name, { constant, payloads }] of found) {
      const present = row.form !== "atMost" || required.has(name);
      const earlier = tags.get(name);
      if (present && payloads.length + Number(constant) > 1)
        throw new Rejection(field, `The tag \`${name} is present, so it cannot have a conjunction of types.`);
      if (earlier && (earlier.constant !== constant || earlier.payloads.length !== payloads.length))
        throw new Rejection(field, `The tag \`${name} is listed twice, with different payloads.`);
      earlier?.payloads.forEach((payload, index) => expect(field, "type", payloads[index], payload));
      tags.set(name, { present, constant, payloads, matched: false });
    }
  }
  const unlisted = row.required.find(({ text }) => !tags.has(text));
  if (unlisted) throw new Rejection(unlisted, `The tag \`${unlisted.text} is not in the upper bound.`);
  return fresh(context.level, { tags, closed: row.form !== "atLeast" });
}

export function readAnnotation(context: Context, node: TypeExpression): KindedType {
  const read = (inner: TypeExpression): KindedType => readAnnotation(context, inner);
  switch (node.kind) {
    case "typeWildcard":
      return fresh(context.level);
    case "typeVariable":
      return namedVariable(context, node.name.text);
    case "typeName":
      // One `_` stands for any number of arguments.
      return namedType(
        context,
        node.path,
        node.args.length === 1 && node.args[0].kind === "typeWildcard" ? undefined : node.args.map(read),
      );
    case "typeArrow":
      if (node.label) throw uses(node, "a label");
      return structure("->", [read(node.parameter), read(node.result)]);
    case "typeTuple":
      return structure("*", node.items.map(read));
    case "typeAlias": {
      const self = namedVariable(context, node.name.text);
      expect(node, "type", read(node.type), self);
      return self;
    }
    case "typeRow":
      return readRow(context, node);
    case "typeForall":
      throw uses(node, "a polymorphic annotation");
    case "typeObject":
    case "typeClass":
    case "typePackage":
    case "typeOpen":
      throw uses(node, OPAQUE_TYPES[node.kind]);
    case "typeUnsupported":
      throw uses(node, node.construct);
    case "typeError":
      throw new OutsideFragment(node, "it has a syntax error");
    default:
      throw uses(node, "a set-theoretic type");
  }
}
