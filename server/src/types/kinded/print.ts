// Kinded types in OCaml's notation: a kind is written in the place of its variable, which `as` names if it recurs.

import type { Layout } from "../print/layout";
import { chain, flat, wrap } from "../print/layout";
import { spend } from "../session";
import type { Kind, KindedType, Member, TypeConstructor } from "./type";
import { isExact, kindOf, resolve } from "./type";
import { isWeak } from "./walk";

export const enum Precedence {
  Alias,
  Arrow,
  Tuple,
  Application,
}

export interface KindedPrintOptions {
  /** Carries the numbers of `'_weak1` from call to call. */
  readonly weakNames?: Map<KindedType, string>;
  readonly nameOf?: (head: TypeConstructor) => string;
  /** Names variables, quote and all, for a text that has others too. A weak row is then named, which parses. */
  readonly nameOfVariable?: (type: KindedType) => string;
}

/** True when the types are the same up to unfolding. */
function areEqual(first: KindedType, second: KindedType, assumed: [KindedType, KindedType][] = []): boolean {
  const [left, right] = [resolve(first), resolve(second)];
  spend();
  if (left === right || assumed.some(([one, other]) => one === left && other === right)) return true;
  assumed.push([left, right]);
  const all = (these: readonly KindedType[], those: readonly KindedType[] | undefined): boolean =>
    these.length === those?.length && these.every((part, index) => areEqual(part, those[index], assumed));
  const [own, other] = [kindOf(left), kindOf(right)];
  if (own && other) {
    if (!isExact(own) || !isExact(other) || own.members.size !== other.members.size) return false;
    return [...own.members].every(([name, { payloads }]) => all(payloads, other.members.get(name)?.payloads));
  }
  if (left.form === "applied")
    return right.form === "applied" && left.head === right.head && all(left.args, right.args);
  if (left.form === "arrow") return right.form === "arrow" && left.label === right.label && all(left.args, right.args);
  return left.form === "tuple" && right.form === "tuple" && all(left.args, right.args);
}

export function conjunctsOf({ payloads }: Member): KindedType[] {
  return payloads.filter((type, index) => !payloads.slice(0, index).some((earlier) => areEqual(earlier, type)));
}

export function sortedMembers(kind: Kind): [string, Member][] {
  return [...kind.members].sort(([left], [right]) => (left < right ? -1 : 1));
}

/** The name under which the members are written, if they are all that it lists and their presence can be told. */
function abbreviationOf(kind: Kind): KindedType | undefined {
  const isWritable = kind.closed || [...kind.members.values()].every(({ present }) => present);
  return isWritable ? kind.abbreviation : undefined;
}

function printedParts(type: KindedType): readonly KindedType[] {
  const kind = kindOf(type);
  if (!kind) return type.form === "variable" ? [] : type.args;
  const name = abbreviationOf(kind);
  return name ? [name] : sortedMembers(kind).flatMap(([, one]) => conjunctsOf(one));
}

/** Unification leaves equal variants as separate nodes. One of them stands for all, so that it is written once. */
class Representatives {
  private readonly chosen = new Map<KindedType, KindedType>();
  private readonly byTags = new Map<string, KindedType[]>();

  of(part: KindedType): KindedType {
    const type = resolve(part);
    const kind = type.ground ? undefined : kindOf(type);
    if (kind?.sort !== "variant" || !isExact(kind)) return type;
    let found = this.chosen.get(type);
    if (found) return found;
    const key = [...kind.members.keys()].sort().join();
    const alike = this.byTags.get(key) ?? [];
    found = alike.find((other) => areEqual(other, type));
    if (!found) this.byTags.set(key, [...alike, (found = type)]);
    this.chosen.set(type, found);
    return found;
  }
}

