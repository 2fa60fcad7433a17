// The patterns of one match, typed together: the premises of rule Tk-Match about them.

import type { Scope } from "../../scopes/entries";
import type { Pattern, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { forEachChild } from "../../syntax/walk";
import type { Equations } from "../../types/kinded/expand";
import type { Kind, KindedType } from "../../types/kinded/type";
import { BOUND, kindWith, resolve, UNSEEN } from "../../types/kinded/type";
import { Copier, generalise, instantiate, variablesIn } from "../../types/kinded/walk";
import type { Context, Local } from "../context";
import { withLocals } from "../context";
import { withUnpacked } from "../packages";
import type { MatchedTag } from "../reading";
import { counterexamples } from "./counterexamples";
import { Coverage } from "./coverage";
import { PatternReader } from "./pattern";
import type { Shape } from "./shape";

export function hasKind(root: SyntaxNode, ...kinds: string[]): boolean {
  let found = "kind" in root && kinds.includes(root.kind);
  if (!found) forEachChild(root, (child) => void (found ||= hasKind(child, ...kinds)));
  return found;
}

/** One pattern that has been read. */
export interface Arm {
  readonly shape: Shape;
  readonly reader: PatternReader;
  readonly equations: Equations | undefined;
}

export class PatternGroup {
  readonly arms: Arm[] = [];
  private readonly tags: MatchedTag[] = [];
  /** The type that the patterns are matched against, which they may have made more precise. */
  private matched: KindedType = UNSEEN;

  constructor(
    private readonly cx: Context,
    private readonly scope: Scope,
  ) {}

  add(pattern: Pattern, expected: KindedType): Arm {
    const { cx } = this;
    const reader = new PatternReader(cx, this.scope, this.tags);
    const arm = cx.enclosed(() => ({
      shape: reader.read(pattern, expected).shape,
      reader,
      equations: cx.unifier.equations,
    }));
    this.matched = expected;
    this.arms.push(arm);
    return arm;
  }

  /** Closes the variant types that the patterns must cover. In one that stays open, the tags they name are present. */
  finish(): void {
    const { unifier, matchedTags } = this.cx;
    if (!this.tags.length) return;
    if (!this.isOpaque) new Coverage(unifier).closeVariants(this.arms.map(({ shape }) => shape));
    for (const variable of new Set(this.tags.map(({ variant }) => resolve(variant)))) {
      if (variable.form !== "variable" || !variable.kind) continue;
      const { members, closed, abbreviation } = variable.kind;
      const settled = [...members].map(
        ([name, tag]) => [name, tag.matched ? { ...tag, present: !closed, matched: false } : tag] as const,
      );
      unifier.trail.changing(variable).kind = kindWith("variant", new Map(settled), closed, abbreviation);
    }
    for (const tag of this.tags) matchedTags.push(tag);
  }

  /** Notes the match if the arms that `count` leave out some value. */
  checkCovers(at: Span, counts: (index: number) => boolean = (): boolean => true): void {
    const shapes = this.arms.flatMap(({ shape }, index) => (counts(index) ? [shape] : []));
    if (shapes.includes("any") || this.isOpaque) return;
    // The sets cannot tell which constructors an index rules out, so they hold the value to this type.
    if (this.arms.some(({ reader }) => reader.isIndexed)) this.cx.lend(at, this.matched);
    const missing = counterexamples(this.cx, shapes, this.matched);
    if (missing.length) this.cx.partial.set(at, { missing, namesTag: this.tags.length > 0 });
  }

  private get isOpaque(): boolean {
    return this.arms.some(({ reader }) => reader.isOpaque);
  }
}

function hasOptionalTag(type: KindedType): boolean {
  return variablesIn(type).some(({ kind }) => kind && [...kind.members.values()].some(({ present }) => !present));
}

function withoutOptionalTags(kind: Kind): Kind {
  const present = [...kind.members].filter(([, tag]) => tag.present);
  return present.length === kind.members.size ? kind : kindWith(kind.sort, new Map(present), false);
}

function isUnboundConstructor(scope: Scope, pattern: Pattern): boolean {
  if (pattern.kind === "orPattern") return pattern.alternatives.some((one) => isUnboundConstructor(scope, one));
  return pattern.kind === "constructorPattern" && !scope.findAll("constructor", pattern.path).length;
}

/** Reads the patterns against one instance of the scheme, and generalises their variables. */
export function readPatterns(
  cx: Context,
  scope: Scope,
  patterns: readonly Pattern[],
  scheme: KindedType,
): PatternGroup {
  const group = new PatternGroup(cx, scope);
  cx.deeper(() => {
    // An `Ok` among constructors that are not in scope does not make the unseen type a `result`.
    const isForeign = cx.isVeiled(scheme) && patterns.some((one) => isUnboundConstructor(scope, one));
    const matched = isForeign ? UNSEEN : instantiate(scheme, cx.level);
    // Tags that the type merely allows have no say in what the patterns close, so they are met afterwards.
    const apart = hasOptionalTag(matched) && patterns.some((one) => hasKind(one, "tagPattern", "typePattern"));
    const loosen = (type: KindedType, copier: Copier): KindedType | undefined =>
      type.form === "variable" && type.level !== BOUND && !cx.universalRows.some((row) => resolve(row) === type)
        ? copier.renew(type, cx.level, type.kind && withoutOptionalTags(type.kind))
        : undefined;
    const seen = apart ? new Copier(loosen).copy(matched) : matched;
    for (const pattern of patterns) group.add(pattern, seen);
    group.finish();
    if (apart) cx.expect(patterns[0], "pattern", seen, matched);
  });
  for (const { reader } of group.arms) for (const { type } of reader.captures.values()) generalise(type, cx.level);
  return group;
}

export function localsOf(cx: Context, { reader }: Arm): Local[] {
  return [...reader.captures.values()].map(({ name, type }) => cx.bind(name, type));
}

/** The scope after the pattern. The caller leaves the level and the equations that this enters. */
export function enterArm(cx: Context, outer: Scope, arm: Arm, locals: readonly Local[] = localsOf(cx, arm)): Scope {
  const { reader, equations } = arm;
  if (reader.opensScope) cx.level++;
  cx.unifier.equations = equations;
  const scope = reader.types.reduce((inner, entry) => inner.with(entry), withLocals(outer, locals));
  return reader.modules.reduce((inner, { node, type }) => withUnpacked(cx, inner, node, type), scope);
}
