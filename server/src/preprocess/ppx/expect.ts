// ppx_expect. The type of a test's body is left free, since `Expect_test_config` can make it a promise.

import { forEachChild, type SyntaxNode } from "../../syntax/walk";
import { ofType, primitive } from "../build";
import type { Extension, Ppx } from "../ppx";
import { before, quoteType } from "../quote";
import { replace } from "../replace";
import { statement, testIn } from "./inline-test";

const STATEMENTS = /^(expect|expect_exact|expect\.unreachable|expect\.if_reached|expectation(\.never_committed)?)$/;

function typeOf({ name }: Extension): string | undefined {
  return name.text === "expect.output" ? "string" : STATEMENTS.test(name.text) ? "unit" : undefined;
}

function extensionsIn(node: SyntaxNode, found: Extension[] = []): Extension[] {
  if ("kind" in node && node.kind === "unsupported") found.push(node);
  forEachChild(node, (child) => extensionsIn(child, found));
  return found;
}

export const EXPECT: Ppx = {
  item(node) {
    const test = node.name.text === "expect_test" ? testIn(node) : undefined;
    if (!test) return undefined;
    const extensions = extensionsIn(test.body);
    // Up to v0.15 an expectation is in the monad of the configuration, if there is one, and since then it is not.
    if (extensions.some(({ name }) => /^(bind|map|lwt)/.test(name.text)))
      for (const one of extensions.filter(typeOf)) replace<SyntaxNode>(one, primitive(one, "'either"));
    return statement(node, test, test.body);
  },

  extension(node) {
    const type = typeOf(node);
    return type ? ofType(node, quoteType(before(node), type)) : undefined;
  },
};
