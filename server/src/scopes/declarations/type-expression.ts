// From the syntax of a type to a type.

import type { Name, Span, TypeExpression, TypeExpressionOf } from "../../syntax/tree";
import { ANY, ANY_TAG, arrow, constructed, difference, DYNAMIC, EMPTY, intersection, literal } from "../../types/build";
import { tag, tuple, union, variable } from "../../types/build";
import { nominal } from "../../types/build";
import { OBJECT } from "../../types/builtin";
import { recursive } from "../../types/declare";
import { applyParameters, substitute, variablesOf } from "../../types/substitute";
import type { Bound, Declaration, Scheme, Type, Variable } from "../../types/type";
import { GENERIC } from "../../types/type";
import { unguardedIn } from "./contractive";
import type { Reporter, TypeContext } from "../contracts";
import type { Scope, TypeEntry } from "../entries";
import { rowBounds } from "./rows";
import { entryOfField, openModule, pathText, resolve, resolveClassName } from "../scope";
import { canonicalModuleType, packageDeclaration } from "./package-type";

const SET_THEORETIC = Object.entries({ any: ANY, empty: EMPTY, dynamic: DYNAMIC }).map(([name, body]): TypeEntry => ({
  kind: "type",
  name,
  definition: undefined,
  parameters: [],
  body,
}));

/** The scope with `any`, `empty` and `dynamic`. */
export function withSetTheoreticNames(scope: Scope): Scope {
  return SET_THEORETIC.reduce((extended, entry) => extended.with(entry), scope);
}

export function treatedAsDynamic(construct: string): string {
  return `${construct[0].toUpperCase()}${construct.slice(1)} is treated as dynamic.`;
}

export function count(number: number, noun: string): string {
  return `${number || "no"} ${noun}${number === 1 ? "" : "s"}`;
}

function substituteInBounds(variables: Iterable<Variable>, substitution: ReadonlyMap<Variable, Type>): void {
  const replace = (bound: Bound): Bound => ({ ...bound, type: substitute(bound.type, substitution) });
  for (const one of variables) {
    one.lower = one.lower.map(replace);
    one.upper = one.upper.map(replace);
  }
}

class Translation {
  /** The names that an enclosing `as` or `'a.` binds. */
  private binders: ReadonlyMap<string, Type> = new Map();
  private readonly rows: Variable[] = [];
  private readonly recursions = new Set<string>();
  /** What each `as` inside another one names. It may mention the outer name, so the context hears of it later. */
  private readonly pending: { name: Name; type: Type; recursive: boolean }[] = [];

  private scope: Scope;

  constructor(private readonly context: TypeContext) {
    this.scope = context.scope;
  }

  readonly translate = (expression: TypeExpression): Type => {
    const { context, translate, operand } = this;
    switch (expression.kind) {
      case "typeWildcard":
        return context.fresh();
      case "typeVariable":
        return this.variable(expression.name);
      case "typeName":
        return this.name(expression);
      case "typeArrow":
        return arrow(translate(expression.parameter), translate(expression.result), expression.label);
      case "typeTuple":
        return tuple(expression.items.map(translate));
      case "typeAlias":
        return this.alias(expression.type, expression.name);
      case "typeForall":
        return this.polymorphic(expression);
      case "typeRow":
        return expression.form === "exact"
          ? rowBounds(expression, translate, context).lower
          : this.row(expression, context.fresh());
      case "typeUnion":
        return union(expression.members.map(operand));
      case "typeIntersection":
        return intersection([operand(expression.left), operand(expression.right)]);
      case "typeDifference":
        return difference(operand(expression.left), operand(expression.right));
      case "typeTag":
        return tag(expression.name.text, expression.payload && translate(expression.payload));
      case "typeConstant":
        return literal(expression.constant.base, expression.constant.value);
      case "typeConstructor":
        return this.constructed(expression);
      case "typeRecord":
        return this.record(expression);
      case "typeObject":
        for (const { type } of expression.fields) translate(type);
        return OBJECT;
      case "typeClass":
        return this.subclasses(expression);
      case "typePackage":
        return this.packaged(expression);
      case "typeOpen":
        return this.within(openModule(this.scope, expression.module, context), expression.type);
      case "typeUnsupported":
        this.hint(expression, expression.construct);
        return DYNAMIC;
      case "typeError":
        return DYNAMIC;
    }
  };

  /** Beside `|`, `&` or `\`, `[> ]` is the set of all tags and not a row. */
  private readonly operand = (expression: TypeExpression): Type =>
    expression.kind === "typeRow" && expression.form === "atLeast" && !expression.fields.length
      ? ANY_TAG
      : this.translate(expression);

  private variable(name: Name): Type {
    const named = this.binders.get(name.text) ?? this.pending.findLast((one) => one.name.text === name.text)?.type;
    return named ?? this.context.named(name);
  }

  private announce(name: Name, type: Type, recursive: boolean): void {
    this.pending.push({ name, type, recursive });
    if (this.binders.size) return;
    for (const one of this.pending.splice(0)) {
      // Recursive types side by side may use one name.
      if (!this.recursions.has(one.name.text)) this.context.bind(one.name, one.type);
      if (one.recursive) this.recursions.add(one.name.text);
    }
  }

