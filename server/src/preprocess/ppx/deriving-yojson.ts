// ppx_deriving_yojson: `size_to_yojson` and `size_of_yojson`, which gives a result.

import { forEachChild, type SyntaxNode } from "../../syntax/walk";
import type { Shape } from "../converters";
import { convertersBySpelling } from "../converters";
import type { Ppx } from "../ppx";
import type { Subject } from "../subject";

const writer: Shape = (t) => `${t} -> Yojson.Safe.t`;
const reader: Shape = (t) => `Yojson.Safe.t -> (${t}, string) Stdlib.result`;
const options = ["strict", "exn", "meta"];

function writing(s: Subject): string[] {
  return [s.lifted(s.suffixed("to_yojson"), writer, s.namedVariables)];
}

function reading(s: Subject): string[] {
  const raising = s.lifted(s.suffixed("of_yojson_exn"), reader, s.namedVariables, `Yojson.Safe.t -> ${s.type}`);
  return [s.lifted(s.suffixed("of_yojson"), reader, s.namedVariables), ...(s.isSet("exn") ? [raising] : [])];
}

function keys(s: Subject): string[] {
  return s.isSet("meta") && s.declaration.fields
    ? [`module ${s.prefixed("Yojson_meta")} : sig val keys : string list end`]
    : [];
}

function hasVariables(node: SyntaxNode): boolean {
  let found = "kind" in node && node.kind === "typeVariable";
  forEachChild(node, (child) => void (found ||= hasVariables(child)));
  return found;
}

const converter = convertersBySpelling({
  to_yojson: writer,
  of_yojson: reader,
  "derive.to_yojson": writer,
  "derive.of_yojson": reader,
});

export const DERIVING_YOJSON: Ppx = {
  derivers: {
    yojson: { declare: (s) => [...writing(s), ...reading(s), ...keys(s)], options },
    to_yojson: { declare: writing, options },
    of_yojson: { declare: reading, options },
  },
  // With variables it takes a converter for each, in an order of its own.
  extension: (node) => (node.type && hasVariables(node.type) ? undefined : converter(node)),
};
