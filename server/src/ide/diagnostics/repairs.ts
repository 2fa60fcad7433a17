// The small changes that undo everyday slips: a missing `!`, a string for a character, `=` for an assignment.

import type { Expression } from "../../syntax/tree";
import { ancestorsAt } from "../../syntax/walk";
import { is } from "../nodes";
import type { Site } from "../site";
import { point, textOf } from "../site";
import { quotation } from "../wording";
import type { Repair } from "./finding";

/** `count` becomes `!count`. */
export function readingOf({ analysis }: Site, node: Expression): Repair[] {
  const name = node.kind === "name" && quotation(analysis, node);
  if (!name) return [];
  // After an operator's symbol, the `!` would be read as a part of that.
  const isApart = /^[\s(,;[]?$/.test(analysis.tree.text.charAt(node.start - 1));
  const changes = [{ at: point(node.start), text: isApart ? "!" : " !" }];
  return [{ title: `Change to !${name}`, meant: `!${name}`, changes }];
}

/** `"a"` becomes `'a'`. */
export function characterFor({ analysis }: Site, node: Expression): Repair[] {
  const inside = /^"([ -[\]-~]|\\[\\ntr"])"$/.exec(textOf(analysis, node))?.[1];
  if (!inside) return [];
  const text = `'${inside === "'" ? "\\'" : inside}'`;
  return [{ title: `Change to ${text}`, meant: text, changes: [{ at: node, text }] }];
}

function isStatement({ analysis }: Site, node: Expression): boolean {
  return ancestorsAt(analysis.tree, node.start).some((one) =>
    is(one, "block")
      ? one.steps.some((step) => step.kind === "effectStep" && step.expression === node)
      : is(one, "while", "for") && one.body === node,
  );
}

/** `count = 1;` becomes `count := 1;`, and `box.size = 1;` becomes `box.size <- 1;`. */
export function assignmentFor(site: Site, node: Expression, operator: ":=" | "<-"): Repair[] {
  if (node.kind !== "apply" || textOf(site.analysis, node.callee) !== "=" || !isStatement(site, node)) return [];
  return [{ title: `Change = to ${operator}`, meant: operator, changes: [{ at: node.callee, text: operator }] }];
}
