import { parseItems } from "./grammar/items";
import { parsePolymorphicType } from "./grammar/types";
import { MAX_SOURCE_LENGTH, NestingLimitExceeded, OUT_OF_STACK, TOO_DEEP, TOO_LONG } from "./limits";
import { moveNode } from "./move";
import { Parser } from "./parser";
import { IN_SIGNATURE } from "./places";
import { failAtStrayToken } from "./recovery";
import type { Dialect, SourceTree, SyntaxProblem, TypeExpression } from "./tree";
import type { Unit, UnitSource } from "./units";
import { leaveSiblings } from "./units";
import { forEachChild, type SyntaxNode } from "./walk";

/** Rewrites a tree in place. It leaves alone the nodes that a reparse took over, which it has been through before. */
export type Expansion = (tree: SourceTree, isExpanded: (node: SyntaxNode) => boolean) => void;

export interface ParseOptions {
  dialect: Dialect;
  isInterface: boolean;
  expansion?: Expansion;
}

/** What a later `reparse` needs to know about a tree. */
export const unitsOfTree = new WeakMap<SourceTree, Unit[]>();

/** Never throws. A text that is past a limit, or is not text, has one problem and no items. */
export function parse(text: string, options: ParseOptions): SourceTree {
  return parseReusing(text, options, undefined);
}

export function parseReusing(text: string, options: ParseOptions, source: UnitSource | undefined): SourceTree {
  const { dialect, isInterface } = options;
  const refusal = reasonToRefuse(text);
  if (refusal) return { text, dialect, isInterface, items: [], comments: [], problems: [refusal] };
  const p = new Parser(text, dialect, source);
  try {
    const items = parseItems(p, isInterface ? IN_SIGNATURE : 0);
    const problems = p.problems.sort((a, b) => a.start - b.start);
    const tree = { text, dialect, isInterface, items, comments: p.comments, problems };
    source?.settle(p.units);
    let old: Set<SyntaxNode> | undefined;
    const isOld = (node: SyntaxNode): boolean => (old ??= takenOver(p.units, source)).has(node);
    if (problems.length > 0) for (const unit of p.units) if (unit.recovered) encloseHoles(unit.node, isOld);
    options.expansion?.(tree, isOld);
    if (source) source.adopt(p.units, text);
    else leaveSiblings(p.units);
    unitsOfTree.set(tree, p.units);
    return tree;
  } catch (error) {
    return { text, dialect, isInterface, items: [], comments: [], problems: [limitProblem(p, error)] };
  }
}

function takenOver(units: readonly Unit[], source: UnitSource | undefined): Set<SyntaxNode> {
  const nodes = new Set<SyntaxNode>();
  for (let index = 0; source && index < units.length; index++) {
    if (units[index].generation === source.generation) continue;
    nodes.add(units[index].node);
    index += units[index].nested;
  }
  return nodes;
}

/** A type in the syntax of `.venn`, with an optional `'a 'b.` before it. Its spans begin at `offset`. */
export function parseType(text: string, offset: number = 0): { type: TypeExpression; problems: SyntaxProblem[] } {
  const p = new Parser(text, "venn");
  p.tolerant = true;
  p.atModuleLevel = false;
  let type: TypeExpression;
  let problems = p.problems;
  try {
    type = parsePolymorphicType(p, true);
    if (!p.at("eof")) failAtStrayToken(p);
    if (problems.length > 0) encloseHoles(type);
    moveNode(type, offset);
  } catch (error) {
    type = { kind: "typeError", start: offset, end: offset + text.length };
    problems = [limitProblem(p, error)];
  }
  return { type, problems: problems.map((each) => ({ ...each, start: each.start + offset, end: each.end + offset })) };
}

function reasonToRefuse(text: string): SyntaxProblem | undefined {
  if (text.length > MAX_SOURCE_LENGTH) return { start: 0, end: 0, code: "limit-exceeded", message: TOO_LONG };
  const start = text.indexOf("\0");
  if (start < 0) return undefined;
  const message = "This file holds a NUL character, so it is binary or in an encoding that was not recognised.";
  return { start, end: start + 1, code: "syntax-error", message };
}

let overflows = 0;

export function hasParserRunOutOfStack(): boolean {
  return overflows > 0;
}

function limitProblem({ start, end }: Parser, error: unknown): SyntaxProblem {
  if (!(error instanceof NestingLimitExceeded || error instanceof RangeError)) throw error;
  if (error instanceof RangeError) overflows++;
  return { start, end, code: "limit-exceeded", message: error instanceof RangeError ? OUT_OF_STACK : TOO_DEEP };
}

/** A node starts at the next token. If its first part is missing, that is after the hole, and maybe after its end. */
function encloseHoles(node: SyntaxNode, isOld?: (node: SyntaxNode) => boolean): void {
  if (isOld?.(node)) return;
  node.start = Math.min(node.start, node.end);
  forEachChild(node, (child) => {
    encloseHoles(child, isOld);
    node.start = Math.min(node.start, child.start);
  });
}