/** The nodes that need an `as`, and the names that annotations have taken. */
function survey(roots: readonly KindedType[], same: Representatives): { aliased: Set<KindedType>; taken: Set<string> } {
  const aliased = new Set<KindedType>();
  const taken = new Set<string>();
  const seen = new Set<KindedType>();
  const around = new Set<KindedType>();
  const onCycle = new Set<KindedType>();
  const visit = (part: KindedType): void => {
    const type = same.of(part);
    spend();
    if (type.form === "variable" && type.name) taken.add(type.name);
    if (around.has(type)) for (const inner of [...around].slice([...around].indexOf(type))) onCycle.add(inner);
    if (type.ground || aliased.has(type)) return;
    const isShared = type.form === "variable" && type.kind && !isExact(type.kind) && seen.has(type);
    if (around.has(type) || isShared || (onCycle.has(type) && kindOf(type))) return void aliased.add(type);
    seen.add(type);
    around.add(type);
    if (type.form === "poly") for (const one of type.bound) if (one.kind) aliased.add(one);
    printedParts(type).forEach(visit);
    if (type.form === "poly") type.bound.flatMap(printedParts).forEach(visit);
    around.delete(type);
  };
  roots.forEach(visit);
  return { aliased, taken };
}

function letterName(index: number): string {
  return String.fromCharCode(97 + (index % 26)) + (index < 26 ? "" : Math.floor(index / 26));
}

export function qualifiedName({ modules, name }: Pick<TypeConstructor, "modules" | "name">): string {
  return [...(modules[0] === "Stdlib" ? modules.slice(1) : modules), name].join(".");
}

export class KindedPrinter {
  private readonly same = new Representatives();
  private readonly aliased: Set<KindedType>;
  private readonly taken: Set<string>;
  private readonly names = new Map<KindedType, string>();
  private readonly written = new Set<KindedType>();
  private readonly given = new Set<string>();
  private readonly weakNames: Map<KindedType, string>;
  private letters = 0;

  constructor(
    roots: readonly KindedType[],
    private readonly options: KindedPrintOptions,
  ) {
    ({ aliased: this.aliased, taken: this.taken } = survey(roots, this.same));
    this.weakNames = options.weakNames ?? new Map();
  }

  print(part: KindedType, context: Precedence): Layout {
    const type = this.same.of(part);
    spend();
    if (type.form === "variable" && !type.kind) return this.nameOf(type);
    const isWeakRow = this.options.nameOfVariable && type.form === "variable" && isWeak(type);
    if (!this.aliased.has(type) && !isWeakRow) return this.unaliased(type, context);
    if (this.written.has(type)) return this.nameOf(type);
    this.written.add(type);
    const name = this.nameOf(type);
    const body = this.unaliased(type, Precedence.Arrow);
    return context > Precedence.Alias ? wrap("(", body, ` as ${name})`) : wrap("", body, ` as ${name}`);
  }

  private nameOf(type: KindedType): string {
    const { given, weakNames } = this;
    let name = this.options.nameOfVariable?.(type) ?? this.names.get(type);
    if (name) return name;
    const variable = type.form === "variable" ? type : undefined;
    const weak = variable && isWeak(variable);
    if (variable?.name && !given.has(variable.name)) {
      given.add(variable.name);
      name = weak ? `_${variable.name}` : variable.name;
    } else if (weak && !variable.kind) {
      weakNames.set(type, (name = weakNames.get(type) ?? `_weak${weakNames.size + 1}`));
    } else {
      do name = letterName(this.letters++);
      while (this.taken.has(name));
    }
    this.names.set(type, `'${name}`);
    return `'${name}`;
  }

