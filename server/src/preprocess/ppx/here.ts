// ppx_here: `[%here]` is a position.

import { ofType } from "../build";
import type { Ppx } from "../ppx";
import { quoteType } from "../quote";

export const HERE: Ppx = {
  extension: (node) =>
    node.name.text === "here" ? ofType(node, quoteType(node.name, "Stdlib.Lexing.position")) : undefined,
};
