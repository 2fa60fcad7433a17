// OCaml's `[@warning "..."]` attributes, for the warnings that Venn has a diagnostic like.

import type { Attribute } from "../syntax/tree";

export const [PARTIAL_MATCH, REDUNDANT_CASE, REDUNDANT_ALTERNATIVE, UNREACHABLE_CASE] = [8, 11, 12, 56];
export const [PARTIAL_APPLICATION, NON_UNIT_STATEMENT] = [5, 10];
export const [UNUSED_LET, UNUSED_VARIABLE, UNUSED_OPEN, UNUSED_REC] = [26, 27, 33, 39];

const NAMED: Record<string, number> = {
  "unused-var": UNUSED_LET,
  "unused-var-strict": UNUSED_VARIABLE,
  "unused-open": UNUSED_OPEN,
  "unused-rec-flag": UNUSED_REC,
  "ignored-partial-application": PARTIAL_APPLICATION,
  "non-unit-statement": NON_UNIT_STATEMENT,
  "partial-match": PARTIAL_MATCH,
  "redundant-case": REDUNDANT_CASE,
  "redundant-subpat": REDUNDANT_ALTERNATIVE,
  "unreachable-case": UNREACHABLE_CASE,
};

const LETTERS: Record<string, number[]> = {
  f: [PARTIAL_APPLICATION],
  k: [UNUSED_OPEN, UNUSED_REC],
  p: [PARTIAL_MATCH],
  s: [NON_UNIT_STATEMENT],
  u: [REDUNDANT_CASE, REDUNDANT_ALTERNATIVE],
  y: [UNUSED_LET],
  z: [UNUSED_VARIABLE],
};

function hasLetter(warning: number, letter: string): boolean {
  return letter === "a" || !!LETTERS[letter]?.includes(warning);
}

/** Whether one of OCaml's warnings is on after a specification such as `+a-4-8..12`, `p` or `-partial-match`. */
function isEnabledAfter(specification: string, warning: number, before: boolean): boolean {
  const byName = /^([-+@]?)([a-z]{2,}(?:-[a-z]+)+)$/.exec(specification.trim());
  if (byName) return NAMED[byName[2]] === warning ? byName[1] !== "-" : before;
  let enabled = before;
  for (const [, sign, letter, from, to] of specification.matchAll(/([-+@]?)(?:([a-z])|(\d+)(?:\.\.(\d+))?)/gi)) {
    if (letter) {
      if (hasLetter(warning, letter.toLowerCase())) enabled = sign ? sign !== "-" : letter < "a";
    } else if (sign && Number(from) <= warning && warning <= Number(to ?? from)) enabled = sign !== "-";
  }
  return enabled;
}

/** `attributes` are those around a place, outermost first. */
export function isWarningOn(attributes: readonly Attribute[], warning: number): boolean {
  return attributes.reduce(
    (on, { name, text }) =>
      (name === "warning" || name === "ocaml.warning") && text ? isEnabledAfter(text, warning, on) : on,
    true,
  );
}