  private unaliased(type: KindedType, context: Precedence): Layout {
    const at = (own: Precedence, layout: Layout): Layout => (own < context ? wrap("(", layout, ")") : layout);
    switch (type.form) {
      case "variable":
      case "row": {
        const kind = type.kind as Kind;
        const isMarked = type.form === "variable" && isWeak(type) && !this.options.nameOfVariable;
        const weak = isMarked ? "_" : "";
        return kind.sort === "object" ? this.object(kind, weak) : this.variant(kind, weak);
      }
      case "arrow":
        return at(Precedence.Arrow, this.arrows(type));
      case "tuple": {
        const components = type.args.map((arg) => this.print(arg, Precedence.Application));
        return at(Precedence.Tuple, chain(components, "*"));
      }
      case "applied":
        return this.applied(type.head, type.args, "");
      case "package": {
        const constraints = type.names.map((name, index) =>
          wrap(`type ${name} = `, this.print(type.args[index], Precedence.Arrow), ""),
        );
        const opening = `(module ${type.signature.name}`;
        return constraints.length ? wrap(`${opening} with `, chain(constraints, "and"), ")") : `${opening})`;
      }
      case "poly": {
        const bound = type.bound.map((one) => this.nameOf(one));
        return wrap(`${bound.join(" ")}. `, this.print(type.args[0], Precedence.Arrow), "");
      }
      case "unseen":
        return "_";
    }
  }

  private arrows(first: KindedType): Layout {
    const items: Layout[] = [];
    let type = first;
    while (type.form === "arrow" && (!items.length || !this.aliased.has(type))) {
      const parameter = this.print(type.args[0], Precedence.Tuple);
      items.push(type.label ? wrap(`${type.label.replace("~", "")}:`, parameter, "") : parameter);
      type = resolve(type.args[1]);
    }
    return chain([...items, this.print(type, Precedence.Arrow)], "->");
  }

  private applied(head: TypeConstructor, args: readonly KindedType[], prefix: string): Layout {
    const name = prefix + (this.options.nameOf ?? qualifiedName)(head);
    const printed = args.map((arg) => this.print(arg, args.length > 1 ? Precedence.Alias : Precedence.Application));
    if (args.length > 1) return wrap("(", chain(printed, ","), `) ${name}`);
    return args.length ? wrap("", printed[0], ` ${name}`) : name;
  }

  private object(kind: Kind, weak: string): Layout {
    const name = kind.abbreviation && resolve(kind.abbreviation);
    if (name?.form === "applied") return this.applied(name.head, name.args, kind.closed ? "" : `${weak}#`);
    const methods = sortedMembers(kind).map(([label, one]) =>
      wrap(`${label} : `, this.print(one.payloads[0], Precedence.Alias), ""),
    );
    const members = [...methods, ...(kind.closed ? [] : [`${weak}..`])];
    return wrap("< ", members.length ? chain(members, ";") : "", " >");
  }

  private variant(kind: Kind, weak: string): Layout {
    const tags = sortedMembers(kind);
    const name = abbreviationOf(kind);
    if (name && isExact(kind)) return this.print(name, Precedence.Application);
    const fields = name ? [this.print(name, Precedence.Arrow)] : tags.map((one) => this.tag(...one));
    const listed = fields.length ? chain(fields, "|") : "";
    if (isExact(kind)) return wrap("[ ", listed, " ]");
    const lower = tags.filter(([, { present }]) => present).map(([tag]) => `\`${tag}`);
    const opening = kind.closed ? "<" : lower.length < tags.length ? "?" : ">";
    const bound = lower.length && lower.length < tags.length ? ` > ${lower.join(" ")}` : "";
    return wrap(`${weak}[${opening} `, listed, `${bound} ]`);
  }

  private tag(name: string, tag: Member): Layout {
    const payloads = conjunctsOf(tag).map((payload) => this.print(payload, Precedence.Alias));
    return payloads.length ? wrap(`\`${name} of ${tag.constant ? "& " : ""}`, chain(payloads, "&"), "") : `\`${name}`;
  }
}

/** Prints types that share their variables' names. */
export function printKinded(roots: readonly KindedType[], options: KindedPrintOptions = {}): string[] {
  const printer = new KindedPrinter(roots, options);
  return roots.map((root) => flat(printer.print(root, Precedence.Alias)));
}
