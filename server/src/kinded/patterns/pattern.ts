// The rules TPk: the type of a pattern and of its variables.

import type { Scope, TypeEntry } from "../../scopes/entries";
import { openModule, SILENT } from "../../scopes/scope";
import type { Name, Pattern, PatternOf, Span } from "../../syntax/tree";
import type { KindedType } from "../../types/kinded/type";
import { abstractType, applied, atLeast, fresh, kindOf, kindWith, member, tuple } from "../../types/kinded/type";
import { instantiator, openPoly, variablesIn } from "../../types/kinded/walk";
import { instanceOf, localEntry, readType } from "../annotations";
import type { Context } from "../context";
import { argumentsOf } from "../data";
import type { ConstructorType } from "../declarations/datatype";
import { datatypeOf } from "../declarations/datatype";
import { arrayOf, base, lazyOf } from "../declarations/predefined";
import { chooseConstructor, chooseLink, chooseRecord } from "../disambiguate";
import type { MatchedTag } from "../reading";
import { assumeEquations, matchConstructor } from "./equations";
import type { Shape } from "./shape";
import { constructorShape, wildcards } from "./shape";

export type Captures = Map<string, { readonly name: Name; readonly type: KindedType }>;

interface Typed {
  readonly shape: Shape;
  /** The type of `x` in `pattern as x`, which OCaml builds from the pattern alone: it has only the tags named there. */
  refined(): KindedType;
}

/** Reads one pattern, and collects what it binds. */
export class PatternReader {
  captures: Captures = new Map();
  readonly modules: { readonly node: PatternOf<"unpackPattern">; readonly type: KindedType }[] = [];
  readonly types: TypeEntry[] = [];
  /** True once it has brought local types or equations. */
  opensScope = false;
  /** True once it has named a constructor of a GADT. */
  isIndexed = false;
  /** True when some part of it cannot be seen, so that nothing is known of what it covers. */
  isOpaque = false;

  /** `tags` collects those of all the patterns of a match. */
  constructor(
    private readonly cx: Context,
    private scope: Scope,
    private readonly tags: MatchedTag[],
  ) {}

  read(pattern: Pattern, expected: KindedType): Typed {
    const { cx } = this;
    const is = (type: KindedType): void => this.is(pattern, type, expected);
    const unrefined = (shape: Shape): Typed => ({ shape, refined: () => expected });
    switch (pattern.kind) {
      case "wildcardPattern":
        return unrefined("any");
      case "variablePattern":
        this.capture(pattern.name, expected);
        return unrefined("any");
      case "constantPattern": {
        const { constant } = pattern;
        is(base(constant.base));
        return unrefined({ is: constant.base === "char" ? "char" : "constant", key: constant.value, parts: [] });
      }
      case "rangePattern": {
        if (pattern.from.base !== "char" || pattern.to.base !== "char") return this.opaque(expected);
        is(base("char"));
        const ends = [pattern.from, pattern.to].map(({ value }) => value.charCodeAt(0));
        const at = (_: unknown, index: number): Shape => {
          return { is: "char", key: String.fromCharCode(Math.min(...ends) + index), parts: [] };
        };
        return unrefined({ alternatives: Array.from({ length: Math.abs(ends[0] - ends[1]) + 1 }, at) });
      }
      case "tagPattern":
        return this.tag(pattern, expected);
      case "typePattern":
        return this.tagsOfType(pattern, expected);
      case "constructorPattern":
        return this.constructed(pattern, expected);
      case "listPattern":
        return this.list(pattern, expected);
      case "recordPattern":
        return this.record(pattern, expected);
      case "tuplePattern": {
        const types = pattern.items.map(() => cx.fresh());
        is(tuple(types));
        const items = pattern.items.map((item, index) => this.read(item, types[index]));
        const shape: Shape = { is: "tuple", key: "", parts: items.map((item) => item.shape) };
        return { shape, refined: () => tuple(items.map((item) => item.refined())) };
      }
      case "arrayPattern": {
        const element = cx.fresh();
        is(arrayOf(element));
        const parts = pattern.items.map((item) => this.read(item, element).shape);
        return unrefined({ is: "array", key: String(parts.length), parts });
      }
      case "lazyPattern": {
        const inner = cx.fresh();
        is(lazyOf(inner));
        return unrefined({ is: "lazy", key: "", parts: [this.read(pattern.pattern, inner).shape] });
      }
      case "orPattern":
        return this.alternatives(pattern, expected);
      case "aliasPattern": {
        const inner = this.read(pattern.pattern, expected);
        this.capture(pattern.name, inner.refined());
        return inner;
      }
      case "annotatedPattern": {
        const type = readType(cx, this.scope, pattern.type);
        is(type);
        const inner = this.read(pattern.pattern, type);
        const isWhole = !variablesIn(type).length;
        const written = { ...inner, refined: (): KindedType => type };
        return isWhole ? written : { ...inner, refined: () => this.common([inner, written], type) };
      }
      case "openPattern": {
        const outer = this.scope;
        this.scope = openModule(outer, pattern.module, SILENT);
        const inner = this.read(pattern.pattern, expected);
        this.scope = outer;
        return inner;
      }
      case "unpackPattern":
        this.modules.push({ node: pattern, type: expected });
        this.opensScope = true;
        return unrefined("any");
      case "andPattern":
        cx.unifier.beyond = this.isOpaque = true;
        this.read(pattern.left, expected);
        return this.read(pattern.right, expected);
      case "exceptionPattern":
        return this.opaque(expected, [pattern.pattern]);
      case "extensionPattern":
        return this.opaque(expected, pattern.parts);
      case "effectPattern":
        return this.opaque(expected, [pattern.pattern, pattern.continuation]);
      default:
        return this.opaque(expected);
    }
  }

