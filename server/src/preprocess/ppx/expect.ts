// ppx_expect. The type of a test's body is left free, since `Expect_test_config` can make it a promise.

import { ofType } from "../build";
import type { Ppx } from "../ppx";
import { before, quoteType } from "../quote";
import { statement, testIn } from "./inline-test";

const STATEMENTS = /^(expect|expect_exact|expect\.unreachable|expect\.if_reached|expectation(\.never_committed)?)$/;

export const EXPECT: Ppx = {
  item(node) {
    const test = node.name.text === "expect_test" ? testIn(node) : undefined;
    return test && statement(node, test, test.body);
  },

  extension(node) {
    const type = node.name.text === "expect.output" ? "string" : STATEMENTS.test(node.name.text) && "unit";
    return type ? ofType(node, quoteType(before(node), type)) : undefined;
  },
};
