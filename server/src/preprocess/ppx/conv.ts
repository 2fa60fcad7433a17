// ppx_sexp_conv and ppx_yojson_conv, which differ only in the format: `sexp_of_t` and `t_of_sexp`, which raises.

import { pathOf } from "../../syntax/grammar/names";
import type { Expression, TypeExpression } from "../../syntax/tree";
import { call, primitive, withHidden } from "../build";
import type { Shape } from "../converters";
import { converterFor } from "../converters";
import type { Extension, Ppx } from "../ppx";
import { before, spanOf } from "../quote";
import type { Subject } from "../subject";
import { arrows } from "../subject";

interface Direction {
  readonly shape: Shape;
  readonly nameFor: (type: string) => string;
}

/** These names mean something to the ppx itself. */
const MARKERS = /^(sexp|yojson)_(opaque|option|list|array|bool)$/;

/** `[%sexp_of: key list]` is `sexp_of_list sexp_of_key`, and there need not be a type `key`. */
function converter(node: Extension, type: TypeExpression, direction: Direction): Expression {
  const { shape, nameFor } = direction;
  const of = (part: TypeExpression): Expression => converter(node, part, direction);
  if (type.kind === "typeTuple") {
    const variables = type.items.map((_, index) => `'a${index}`);
    const joins = arrows(
      variables.map((one) => `(${shape(one)})`),
      shape(`(${variables.join(" * ")})`),
    );
    return call(type, primitive(before(type), joins), ...type.items.map(of));
  }
  if (type.kind !== "typeName" || MARKERS.test(type.path.name.text) || type.path.modules.some((one) => one.argument))
    return converterFor({ ...node, ...spanOf(type) }, type, shape);
  const { name, modules } = type.path;
  const path = { ...pathOf({ ...before(name), text: nameFor(name.text) }, modules), ...spanOf(type.path) };
  const callee: Expression = { kind: "name", ...spanOf(path), path };
  return type.args.length ? call(type, callee, ...type.args.map(of)) : callee;
}

function conv(format: string, data: string): Ppx {
  const writer: Direction = { shape: (t) => `${t} -> ${data}`, nameFor: (type) => `${format}_of_${type}` };
  const reader: Direction = { shape: (t) => `${data} -> ${t}`, nameFor: (type) => `${type}_of_${format}` };
  const writing = (s: Subject): string[] => [s.lifted(writer.nameFor(s.name), writer.shape)];
  // A row that includes another reads it by the second function.
  const reading = (s: Subject, isRow: boolean = s.isRow): string[] =>
    [reader.nameFor(s.name), ...(isRow ? [`__${reader.nameFor(s.name)}__`] : [])].map((name) =>
      s.lifted(name, reader.shape),
    );
  return {
    derivers: {
      [format]: { declare: (s) => [...writing(s), ...reading(s)] },
      [`${format}_poly`]: { declare: (s) => [...writing(s), ...reading(s, true)] },
      [`${format}_of`]: { declare: writing },
      [`of_${format}`]: { declare: (s) => reading(s) },
    },
    extension(node) {
      const direction = node.name.text === `${format}_of` ? writer : node.name.text === `of_${format}` && reader;
      if (!node.type || !direction) return undefined;
      const whole = converter(node, node.type, direction);
      // As a function it escapes the value restriction.
      return { ...withHidden(before(node), (value) => call(node, whole, value)), ...spanOf(node) };
    },
  };
}

export const SEXP = "Sexplib0.Sexp.t";
export const SEXP_CONV = conv("sexp", SEXP);
export const YOJSON_CONV = conv("yojson", "Ppx_yojson_conv_lib.Yojson.Safe.t");
