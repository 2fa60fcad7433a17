// Finds the match that makes a function refuse an argument.

import type { ValueEntry } from "../../scopes/entries";
import type { Demand, Matching, Mismatch } from "../../infer/problems";
import type { Span } from "../../syntax/tree";
import { contains } from "../../syntax/walk";
import type { Atom } from "../../types/type";
import { positiveAtoms } from "../atoms";
import type { Column } from "../columns";
import { columnsOf, labelOf } from "../columns";
import { is, isBinding } from "../nodes";
import type { Site } from "../site";
import { definitionsFrom, valuesNamedIn } from "./trail";

export interface Refusal {
  site: Site;
  match: Matching;
  /** The function that holds the match, where that is known. */
  owner: ValueEntry | undefined;
  /** Where in its patterns the match refuses; absent when the checker itself named the match. */
  column: Column | undefined;
}

export function columnsOfMatch(match: Matching): Column[] {
  return columnsOf(is(match, "match", "function") ? match.cases : [{ pattern: match }]);
}

function labelsOf(atoms: Atom[]): string[] {
  return atoms.flatMap((atom) => labelOf(atom) ?? []);
}

/** The column whose cases name the heads of what is expected and leave out what was found. */
function refusingColumn(match: Matching, { found, expected }: Mismatch): Column | undefined {
  const wanted = labelsOf(positiveAtoms(expected));
  const given = positiveAtoms(found).map(labelOf);
  const columns = columnsOfMatch(match);
  if (!wanted.length || columns[0]?.catchAll) return undefined;
  return columns.find(
    ({ named, covered, namesMore, catchAll, inProduct }) =>
      (!catchAll || inProduct) &&
      (namesMore || wanted.every((label) => named.has(label))) &&
      (!given.length || given.some((label) => !label || !covered.has(label) || wanted.includes(label))),
  );
}

/** In OCaml a value of another kind is not a missing case: no case for it could be added. */
function isOfAnotherKind({ found, expected }: Mismatch): boolean {
  const families = new Set(positiveAtoms(expected).map(({ family }) => family));
  return !positiveAtoms(found).some(({ family }) => families.has(family));
}

function searchCallees(site: Site, demand: Demand & { role: "argument" }, mismatch: Mismatch): Refusal | undefined {
  // A function that is passed along, as in `List.map fare rides`, may be the one that refuses.
  const seeds = [...(demand.callee ? [demand.callee] : []), ...valuesNamedIn(site, demand.call)];
  const { node } = demand.callee?.definition ?? {};
  if (isBinding(node) && node.annotation && !node.parameters.length) return undefined;
  const search = (stop: Site, span: Span, owner?: ValueEntry): Refusal | undefined => {
    for (const { node: match, onParameter } of stop.unit.matches) {
      if (!onParameter || match.kind === "try" || !contains(span, match)) continue;
      const column = refusingColumn(match, mismatch);
      if (column) return { site: stop, match, owner, column };
    }
    return undefined;
  };
  const inCall = search(site, demand.call);
  if (inCall) return inCall;
  for (const stop of definitionsFrom(site, seeds)) {
    const refusal = search(stop.site, stop.span, stop.entry);
    if (refusal) return refusal;
  }
  return undefined;
}

export function findRefusal(site: Site, mismatch: Mismatch): Refusal | undefined {
  const { demand, trigger } = mismatch;
  if (site.analysis.tree.dialect === "ml" && isOfAnotherKind(mismatch)) return undefined;
  if (demand.role === "match") {
    const callee = trigger.role === "argument" ? trigger.callee : undefined;
    const isOwner = callee?.definition?.file === site.analysis.file && contains(callee.definition.node, demand.at);
    return { site, match: demand.at, owner: isOwner ? callee : undefined, column: refusingColumn(demand.at, mismatch) };
  }
  return demand.role === "argument" ? searchCallees(site, demand, mismatch) : undefined;
}
