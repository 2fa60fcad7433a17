// Adds calls to a program, so that its run under OCaml ends and tells what it did. None of them changes its typing.

import type { Case, Item, Span } from "../../../server/src/syntax/tree";
import type { SyntaxNode } from "../../../server/src/syntax/walk";
import { forEachChild } from "../../../server/src/syntax/walk";

const FUEL = 5000;

export const PROBE_MODULE = `module Probe = struct
  exception Out_of_fuel
  let fuel = ref 0
  let start () = fuel := ${FUEL}; print_endline "\\n@start"
  let tick () = decr fuel; if !fuel < 0 then raise Out_of_fuel
  let taken offset = Printf.printf "\\n@taken %d\\n%!" offset
  let missed () = print_endline "\\n@missed"; raise Out_of_fuel
end;;`;

type Insertion = readonly [offset: number, text: string];

function before(call: string, { start, end }: Span): Insertion[] {
  return [
    [start, `(${call}; `],
    [end, ")"],
  ];
}

/** A handler must not swallow a `Match_failure`. */
function catchingMisses([first]: readonly Case[], prefix: string): Insertion {
  return [first.start, `${prefix}Match_failure _ -> Probe.missed () | `];
}

function insertionsAt(node: SyntaxNode, watched: ReadonlySet<number>): Insertion[] {
  const bodyOf = (body: Span): Insertion[] => before("Probe.tick ()", body);
  if ("equals" in node && "pattern" in node) return node.parameters.length ? bodyOf(node.body) : [];
  if ("pattern" in node && "body" in node) {
    const { pattern, guard, body } = node as Case;
    return watched.has(pattern.start) ? before(`Probe.taken ${pattern.start}`, guard ?? body) : [];
  }
  if (!("kind" in node)) return [];
  if (node.kind === "function")
    return node.cases.flatMap(({ guard, body }) => [...(guard ? bodyOf(guard) : []), ...bodyOf(body)]);
  if (node.kind === "fun") return bodyOf(node.body);
  if (node.kind === "try") return [catchingMisses(node.cases, "")];
  if (node.kind !== "match") return [];
  const handlers = node.cases.filter(({ pattern }) => pattern.kind === "exceptionPattern");
  return handlers.length ? [catchingMisses(handlers, "exception ")] : [];
}

/** The run reports each case that matches and whose pattern starts at a `watched` offset. */
export function withProbes(text: string, items: readonly Item[], watched: ReadonlySet<number>): string {
  const insertions: Insertion[] = [];
  const visit = (node: SyntaxNode): void => {
    insertions.push(...insertionsAt(node, watched));
    forEachChild(node, visit);
  };
  items.forEach(visit);
  let [result, copied] = ["", 0];
  for (const [offset, inserted] of insertions.sort(([left], [right]) => left - right)) {
    result += text.slice(copied, offset) + inserted;
    copied = offset;
  }
  return result + text.slice(copied);
}
