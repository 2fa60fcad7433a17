// ppx_custom_printf: `!"%{Time}"` is a format whose arguments depend on the modules in it, and no dereference.

import type { Ppx } from "../ppx";
import { spanOf } from "../quote";

export const CUSTOM_PRINTF: Ppx = {
  application({ form, callee, args: [{ value }], ...node }) {
    if (form !== "prefix" || callee.kind !== "name" || callee.path.name.text !== "!") return undefined;
    if (value.kind !== "constant" || value.constant.base !== "string") return undefined;
    if (!/%[^%a-zA-Z{]*\{/.test(value.constant.value)) return value;
    return {
      kind: "unsupported",
      ...spanOf(node),
      construct: "a custom format",
      name: callee.path.name,
      parts: [],
      mentions: [],
    };
  },
};
