// Types as they would be written at one place: with the names declared there, and no longer paths than it needs.

import { typingOf } from "../kinded/declarations/declared";
import type { Entry, Scope, TypeEntry, ValueEntry } from "../scopes/entries";
import { modulesLeadingTo } from "../scopes/naming";
import type { Dialect, Item, Name, Path } from "../syntax/tree";
import type { PrintOptions } from "../types/print";
import { printScheme, qualifiedConstructor, qualifiedType } from "../types/print";
import { unlessTooCostly } from "../types/session";
import type { Summary } from "../types/summary";
import { summarise } from "../types/summary";
import type { AliasDefinition, Constructor, Declaration, Scheme } from "../types/type";
import type { Analysis, Unit } from "../workspace/analysis";
import type { Site } from "./site";
import { withOcamlType } from "./summary/choice";
import { ShortNames } from "./summary/short-names";

type Declared = Declaration | AliasDefinition;

const READING_BUDGET = 200_000;
const LONGEST_TYPE = 2000;
const NAMING = ["type", "module", "constructor"] as const;

/** Work on types for a reader. It gives nothing if it runs out of steps or of stack. */
export function withinBudget<Result>(work: () => Result): Result | undefined {
  return unlessTooCostly(READING_BUDGET, work);
}

export function pathOf(modules: readonly string[], name: string): Path {
  const named = (text: string): Name => ({ start: 0, end: 0, text });
  return { start: 0, end: 0, modules: modules.map(named), name: named(name) };
}

/** What a scope has, as far as it has been listed. */
interface Lists {
  entries?: Entry[];
  declared?: TypeEntry[];
}

export class Vocabulary {
  private readonly qualifiers = new Map<Declared, string[] | undefined>();
  private readonly summaries = new WeakMap<Scheme, Summary>();
  private readonly valueSummaries = new WeakMap<ValueEntry, Summary>();
  readonly typeNames: ShortNames;
  readonly dialect: Dialect;
  private readonly file: string;

  constructor(
    private readonly scope: Scope,
    { file, tree }: Analysis,
    private readonly lists: Lists = {},
  ) {
    this.file = file;
    this.dialect = tree.dialect;
    this.typeNames = new ShortNames(scope, tree);
  }

  /** Nothing when the type cannot be named here: it is shadowed, hidden or not declared yet. */
  modulesOf(declared: Declared): string[] | undefined {
    if (!this.qualifiers.has(declared)) this.qualifiers.set(declared, modulesLeadingTo(declared, this.scope));
    return this.qualifiers.get(declared);
  }

  readonly nameOfType = (declared: Declared): string =>
    this.modulesOf(declared)
      ?.concat(declared.name ?? [])
      .join(".") ?? qualifiedType(declared);

  readonly nameOfConstructor = (constructor: Constructor): string => {
    const { name, declaration } = constructor;
    const isInScope =
      !/^[A-Z]/.test(name) || this.scope.findAll("constructor", pathOf([], name)).some(({ of }) => of === constructor);
    if (isInScope) return name;
    const modules = declaration.form === "variant" ? this.modulesOf(declaration) : undefined;
    return modules ? [...modules, name].join(".") : qualifiedConstructor(constructor);
  };

  readonly nameOfField = (declaration: Declaration, index: number): string => {
    const { name } = declaration.fields[index];
    const isInScope = this.scope.findAll("field", pathOf([], name)).some((field) => field.declaration === declaration);
    return isInScope ? name : [...(this.modulesOf(declaration) ?? []), name].join(".");
  };

  /** The entries that decide how types are written. Two vocabularies with the same ones write alike. */
  get names(): readonly Entry[] {
    return (this.lists.entries ??= ([] as Entry[]).concat(...NAMING.map((space) => this.scope.listWithHidden(space))));
  }

  summarise(scheme: Scheme): Summary {
    let summary = this.summaries.get(scheme);
    if (!summary) this.summaries.set(scheme, (summary = summarise(scheme, () => this.declaredNames())));
    return summary;
  }

  /** A value's summary draws on OCaml's type for it too. */
  summariseValue(entry: ValueEntry): Summary {
    let summary = this.valueSummaries.get(entry);
    if (!summary) this.valueSummaries.set(entry, (summary = withOcamlType(this, entry.scheme, typingOf(entry))));
    return summary;
  }

  options(options: PrintOptions = {}): PrintOptions {
    return {
      nameOfType: this.nameOfType,
      nameOfConstructor: this.nameOfConstructor,
      nameOfField: this.nameOfField,
      ...options,
    };
  }

  /** With a `width` it is for a reader, and is cut short if it would fill a screen. */
  print(scheme: Scheme, options: PrintOptions = {}): string {
    const bounded = options.width ? { maxLength: LONGEST_TYPE, ...options } : options;
    return withinBudget(() => printScheme(scheme, this.options(bounded))) ?? "…";
  }

  /** The file's own names come last, and so are preferred. */
  private declaredNames(): TypeEntry[] {
    const rank = ({ definition }: TypeEntry): number => (definition?.file === this.file ? definition.name.start : -1);
    return (this.lists.declared ??= this.scope.list("type").toSorted((left, right) => rank(left) - rank(right)));
  }
}

const vocabularies = new WeakMap<Analysis, Map<Scope, Vocabulary>>();
/** The scope of a unit has the same types for as long as it is the same object. */
const listsOfUnits = new WeakMap<Scope, Lists>();
const typeScopes = new WeakMap<Analysis, Map<Unit, Scope>>();
const BINDS_ONLY_VALUES = new Set<Item["kind"]>(["letItem", "expressionItem", "valueItem", "attributeItem"]);
/** After this many searches in one analysis, one pass over all its units is cheaper. */
const MOST_SEARCHES = 20;

/** A scope inside a binding follows edits, so a vocabulary serves one analysis only. */
export function vocabularyIn(analysis: Analysis, scope: Scope, lists?: Lists): Vocabulary {
  let known = vocabularies.get(analysis);
  if (!known) vocabularies.set(analysis, (known = new Map()));
  let vocabulary = known.get(scope);
  if (!vocabulary) known.set(scope, (vocabulary = new Vocabulary(scope, analysis, lists)));
  return vocabulary;
}

function continues(previous: Unit, unit: Unit): boolean {
  return BINDS_ONLY_VALUES.has(previous.item.kind) && previous.scopeAfter === unit.scope;
}

/** The earliest scope with the same types as the unit's. Units that share it share one vocabulary. */
function typeScopeOf(analysis: Analysis, unit: Unit): Scope {
  let known = typeScopes.get(analysis);
  if (!known) typeScopes.set(analysis, (known = new Map()));
  const { units } = analysis;
  let scope = known.get(unit);
  if (scope) return scope;
  let index = known.size > MOST_SEARCHES ? -1 : units.indexOf(unit);
  if (index >= 0) {
    while (index > 0 && continues(units[index - 1], units[index])) index--;
    known.set(unit, (scope = units[index].scope));
    return scope;
  }
  for (const [position, one] of units.entries()) {
    if (!scope || !continues(units[position - 1], one)) scope = one.scope;
    known.set(one, scope);
  }
  return known.get(unit) ?? unit.scope;
}

export function vocabularyAt({ analysis, unit }: Site): Vocabulary {
  const scope = typeScopeOf(analysis, unit);
  if (!listsOfUnits.has(scope)) listsOfUnits.set(scope, {});
  return vocabularyIn(analysis, scope, listsOfUnits.get(scope));
}
