// Types as they would be written at one place: with the names declared there, and no longer paths than it needs.

import type { Scope, TypeEntry } from "../core/entries";
import type { Item, Name, Path } from "../syntax/tree";
import { printScheme, qualifiedConstructor, qualifiedType } from "../types/print";
import type { PrintOptions } from "../types/print";
import { BudgetExceeded, withSession } from "../types/session";
import { variablesOf } from "../types/substitute";
import { summarise } from "../types/summary";
import type { Summary } from "../types/summary";
import type { AliasDefinition, Constructor, Declaration, Scheme } from "../types/type";
import { WEAK } from "../types/type";
import type { Analysis, Unit } from "../workspace/analysis";
import type { Site } from "./site";

type Declared = Declaration | AliasDefinition;

const READING_BUDGET = 200_000;
const LONGEST_TYPE = 2000;

/** Work on types for a reader. It gives nothing if it takes too long. */
export function withinBudget<Result>(work: () => Result): Result | undefined {
  try {
    return withSession(READING_BUDGET, work);
  } catch (error) {
    if (error instanceof BudgetExceeded) return undefined;
    throw error;
  }
}

export function pathOf(modules: readonly string[], name: string): Path {
  const named = (text: string): Name => ({ start: 0, end: 0, text });
  return { start: 0, end: 0, modules: modules.map(named), name: named(name) };
}

/** The name after the fewest of its modules that make it `resolve`. */
function shortestPath(modules: readonly string[], name: string, resolves: (path: Path) => boolean): string | undefined {
  for (let from = modules.length; from >= 0; from--)
    if (resolves(pathOf(modules.slice(from), name))) return [...modules.slice(from), name].join(".");
  return undefined;
}

function declares({ body }: TypeEntry, declared: Declared): boolean {
  return body.kind === "nominal"
    ? body.declaration === declared
    : body.kind === "alias" && body.definition === declared;
}

export class Vocabulary {
  private declared: TypeEntry[] | undefined;
  private readonly typePaths = new Map<Declared, string | undefined>();
  private readonly summaries = new WeakMap<Scheme, Summary>();

  constructor(
    private readonly scope: Scope,
    private readonly file: string,
  ) {}

  /** Nothing when the type cannot be named here: it is shadowed, hidden or not declared yet. */
  pathToType(declared: Declared): string | undefined {
    if (!this.typePaths.has(declared)) {
      const path = shortestPath(declared.modules, declared.name ?? "", (candidate) => {
        const found = this.scope.find("type", candidate);
        return found.kind === "type" && declares(found, declared);
      });
      this.typePaths.set(declared, path);
    }
    return this.typePaths.get(declared);
  }

  readonly nameOfType = (declared: Declared): string => this.pathToType(declared) ?? qualifiedType(declared);

  readonly nameOfConstructor = (constructor: Constructor): string => {
    if (!/^[A-Z]/.test(constructor.name)) return constructor.name;
    const resolves = (path: Path): boolean =>
      this.scope.findAll("constructor", path).some(({ of }) => of === constructor);
    const path = shortestPath(constructor.declaration.modules, constructor.name, resolves);
    return path ?? qualifiedConstructor(constructor);
  };

  readonly nameOfField = (declaration: Declaration, index: number): string => {
    const { name } = declaration.fields[index];
    const resolves = (path: Path): boolean =>
      this.scope.findAll("field", path).some((field) => field.declaration === declaration);
    return shortestPath(declaration.modules, name, resolves) ?? name;
  };

  summarise(scheme: Scheme): Summary {
    let summary = this.summaries.get(scheme);
    if (summary) return summary;
    summary = summarise(scheme, () => this.declaredNames());
    // Later bindings still change what a weak variable stands for.
    if (!variablesOf([scheme.body], true).some(({ level }) => level === WEAK)) this.summaries.set(scheme, summary);
    return summary;
  }

  options(options: PrintOptions = {}): PrintOptions {
    return { nameOfType: this.nameOfType, nameOfConstructor: this.nameOfConstructor, ...options };
  }

  /** A type too long to print in full is cut short. */
  print(scheme: Scheme, options: PrintOptions = {}): string {
    const attempt = (given: PrintOptions): string | undefined =>
      withinBudget(() => printScheme(scheme, this.options(given)));
    return attempt(options) ?? attempt({ maxLength: LONGEST_TYPE, ...options }) ?? "…";
  }

  /** The file's own names come last, and so are preferred. */
  private declaredNames(): TypeEntry[] {
    const rank = ({ definition }: TypeEntry): number => (definition?.file === this.file ? definition.name.start : -1);
    return (this.declared ??= this.scope.list("type").toSorted((left, right) => rank(left) - rank(right)));
  }
}

const vocabularies = new WeakMap<Scope, Vocabulary>();
const typeScopes = new WeakMap<Analysis, Map<Unit, Scope>>();
const BINDS_ONLY_VALUES = new Set<Item["kind"]>(["letItem", "expressionItem", "valueItem", "attributeItem"]);
const LONGEST_WALK = 200;

export function vocabularyOf(scope: Scope, file: string): Vocabulary {
  let vocabulary = vocabularies.get(scope);
  if (!vocabulary) vocabularies.set(scope, (vocabulary = new Vocabulary(scope, file)));
  return vocabulary;
}

function continues(previous: Unit, unit: Unit): boolean {
  return BINDS_ONLY_VALUES.has(previous.item.kind) && previous.scopeAfter === unit.scope;
}

/** The earliest scope with the same types as the unit's. It outlives edits to the values between the two. */
function typeScopeOf(analysis: Analysis, unit: Unit): Scope {
  let known = typeScopes.get(analysis);
  if (!known) typeScopes.set(analysis, (known = new Map()));
  const { units } = analysis;
  let scope = known.get(unit);
  if (scope) return scope;
  let index = known.size > LONGEST_WALK ? -1 : units.indexOf(unit);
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
  return vocabularyOf(typeScopeOf(analysis, unit), analysis.file);
}
