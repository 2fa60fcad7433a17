// The types at one place inside a binding, in words. A variable has the same name throughout the binding.

import type { Scope, ValueEntry } from "../scopes/entries";
import type { Facts, MatchFacts } from "../infer/result";
import type { Binding, Case, Expression, Pattern } from "../syntax/tree";
import type { SyntaxNode } from "../syntax/walk";
import { ancestorsAt, contains } from "../syntax/walk";
import { ANY, union } from "../types/build";
import type { PrintOptions } from "../types/print";
import { VariableNames } from "../types/print";
import { monomorphic, variablesOf } from "../types/substitute";
import { areDisjoint } from "../types/subtyping";
import type { Summary, Views } from "../types/summary";
import type { Scheme, Type } from "../types/type";
import { boundName, is, isBinding } from "./nodes";
import type { Site } from "./site";
import { hasObject } from "./summary/choice";
import { withObjects } from "./summary/local-objects";
import type { Vocabulary } from "./vocabulary";
import { vocabularyAt, vocabularyIn, withinBudget } from "./vocabulary";

const NO_VALUE = monomorphic(ANY);
/** A hover can hold several types from inside a binding. */
const LONGEST_INNER_TYPE = 500;

/** The views of each node, for as long as the check and the summary of the whole binding hold. */
const innerViews = new WeakMap<Facts, Map<object, { whole: Summary; views: Views | undefined }>>();

export class Reading {
  /** The nodes of the unit around the place, outermost first. */
  readonly ancestors: SyntaxNode[];
  readonly scope: Scope;
  readonly vocabulary: Vocabulary;
  /** The views of the top-level binding around the place. */
  readonly whole: Summary;
  private seededNames: VariableNames | undefined;

  constructor(
    readonly site: Site,
    offset: number,
  ) {
    const { unit, analysis } = site;
    const around = ancestorsAt(analysis.tree, offset);
    this.ancestors = around.slice(Math.max(0, around.indexOf(unit.item)));
    const scopes = this.ancestors.flatMap((node) => unit.facts?.scopes.get(node as Expression) ?? []);
    this.scope = scopes.at(-1) ?? unit.scope;
    this.vocabulary = this.ancestors.some(declaresTypes) ? vocabularyIn(analysis, this.scope) : vocabularyAt(site);
    const binding = this.ancestors.find(isBinding);
    const own = unit.values.find(
      ({ entry }) => binding && entry.definition && contains(binding, entry.definition.name),
    );
    this.whole = own ? this.vocabulary.summariseValue(own.entry) : this.vocabulary.summarise(NO_VALUE);
  }

  /** The value that a binding at the top of the unit gives its one name. */
  valueOf(binding: Binding): ValueEntry | undefined {
    const name = boundName(binding);
    return name && this.site.unit.values.find(({ entry }) => entry.definition?.name.start === name.start)?.entry;
  }

  ofBinding(binding: Binding): Views | undefined {
    const value = this.valueOf(binding);
    return value ? this.vocabulary.summariseValue(value) : this.of(binding.pattern);
  }

  /** `demanded` is for a parameter, whose literals say what it takes and so must not widen. */
  of(node: Expression | Pattern, demanded: boolean = false): Views | undefined {
    const views = this.view(node, this.site.unit.facts?.types.get(node), demanded);
    const objects = views && hasObject(views.summary.body) ? withObjects(this, node, views.summary) : undefined;
    if (objects) return { summary: objects, exact: objects };
    if (!views || views.exact === views.summary) return views;
    // A variable that even the binding's exact type does without would mean nothing to a reader.
    const shown = new Set(variablesOf([this.whole.exact.body, views.summary.body, ...views.exact.variables]));
    return variablesOf([views.exact.body]).every((one) => shown.has(one)) ? views : { ...views, exact: views.summary };
  }

  /** What the earlier cases leave for this one. Its summary is given up where it would take in what they took. */
  received(match: MatchFacts, node: Case): Views | undefined {
    const index = match.cases.findIndex((one) => one.node === node);
    const views = index < 0 ? undefined : this.view(node, match.cases[index].receives, false);
    if (!views) return undefined;
    const taken = match.cases.slice(0, index).flatMap((one) => (one.node.guard ? [] : one.accepted));
    const isFaithful = withinBudget(() => areDisjoint(views.summary.body, union(taken)));
    return isFaithful ? views : { summary: views.exact, exact: views.exact };
  }

  /** The names of the binding's own type come first, then those of the local bindings around the place. */
  get names(): VariableNames {
    if (this.seededNames) return this.seededNames;
    const names = (this.seededNames = new VariableNames());
    const around = this.ancestors.filter(isBinding).flatMap((binding) => this.ofBinding(binding) ?? []);
    for (const { summary, exact } of [this.whole, ...around])
      for (const view of new Set([summary, exact])) if (view.body.level >= 0) this.vocabulary.print(view, { names });
    return names;
  }

  print(scheme: Scheme, options: PrintOptions = {}): string {
    return this.vocabulary.print(scheme, {
      names: this.names,
      ...(options.width && { maxLength: LONGEST_INNER_TYPE }),
      ...options,
    });
  }

  private view(key: object, type: Type | undefined, demanded: boolean): Views | undefined {
    const { facts } = this.site.unit;
    if (!facts || !type) return undefined;
    let known = innerViews.get(facts);
    if (!known) innerViews.set(facts, (known = new Map()));
    const cached = known.get(key);
    if (cached?.whole === this.whole) return cached.views;
    const solved = withinBudget(() => facts.solved(type));
    const views = solved && this.whole.inner(solved, demanded);
    known.set(key, { whole: this.whole, views });
    return views;
  }
}

function declaresTypes(node: SyntaxNode): boolean {
  if (is(node, "block")) return node.steps.some((step) => step.kind === "itemStep");
  const parameters = is(node, "fun") || isBinding(node) ? node.parameters : [];
  return is(node, "structure") || parameters.some((parameter) => parameter.kind === "typeParameter");
}
