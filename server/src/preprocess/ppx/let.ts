// ppx_let.
//
//   let%bind x = e and y = f in body      Let_syntax.bind (Let_syntax.both e f) ~f:(fun (x, y) -> body)
//   match%map.M e with ...                M.Let_syntax.Let_syntax.map e ~f:(fun x -> match x with ...)

import type { Expression, ExpressionOf } from "../../syntax/tree";
import { argument, branching, call, joining, lambda, pairsOf, restOf, sidesOf, withHidden } from "../build";
import type { Extension, Ppx } from "../ppx";
import { before, quote, spanOf } from "../quote";

const NAME = /^(bind|map)(n?)(_open)?((?:\.[A-Z][\w']*)*)$/;

interface Form {
  readonly node: Extension;
  /** The module that has the operations. */
  readonly syntax: string;
  readonly operation: string;
  /** For `%mapn` and `%bindn`, which call `map2`, `map3` and so on in place of `both`. */
  readonly isCounted: boolean;
  readonly opens: boolean;
}

function operand({ node, syntax, opens }: Form, value: Expression): Expression {
  if (!opens) return value;
  const opening = quote(before(node.name), `${syntax}.Open_on_rhs.(())`) as ExpressionOf<"block">;
  return { ...opening, ...spanOf(value), result: value };
}

function applied(form: Form, callee: string, values: readonly Expression[], body: Expression): Expression {
  const { node } = form;
  return call(node, quote(node.name, callee), ...values.map((value) => operand(form, value)), argument(body, "~f"));
}

function expand(form: Form, part: Expression): Expression | undefined {
  const { node, syntax, operation, isCounted } = form;
  const bind = `${syntax}.${operation}`;
  if (part.kind === "match" || part.kind === "if") {
    const [value, body] = branching(part);
    return applied(form, bind, [value], body);
  }
  if (part.kind === "function")
    return withHidden(before(node), (scrutinee) => expand(form, { ...part, kind: "match", scrutinee }) as Expression);
  if (part.kind === "while" && operation === "bind") {
    const again = `${bind} body ~f:(fun () -> ${syntax}.return ())`;
    const loop = `fun test body -> ${bind} test ~f:(fun (_ : bool) -> ${again})`;
    return call(node, quote(node.name, loop), part.condition, part.body);
  }
  const step = part.kind === "block" ? part.steps[0] : undefined;
  if (part.kind !== "block" || step?.kind !== "letStep" || step.recursive) return undefined;
  const sides = step.bindings.map(sidesOf);
  const [patterns, values] = [sides.map(([pattern]) => pattern), sides.map(([, value]) => value)];
  if (isCounted && sides.length > 1) return applied(form, bind + sides.length, values, lambda(patterns, restOf(part)));
  return applied(
    form,
    joining(sides.length, `${syntax}.both`, bind, "~"),
    values,
    lambda([pairsOf(patterns)], restOf(part)),
  );
}

export const LET: Ppx = {
  extension(node) {
    const [, operation, counted, open, modules] = NAME.exec(node.name.text) ?? [];
    if (!operation || !node.parts.length) return undefined;
    const syntax = modules ? `${modules.slice(1)}.Let_syntax.Let_syntax` : "Let_syntax";
    return expand({ node, syntax, operation, isCounted: !!counted, opens: !!open }, node.parts[0]);
  },
};
