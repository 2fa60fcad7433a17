// "Where do these values come from?": the expressions whose tags can reach a case.
//
// The flow graph merges the calls of a function, so it finds too many. A tag is kept only if it has a way to the case
// on which no type that the checker found shuts it out.

import type { Case, Pattern, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import { ANY, intersection, tag } from "../../types/build";
import { inlineBounds } from "../../types/simplify/bounds";
import { areDisjoint } from "../../types/subtyping";
import type { Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import type { Analysis, Workspace } from "../../workspace/analysis";
import type { Paced } from "../../workspace/rehearsal";
import { prepare } from "../../workspace/rehearsal";
import type { Place } from "../diagnostic";
import { copyOf } from "../diagnostic";
import { forEachDescendant, is, isCase, isPattern } from "../nodes";
import { point } from "../site";
import { withinBudget } from "../vocabulary";
import { FlowBuilder } from "./flow/builder";
import type { Point, Typing, Value } from "./flow/graph";
import { UNKNOWN } from "./flow/graph";
import { Project } from "./project";
import { unitAround } from "./resolve";

export interface Source extends Place {
  /** With its backquote. */
  tag: string;
}

export interface Sources {
  case: Span;
  sources: Source[];
  /** False when more values may come from code that cannot be followed. */
  complete: boolean;
}

const FLOW_BUDGET = 5_000_000;
const FLOW_SLICE = 5000;
/** Of the progress that is shown. */
const BUILDING_SHARE = 0.6;

/** The case in whose pattern the offset lies. */
export function caseAt({ tree }: Analysis, offset: number): Case | undefined {
  const found = ancestorsAt(tree, offset).findLast(isCase);
  return found && contains(found.pattern, point(offset)) ? found : undefined;
}

/** The parts of a pattern that meet tags: those that name one, and catch-alls outside any tag's payload. */
function positionsIn(root: Pattern): Pattern[] {
  const found: Pattern[] = [];
  forEachDescendant(root, (node) => {
    const isPayload = found.some((outer) => is(outer, "tagPattern") && contains(outer, node));
    if (is(node, "tagPattern", "typePattern") || (is(node, "variablePattern", "wildcardPattern") && !isPayload))
      found.push(node);
    return isPattern(node) || "field" in node;
  });
  return found;
}

class TypeFilter {
  private readonly solved = new Map<Typing, Type>();

  /** True when the value has a way from where it is made to `end`. */
  reaches(value: Value, end: Point): boolean {
    const form = tag(value.head.slice(1), value.parts.size ? ANY : undefined);
    const own = value.typing ? intersection([form, this.typeOf(value.typing)]) : form;
    const seen = new Set([end]);
    for (const here of seen) {
      const type = here.typing && this.typeOf(here.typing);
      if (type && withinBudget(() => areDisjoint(type, own))) continue;
      if (here === value.origin) return true;
      for (const source of here.sources) if (source.values.has(value)) seen.add(source);
    }
    return false;
  }

  private typeOf(typing: Typing): Type {
    let type = this.solved.get(typing);
    if (type) return type;
    type = withinBudget(() => {
      const { body, variables } = typing.facts.solved(typing.type);
      return inlineBounds(body, variables);
    });
    if (!type || type.traits & HAS_DYNAMIC) type = ANY;
    this.solved.set(typing, type);
    return type;
  }
}

function* trace(builder: FlowBuilder, analysis: Analysis, chosen: Case): Paced<Sources> {
  for (const fraction of builder.build()) yield fraction * BUILDING_SHARE;
  let complete = false;
  for (let spent = 0; spent < FLOW_BUDGET && !complete; spent += FLOW_SLICE) {
    complete = builder.graph.settle(FLOW_SLICE);
    yield BUILDING_SHARE + (1 - BUILDING_SHARE) * (spent / FLOW_BUDGET);
  }

  const { facts, matches = [] } = unitAround(analysis, chosen) ?? {};
  const receives = matches.flatMap(({ cases }) => cases).find(({ node }) => node === chosen)?.receives;
  const entrance = builder.patterns.get(chosen.pattern);
  if (entrance && facts && receives) entrance.typing = { facts, type: receives };

  const filter = new TypeFilter();
  const found = new Map<string, Source>();
  for (const position of positionsIn(chosen.pattern)) {
    const end = builder.patterns.get(position);
    complete &&= end !== undefined && !end.values.has(UNKNOWN);
    for (const value of end?.values ?? []) {
      const { head, madeAt } = value;
      if (!madeAt || head[0] !== "`" || (is(position, "tagPattern") && head !== `\`${position.name.text}`)) continue;
      yield 1;
      if (filter.reaches(value, end as Point))
        found.set(`${head} ${madeAt.at.start} ${madeAt.file}`, { file: madeAt.file, at: copyOf(madeAt.at), tag: head });
    }
  }
  const sorted = [...found.values()].sort((left, right) =>
    left.file === right.file ? left.at.start - right.at.start : left.file < right.file ? -1 : 1,
  );
  return { case: copyOf(chosen.pattern), sources: sorted, complete };
}

export function* sourcesAt(workspace: Workspace, analysis: Analysis, offset: number): Paced<Sources | undefined> {
  const chosen = caseAt(analysis, offset);
  if (!chosen) return undefined;
  const project = new Project(workspace);
  // Other files need no checking when nothing from them can reach the case.
  const near = trace(new FlowBuilder(project, new Set([analysis.file]), true), analysis, chosen);
  let step = near.next();
  for (; !step.done; step = near.next()) yield 0;
  if (step.value.complete) return step.value;
  for (const file of project.files) yield* prepare({ workspace, file, need: "tree" }, 0);
  return yield* trace(new FlowBuilder(project, project.withUsers([analysis.file]), false), analysis, chosen);
}
