// Lays out one type with as few parentheses as the grammar allows.

import { ANY, ANY_TAG, constructed, difference, intersection, nominal, rebuild } from "../build";
import { spend } from "../session";
import { isAnonymous, isConnective } from "../simplify/terms";
import { unfold } from "../substitute";
import type { AliasDefinition, Constructed, Constructor, Declaration, Tag, Type, Variance } from "../type";
import { CONTRAVARIANT, INVARIANT } from "../type";
import { flip, polarityOfPart } from "../variance";
import { printConstant, qualifiedConstructor, qualifiedType } from "./constants";
import type { Layout } from "./layout";
import { chain, wrap } from "./layout";
import { VariableNames } from "./names";
import { rowOf } from "./rows";
import { findNamedParts, findPolarities, representative } from "./sharing";

export interface Naming {
  names?: VariableNames;
  /** By default, the declaration's modules and its name. */
  nameOfType?: (declared: Declaration | AliasDefinition) => string;
  nameOfConstructor?: (constructor: Constructor) => string;
  /** By default, the bare name. */
  nameOfField?: (declaration: Declaration, index: number) => string;
}

/** How tightly each form binds, loosest first. */
export const [ARROW, UNION, INTERSECTION, PAYLOAD, TUPLE, CONS, APPLICATION] = [1, 2, 3, 4, 5, 6, 7];

export function parenthesised(layout: Layout, form: number, context: number): Layout {
  return form < context ? wrap("(", layout, ")") : layout;
}

export class Printer {
  private readonly names: VariableNames;
  private readonly named: Set<Type>;
  private readonly introduced = new Map<Type, string>();
  private polarities: Map<Type, Variance> | undefined;
  private readonly boundNames = new Set<string>();

  constructor(
    protected readonly root: Type,
    private readonly naming: Naming,
  ) {
    this.names = naming.names ?? new VariableNames();
    this.named = findNamedParts(root, this.names);
  }

  /** A polarity is given for a scheme, where a parameter that takes every other tag can be written `[> ...]`. */
  layOut(polarity: Variance): Layout {
    if (this.named.size) this.polarities = findPolarities(this.root, polarity);
    return this.part(this.root, ARROW, polarity);
  }

  protected part(given: Type, context: number, polarity: Variance): Layout {
    spend();
    const type = representative(given);
    const body = (): Type => (isAnonymous(type) ? unfold(type) : type);
    if (!this.named.has(type))
      return isAnonymous(type) ? this.part(body(), context, polarity) : this.form(type, context, polarity);
    const known = this.introduced.get(type);
    if (known) return known;
    const name = this.names.unused(this.boundNames);
    this.boundNames.add(name);
    this.introduced.set(type, `'${name}`);
    const inner = this.polarities?.get(type) ?? INVARIANT;
    const layout = isAnonymous(type) ? this.part(body(), TUPLE, inner) : this.form(type, TUPLE, inner);
    return wrap("(", layout, ` as '${name})`);
  }

  protected nameOf(variable: Type): string {
    return this.names.nameOf(variable, this.boundNames);
  }

  protected form(type: Type, context: number, polarity: Variance): Layout {
    const all = (level: number): Layout[] => type.parts.map((part) => this.part(part, level, polarity));
    switch (type.kind) {
      case "any":
      case "empty":
      case "dynamic":
        return type.kind;
      case "anyTag":
        return "[> ]";
      case "variable":
        return this.nameOf(type);
      case "base":
        return type.base;
      case "literal":
        return printConstant(type.base, type.value);
      case "tag":
        return parenthesised(this.tag(type, TUPLE, polarity), type.parts.length ? PAYLOAD : APPLICATION, context);
      case "tuple":
        return parenthesised(chain(all(CONS), "*"), TUPLE, context);
      case "arrow":
        return parenthesised(this.arrows(type, polarity), ARROW, context);
      case "nominal":
        return this.application(type, type.declaration, polarity);
      case "alias":
        return this.application(type, type.definition, polarity);
      case "constructed":
        return this.constructed(type, context, polarity);
      case "union":
        return this.openRow(type, polarity) ?? parenthesised(chain(all(INTERSECTION), "|"), UNION, context);
      case "intersection":
        return parenthesised(this.conjunction(type.parts, polarity), INTERSECTION, context);
      case "negation":
        return parenthesised(this.conjunction([type], polarity), INTERSECTION, context);
    }
  }

  protected tag({ name, parts }: Tag, payloadContext: number, polarity: Variance): Layout {
    return parts.length ? wrap(`\`${name} of `, this.part(parts[0], payloadContext, polarity), "") : `\`${name}`;
  }

  protected fields(fields: readonly Type[], polarity: Variance): Layout {
    const one = (field: Type): Layout =>
      field.kind === "tag" ? this.tag(field, TUPLE, polarity) : this.part(field, APPLICATION, polarity);
    return chain(fields.map(one), "|");
  }

