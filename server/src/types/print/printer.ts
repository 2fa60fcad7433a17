// Lays out one type with as few parentheses as the grammar allows.

import { ANY, ANY_TAG, constructed, intersection, membersOf, nominal } from "../build";
import { spend } from "../session";
import { isAnonymous } from "../simplify/terms";
import { unfold } from "../substitute";
import type { AliasDefinition, Constructed, Constructor, Declaration, Tag, Type, Variance } from "../type";
import { CONTRAVARIANT, INVARIANT } from "../type";
import { flip, polarityOfPart } from "../variance";
import { printConstant, qualifiedConstructor, qualifiedType } from "./constants";
import type { Layout } from "./layout";
import { chain, wrap } from "./layout";
import { VariableNames } from "./names";
import { rowOf } from "./rows";
import { findNamedParts, representative } from "./sharing";

export interface Naming {
  names?: VariableNames;
  /** By default, the declaration's modules and its name. */
  nameOfType?: (declared: Declaration | AliasDefinition) => string;
  nameOfConstructor?: (constructor: Constructor) => string;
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
  private readonly boundNames = new Set<string>();

  constructor(
    private readonly root: Type,
    private readonly naming: Naming,
  ) {
    this.names = naming.names ?? new VariableNames();
    this.named = findNamedParts(root, this.names);
  }

  /** A polarity is given for a scheme, where a parameter that takes every other tag can be written `[> ...]`. */
  layOut(polarity: Variance): Layout {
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
    const inner = this.polarityOfNamed(polarity);
    const layout = isAnonymous(type) ? this.part(body(), TUPLE, inner) : this.form(type, TUPLE, inner);
    return wrap("(", layout, ` as '${name})`);
  }

  protected nameOf(variable: Type): string {
    return this.names.nameOf(variable, this.boundNames);
  }

  /** The name may be used on either side of an arrow. */
  protected polarityOfNamed(_polarity: Variance): Variance {
    return INVARIANT;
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
    if (args.length > 1) return wrap("(", chain(args, ","), `) ${name}`);
    return args.length ? wrap("", args[0], ` ${name}`) : name;
  }

  private constructed({ of, parts: [payload] }: Constructed, context: number, polarity: Variance): Layout {
    const { fields, form } = of.declaration;
    const components = (count: number): readonly Type[] | undefined =>
      payload === ANY ? Array<Type>(count).fill(ANY) : payload.kind === "tuple" ? payload.parts : undefined;
    if (form === "record") {
      const record = (product: readonly Type[]): Layout => {
        const known = fields.flatMap(({ name }, index) =>
          product[index] !== ANY || (!index && product.every((part) => part === ANY))
            ? [wrap(`${name} : `, this.part(product[index], ARROW, polarity), "")]
            : [],
        );
        return wrap("{ ", chain(known, ";"), " }");
      };
      const products = membersOf(payload).map((member) =>
        member.kind === "tuple" ? member.parts : fields.map(() => ANY),
      );
      return parenthesised(chain(products.map(record), "|"), products.length > 1 ? UNION : APPLICATION, context);
    }
    // An inline record has no name to write.
    if (payload?.kind === "nominal" && payload.declaration.name === `${of.declaration.name}.${of.name}`)
      return this.part(intersection([nominal(of.declaration, payload.parts), constructed(of, ANY)]), context, polarity);
    if (of.name === "::" && payload.kind === "union" && payload.parts.every(({ kind }) => kind === "tuple")) {
      const cells = payload.parts.map((cell) => this.part(constructed(of, cell), INTERSECTION, polarity));
      return parenthesised(chain(cells, "|"), UNION, context === INTERSECTION ? UNION : context);
    }
    const pair = of.name === "::" ? components(2) : undefined;
    if (pair) {
      const items = [this.part(pair[0], APPLICATION, polarity), this.part(pair[1], CONS, polarity)];
      return parenthesised(chain(items, "::"), CONS, context);
    }
    const name = of.name === "::" ? "(::)" : (this.naming.nameOfConstructor ?? qualifiedConstructor)(of);
    return payload
      ? parenthesised(wrap(`${name} of `, this.part(payload, TUPLE, polarity), ""), PAYLOAD, context)
      : name;
  }
}
