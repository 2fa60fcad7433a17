// Scores what Venn says of a phrase or a mutant against OCaml's verdict on it.

import type { Verdict } from "./compiler";
import { excerpt, kindOfMessage, type Finding } from "./findings";
import { isAboutCode, isObjection, type Said } from "./session";

export const VERDICT_SHARES = { diagnosed: "refused" };

/** `diagnosed` takes in `only warned`. `partial` is apart from `accepted`, since Venn may refuse a partial match. */
export function emptyTally() {
  return { accepted: 0, "false alarms": 0, partial: 0, refused: 0, diagnosed: 0, "only warned": 0 };
}

/** Counts one piece of code, and gives the disagreement if there is one. */
export function score(
  tally: ReturnType<typeof emptyTally>,
  { verdict, reason }: Verdict,
  said: Said[],
  place: string,
  shown: string,
): Finding[] {
  const venn = said.map(({ code, message, line }) => `Venn:  ${code} on line ${line + 1}: ${excerpt(message)}`);
  const finding = (heading: string, kind: string): Finding[] => {
    const ocaml = reason ? [`OCaml: ${excerpt(reason)}`] : [];
    return [{ heading, kind, place, details: [excerpt(shown, 500), ...ocaml, ...venn] }];
  };
  tally[verdict]++;
  if (verdict === "refused") {
    const diagnostics = said.filter(isAboutCode);
    if (!diagnostics.length) return finding("Refused, and Venn is silent", kindOfMessage(reason));
    tally.diagnosed++;
    if (diagnostics.some(isObjection)) return [];
    tally["only warned"]++;
    return finding("Refused, and Venn only warns", kindOfMessage(reason));
  }
  const objection = said.find(isObjection);
  if (!objection) return [];
  const kind = `${objection.code}: ${kindOfMessage(objection.message)}`;
  if (verdict === "partial")
    return objection.code === "non-exhaustive-match" ? [] : finding("Partial, and Venn objects to more", kind);
  tally["false alarms"]++;
  return finding("Accepted, and Venn objects", kind);
}
