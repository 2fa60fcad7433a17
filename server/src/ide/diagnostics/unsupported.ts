// unsupported
//
//   let length = Lst.length [ 1 ]
//                ^^^^^^^^^^ Module Lst was not found, so it is treated as dynamic. Did you mean List?

import { missingModule } from "../../modules/prelude";
import type { Namespace } from "../../scopes/entries";
import type { Span } from "../../syntax/tree";
import type { Analysis } from "../../workspace/analysis";
import { diagnostic } from "../diagnostic";
import type { Site } from "../site";
import { textOf } from "../site";
import { nearestSpellings } from "../spelling";
import { pathOf } from "../vocabulary";
import { didYouMean } from "../wording";
import type { Finding, ProblemOf } from "./finding";

const SPACES: readonly Namespace[] = ["value", "type", "constructor", "field", "module", "moduleType"];

/** The module that the text at this place starts with, if it was not found. */
export function unseenModule({ analysis, unit }: Site, at: Span): string | undefined {
  const name = /^[A-Z][\w']*(?=\.|$)/.exec(textOf(analysis, at))?.[0];
  return name && unit.scope.find("module", pathOf([], name)).kind === "unknown" ? name : undefined;
}

/** A file names a missing module many times, and listing those in scope is slow. */
const near = new WeakMap<Analysis, Map<string, string[]>>();

function modulesNear({ analysis, unit }: Site, name: string): string[] {
  const known = near.get(analysis) ?? new Map<string, string[]>();
  near.set(analysis, known);
  const inScope = (): string[] => unit.scope.listWithHidden("module").map((entry) => entry.name);
  const names = known.get(name) ?? nearestSpellings(name, inScope());
  known.set(name, names);
  return names;
}

/**
 * The module may just not be installed, so another is suggested only if it has the member that is named. Without a
 * member, names of one length such as Unix and Unit are too often both right.
 */
function modulesMeant(site: Site, at: Span, name: string): string[] {
  const member = /^[\w']+\.([\w']+)/.exec(textOf(site.analysis, at))?.[1];
  const { scope } = site.unit;
  return modulesNear(site, name).filter((module) =>
    member
      ? SPACES.some((space) => scope.find(space, pathOf([module], member)).kind === space)
      : scope.find("module", pathOf([], module)).kind === "module" && module.length !== name.length,
  );
}

export function unsupported(site: Site, problem: ProblemOf<"unsupported">): Finding {
  const { at, message } = problem;
  const name = unseenModule(site, at);
  const isMissing = name !== undefined && message === missingModule(name).reason;
  const meant = isMissing ? modulesMeant(site, at, name) : [];
  const written = { start: at.start, end: at.start + (name?.length ?? 0) };
  const spellings = meant.map((text) => ({ file: site.analysis.file, at: written, text }));
  return { diagnostic: diagnostic("unsupported", at, message + didYouMean(meant)), site, problem, spellings };
}
