// Where a preprocessor may use a name that the text does not.

import { preprocessorOf } from "../../project/graph";
import type { Span } from "../../syntax/tree";
import type { Site } from "../site";
import { textOf, touches } from "../site";

const EXTENSION =
  /[[{]%|\b(?:let|match|if|fun|function|try|for|while|begin|module|open|assert|object|new|val|type)%|!"/;
/** Any attribute but the compiler's own and Venn's. */
const ATTRIBUTE = /\[@+(?!@|ocaml\.|venn\.|(?:warning|warnerror|alert|inlined?|unboxed|noalloc|deprecated|tailcall)\b)/;

/** True when every use of a name in the span is in the tree: no syntax error or preprocessor hides one. */
export function showsEveryUse({ workspace, analysis }: Site, span: Span): boolean {
  const member = workspace.graph.memberOf(analysis.file);
  if (member && (member.component.flags.command || ["action", "unknown"].includes(preprocessorOf(member).kind)))
    return false;
  const text = textOf(analysis, span);
  return !EXTENSION.test(text) && !ATTRIBUTE.test(text) && !analysis.tree.problems.some((at) => touches(at, span));
}
