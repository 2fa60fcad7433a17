// From a pattern to its shape: looking up its constructors and fields, and checking that it binds each name once.

import { bindUnpacked } from "../../modules/packages";
import type { Scope } from "../../scopes/entries";
import { openModule } from "../../scopes/scope";
import type { Name, Pattern, PatternOf } from "../../syntax/tree";
import { ANY_TAG, BASES, DYNAMIC, literal, TAG_FAMILY, union } from "../../types/build";
import { FORCED } from "../../types/builtin";
import { forEachTopAtom, topOfHead } from "../../types/heads";
import type { Atom, Constructor, Type } from "../../types/type";
import { HAS_DYNAMIC } from "../../types/type";
import { annotationType, withAbstractTypes } from "../annotations";
import { localChecker } from "../blocks";
import { chosenConstructor, chosenLink, chosenRecord, fieldIndex, reportArity } from "../choices";
import type { Inference } from "../inference";
import { unpackingAt } from "../packages";
import type { Form, Shape } from "./shape";
import { Holds, isIrrefutable, shapeOf } from "./shape";

class Resolver {
  private readonly existentials: Name[] = [];

  /** `scope` gains what the pattern binds besides variables: existential types and unpacked modules. */
  constructor(
    private readonly cx: Inference,
    public scope: Scope,
  ) {}

  resolve(node: Pattern): Shape {
    return shapeOf(this.formOf(node), node);
  }

  private opaque(patterns: (Pattern | undefined)[]): Form & { kind: "opaque" } {
    const items = patterns.flatMap((inner) => (inner ? this.resolve(inner) : []));
    this.cx.sawDynamic = true;
    return { kind: "opaque", items };
  }

  private formOf(node: Pattern): Form {
    const { cx } = this;
    switch (node.kind) {
      case "wildcardPattern":
        return { kind: "any" };
      case "variablePattern":
        return { kind: "bind", name: node.name, inner: shapeOf({ kind: "any" }, node) };
      case "aliasPattern":
        return { kind: "bind", name: node.name, inner: this.resolve(node.pattern) };
      case "constantPattern":
        return {
          kind: "set",
          type: literal(node.constant.base, node.constant.value),
          family: BASES[node.constant.base],
        };
      case "rangePattern":
        return this.range(node);
      case "tagPattern": {
        const payload = node.payload && this.resolve(node.payload);
        return { kind: "tag", name: node.name.text, payload };
      }
      case "constructorPattern":
        return this.constructed(node);
      case "tuplePattern": {
        return { kind: "tuple", items: node.items.map((item) => this.resolve(item)) };
      }
      case "listPattern":
        return this.list(node);
      case "arrayPattern": {
        return { kind: "array", items: node.items.map((item) => this.resolve(item)) };
      }
      case "recordPattern":
        return this.record(node);
      case "orPattern":
        return { kind: "or", items: node.alternatives.map((alternative) => this.resolve(alternative)) };
      case "andPattern":
        return { kind: "and", items: [this.resolve(node.left), this.resolve(node.right)] };
      case "annotatedPattern": {
        const type = annotationType(cx, this.scope, node.type);
        if (node.pattern.kind === "unpackPattern") return this.unpacked(node.pattern, type);
        return { kind: "annotated", inner: this.resolve(node.pattern), type };
      }
      case "typePattern":
        return this.tagsOfType(node);
      case "lazyPattern":
        return { kind: "constructor", of: FORCED, payload: this.resolve(node.pattern) };
      case "openPattern": {
        const outer = this.scope;
        this.scope = openModule(outer, node.module, cx);
        const inner = this.resolve(node.pattern);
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
        return this.opaque([node.pattern, node.continuation]);
      case "unpackPattern":
        return this.unpacked(node, cx.lent(node));
      case "extensionPattern":
        cx.unsupported(node, "An extension node is dynamic.");
        return this.opaque(node.parts);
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

  private constructed(node: PatternOf<"constructorPattern">): Form {
    const { cx } = this;
    this.existentials.push(...node.existentials);
    this.scope = withAbstractTypes(cx, this.scope, node.existentials, () => DYNAMIC);
    const of = chosenConstructor(cx, this.scope, node.path);
    if (!of) return this.opaque([node.payload]);
    const written = !of.payload && node.payload?.kind === "wildcardPattern" ? undefined : node.payload;
    if (!of.payload !== !written) {
      reportArity(cx, node, of);
      return this.opaque([written]);
    }
    if (of.generalised && of.payload && of.payload.traits & HAS_DYNAMIC) cx.hasLostType = true;
    const form: Form = { kind: "constructor", of, payload: written && this.resolve(written) };
    const mayHaveOtherNames = of.declaration.form === "extensible" && !cx.overloading;
    return mayHaveOtherNames ? { kind: "mutable", inner: shapeOf(form, node) } : form;
  }

  private list(node: PatternOf<"listPattern">): Form {
    const link = (index: number): Constructor => chosenLink(this.cx, this.scope, node, index);
    const heads = node.items.map((item) => this.resolve(item));
    const end: Shape = node.tail
      ? this.resolve(node.tail)
      : shapeOf({ kind: "constructor", of: link(heads.length), payload: undefined }, node);
    return heads.reduceRight<Shape>((tail, head, index) => {
      const payload = shapeOf({ kind: "tuple", items: [head, tail] }, node);
      return shapeOf({ kind: "constructor", of: link(index), payload }, node);
    }, end);
  }

  private unpacked(node: PatternOf<"unpackPattern">, type: Type): Form {
    const module = bindUnpacked(node.name, unpackingAt(this.cx, node, type), localChecker(this.cx));
    if (node.name) this.scope = this.scope.with(module);
    return { kind: "annotated", inner: shapeOf({ kind: "any" }, node), type };
  }

  private record(node: PatternOf<"recordPattern">): Form {
    const paths = node.fields.map(({ field }) => field);
    if (!paths.length) return this.opaque([]);
    const declaration = chosenRecord(this.cx, this.scope, paths);
    if (!declaration) return this.opaque(node.fields.map(({ pattern }) => pattern));
    const [of] = declaration.constructors;
    const items = Array<Shape>(declaration.fields.length).fill(shapeOf({ kind: "any" }, node));
    const strays: Pattern[] = [];
    for (const { field, pattern } of node.fields) {
      const index = fieldIndex(this.cx, this.scope, declaration, field);
      if (index === undefined) strays.push(pattern);
      else {
        const inner = this.resolve(pattern);
        this.cx.hasLostType ||= declaration.fields[index].polymorphic;
        const mayChange = declaration.fields[index].mutable && !isIrrefutable(inner);
        items[index] = mayChange ? shapeOf({ kind: "mutable", inner }, pattern) : inner;
      }
    }
    const record: Form = { kind: "constructor", of, payload: shapeOf({ kind: "tuple", items }, node) };
    return strays.length ? { kind: "and", items: [shapeOf(record, node), shapeOf(this.opaque(strays), node)] } : record;
  }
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

export function resolvePattern(cx: Inference, scope: Scope, pattern: Pattern): [Shape, Scope] {
  const resolver = new Resolver(cx, scope);
  const shape = resolver.resolve(pattern);
  addBoundNames(cx, shape, []);
  return [shape, resolver.scope];
}