  private openRow(type: Type, polarity: Variance): Layout | undefined {
    const mayBeOpen = polarity === CONTRAVARIANT && type.parts.some((member) => member.parts.includes(ANY_TAG));
    const row = mayBeOpen ? rowOf(type) : undefined;
    return row && wrap("[> ", this.fields(row.fields, polarity), " ]");
  }

  private arrows(first: Type, polarity: Variance): Layout {
    const items: Layout[] = [];
    let type = first;
    while (type.kind === "arrow" && (!items.length || !this.named.has(type))) {
      const parameter = this.part(type.parts[0], UNION, flip(polarity));
      items.push(type.label ? wrap(`${type.label.replace(/^~/, "")}:`, parameter, "") : parameter);
      type = type.parts[1];
    }
    return chain([...items, this.part(type, ARROW, polarity)], "->");
  }

  private conjunction(conjuncts: readonly Type[], polarity: Variance): Layout {
    const taken = conjuncts.filter(({ kind }) => kind !== "negation");
    const removed = conjuncts.filter(({ kind }) => kind === "negation").map(({ parts }) => parts[0]);
    const items = (taken.length ? taken : [ANY]).map((part) => this.part(part, PAYLOAD, polarity));
    const operators = [...items.slice(1).map(() => "&"), ...removed.map(() => "\\")];
    return chain([...items, ...removed.map((part) => this.part(part, PAYLOAD, flip(polarity)))], operators);
  }

  private application(type: Type, declared: Declaration | AliasDefinition, polarity: Variance): Layout {
    const name = (this.naming.nameOfType ?? qualifiedType)(declared);
    const context = type.parts.length > 1 ? ARROW : APPLICATION;
    const args = type.parts.map((arg, index) => this.part(arg, context, polarityOfPart(type, index, polarity)));
    const constraints = "constrained" in declared ? declared.constrained : undefined;
    const constrain = (path: string, index: number): Layout => wrap(`type ${path} = `, args[index], "");
    if (constraints?.length) return wrap(`(module ${name} with `, chain(constraints.map(constrain), "and"), ")");
    if (constraints) return `(module ${name})`;
    if (args.length > 1) return wrap("(", chain(args, ","), `) ${name}`);
    return args.length ? wrap("", args[0], ` ${name}`) : name;
  }

  private constructed(type: Constructed, context: number, polarity: Variance): Layout {
    const { of } = type;
    const [payload] = type.parts;
    const { declaration } = of;
    const name = (): string => (this.naming.nameOfConstructor ?? qualifiedConstructor)(of);
    if (!payload) return name();
    // An inline record has no name to write.
    if (payload.kind === "nominal" && payload.declaration.name === `${declaration.name}.${of.name}`)
      return this.part(intersection([nominal(declaration, payload.parts), constructed(of, ANY)]), context, polarity);
    const isRecord = declaration.form === "record";
    if (isRecord || of.name === "::") {
      const spread = spreadOver(of, payload);
      if (spread !== constructed(of, payload)) return this.part(spread, context, polarity);
      const component = (index: number): Type => (payload.kind === "tuple" ? payload.parts[index] : ANY);
      if (isRecord) return this.record(declaration, component, polarity);
      if (payload === ANY || (payload.kind === "tuple" && payload.parts.length === 2)) {
        const items = [this.part(component(0), APPLICATION, polarity), this.part(component(1), CONS, polarity)];
        return parenthesised(chain(items, "::"), CONS, context);
      }
    }
    const before = `${of.name === "::" ? "(::)" : name()} of `;
    return parenthesised(wrap(before, this.part(payload, TUPLE, polarity), ""), PAYLOAD, context);
  }

  private record(declaration: Declaration, component: (index: number) => Type, polarity: Variance): Layout {
    const known = [...declaration.fields.keys()].filter((index) => component(index) !== ANY);
    const field = (index: number): Layout => {
      const name = this.naming.nameOfField?.(declaration, index) ?? declaration.fields[index].name;
      return wrap(`${name} : `, this.part(component(index), ARROW, polarity), "");
    };
    return wrap("{ ", chain((known.length ? known : [0]).map(field), ";"), " }");
  }
}

/** The syntax of records and of `::` takes a single product, so the connectives of a payload move outside. */
function spreadOver(of: Constructor, payload: Type): Type {
  const spread = (part: Type): Type => spreadOver(of, part);
  if (payload.kind === "negation") return difference(constructed(of, ANY), spread(payload.parts[0]));
  if (payload.kind === "alias" && of.declaration.form === "record") return spread(unfold(payload));
  return isConnective(payload) ? rebuild(payload, payload.parts.map(spread)) : constructed(of, payload);
}
