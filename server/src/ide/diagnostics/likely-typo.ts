// likely-typo: a slip that no type can catch, since a catch-all takes the misspelt tag.
//
//   let postage = function `Express -> 12 | _ -> 2
//   let due = postage `Expres
//                     ^^^^^^^ No case matches `Expres, so it falls into a catch-all. Did you mean `Express?
//
// It works on syntax and on the names that each unit uses, so it needs no facts.

import type { ExpressionOf, Item, PatternOf, Span } from "../../syntax/tree";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import { tagNamesIn } from "../atoms";
import { diagnostic, related } from "../diagnostic";
import { isBinding } from "../nodes";
import type { Site } from "../site";
import { siteAt, touches } from "../site";
import type { Finding } from "./finding";
import { isInflection, isLikelySlip } from "./slip";
import { canReach } from "./tag-flow";
import type { Sieve } from "./tag-use";
import { backquoteFinder, tagUseOf } from "./tag-use";

type Built = ExpressionOf<"tag">;

/** A case for a tag, beside a catch-all. */
interface Twin {
  file: string;
  sieve: Sieve;
  pattern: PatternOf<"tagPattern">;
}

/** The tags of one file. */
class Census {
  readonly built = new Map<string, Built[]>();
  readonly named = new Map<string, number>();
  readonly twins = new Map<string, Twin[]>();

  constructor(items: readonly Item[], file: string) {
    for (const item of items) {
      const { built, named, sieves } = tagUseOf(item);
      for (const tag of built) append(this.built, tag.name.text, tag);
      for (const name of named) this.named.set(name, (this.named.get(name) ?? 0) + 1);
      this.addSieves(sieves, file);
    }
  }

  addSieves(sieves: readonly Sieve[], file: string): void {
    for (const sieve of sieves)
      for (const pattern of sieve.tags) append(this.twins, pattern.name.text, { file, sieve, pattern });
  }
}

function append<Value>(lists: Map<string, Value[]>, key: string, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

const MOST_TRIED = 8;

/** The definitions, in other files, of the functions that these units use. */
function foreignBindings(units: readonly Unit[], file: string): Map<Span, string> {
  const bindings = new Map<Span, string>();
  for (const unit of units)
    for (const { definition } of unit.uses.keys())
      if (definition?.file && definition.file !== file && isBinding(definition.node))
        bindings.set(definition.node, definition.file);
  return bindings;
}

function hasProblemAt({ unit }: Site, at: Span): boolean {
  return unit.problems.some((problem) => problem.kind !== "unsupported" && touches(problem.at, at));
}

/** True when another file's type speaks of the tag, which is then no slip. */
function isKnownElsewhere({ unit, analysis }: Site, name: string): boolean {
  return [...unit.uses.keys()].some(
    ({ definition, scheme }) => definition?.file !== analysis.file && tagNamesIn(scheme.body).has(name),
  );
}

function misspeltValue(site: Site, tag: Built, { file, sieve, pattern }: Twin): Finding {
  const [written, meant] = [`\`${tag.name.text}`, `\`${pattern.name.text}`];
  const message = `No case matches ${written}, so it falls into a catch-all. Did you mean ${meant}?`;
  const places = [
    related(file, pattern.name, `The case for ${meant} is here.`),
    related(file, sieve.catchAll, `This catch-all takes ${written}.`),
  ];
  const spellings = [{ file: site.analysis.file, at: tag.name, text: meant }];
  return { diagnostic: diagnostic("likely-typo", tag.name, message, places), site, spellings };
}

function misspeltCase(site: Site, tag: Built, { file, sieve, pattern }: Twin): Finding {
  const [written, meant] = [`\`${pattern.name.text}`, `\`${tag.name.text}`];
  const message = `${written} is never built, while ${meant} falls into the catch-all. Did you mean ${meant}?`;
  const places = [
    related(file, tag.name, `${meant} is made here.`),
    related(file, sieve.catchAll, `This catch-all takes ${meant}.`),
  ];
  const spellings = [{ file, at: pattern.name, text: meant }];
  return { diagnostic: diagnostic("likely-typo", pattern.name, message, places), site, spellings };
}

/** The findings for one tag that is built and one that a case names, whose spellings are near. */
function judge(workspace: Workspace, analysis: Analysis, census: Census, name: string, twinName: string): Finding[] {
  const built = census.built.get(name) ?? [];
  const isTwinBuilt = census.built.has(twinName);
  if (isInflection(name, twinName) && (isTwinBuilt || built.length > 1)) return [];
  const isCaseAlone = !isTwinBuilt && census.named.get(twinName) === 1;
  const findings = new Map<Span, Finding>();
  for (const twin of (census.twins.get(twinName) ?? []).slice(0, MOST_TRIED)) {
    if (twin.sieve.tags.some((pattern) => pattern.name.text === name)) continue;
    const home = twin.file === analysis.file ? siteAt(workspace, analysis, twin.pattern) : undefined;
    if (home && hasProblemAt(home, twin.pattern)) continue;
    for (const tag of built.slice(0, MOST_TRIED)) {
      const site = siteAt(workspace, analysis, tag);
      if (!site || !tag.payload !== !twin.pattern.payload || hasProblemAt(site, tag)) continue;
      if (!canReach(site, tag, twin.file, twin.sieve.match)) continue;
      const isUnknown = !census.named.has(name) && !isKnownElsewhere(site, name);
      if (home && isCaseAlone && (!isUnknown || built.length > 1) && !isKnownElsewhere(home, twinName))
        findings.set(twin.pattern, findings.get(twin.pattern) ?? misspeltCase(home, tag, twin));
      else if (isUnknown && !findings.has(tag)) findings.set(tag, misspeltValue(site, tag, twin));
    }
  }
  return [...findings.values()];
}

export function likelyTypos(workspace: Workspace, analysis: Analysis): Finding[] {
  const { items, text } = analysis.tree;
  const tagged = items.filter(backquoteFinder(text));
  const hasSieve = tagged.some((item) => tagUseOf(item, text).sieves.length);
  const builders = new Set(tagged.filter((item) => tagUseOf(item, text).buildsOthers));
  if (!hasSieve && !builders.size) return [];
  const building = analysis.units.filter((unit) => unit.modules.length > 0 || builders.has(unit.item));
  const foreign = [...foreignBindings(building, analysis.file)].flatMap(([node, file]) =>
    isBinding(node) && tagUseOf(node).sieves.length ? { use: tagUseOf(node), file } : [],
  );
  if (!hasSieve && !foreign.length) return [];
  const census = new Census(tagged, analysis.file);
  for (const { use, file } of foreign) {
    census.addSieves(use.sieves, file);
    for (const name of use.named) census.named.set(name, Infinity);
  }
  const unbuilt = [...census.twins.keys()].filter((name) => !census.built.has(name));
  const findings = [...census.built.keys()].flatMap((name) => {
    const suspects = census.named.has(name) ? unbuilt : [...census.twins.keys()];
    const twins = suspects.filter((twinName) => isLikelySlip(name, twinName));
    return twins.length === 1 ? judge(workspace, analysis, census, name, twins[0]) : [];
  });
  return findings;
}