  private is(at: Span, type: KindedType, expected: KindedType): void {
    if (!this.cx.expect(at, "pattern", type, expected)) this.isOpaque = true;
  }

  private opaque(expected: KindedType, inner: readonly (Pattern | undefined)[] = []): Typed {
    const { cx } = this;
    this.isOpaque = true;
    cx.unifier.unify(expected, cx.unseen());
    for (const pattern of inner) if (pattern) this.read(pattern, cx.unseen());
    return { shape: "any", refined: () => expected };
  }

  private capture(name: Name, type: KindedType): void {
    if (this.captures.has(name.text)) this.cx.refuse(name, `The variable ${name.text} is bound twice.`);
    this.captures.set(name.text, { name, type });
  }

  /** The one type of several refined patterns, or else the type that they were matched against. */
  private common(members: readonly Typed[], matched: KindedType): KindedType {
    const type = this.cx.fresh();
    return members.some((one) => this.cx.unifier.unify(one.refined(), type)) ? matched : type;
  }

  /** Rule TPk-Tag, for each of the tags at once. */
  private admit(at: Span, payloads: ReadonlyMap<string, KindedType | undefined>, expected: KindedType): KindedType {
    const members = new Map([...payloads].map(([name, payload]) => [name, member(false, payload, true)]));
    const variant = fresh(this.cx.level, kindWith("variant", members, false));
    this.is(at, variant, expected);
    for (const name of payloads.keys()) this.tags.push({ at, name, variant });
    return variant;
  }

  private tag(pattern: PatternOf<"tagPattern">, expected: KindedType): Typed {
    const { cx } = this;
    const key = pattern.name.text;
    const type = pattern.payload && cx.fresh();
    const variant = this.admit(pattern, new Map([[key, type]]), expected);
    const inner = pattern.payload && type && this.read(pattern.payload, type);
    return {
      shape: { is: "tag", variant, key, parts: inner ? [inner.shape] : [] },
      refined: () => atLeast(cx.level, "variant", key, inner?.refined()),
    };
  }

  private tagsOfType(pattern: PatternOf<"typePattern">, expected: KindedType): Typed {
    const { cx } = this;
    const entry = this.scope.find("type", pattern.path);
    if (entry.kind !== "type") return this.opaque(expected);
    const args = entry.parameters.map(() => cx.fresh());
    const type = instanceOf(cx, pattern, entry, args);
    const kind = kindOf(cx.expand(type));
    if (kind?.sort !== "variant") return this.opaque(expected);
    const payloads = new Map([...kind.members].map(([name, one]) => [name, one.payloads.at(0)]));
    const variant = this.admit(pattern, payloads, expected);
    const alternatives = [...payloads].map(([key, payload]): Shape => {
      return { is: "tag", variant, key, parts: wildcards(payload ? 1 : 0) };
    });
    const present = new Map([...payloads].map(([name, payload]) => [name, member(true, payload)]));
    return { shape: { alternatives }, refined: () => fresh(cx.level, kindWith("variant", present, false, type)) };
  }

  /** `readParts` gets the types of the constructor's arguments. */
  private applyConstructor(
    at: Span,
    of: ConstructorType,
    expected: KindedType,
    readParts: (types: KindedType[]) => Typed[],
  ): Typed {
    const { cx } = this;
    const { args, result, clash } = matchConstructor(cx, of, expected);
    if (clash) cx.clash(at, "pattern", result, expected, { ...clash, decisive: clash.decisive || of.generalised });
    this.isOpaque ||= !!clash;
    this.opensScope ||= of.generalised;
    this.isIndexed ||=
      of.generalised || !!datatypeOf(of.result, undefined)?.constructors.some((one) => one.generalised);
    const parts = readParts(args);
    const refined = (): KindedType => {
      if (of.private || of.existentials.length) return expected;
      const { copy } = instantiator(cx.level);
      const fits = parts.every((part, index) => !cx.unifier.unify(part.refined(), copy(of.args[index])));
      return fits ? copy(of.result) : expected;
    };
    const shapes = parts.map((part) => part.shape);
    return { shape: constructorShape(of, shapes), refined };
  }

