// ppx_inline_test. A test defines no name.
//
//   let%test "name" = e              (e : bool)
//   let%test_unit _ = e              (e : unit)
//   let%test_module _ = (module M)   module _ = M

import type { Binding, Expression, Item, ItemOf, ModuleExpression, Span } from "../../syntax/tree";
import { annotated } from "../build";
import type { Ppx } from "../ppx";
import { before, quoteType, spanOf } from "../quote";

export function testIn({ items: [item] }: ItemOf<"extensionNodeItem">): Binding | undefined {
  return item?.kind === "letItem" && item.bindings.length === 1 ? item.bindings[0] : undefined;
}

export function statement(at: Span, { attributes, broken }: Binding, expression: Expression): Item {
  return { kind: "expressionItem", ...spanOf(at), expression, attributes, broken };
}

function nameless(at: Span, module: ModuleExpression): Item {
  const bindings = [{ ...spanOf(at), module, attributes: [] }];
  return { kind: "moduleItem", ...spanOf(at), recursive: false, destructive: false, bindings };
}

export const INLINE_TEST: Ppx = {
  item(node) {
    const [name, test, [item]] = [node.name.text, testIn(node), node.items];
    if (name === "test" && item?.kind === "moduleItem" && item.bindings[0].module)
      return nameless(node, item.bindings[0].module);
    if (!test) return undefined;
    const { body } = test;
    if (name === "test_module" && body.kind === "pack") return nameless(node, body.module);
    if (name !== "test" && name !== "test_unit") return undefined;
    return statement(node, test, annotated(body, quoteType(before(body), name === "test" ? "bool" : "unit")));
  },
};
