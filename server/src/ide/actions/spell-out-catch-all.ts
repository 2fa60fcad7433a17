// Spell out a catch-all. OCaml then knows what Venn knows, that the variable holds only these tags.
//
//   before: match parcel with `Lost -> `Queued | other -> other
//   after:  match parcel with `Lost -> `Queued | (`Queued | `Shipped) as other -> other

import type { MatchFacts } from "../../infer/result";
import type { Case, Span } from "../../syntax/tree";
import { intersection } from "../../types/build";
import { headsOf, topOfHead } from "../../types/heads";
import { isEmpty } from "../../types/subtyping";
import type { Atom, Type } from "../../types/type";
import { is } from "../nodes";
import type { Reading } from "../reading";
import { touches } from "../site";
import { withinBudget } from "../vocabulary";
import type { Action, Edit } from "./action";
import { action, brief } from "./action";
import { Source } from "./source";
import { firstHarmless, ifItHolds } from "./trial";

const WIDTH = 80;

/** One atom for each head of the type, if those are finitely many tags or constructors. */
function finiteHeads(type: Type): Atom[] | undefined {
  const atoms: Atom[] = [];
  for (const { atom, key } of headsOf(type)) {
    if (!atom || key === undefined || (atom.kind !== "tag" && atom.kind !== "constructed")) return undefined;
    if (!isEmpty(intersection([type, topOfHead(atom)]))) atoms.push(atom);
  }
  return atoms;
}

function patternsFor(reading: Reading, match: MatchFacts, node: Case): string[] {
  const received = reading.received(match, node)?.exact.body;
  const atoms = (received && withinBudget(() => finiteHeads(received))) ?? [];
  if (atoms.some((atom) => atom.kind === "constructed" && atom.of.declaration.form !== "variant")) return [];
  return atoms.map((atom) => {
    if (atom.kind === "constructed" && atom.of.name === "::") return "_ :: _";
    const head =
      atom.kind === "constructed"
        ? reading.vocabulary.nameOfConstructor(atom.of)
        : `\`${atom.kind === "tag" && atom.name}`;
    return atom.parts.length ? `${head} _` : head;
  });
}

function replacement(source: Source, { pattern, bar }: Case, patterns: string[]): Edit {
  const name = pattern.kind === "variablePattern" ? pattern.name.text : undefined;
  const column = pattern.start - source.lineStart(pattern.start);
  const isLong = bar && source.startsLine(bar.start) && column + patterns.join(" | ").length > WIDTH;
  const lead = isLong ? source.lineEnd(pattern.start) + source.indentationTo(name ? pattern.start : bar.start) : " ";
  const alternatives = patterns.join(`${lead}| `);
  if (!name) return source.replace(pattern, alternatives);
  return source.replace(pattern, `${patterns.length > 1 ? `(${alternatives})` : alternatives} as ${name}`);
}

/** OCaml's own error stands at the use of the variable, so the action is offered there too. */
function isAt(reading: Reading, { pattern, body }: Case, span: Span): boolean {
  if (touches(pattern, span)) return true;
  const use = reading.ancestors.at(-1);
  const isUse = is(use, "name") && pattern.kind === "variablePattern" && use.path.name.text === pattern.name.text;
  return isUse && touches(body, span);
}

export function spellOutCatchAll(reading: Reading, span: Span): Action[] {
  const { site } = reading;
  return site.unit.matches.flatMap((match) =>
    match.node.cases.flatMap((node, index) => {
      const { pattern } = node;
      if (!index || !is(pattern, "wildcardPattern", "variablePattern") || !isAt(reading, node, span)) return [];
      const patterns = match.node.kind === "try" ? [] : patternsFor(reading, match, node);
      if (!patterns.length) return [];
      const edits = [replacement(new Source(site.analysis), node, patterns)];
      const title = `Spell out the catch-all: ${brief(patterns.join(" | "))}`;
      const hasTags = patterns[0].startsWith("`");
      if (site.analysis.tree.dialect === "venn" || !hasTags)
        return [action("spell-out-catch-all", pattern, title, () => edits, { kind: "refactor" })];
      const kind = pattern.kind === "variablePattern" ? "quickfix" : "refactor";
      return ifItHolds(
        site,
        action("spell-out-catch-all", pattern, title, () => firstHarmless(site, [edits]), { kind }),
      );
    }),
  );
}