  private constructed(pattern: PatternOf<"constructorPattern">, expected: KindedType): Typed {
    const { cx } = this;
    for (const name of pattern.existentials) {
      const entry = localEntry(name, abstractType(name.text, cx.level, cx.fresh()));
      this.types.push(entry);
      this.scope = this.scope.with(entry);
    }
    const of = chooseConstructor(cx, this.scope, pattern.path, expected, !!pattern.payload);
    if (!of) {
      assumeEquations(cx);
      return this.opaque(expected, [pattern.payload]);
    }
    return this.applyConstructor(pattern, of, expected, (types) => {
      const isNamed =
        (pattern.existentials.length > 0 || types.length > 1) && pattern.payload?.kind === "annotatedPattern";
      const annotated = isNamed ? (pattern.payload as PatternOf<"annotatedPattern">) : undefined;
      if (annotated)
        this.is(annotated, readType(cx, this.scope, annotated.type), types.length > 1 ? tuple(types) : types[0]);
      const payload = annotated?.pattern ?? pattern.payload;
      const written =
        payload?.kind === "wildcardPattern" ? types.map(() => payload) : argumentsOf(cx, pattern, of, payload);
      if (written) return written.map((one, index) => this.read(one, types[index]));
      this.isOpaque = true;
      if (payload) this.read(payload, cx.fresh());
      return types.map((type) => ({ shape: "any", refined: () => type }));
    });
  }

  private list(pattern: PatternOf<"listPattern">, expected: KindedType, index: number = 0): Typed {
    const { cx } = this;
    const { items, tail } = pattern;
    if (index === items.length && tail) return this.read(tail, expected);
    const of = chooseLink(cx, this.scope, pattern, index, expected);
    if (of?.args.length !== (index < items.length ? 2 : 0)) return this.opaque(expected, [...items.slice(index), tail]);
    return this.applyConstructor(pattern, of, expected, ([head, rest]) =>
      head ? [this.read(items[index], head), this.list(pattern, rest, index + 1)] : [],
    );
  }

  private record(pattern: PatternOf<"recordPattern">, expected: KindedType): Typed {
    const { cx } = this;
    const paths = pattern.fields.map(({ field }) => field);
    const record = chooseRecord(cx, this.scope, paths, expected, false);
    const inner = pattern.fields.map((field) => field.pattern);
    if (!record) return this.opaque(expected, inner);
    const { copy } = instantiator(cx.level);
    this.is(pattern, applied(record, record.parameters.map(copy)), expected);
    const positions = paths.map(({ name }) => record.fields.findIndex((field) => field.name === name.text));
    const parts = new Map<number, Typed>();
    // OCaml reads the fields in the order of their declaration.
    for (const index of [...paths.keys()].sort((one, other) => positions[one] - positions[other])) {
      const field = record.fields[positions[index]];
      if (!field) cx.refuse(paths[index], `The record type ${record.name} has no field ${paths[index].name.text}.`);
      if (parts.has(positions[index])) cx.refuse(paths[index], `The field ${paths[index].name.text} is named twice.`);
      const type = field ? copy(field.type) : cx.fresh();
      const isName = inner[index].kind === "variablePattern";
      parts.set(positions[index], this.read(inner[index], isName ? type : openPoly(type, cx.level).body));
    }
    const refined = (): KindedType => {
      if (record.private || !record.parameters.length) return expected;
      const again = instantiator(cx.level).copy;
      const fits = record.fields.every(({ type, mutable }, index) => {
        const own = mutable || type.form === "poly" ? undefined : parts.get(index)?.refined();
        return !cx.unifier.unify(own ?? copy(type), again(type));
      });
      return fits ? applied(record, record.parameters.map(again)) : expected;
    };
    const shapes = record.fields.map((_, index) => parts.get(index)?.shape ?? "any");
    return { shape: { is: "record", of: record, key: "", parts: shapes }, refined };
  }

  /** Rule TPk-Or: every alternative binds the same variables at the same types, and keeps its equations to itself. */
  private alternatives(pattern: PatternOf<"orPattern">, expected: KindedType): Typed {
    const { cx, captures: outer } = this;
    const bound: Captures[] = [];
    const members = pattern.alternatives.map((one) => {
      bound.push((this.captures = new Map()));
      return cx.enclosed(() => this.read(one, expected));
    });
    this.captures = outer;
    const first: Captures = new Map();
    for (const captures of bound)
      for (const [key, capture] of captures) {
        const earlier = first.get(key);
        if (earlier) this.is(capture.name, capture.type, earlier.type);
        else first.set(key, capture);
      }
    const uneven = [...first.keys()].find((key) => bound.some((captures) => !captures.has(key)));
    if (uneven) cx.refuse(pattern, `The variable ${uneven} must occur in every alternative.`);
    for (const { name, type } of first.values()) this.capture(name, type);
    return {
      shape: { alternatives: members.map(({ shape }) => shape) },
      refined: () => this.common(members, expected),
    };
  }
}
