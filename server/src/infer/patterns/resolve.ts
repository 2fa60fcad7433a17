// From a pattern to its shape: choosing its constructors and fields, and checking that it binds each name once.

import type { Scope } from "../../scopes/entries";
import { openModule } from "../../scopes/scope";
import type { ModuleExpression, Name, Pattern, PatternOf } from "../../syntax/tree";
import { ANY_TAG, BASES, constructed, DYNAMIC, literal, nominal, TAG_FAMILY, union } from "../../types/build";
import { ARRAY_TYPE, CONS, FORCED, NIL } from "../../types/builtin";
import { forEachTopAtom, topOfHead } from "../../types/heads";
import { payloadOf } from "../../types/substitute";
import type { Atom, Constructor, Declaration, Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import { annotationType, withAbstractTypes } from "../annotations";
import type { Inference } from "../inference";
import { chooseConstructor, chooseRecord, fieldIndex, listConstructor, peek, reportArity } from "../peek";
import type { Form, Shape } from "./shape";
import { Holds, isIrrefutable, shapeOf } from "./shape";

/** One position in the matched value, with what its type and the earlier patterns tell about it. */
export class Column {
  private children: Map<string, Column> | undefined;
  private found: Type | undefined;

  constructor(private find: (() => Type | undefined) | undefined) {}

  get type(): Type | undefined {
    this.found ??= this.find?.();
    this.find = undefined;
    return this.found;
  }

  learn(type: Type): void {
    this.found = type;
  }

  child(key: string, find: (parent: Type | undefined) => Type | undefined): Column {
    let column = (this.children ??= new Map()).get(key);
    if (!column) this.children.set(key, (column = new Column(() => find(this.type))));
    return column;
  }

  instanceArguments(declaration: Declaration): readonly Type[] {
    const instance = peek(
      this.type,
      (atom): atom is Atom => atom.kind === "nominal" && atom.declaration === declaration,
    );
    return instance?.parts ?? declaration.parameters;
  }

  payload(of: Constructor): Column {
    return this.child(of.key, () => payloadOf(of, this.instanceArguments(of.declaration)));
  }

  part(key: string, index: number): Column {
    return this.child(
      `${key}/${index}`,
      (parent) => peek(parent, (atom): atom is Atom => atom.key === key)?.parts[index],
    );
  }
}

class Resolver {
  private readonly existentials: Name[] = [];

  /** `scope` gains what the pattern binds besides variables: existential types and unpacked modules. */
  constructor(
    private readonly cx: Inference,
    public scope: Scope,
  ) {}

  resolve(node: Pattern, column: Column): Shape {
    return shapeOf(this.formOf(node, column), node);
  }

  private opaque(patterns: (Pattern | undefined)[]): Form & { kind: "opaque" } {
    const items = patterns.flatMap((inner) => (inner ? this.resolve(inner, new Column(() => DYNAMIC)) : []));
    this.cx.sawDynamic = true;
    return { kind: "opaque", items };
  }

  private formOf(node: Pattern, column: Column): Form {
    const { cx } = this;
    switch (node.kind) {
      case "wildcardPattern":
        return { kind: "any" };
      case "variablePattern":
        return { kind: "bind", name: node.name, inner: shapeOf({ kind: "any" }, node) };
      case "aliasPattern":
        return { kind: "bind", name: node.name, inner: this.resolve(node.pattern, column) };
      case "constantPattern":
        return {
          kind: "set",
          type: literal(node.constant.base, node.constant.value),
          family: BASES[node.constant.base],
        };
      case "rangePattern":
        return this.range(node);
      case "tagPattern": {
        const payload = node.payload && this.resolve(node.payload, column.part(`\`${node.name.text} of`, 0));
        return { kind: "tag", name: node.name.text, payload };
      }
      case "constructorPattern":
        return this.constructed(node, column);
      case "tuplePattern": {
        const key = `*${node.items.length}`;
        return { kind: "tuple", items: node.items.map((item, index) => this.resolve(item, column.part(key, index))) };
      }
      case "listPattern":
        return this.list(node, column);
      case "arrayPattern": {
        const element = column.child("array", () => column.instanceArguments(ARRAY_TYPE)[0]);
        return { kind: "array", items: node.items.map((item) => this.resolve(item, element)) };
      }
      case "recordPattern":
        return this.record(node, column);
      case "orPattern":
        return { kind: "or", items: node.alternatives.map((alternative) => this.resolve(alternative, column)) };
      case "andPattern":
        return { kind: "and", items: [this.resolve(node.left, column), this.resolve(node.right, column)] };
      case "annotatedPattern": {
        const type = annotationType(cx, this.scope, node.type);
        column.learn(type);
        return { kind: "annotated", inner: this.resolve(node.pattern, column), type };
      }
      case "typePattern":
        return this.tagsOfType(node);
      case "lazyPattern":
        return { kind: "constructor", of: FORCED, payload: this.resolve(node.pattern, column.payload(FORCED)) };
      case "openPattern": {
        const outer = this.scope;
        this.scope = openModule(outer, node.module, cx);
        const inner = this.resolve(node.pattern, column);
        this.scope = withAbstractTypes(cx, outer, this.existentials, () => DYNAMIC);
        return inner;
      }
      case "exceptionPattern":
        cx.report({
          kind: "invalid-pattern",
          at: node,
          message: "An exception pattern can only be a case of a match.",
        });
        return this.opaque([node.pattern]);
      case "effectPattern":
        cx.unsupported(node, "What an effect handler receives is dynamic.");
        return this.opaque([node.pattern, node.continuation]);
      case "unpackPattern":
        cx.unsupported(node, "A first-class module is dynamic.");
        if (node.name) this.scope = withUnknownModule(cx, this.scope, node.name);
        return { kind: "annotated", inner: shapeOf({ kind: "any" }, node), type: DYNAMIC };
      case "extensionPattern":
        cx.unsupported(node, "An extension node is dynamic.");
        return this.opaque([]);
      case "errorPattern":
        return this.opaque([]);
    }
  }

  private range(node: PatternOf<"rangePattern">): Form {
    if (node.from.base !== "char" || node.to.base !== "char") {
      this.cx.report({ kind: "invalid-pattern", at: node, message: "Only characters can make a range." });
      return this.opaque([]);
    }
    const [from, to] = [node.from, node.to].map(({ value }) => value.charCodeAt(0)).sort((a, b) => a - b);
    const members = Array.from({ length: to - from + 1 }, (_, index) =>
      literal("char", String.fromCharCode(from + index)),
    );
    return { kind: "set", type: union(members), family: BASES.char };
  }

  private tagsOfType(node: PatternOf<"typePattern">): Form {
    const entry = this.scope.find("type", node.path);
    if (entry.kind === "unknown") this.cx.unsupported(node, entry.reason);
    else if (entry.kind === "unbound")
      this.cx.report({ kind: "unbound", at: node.path, space: "type", path: node.path, scope: this.scope });
    if (entry.kind !== "type") return this.opaque([]);
    this.cx.refer(node.path.name, entry);
    const atoms: Atom[] = [];
    forEachTopAtom(entry.body, (atom) => atoms.push(atom));
    if (entry.body.traits & HAS_DYNAMIC && !atoms.length) return this.opaque([]);
    if (atoms.every((atom) => atom.family === TAG_FAMILY && atom.key !== undefined))
      return { kind: "set", type: union(atoms.map(topOfHead)), family: ANY_TAG };
    this.cx.report({ kind: "invalid-pattern", at: node, message: `The type ${entry.name} is not a union of tags.` });
    return this.opaque([]);
  }

  private constructed(node: PatternOf<"constructorPattern">, column: Column): Form {
    const { cx } = this;
    this.existentials.push(...node.existentials);
    this.scope = withAbstractTypes(cx, this.scope, node.existentials, () => DYNAMIC);
    const { constructor: of, guess } = chooseConstructor(cx, this.scope, node.path, column.type);
    if (!of || of.generalised) cx.equateAbstractTypes();
    if (!of) return { ...this.opaque([node.payload]), guess };
    if (!column.type) column.learn(nominal(of.declaration, of.declaration.parameters));
    if (of.generalised) cx.unsupported(node.path, "What a GADT constructor tells about types is dynamic.");
    if (!of.payload && node.payload?.kind === "wildcardPattern")
      return { kind: "constructor", of, payload: undefined, guess };
    if (!of.payload !== !node.payload) {
      reportArity(cx, node, of, column.type);
      return { ...this.opaque([node.payload]), guess };
    }
    return { kind: "constructor", of, payload: node.payload && this.resolve(node.payload, column.payload(of)), guess };
  }

  private list(node: PatternOf<"listPattern">, column: Column): Form {
    const cons = listConstructor(this.scope, node, "::", column.type) ?? CONS;
    const nil = cons === CONS ? NIL : (listConstructor(this.scope, node, "[]", constructed(cons)) ?? NIL);
    if (cons.generalised) this.cx.unsupported(node, "What a GADT constructor tells about types is dynamic.");
    let rest = column;
    const heads = node.items.map((item) => {
      const pair = (cons === CONS ? column : rest).payload(cons);
      rest = pair.part("*2", 1);
      return this.resolve(item, pair.part("*2", 0));
    });
    const end: Shape = node.tail
      ? this.resolve(node.tail, rest)
      : shapeOf({ kind: "constructor", of: nil, payload: undefined }, node);
    return heads.reduceRight<Shape>(
      (tail, head) =>
        shapeOf(
          { kind: "constructor", of: cons, payload: shapeOf({ kind: "tuple", items: [head, tail] }, node) },
          node,
        ),
      end,
    );
  }

  private record(node: PatternOf<"recordPattern">, column: Column): Form {
    const paths = node.fields.map(({ field }) => field);
    if (!paths.length) return this.opaque([]);
    const { declaration, guess } = chooseRecord(this.cx, this.scope, paths, column.type, false);
    if (!declaration) return { ...this.opaque(node.fields.map(({ pattern }) => pattern)), guess };
    if (!column.type) column.learn(nominal(declaration, declaration.parameters));
    const [of] = declaration.constructors;
    const items = Array<Shape>(declaration.fields.length).fill(shapeOf({ kind: "any" }, node));
    const strays: Pattern[] = [];
    for (const { field, pattern } of node.fields) {
      const index = fieldIndex(this.cx, this.scope, declaration, field);
      if (index === undefined) strays.push(pattern);
      else {
        const inner = this.resolve(pattern, column.payload(of).part(`*${items.length}`, index));
        const mayChange = declaration.fields[index].mutable && !isIrrefutable(inner);
        items[index] = mayChange ? shapeOf({ kind: "mutable", inner }, pattern) : inner;
      }
    }
    const record: Form = { kind: "constructor", of, payload: shapeOf({ kind: "tuple", items }, node), guess };
    return strays.length ? { kind: "and", items: [shapeOf(record, node), shapeOf(this.opaque(strays), node)] } : record;
  }
}

function withUnknownModule(cx: Inference, scope: Scope, name: Name): Scope {
  const span = { start: name.start, end: name.end };
  const module: ModuleExpression = { kind: "unsupportedModule", construct: "a first-class module", parts: [], ...span };
  const bindings = [{ name, module, attributes: [], ...span }];
  return cx.elaborate({ kind: "moduleItem", recursive: false, destructive: false, bindings, ...span }, scope, true);
}

/** Adds the names that a pattern binds to `names`; reports those bound twice, or by only some alternatives. */
function addBoundNames(cx: Inference, shape: Shape, names: string[]): void {
  if (!(shape.holds & Holds.variable)) return;
  if (shape.kind !== "or") for (const child of shape.children) addBoundNames(cx, child, names);
  if (shape.kind === "bind") {
    const { name } = shape;
    if (!names.includes(name.text)) names.push(name.text);
    else cx.report({ kind: "invalid-pattern", at: name, message: `This pattern binds ${name.text} twice.` });
  }
  if (shape.kind !== "or") return;
  const lists = shape.items.map((alternative) => {
    const own = [...names];
    addBoundNames(cx, alternative, own);
    return own;
  });
  const all = [...new Set(lists.flat())];
  const uneven = lists.findIndex((list) => list.length < all.length);
  if (uneven >= 0 && !(shape.holds & Holds.opaque)) {
    const message = `This alternative does not bind ${all.find((text) => !lists[uneven].includes(text))}, which another one does.`;
    cx.report({ kind: "invalid-pattern", at: shape.items[uneven].node, message });
  }
  names.splice(0, Infinity, ...all);
}

export function resolvePattern(cx: Inference, scope: Scope, pattern: Pattern, column: Column): [Shape, Scope] {
  const resolver = new Resolver(cx, scope);
  const shape = resolver.resolve(pattern, column);
  addBoundNames(cx, shape, []);
  return [shape, resolver.scope];
}
