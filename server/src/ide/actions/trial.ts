// Tries edits on a copy of the file, to learn whether they break it. The user's document is never touched.

import { checkKinded } from "../../kinded/check";
import type { KindedItem } from "../../kinded/check";
import type { Analysis, Workspace } from "../../workspace/analysis";
import { diagnosticsOf } from "../diagnostics";
import type { Site } from "../site";
import type { Action, Edit } from "./action";
import { applyEdits } from "./source";

/** Up to this many characters, a trial is quick enough to decide whether an action is listed at all. */
const SMALL_FILE = 4000;

/** What is wrong with a text, in Venn's view and in OCaml's. */
interface Harm {
  errors: number;
  rejections: number;
  /** The reasons for which OCaml refuses, of which an item can have several. */
  failures: number;
}

/** On tags, a partial match of the kinded system is an error of the compiler's. */
function isRefused(item: KindedItem): boolean {
  return item.verdict === "rejected" || (item.verdict === "accepted" && item.partialMatches.length > 0);
}

export class Trial {
  readonly workspace: Workspace;
  private readonly original: Analysis;
  private readonly before: Harm;

  constructor({ workspace, analysis }: Site) {
    this.workspace = workspace.supposing(new Map([[analysis.file, analysis.tree.text]]));
    this.original = analysis;
    this.before = this.harmOf([]);
  }

  analyse(edits: readonly Edit[]): Analysis {
    const { file, tree } = this.original;
    this.workspace.setText(file, applyEdits(tree.text, edits));
    const analysis = this.workspace.analyse(file);
    if ("error" in analysis) throw new Error(analysis.error);
    return analysis;
  }

  isHarmless(edits: readonly Edit[]): boolean {
    const { errors, rejections } = this.harmOf(edits);
    return errors <= this.before.errors && rejections <= this.before.rejections;
  }

  removesAnError(edits: readonly Edit[]): boolean {
    return this.harmOf(edits).errors < this.before.errors;
  }

  removesARefusal(edits: readonly Edit[]): boolean {
    const { errors, rejections, failures } = this.harmOf(edits);
    return errors <= this.before.errors && rejections <= this.before.rejections && failures < this.before.failures;
  }

  /** Each choice lists its candidates, best first. Takes of each the first that is harmless beside those taken before. */
  settle(choices: readonly (readonly Edit[][])[], taken: readonly Edit[] = []): Edit[] {
    const open = choices.filter(({ length }) => length);
    const firsts = [...taken, ...open.flatMap(([first]) => first)];
    if (!open.length || this.isHarmless(firsts)) return firsts;
    if (open.length === 1) return this.settle([open[0].slice(1)], taken);
    const half = open.length >> 1;
    return this.settle(open.slice(half), this.settle(open.slice(0, half), taken));
  }

  private harmOf(edits: readonly Edit[]): Harm {
    const analysis = this.analyse(edits);
    const diagnostics = diagnosticsOf(this.workspace, analysis);
    const verdicts = analysis.tree.dialect === "ml" ? checkKinded(analysis.units) : [];
    return {
      errors: diagnostics.filter(({ severity, code }) => severity === "error" || code === "too-complex").length,
      rejections: verdicts.filter(isRefused).length,
      failures: analysis.units.reduce((sum, { verdict }) => sum + (verdict?.failures.length ?? 0), 0),
    };
  }
}

/** The first of the candidates that does no harm, or nothing. */
export function firstHarmless(site: Site, candidates: readonly Edit[][]): Edit[] {
  return candidates.length ? new Trial(site).settle([candidates]) : [];
}

const outcomes = new WeakMap<Analysis, Map<string, Edit[]>>();

/** For an action whose trial may well fail: in a small file it is only listed if it holds. */
export function ifItHolds({ analysis }: Site, offered: Action): Action[] {
  if (analysis.tree.text.length > SMALL_FILE) return [offered];
  let known = outcomes.get(analysis);
  if (!known) outcomes.set(analysis, (known = new Map()));
  const edits = known.get(offered.id) ?? offered.edits();
  known.set(offered.id, edits);
  return edits.length ? [{ ...offered, edits: () => edits }] : [];
}

/**
 * For an action that seldom fails in a file without errors. A trial of an `.ml` file reads its libraries again, which
 * is too slow to ask first every time.
 */
export function ifLikelyToHold(site: Site, offered: Action): Action[] {
  // At the floor, the sets' types of other bindings allow less than OCaml's, and an annotation would bind OCaml to them.
  const isUnsure = site.analysis.units.some(
    ({ values, isFloor }) => isFloor || values.some(({ status }) => status === "failed"),
  );
  return site.analysis.tree.dialect === "venn" || isUnsure ? ifItHolds(site, offered) : [offered];
}