  private hint(at: Span, construct: string): void {
    this.context.report({ kind: "unsupported", at, message: treatedAsDynamic(construct) });
  }

  private invalid(at: Span, message: string): Type {
    this.context.report({ kind: "invalid-type", at, message });
    return DYNAMIC;
  }

  private name(expression: TypeExpressionOf<"typeName" | "typeClass">, isClass: boolean = false): Type {
    const { context } = this;
    let args = expression.args.map(this.translate);
    const found = isClass ? resolveClassName(this.scope, "classType", expression.path, context) : undefined;
    const entry = found ?? resolve(this.scope, "type", expression.path, context);
    const isSeen = entry.kind !== "unknown" && entry.body !== DYNAMIC;
    if (args.length) context.applies?.(isSeen ? entry : undefined, args);
    if (!isSeen) return DYNAMIC;
    const { parameters, name } = entry;
    // One `_` stands for all the arguments.
    if (args.length === 1 && expression.args[0].kind === "typeWildcard" && parameters.length > 1)
      args = parameters.map((_, index) => (index ? context.fresh() : args[0]));
    if (args.length === parameters.length) return applyParameters(entry.body, parameters, args);
    const takes = count(parameters.length, "argument");
    return this.invalid(expression, `The type ${name} takes ${takes}, but here it has ${args.length || "none"}.`);
  }

  private within(scope: Scope, expression: TypeExpression): Type {
    const outer = this.scope;
    this.scope = scope;
    const type = this.translate(expression);
    this.scope = outer;
    return type;
  }

  /** The sets do not follow the variables of a polymorphic method. */
  private polymorphic({ names, locallyAbstract, body }: TypeExpressionOf<"typeForall">): Type {
    const { binders } = this;
    const bindType = (scope: Scope, { text }: Name): Scope =>
      scope.with({ kind: "type", name: text, definition: undefined, parameters: [], body: DYNAMIC });
    const [pending, isOuter] = [
      this.pending.length,
      (one: { name: Name }): boolean => !names.some(({ text }) => text === one.name.text),
    ];
    this.binders = new Map([...binders, ...names.map(({ text }) => [text, DYNAMIC] as const)]);
    const type = this.within(locallyAbstract ? names.reduce(bindType, this.scope) : this.scope, body);
    this.binders = binders;
    const named = this.pending.splice(pending).filter(isOuter);
    for (const one of named) this.announce(one.name, one.type, one.recursive);
    return type;
  }

  /** `#c`, or the old way to write `[< t ]`. */
  private subclasses(expression: TypeExpressionOf<"typeClass">): Type {
    const { context, scope } = this;
    const isClass = scope.find("classType", expression.path).kind === "classType";
    const type = this.name(expression, isClass);
    if (isClass || type === DYNAMIC) return isClass ? OBJECT : type;
    const row = context.fresh();
    row.upper.push({ type, origin: { role: "annotation", at: expression } });
    return row;
  }

  private packaged({ path, constraints }: TypeExpressionOf<"typePackage">): Type {
    const given = constraints
      .map((one) => ({ name: pathText(one.path), type: this.translate(one.type) }))
      .sort((one, other) => (one.name < other.name ? -1 : 1));
    const found = resolve(this.scope, "moduleType", path, this.context);
    const entry = found.kind === "moduleType" ? canonicalModuleType(found) : undefined;
    const [names, args] = [given.map(({ name }) => name), given.map(({ type }) => type)];
    if (entry) return nominal(packageDeclaration(entry, names), args);
    this.context.applies?.(undefined, args);
    return DYNAMIC;
  }

  private constructed(expression: TypeExpressionOf<"typeConstructor">): Type {
    const payload = expression.payload && this.translate(expression.payload);
    const entry = resolve(this.scope, "constructor", expression.path, this.context);
    if (entry.kind === "unknown") return DYNAMIC;
    if (!payload === !entry.of.arity) return constructed(entry.of, payload);
    const advice = payload ? "takes no payload" : `needs a payload, as in ${entry.name} of any`;
    return this.invalid(expression, `The constructor ${entry.name} ${advice}.`);
  }

  /** The latest record type that has all the fields. Those that are not named may hold anything. */
  private record({ fields }: TypeExpressionOf<"typeRecord">): Type {
    const { context } = this;
    const types = new Map(fields.map(({ field, type }) => [field.name.text, this.translate(type)]));
    const key = (fields.find(({ field }) => field.modules.length) ?? fields[0]).field;
    if (resolve(this.scope, "field", key, context).kind === "unknown") return DYNAMIC;
    const owners = this.scope.findAll("field", key).map(({ declaration }) => declaration);
    const indexIn = (owner: Declaration, name: string): number =>
      owner.fields.findIndex((field) => field.name === name);
    const owner = owners.find((one) => [...types.keys()].every((name) => indexIn(one, name) >= 0)) ?? owners[0];
    for (const { field } of fields) {
      const entry = entryOfField(owner, indexIn(owner, field.name.text));
      if (!entry) return this.invalid(field, `The record ${owner.name} has no field ${field.name.text}.`);
      context.refer(field.name, entry);
    }
    return constructed(owner.constructors[0], tuple(owner.fields.map(({ name }) => types.get(name) ?? ANY)));
  }

