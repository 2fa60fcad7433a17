// When the compiler may see another text than Venn does, and how much that leaves of Venn's verdicts.

import type { SourceTree } from "../syntax/tree";
import { forEachChild, type SyntaxNode } from "../syntax/walk";
import type { Plan } from "./plan";

export interface Doubt {
  readonly message: string;
  /** True for a text that is ordinary OCaml throughout. The preprocessor is then taken to do no more than add names. */
  readonly isPlain: boolean;
}

/** `[%%if]`, `[@if]`, `[@@@ifge]` and `(*IF_AT_LEAST`, by which several preprocessors choose among versions. */
const CONDITIONAL = /\[(?:%%|@{1,3})if|\(\*IF_[A-Z]/g;
/** The floating attributes that are the compiler's own, or a formatter's. */
const ORDINARY = /^(ocaml\.)?(warning|warnerror|alert|deprecated|text|doc|ocamlformat|venn\.\w+|flambda\w*)$/;

function isConditional({ text, comments }: SourceTree): boolean {
  const isCommentedOut = (offset: number): boolean => comments.some(({ start, end }) => start < offset && offset < end);
  return [...text.matchAll(CONDITIONAL)].slice(0, 100).some(({ index }) => !isCommentedOut(index));
}

function addressesPreprocessor(node: SyntaxNode): boolean {
  if ("kind" in node && node.kind === "attributeItem") return !ORDINARY.test(node.attribute.name);
  let found = "kind" in node && (node.kind === "extensionNodeItem" || node.kind === "unsupported");
  forEachChild(node, (child) => void (found ||= addressesPreprocessor(child)));
  return found;
}

function reasonToDoubt({ doubt, mayChoose, isBuilt }: Plan, tree: SourceTree): string | undefined {
  if (doubt) return doubt;
  if (mayChoose && isConditional(tree)) return "a preprocessor chooses among its parts";
  return isBuilt && tree.problems.length
    ? "it was built with a preprocessor that its library does not name"
    : undefined;
}

/** `ofCppo` is what kept Venn from following cppo, as a clause. */
export function doubtAbout(tree: SourceTree, plan: Plan, ofCppo?: string): Doubt | undefined {
  const reason = ofCppo ?? reasonToDoubt(plan, tree);
  if (!reason) return undefined;
  const isMarked = tree.problems.length > 0 || isConditional(tree) || /^[ \t]*#/m.test(tree.text);
  return {
    message: `The compiler may see another text than this, since ${reason}. Errors that this may cure are not reported.`,
    isPlain: !isMarked && !tree.items.some(addressesPreprocessor),
  };
}
