// Inlay hints: summaries shown in the text, where no annotation stands.
//
//   let rename = function `A -> `B | other -> other
//             ^ : 'a -> `B | 'a \ `A      ^ : 'a \ `A

import { typingOf } from "../kinded/declarations/declared";
import type { ValueEntry } from "../scopes/entries";
import type { Binding, Parameter, Pattern, Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { DYNAMIC, EMPTY } from "../types/build";
import { isSameScheme } from "../types/kinded/same";
import { sameScheme } from "../types/same-scheme";
import type { Scheme } from "../types/type";
import { HAS_TAG } from "../types/type";
import type { Analysis, Workspace } from "../workspace/analysis";
import { positiveAtoms } from "./atoms";
import { hasLens } from "./lenses";
import { boundName, forEachDescendant, hasAnnotation, is, isBinding } from "./nodes";
import { Reading } from "./reading";
import type { Site } from "./site";
import { point, touches, unitsIn } from "./site";
import type { Vocabulary } from "./vocabulary";
import { vocabularyAt } from "./vocabulary";

export interface HintKinds {
  topLevelBindings: boolean;
  localBindings: boolean;
  parameters: boolean;
  catchAllCases: boolean;
}

export const DEFAULT_HINT_KINDS: HintKinds = {
  topLevelBindings: true,
  localBindings: false,
  parameters: false,
  catchAllCases: true,
};

export interface Hint {
  offset: number;
  label: string;
  /** The whole type, when the label is cut short. */
  tooltip: string | undefined;
  kind: keyof HintKinds;
}

const LONGEST_LABEL = 48;
const TOOLTIP_WIDTH = 72;
const NEIGHBOURS = 8;

function hint(reading: Reading, kind: Hint["kind"], offset: number, type: Scheme | undefined): Hint[] {
  if (!type || type.body === DYNAMIC) return [];
  const whole = reading.print(type, { width: TOOLTIP_WIDTH });
  const isShort = whole.length <= LONGEST_LABEL && !whole.includes("\n");
  const label = `: ${isShort ? whole : reading.print(type, { maxLength: LONGEST_LABEL })}`;
  return [{ offset, label, tooltip: isShort ? undefined : whole, kind }];
}

function bindingHint(site: Site, binding: Binding, kind: Hint["kind"]): Hint[] {
  const name = boundName(binding);
  if (!name || binding.broken || hasAnnotation(binding)) return [];
  const reading = new Reading(site, name.start);
  // An operator's name stands in parentheses, which its pattern takes in.
  return hint(reading, kind, binding.pattern.end, reading.ofBinding(binding)?.summary);
}

/** Neighbours often have one type, and comparing two is far cheaper than summarising one. */
class TopLevelHints {
  private readonly made: { vocabulary: Vocabulary; entry: ValueEntry; hints: Hint[] }[] = [];

  constructor(private readonly besideLenses: boolean) {}

  of(site: Site, binding: Binding): Hint[] {
    if (this.besideLenses && hasLens(binding)) return [];
    const name = binding.broken || hasAnnotation(binding) ? undefined : boundName(binding);
    const entry = name && site.unit.values.find((value) => value.entry.definition?.name === name)?.entry;
    if (!entry) return bindingHint(site, binding, "topLevelBindings");
    const vocabulary = vocabularyAt(site);
    const alike = this.made
      .slice(-NEIGHBOURS)
      .find((one) => one.vocabulary === vocabulary && haveSameTypes(one.entry, entry));
    if (alike) return alike.hints.map((one) => ({ ...one, offset: binding.pattern.end }));
    const hints = bindingHint(site, binding, "topLevelBindings");
    this.made.push({ vocabulary, entry, hints });
    return hints;
  }
}

function parameterHint(site: Site, parameter: Parameter): Hint[] {
  if (parameter.kind !== "valueParameter" || parameter.start === parameter.end) return [];
  const { pattern } = parameter;
  if (is(pattern, "annotatedPattern", "constructorPattern", "unpackPattern")) return [];
  const reading = new Reading(site, pattern.start);
  const offset = parameter.default ? pattern.end : parameter.end;
  return hint(reading, "parameters", offset, reading.of(pattern, true)?.summary);
}

/** A catch-all of numbers or strings plainly takes the others; only tags and constructors are worth the room. */
function haveSameTypes(one: ValueEntry, other: ValueEntry): boolean {
  return sameScheme(one.scheme, other.scheme) && isSameScheme(typingOf(one).type, typingOf(other).type);
}

function isWorthShowing({ body }: Scheme): boolean {
  return (
    body !== EMPTY && ((body.traits & HAS_TAG) !== 0 || positiveAtoms(body).some(({ kind }) => kind === "constructed"))
  );
}

function catchAllHints(site: Site, isWanted: (pattern: Pattern) => boolean): Hint[] {
  return site.unit.matches.flatMap((match) =>
    match.cases.flatMap(({ node }, index) => {
      const { pattern } = node;
      if (!index || !is(pattern, "wildcardPattern", "variablePattern") || !isWanted(pattern)) return [];
      const reading = new Reading(site, pattern.start);
      const type = reading.received(match, node)?.summary;
      return type && isWorthShowing(type) ? hint(reading, "catchAllCases", pattern.end, type) : [];
    }),
  );
}

function hintsOfUnit(site: Site, span: Span, kinds: HintKinds, topLevelHints: TopLevelHints): Hint[] {
  const { item, facts } = site.unit;
  if (item.kind !== "letItem" && item.kind !== "expressionItem") return [];
  const topLevel = item.kind === "letItem" ? item.bindings : [];
  const hints = topLevel.flatMap((binding) =>
    kinds.topLevelBindings && touches(binding.pattern, span) ? topLevelHints.of(site, binding) : [],
  );
  if (!facts) return hints;
  if (kinds.catchAllCases) hints.push(...catchAllHints(site, (pattern) => touches(pattern, span)));
  if (kinds.localBindings || kinds.parameters)
    forEachDescendant(item, (node) => {
      if (!touches(node, span)) return false;
      if (kinds.parameters && is(node, "valueParameter")) hints.push(...parameterHint(site, node));
      if (kinds.localBindings && isBinding(node) && !topLevel.includes(node) && touches(node.pattern, span))
        hints.push(...bindingHint(site, node, "localBindings"));
      return true;
    });
  return hints;
}

/** With `besideLenses`, a function whose type stands above it gets no hint. */
export function hintsIn(
  workspace: Workspace,
  analysis: Analysis,
  span: Span,
  kinds: HintKinds,
  besideLenses: boolean = false,
): Hint[] {
  const topLevelHints = new TopLevelHints(besideLenses);
  return unitsIn(analysis, span)
    .flatMap((unit) => hintsOfUnit({ workspace, analysis, unit }, span, kinds, topLevelHints))
    .filter(({ offset }) => contains(span, point(offset)))
    .sort((left, right) => left.offset - right.offset);
}
