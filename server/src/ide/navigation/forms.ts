// The values that a pattern or an expression stands for, with one of its parts filled in.

import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import { ANY, constructed, tag, tuple, union } from "../../types/build";
import { CONS } from "../../types/builtin";
import { inlineBounds } from "../../types/simplify/bounds";
import type { Scheme, Type } from "../../types/type";
import type { Analysis } from "../../workspace/analysis";
import { is } from "../nodes";
import { entryOfName } from "./resolve";

export function closed({ variables, body }: Scheme): Type {
  return inlineBounds(body, variables);
}

/** At least the values that have the form of the node, with one of `filling` in the place of `hole`. */
export function formOf(analysis: Analysis, node: Span | undefined, hole: Span, filling: Type): Type {
  const inner = (part: Span | undefined): Type => formOf(analysis, part, hole, filling);
  if (node === hole) return filling;
  if (is(node, "tag", "tagPattern")) return tag(node.name.text, node.payload && inner(node.payload));
  if (is(node, "tuple", "tuplePattern")) return tuple(node.items.map(inner));
  if (is(node, "aliasPattern", "annotatedPattern", "openPattern")) return inner(node.pattern);
  if (is(node, "orPattern")) {
    const own = node.alternatives.find((one) => contains(one, hole));
    return own ? inner(own) : union(node.alternatives.map(inner));
  }
  if (is(node, "list", "listPattern")) {
    const rest = node.tail ? inner(node.tail) : ANY;
    return (node.items as Span[]).reduceRight<Type>(
      (tail, item) => constructed(CONS, tuple([inner(item), tail])),
      rest,
    );
  }
  const entry = is(node, "construct", "constructorPattern") ? entryOfName(analysis, node.path.name) : undefined;
  return entry?.kind === "constructor"
    ? constructed(entry.of, entry.of.payload && inner((node as { payload?: Span }).payload))
    : ANY;
}
