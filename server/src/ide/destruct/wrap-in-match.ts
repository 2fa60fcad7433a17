// Match on the variable at the cursor, or on the selected expression.
//
//   before: let cost ticket = ticket        after: let cost ticket = match ticket with
//                                                    | `Single -> failwith "TODO"
//                                                    | `Pass _ -> failwith "TODO"

import type { Expression, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { declarationOf } from "../../types/heads";
import type { Action, Edit } from "../actions/action";
import { action, brief } from "../actions/action";
import { Source } from "../actions/source";
import { firstHarmless, ifItHolds } from "../actions/trial";
import { positiveAtoms } from "../atoms";
import { is, isBinding, isPattern } from "../nodes";
import type { Reading } from "../reading";
import { textOf } from "../site";
import { formsOf, splitDeeply } from "./split";
import { acceptedByOcaml, emptyCases, leadOfCases } from "./write-cases";

/** Without a selection: the name at the cursor, or the call that it makes. */
function subjectAt({ ancestors, site }: Reading, span: Span): SyntaxNode | undefined {
  if (span.start < span.end) {
    const selected = textOf(site.analysis, span).trim();
    return ancestors.findLast((node) => "kind" in node && !isPattern(node) && textOf(site.analysis, node) === selected);
  }
  const [parent, last] = ancestors.slice(-2);
  if (is(parent, "apply")) return parent.form === "call" ? parent : undefined;
  return is(last, "name", "field") ? last : undefined;
}

export function wrapInMatch(reading: Reading, span: Span): Action[] {
  const { site, ancestors } = reading;
  const subject = subjectAt(reading, span);
  const parent = subject && ancestors[ancestors.indexOf(subject) - 1];
  if (!subject || !parent || ("punned" in parent && parent.punned) || is(parent, "match", "unpack")) return [];
  if (isBinding(parent) && parent.equals.start === parent.equals.end) return [];
  const forms = formsOf(reading, subject as Expression, splitDeeply);
  const declaration = forms.length ? declarationOf(positiveAtoms(forms[0].values)[0]) : undefined;
  // The record of a constructor cannot stand alone.
  if (!forms.length || forms[0].pattern === "()" || declaration?.inline) return [];

  const source = new Source(site.analysis);
  const isEnclosed = isBinding(parent) || source.withParentheses(subject).start < subject.start;
  const lead = leadOfCases(source, subject.start);
  const write = (cases: string[]): Edit[] =>
    source.surround(
      subject,
      `${isEnclosed ? "" : "("}match `,
      ` with${lead}${cases.join(lead)}${isEnclosed ? "" : ")"}`,
    );
  const title = `Match on ${brief(textOf(site.analysis, subject))}`;
  const offer = (edits: () => Edit[]): Action => action("wrap-in-match", subject, title, edits, { kind: "refactor" });
  if (!declaration?.constructors.some(({ generalised }) => generalised))
    return [offer(acceptedByOcaml(site, emptyCases(forms), write))];
  // The cases of a GADT go together only on a locally abstract type.
  return ifItHolds(
    site,
    offer(() => firstHarmless(site, [write(emptyCases(forms))])),
  );
}
