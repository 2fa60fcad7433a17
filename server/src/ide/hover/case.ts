// Hover on a case: the values that it receives, and for a catch-all what it really catches.

import type { MatchFacts } from "../../infer/result";
import type { Case } from "../../syntax/tree";
import { EMPTY } from "../../types/build";
import { is, isCatchAll } from "../nodes";
import type { Reading } from "../reading";
import type { Section } from "./section";
import { WIDTH } from "./section";

export interface CaseAt {
  match: MatchFacts;
  node: Case;
}

/** The case whose bar, pattern or arrow is at the offset; not its guard or its body. */
export function caseAt({ ancestors, site }: Reading, offset: number): CaseAt | undefined {
  const around = ancestors.findLast((node) => is(node, "match", "function", "try"));
  const match = site.unit.matches.find(({ node }) => node === around);
  const node = match?.node.cases.findLast((one) => (one.bar ?? one).start <= offset);
  if (!match || !node || offset >= node.body.start || (node.guard && ancestors.includes(node.guard))) return undefined;
  return { match, node };
}

export function caseSections(reading: Reading, { match, node }: CaseAt): Section[] {
  const views = reading.received(match, node);
  if (!views) return [];
  const label = isCatchAll(node.pattern) ? "This catch-all catches" : "This case receives";
  if (views.exact.body === EMPTY) return [{ role: "note", text: `${label} nothing.` }];
  return [{ role: "receives", label, text: reading.print(views.summary, { width: WIDTH }) }];
}