  private row(expression: TypeExpressionOf<"typeRow">, row: Variable): Type {
    const { lower, upper } = rowBounds(expression, this.translate, this.context);
    const origin = { role: "annotation", at: expression };
    if (lower !== EMPTY) row.lower.push({ type: lower, origin });
    row.upper.push({ type: upper, origin });
    this.rows.push(row);
    return row;
  }

  private binding(name: Name, meaning: Type, work: () => Type): Type {
    const enclosing = this.binders;
    this.binders = new Map(enclosing).set(name.text, meaning);
    const result = work();
    this.binders = enclosing;
    return result;
  }

  private alias(body: TypeExpression, name: Name): Type {
    const { context } = this;
    if (body.kind === "typeRow" && body.form !== "exact") {
      const row = context.fresh();
      this.binding(name, row, () => this.row(body, row));
      this.announce(name, row, false);
      return row;
    }
    const self = variable(GENERIC);
    const rowsBefore = this.rows.length;
    const unfolded = this.binding(name, self, () => this.translate(body));
    // An abbreviation such as `'a id` may leave nothing but the name.
    if (unfolded === self) return this.variable(name);
    // So may one that only bounds a row, which makes this a constraint on the name.
    if (body.kind === "typeName" && unguardedIn(unfolded).has(self)) {
      const bounded = substitute(unfolded, new Map([[self, this.variable(name)]]));
      this.announce(name, bounded, false);
      return bounded;
    }
    const message = `The recursion on '${name.text} must pass through a tag, a constructor, a tuple or an arrow.`;
    const type = unguardedIn(unfolded).has(self) ? this.invalid(name, message) : recursive(self, unfolded);
    const solution = new Map([[self, type]]);
    substituteInBounds(this.rows.slice(rowsBefore), solution);
    for (const inner of this.pending) inner.type = substitute(inner.type, solution);
    this.announce(name, type, type !== unfolded);
    return type;
  }
}

export function translateType(expression: TypeExpression, context: TypeContext): Type {
  return new Translation(context).translate(expression);
}

function hidesArguments(root: TypeEntry | undefined): boolean {
  if (!root?.passesTo?.size) return !root;
  const reached = new Set(root.passesTo);
  for (const entry of reached) for (const next of entry?.passesTo ?? []) reached.add(next);
  return reached.has(undefined);
}

/** A context in which every variable is quantified. */
export class SchemeContext implements TypeContext {
  private readonly meanings = new Map<string, Type>();
  /** Variables that were used before an `as` said what they are. */
  private readonly boundLate = new Map<Variable, Type>();
  private readonly made: Variable[] = [];
  /** The variables that are arguments of a type that cannot be seen, which may hold more values of them. */
  readonly unfollowed = new Set<Type>();

  constructor(
    public scope: Scope,
    private readonly reporter: Reporter,
  ) {}

  report(...problem: Parameters<Reporter["report"]>): void {
    this.reporter.report(...problem);
  }

  refer(...reference: Parameters<Reporter["refer"]>): void {
    this.reporter.refer(...reference);
  }

  fresh(name?: string): Variable {
    const made = variable(GENERIC, name);
    this.made.push(made);
    return made;
  }

  named({ text }: Name): Type {
    let meaning = this.meanings.get(text);
    if (!meaning) this.meanings.set(text, (meaning = this.fresh(text)));
    return meaning;
  }

  applies(entry: TypeEntry | undefined, args: readonly Type[]): void {
    if (hidesArguments(entry)) for (const found of variablesOf(args, true)) this.unfollowed.add(found);
  }

  bind({ text }: Name, type: Type): void {
    const before = this.meanings.get(text);
    if (before?.kind === "variable" && before !== type) this.boundLate.set(before, type);
    this.meanings.set(text, type);
  }

  /** To be called once, on all that was translated. */
  close(types: readonly Type[]): { types: readonly Type[]; variables: Variable[] } {
    if (!this.made.length) return { types, variables: [] };
    if (this.boundLate.size) {
      substituteInBounds(this.made, this.boundLate);
      types = types.map((type) => substitute(type, this.boundLate));
    }
    return { types, variables: variablesOf(types, true).filter((found) => this.made.includes(found)) };
  }

  scheme(expression: TypeExpression): Scheme {
    for (; expression.kind === "typeForall"; expression = expression.body)
      for (const name of expression.locallyAbstract ? expression.names : []) {
        const body = this.named(name);
        this.scope = this.scope.with({ kind: "type", name: name.text, definition: undefined, parameters: [], body });
      }
    const { types, variables } = this.close([translateType(expression, this)]);
    return { variables, body: types[0] };
  }
}

/** The type with all its variables quantified, as in a signature. */
export function translateScheme(expression: TypeExpression, scope: Scope, reporter: Reporter): Scheme {
  return new SchemeContext(scope, reporter).scheme(expression);
}
