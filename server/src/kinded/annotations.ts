// Type expressions, read as kinded types. What is wrong with their names is the other reading's to report.

import type { Absence, Scope, TypeEntry } from "../scopes/entries";
import { openModule, SILENT } from "../scopes/scope";
import type { SyntaxNode } from "../syntax/walk";
import { forEachChild } from "../syntax/walk";
import type { Name, Span, TypeExpression, TypeExpressionOf } from "../syntax/tree";
import { ANY } from "../types/build";
import { isConstrained } from "../types/kinded/expand";
import type { Kind, KindedType, Member, TypeConstructor, TypeVariable } from "../types/kinded/type";
import { arrow, BEYOND, BOUND, fresh, isExact, kindOf, kindWith, member, poly } from "../types/kinded/type";
import { resolve, row, tuple, UNSEEN } from "../types/kinded/type";
import { holds, instantiator, openPoly, variablesIn, walk } from "../types/kinded/walk";
import { typeOfEntry } from "./declarations/declared";
import { readPackageType } from "./declarations/package-type";
import { TypeContext } from "./type-context";

/** The entry of a type that an expression binds. Only OCaml's reading looks at it. */
export function localEntry(name: Name, kinded: TypeConstructor): TypeEntry {
  return { kind: "type", name: name.text, definition: undefined, parameters: [], body: ANY, kinded };
}

/** A named type at these arguments, which are held to its constraints. */
export function instanceOf(context: TypeContext, at: Span, entry: TypeEntry, args: KindedType[]): KindedType {
  const type = typeOfEntry(entry, args);
  if (type.form === "applied" && args.length && !type.head.provisional && isConstrained(type.head)) {
    const { copy } = instantiator(context.level);
    type.head.parameters.map(copy).forEach((parameter, index) => context.equate(at, args[index], parameter));
  }
  return type;
}

class Reader {
  /** The names that an enclosing `'a.` or `type a.` binds, a variable's with its quote. */
  private binders: ReadonlyMap<string, KindedType> = new Map();

  constructor(
    private readonly context: TypeContext,
    private scope: Scope,
  ) {}

  readonly read = (node: TypeExpression): KindedType => {
    const { context, read } = this;
    switch (node.kind) {
      case "typeWildcard":
        return fresh(context.level);
      case "typeVariable":
        return this.variable(node.name);
      case "typeName":
        return (
          (node.path.modules.length ? undefined : this.binders.get(node.path.name.text)) ??
          this.named(node, this.scope.find("type", node.path))
        );
      case "typeClass":
        return this.opened(node);
      case "typeArrow":
        return arrow(read(node.parameter), read(node.result), node.label);
      case "typeTuple":
        return tuple(node.items.map(read));
      case "typeAlias":
        return this.aliased(node);
      case "typeForall":
        return this.quantified(node.names, node.locallyAbstract, node.body, false);
      case "typeRow":
        return this.variant(node);
      case "typeObject":
        return this.object(node);
      case "typePackage":
        return readPackageType(this.scope, node, read);
      case "typeOpen":
        return this.within(openModule(this.scope, node.module, SILENT), node.type);
      case "typeUnsupported":
      case "typeError":
        return UNSEEN;
      default:
        context.unifier.beyond = true;
        return BEYOND;
    }
  };

  /** With `implicit`, the rows that have no name are universal too, as in the declaration of a method. */
  quantified(names: readonly Name[], areTypes: boolean, body: TypeExpression, implicit: boolean): KindedType {
    const { context, binders } = this;
    // The variables that are made here are told from the others by their level.
    const level = ++context.level;
    const own = names.map(({ text }) => fresh(level, undefined, text));
    const quote = areTypes ? "" : "'";
    this.binders = new Map([...binders, ...names.map(({ text }, at) => [quote + text, own[at]] as const)]);
    const type = this.read(body);
    this.binders = binders;
    context.level--;
    const present = variablesIn(type);
    const bound = new Set(own.map(resolve).filter((one): one is TypeVariable => present.includes(one as TypeVariable)));
    const mentionsBound = (one: TypeVariable): boolean => holds(one, (part) => bound.has(part as TypeVariable));
    for (const one of present)
      if (one.kind && one.level >= level && (implicit || mentionsBound(one)) && !bound.has(one)) {
        one.name = undefined;
        bound.add(one);
      }
    for (const one of present) one.level = bound.has(one) ? BOUND : Math.min(one.level, context.level);
    return poly([...bound], type);
  }

  /** A name for a type that mentions a quantified variable or a local type means nothing outside its annotation. */
  private aliased(node: TypeExpressionOf<"typeAlias">): KindedType {
    const { context } = this;
    const key = `'${node.name.text}`;
    const quantified = new Set([...this.binders.values()].map(resolve));
    const bound = this.binders.get(key);
    const self = bound ?? fresh(context.level);
    this.binders = new Map(this.binders).set(key, self);
    const type = this.read(node.type);
    context.equate(node, type, self);
    if (resolve(type).form === "unseen") this.binders = new Map(this.binders).set(key, type);
    if (bound) return type;
    let isLocal = false;
    walk(type, (part) => {
      isLocal ||=
        part.form === "applied"
          ? part.head.level > context.namedLevel
          : quantified.has(part) && part.form === "variable" && part.level > context.namedLevel;
      return !isLocal;
    });
    if (!isLocal) context.equate(node, type, context.variable(node.name.text));
    return type;
  }

