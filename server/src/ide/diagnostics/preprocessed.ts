// A file that passes through a program which Venn does not know. It gets one hint in place of what that may cure.
//
//   (preprocess (action (run ./pp.exe %{input-file})))

import type { Item, SourceTree } from "../../syntax/tree";
import type { Analysis } from "../../workspace/analysis";
import { diagnostic } from "../diagnostic";
import { forEachDescendant, is } from "../nodes";
import type { Finding } from "./finding";

/** The floating attributes that are the compiler's own, or a formatter's. */
const PLAIN_ATTRIBUTE = /^(ocaml\.)?(warning|warnerror|alert|deprecated|text|doc|ocamlformat|venn\.\w+|flambda\w*)$/;

function addressesPreprocessor(item: Item): boolean {
  let found = false;
  forEachDescendant(item, (node) => {
    const attributes = "attributes" in node ? (node.attributes ?? []) : [];
    found ||= is(node, "extensionNodeItem", "unsupported") || attributes.some(({ name }) => name.startsWith("if"));
    found ||= is(node, "attributeItem") && !PLAIN_ATTRIBUTE.test(node.attribute.name);
  });
  return found;
}

/** In a file that is plain OCaml throughout, the program is taken to do no more than add definitions. */
function isPlain({ problems, items, text }: SourceTree): boolean {
  return !problems.length && !/^[ \t]*#/m.test(text) && !items.some(addressesPreprocessor);
}

export function allowingForPreprocessor({ tree, doubt }: Analysis, findings: Finding[]): Finding[] {
  if (doubt === undefined) return findings;
  const keepsVerdicts = isPlain(tree);
  const stands = ({ diagnostic: { code, severity, message } }: Finding): boolean =>
    severity === "hint" && code === "unsupported"
      ? message !== doubt
      : code === "limit-exceeded" || code === "internal-error" || (keepsVerdicts && code !== "unbound-name");
  const at = { start: 0, end: /^.*/.exec(tree.text)?.[0].length ?? 0 };
  return [{ diagnostic: diagnostic("unsupported", at, doubt) }, ...findings.filter(stands)];
}
