// The way into this layer: the tree of a text as the compiler would get it, with places in the text as it is written.

import type { ParseOptions } from "../syntax/parse";
import { parse } from "../syntax/parse";
import { reparse } from "../syntax/reparse";
import type { SourceTree, Span } from "../syntax/tree";
import { directivesIn, runCppo } from "./cppo/directives";
import { textOf } from "./cppo/macros";
import { restorePlaces } from "./cppo/places";
import type { Doubt } from "./doubt";
import { doubtAbout } from "./doubt";
import type { Plan } from "./plan";

export interface Parsed {
  readonly plan: Plan;
  readonly tree: SourceTree;
  /** The tree that the parser can go on from after an edit. */
  readonly reusable: SourceTree | undefined;
  readonly doubt: Doubt | undefined;
}

function byStart(left: Span, right: Span): number {
  return left.start - right.start;
}

function hasDirectives(text: string): boolean {
  return text.includes("#") && /^[ \t]*#[ \t]*(if|define|include)/m.test(text) && !directivesIn(text).next().done;
}

/** Like `reparse`, it uses up `previous`. */
export function parseAsPlanned(text: string, options: ParseOptions, plan: Plan, previous?: Parsed): Parsed {
  const { expansion, cppo } = plan;
  const earlier = previous?.plan.expansion === expansion ? previous?.reusable : undefined;
  const read = (source: string): SourceTree =>
    earlier ? reparse(earlier, source, expansion) : parse(source, { ...options, expansion });
  if (!cppo || (plan.isCppoGuessed && !hasDirectives(text))) {
    const tree = read(text);
    return { plan, tree, reusable: tree, doubt: doubtAbout(tree, plan) };
  }
  const { pieces, blanks, problems, doubt } = runCppo(text, cppo);
  const staysInPlace = pieces.every(({ isWritten }) => isWritten);
  const output = staysInPlace ? read(textOf(pieces)) : parse(textOf(pieces), { ...options, expansion });
  const comments = staysInPlace ? output.comments : restorePlaces(output, pieces);
  const tree = {
    ...output,
    text,
    // To the editor, what cppo leaves out is like a comment.
    comments: [...comments, ...blanks].sort(byStart),
    problems: [...output.problems, ...problems].sort(byStart),
  };
  return { plan, tree, reusable: staysInPlace ? output : undefined, doubt: doubtAbout(tree, plan, doubt) };
}