  private within(scope: Scope, node: TypeExpression): KindedType {
    const outer = this.scope;
    this.scope = scope;
    const type = this.read(node);
    this.scope = outer;
    return type;
  }

  private variable({ text }: Name): KindedType {
    return this.binders.get(`'${text}`) ?? this.context.variable(text);
  }

  private named(node: TypeExpressionOf<"typeName" | "typeClass">, entry: TypeEntry | Absence): KindedType {
    const { context } = this;
    let args = node.args.map(this.read);
    const found = entry.kind === "type" ? entry : undefined;
    // One `_` stands for any number of arguments.
    if (found && node.args.length === 1 && node.args[0].kind === "typeWildcard")
      args = found.parameters.map(() => fresh(context.level));
    if (found?.parameters.length === args.length) return instanceOf(context, node, found, args);
    for (const arg of args) context.unifier.veil(arg);
    return UNSEEN;
  }

  /** `#c`, or the old way to write `[< t ]`. */
  private opened(node: TypeExpressionOf<"typeClass">): KindedType {
    const { context, scope } = this;
    const found = scope.find("classType", node.path);
    const type = this.named(node, found.kind === "classType" ? found.type : scope.find("type", node.path));
    if (type.form !== "applied") return type;
    const opened = type.head.openInstance?.(type.args, context.level);
    const kind = opened ? undefined : kindOf(context.unifier.expand(type));
    if (kind?.sort !== "variant") return opened ?? UNSEEN;
    const members = new Map([...kind.members].map(([name, one]) => [name, { ...one, present: false }]));
    return fresh(context.level, kindWith("variant", members, true, type));
  }

  /** The members that a type brings into another. Without them, the whole is what the answer says. */
  private inherited(type: KindedType, sort: Kind["sort"]): Kind | KindedType {
    const expanded = this.context.unifier.expand(type);
    const kind = kindOf(expanded);
    return kind?.sort === sort && isExact(kind) ? kind : expanded.form === "unseen" ? expanded : BEYOND;
  }

  private variant(node: TypeExpressionOf<"typeRow">): KindedType {
    const { context } = this;
    const members = new Map<string, Member>();
    const required = new Set(node.required.map(({ text }) => text));
    let [abbreviation, unseen]: (KindedType | undefined)[] = [];
    const add = (at: Span, name: string, { constant, payloads }: Pick<Member, "constant" | "payloads">): void => {
      const present = node.form !== "atMost" || required.has(name);
      const earlier = members.get(name);
      if (present && payloads.length + Number(constant) > 1)
        context.refuse(at, `The tag \`${name} is present, so it cannot have a conjunction of types.`);
      if (earlier && (earlier.constant !== constant || earlier.payloads.length !== payloads.length))
        context.refuse(at, `The tag \`${name} is listed twice, with different payloads.`);
      else earlier?.payloads.forEach((payload, index) => context.equate(at, payloads[index], payload));
      members.set(name, { present, constant, payloads, matched: false });
    };
    for (const field of node.fields) {
      if (field.kind === "rowTag") {
        add(field, field.name.text, { constant: field.constant, payloads: field.payloads.map(this.read) });
        continue;
      }
      const type = this.read(field.type);
      const found = this.inherited(type, "variant");
      if ("form" in found) unseen = found;
      else for (const [name, one] of found.members) add(field, name, one);
      if (node.fields.length === 1 && resolve(type).form === "applied") abbreviation = type;
    }
    if (unseen) return unseen;
    const kind = kindWith("variant", members, node.form !== "atLeast", abbreviation);
    return isExact(kind) ? row(kind) : fresh(context.level, kind);
  }

  private object(node: TypeExpressionOf<"typeObject">): KindedType {
    const members = new Map<string, Member>();
    for (const field of node.fields) {
      const type = this.read(field.type);
      const found = field.kind === "objectInherit" ? this.inherited(type, "object") : undefined;
      if (found && "form" in found) return UNSEEN;
      const added = field.kind === "objectMethod" ? [[field.name.text, member(true, type)] as const] : found?.members;
      for (const [name, one] of added ?? []) {
        const earlier = members.get(name);
        if (earlier) this.context.equate(field, one.payloads[0], earlier.payloads[0]);
        members.set(name, one);
      }
    }
    const kind = kindWith("object", members, !node.open);
    return node.open ? fresh(this.context.level, kind) : row(kind);
  }
}

function newVariablesIn(context: TypeContext, root: TypeExpression): Name[] {
  const names = new Map<string, Name>();
  const visit = (node: SyntaxNode): void => {
    if (
      "kind" in node &&
      (node.kind === "typeVariable" || node.kind === "typeAlias") &&
      !context.named.has(node.name.text)
    )
      names.set(node.name.text, node.name);
    forEachChild(node, visit);
  };
  visit(root);
  return [...names.values()];
}

/**
 * A `method` is polymorphic in its rows without saying so, and the `specification` of one in its new variables too. An
 * `open` type has new variables for those that it quantifies.
 */
export function readType(
  context: TypeContext,
  scope: Scope,
  node: TypeExpression,
  place?: "method" | "specification" | "open",
): KindedType {
  const reader = new Reader(context, scope);
  if (place === "open") return openPoly(reader.read(node), context.level).body;
  if (!place) return reader.read(node);
  const isPoly = node.kind === "typeForall";
  const implied = place === "specification" ? newVariablesIn(context, node) : [];
  return reader.quantified(
    isPoly ? node.names : implied,
    isPoly && node.locallyAbstract,
    isPoly ? node.body : node,
    true,
  );
}
