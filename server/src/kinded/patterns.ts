// The rules TPk: the type of a pattern and of its variables.

import type { Name, Pattern, PatternOf, Span } from "../syntax/tree";
import { ARRAY_TYPE, CONS, LAZY_TYPE, LIST_TYPE, NIL } from "../types/builtin";
import { listedTags, namedType, readAnnotation } from "./annotations";
import type { Constructor, Context, MatchedTag } from "./context";
import { checkArity, expect, findConstructor, instantiateConstructor } from "./context";
import type { Shape } from "./coverage";
import { closeVariants } from "./coverage";
import { OutsideFragment, Rejection, uses } from "./failures";
import type { Kind, KindedType, TypeVariable } from "./types";
import { atLeast, fresh, resolve, structure, tagKind } from "./types";

export type Captures = Map<string, { name: Name; type: KindedType }>;

interface Typed {
  shape: Shape;
  /** The type of `x` in `pattern as x`, which OCaml builds from the pattern alone: it has only the tags named there. */
  refined(): KindedType;
}

const CHARACTERS = 256;

function headed(family: string, size: number, key: string, parts: readonly Shape[] = []): Shape {
  return { key, signature: { family, size }, parts };
}

function constructorShape({ declaration, key }: Constructor, parts: readonly Shape[]): Shape {
  const size = declaration.form === "extensible" ? Infinity : declaration.constructors.length;
  return headed(declaration.family, size, key, parts);
}

/** Types the patterns of one match, or one pattern of a `let`. */
export class PatternGroup {
  readonly tags: MatchedTag[] = [];

  constructor(private readonly context: Context) {}

  /** Adds the pattern's variables to `captures`. */
  add(pattern: Pattern, expected: KindedType, captures: Captures): Shape {
    return this.check(pattern, expected, captures).shape;
  }

  /** Closes the variant types that the patterns must cover. In one that stays open, the tags they name are present. */
  finish(shapes: readonly Shape[]): void {
    if (this.tags.length) closeVariants(shapes);
    for (const variable of new Set(this.tags.map(({ variant }) => resolve(variant) as TypeVariable))) {
      const { tags, closed } = variable.kind as Kind;
      const settled = [...tags].map(
        ([name, tag]) => [name, tag.matched ? { ...tag, present: !closed, matched: false } : tag] as const,
      );
      variable.kind = { tags: new Map(settled), closed };
    }
  }

  private fresh(): KindedType {
    return fresh(this.context.level);
  }

  private capture(name: Name, type: KindedType, captures: Captures): void {
    if (captures.has(name.text)) throw new Rejection(name, `The variable ${name.text} is bound twice.`);
    captures.set(name.text, { name, type });
  }

  /** The one type of several refined patterns. */
  private common(at: Span, members: readonly Typed[]): KindedType {
    const type = this.fresh();
    for (const member of members) expect(at, "pattern", member.refined(), type);
    return type;
  }

  private check(pattern: Pattern, expected: KindedType, captures: Captures): Typed {
    const { context } = this;
    const is = (type: KindedType): void => expect(pattern, "pattern", type, expected);
    const unrefined = (shape: Shape): Typed => ({ shape, refined: () => expected });
    switch (pattern.kind) {
      case "wildcardPattern":
        return unrefined("any");
      case "variablePattern":
        this.capture(pattern.name, expected, captures);
        return unrefined("any");
      case "constantPattern": {
        const { base, value } = pattern.constant;
        is(structure(base));
        return unrefined(headed(base, base === "char" ? CHARACTERS : Infinity, value));
      }
      case "rangePattern": {
        if (pattern.from.base !== "char" || pattern.to.base !== "char")
          throw new Rejection(pattern, "Only characters can form a range.");
        is(structure("char"));
        const ends = [pattern.from, pattern.to].map(({ value }) => value.charCodeAt(0));
        const at = (_: unknown, index: number): Shape =>
          headed("char", CHARACTERS, String.fromCharCode(Math.min(...ends) + index));
        return unrefined({ alternatives: Array.from({ length: Math.abs(ends[0] - ends[1]) + 1 }, at) });
      }
      case "tagPattern": {
        const { name, payload } = pattern;
        const type = payload && this.fresh();
        return this.checkTag(
          pattern,
          name.text,
          type,
          expected,
          () => payload && type && this.check(payload, type, captures),
        );
      }
      case "typePattern": {
        const members = [...listedTags(namedType(context, pattern.path), pattern.path)].map(([name, { payloads }]) =>
          this.checkTag(
            pattern,
            name,
            payloads[0],
            expected,
            () => payloads[0] && { shape: "any", refined: () => payloads[0] },
          ),
        );
        return {
          shape: { alternatives: members.map(({ shape }) => shape) },
          refined: () => this.common(pattern, members),
        };
      }
      case "constructorPattern":
        return this.checkConstructor(pattern, expected, captures);
      case "tuplePattern": {
        const types = pattern.items.map(() => this.fresh());
        is(structure("*", types));
        const items = pattern.items.map((item, index) => this.check(item, types[index], captures));
        return {
          shape: headed(
            `*${items.length}`,
            1,
            "*",
            items.map(({ shape }) => shape),
          ),
          refined: () =>
            structure(
              "*",
              items.map((item) => item.refined()),
            ),
        };
      }
      case "listPattern": {
        const element = this.fresh();
        is(structure(LIST_TYPE, [element]));
        const items = pattern.items.map((item) => this.check(item, element, captures));
        const tail = pattern.tail && this.check(pattern.tail, expected, captures);
        const cons = (rest: Shape, { shape }: Typed): Shape =>
          constructorShape(CONS, [headed("*2", 1, "*", [shape, rest])]);
        const refined = (): KindedType => {
          const list = structure(LIST_TYPE, [this.common(pattern, items)]);
          if (tail) expect(pattern, "pattern", tail.refined(), list);
          return list;
        };
        return { shape: items.reduceRight(cons, tail?.shape ?? constructorShape(NIL, [])), refined };
      }
      case "arrayPattern": {
        const element = this.fresh();
        is(structure(ARRAY_TYPE, [element]));
        const parts = pattern.items.map((item) => this.add(item, element, captures));
        return unrefined(headed("array", Infinity, String(parts.length), parts));
      }
      case "lazyPattern": {
        const inner = this.fresh();
        is(structure(LAZY_TYPE, [inner]));
        return unrefined(headed("lazy", 1, "lazy", [this.add(pattern.pattern, inner, captures)]));
      }
      case "orPattern":
        return this.checkAlternatives(pattern, expected, captures);
      case "aliasPattern": {
        const inner = this.check(pattern.pattern, expected, captures);
        this.capture(pattern.name, inner.refined(), captures);
        return inner;
      }
      case "annotatedPattern": {
        const type = readAnnotation(context, pattern.type);
        is(type);
        const inner = this.check(pattern.pattern, type, captures);
        return { shape: inner.shape, refined: () => this.common(pattern, [inner, { ...inner, refined: () => type }]) };
      }
      case "andPattern":
        throw uses(pattern, "an intersection pattern");
      case "recordPattern":
        throw uses(pattern, "a record");
      case "errorPattern":
        throw new OutsideFragment(pattern, "it has a syntax error");
      default:
        throw uses(pattern, "a pattern beyond core ML");
    }
  }

  /** Rule TPk-Tag. */
  private checkTag(
    at: Span,
    name: string,
    payload: KindedType | undefined,
    expected: KindedType,
    checkPayload: () => Typed | undefined,
  ): Typed {
    const variant = fresh(this.context.level, {
      tags: new Map([[name, tagKind(false, payload, true)]]),
      closed: false,
    });
    expect(at, "pattern", variant, expected);
    this.tags.push({ at, name, variant });
    const inner = checkPayload();
    return {
      shape: { key: name, signature: { family: "`", size: Infinity, variant }, parts: inner ? [inner.shape] : [] },
      refined: () => atLeast(this.context.level, name, inner?.refined()),
    };
  }

  private checkConstructor(pattern: PatternOf<"constructorPattern">, expected: KindedType, captures: Captures): Typed {
    const constructor = findConstructor(this.context, pattern.path, expected);
    checkArity(constructor, pattern.payload, pattern);
    const { result, payload } = instantiateConstructor(this.context, constructor, pattern);
    expect(pattern, "pattern", result, expected);
    const inner = payload && pattern.payload && this.check(pattern.payload, payload, captures);
    const refined = (): KindedType => {
      const rebuilt = instantiateConstructor(this.context, constructor, pattern);
      if (inner && rebuilt.payload) expect(pattern, "pattern", inner.refined(), rebuilt.payload);
      return rebuilt.result;
    };
    return { shape: constructorShape(constructor, inner ? [inner.shape] : []), refined };
  }

  /** Rule TPk-Or: every alternative binds the same variables at the same types. */
  private checkAlternatives(pattern: PatternOf<"orPattern">, expected: KindedType, captures: Captures): Typed {
    const bound = pattern.alternatives.map((): Captures => new Map());
    const members = pattern.alternatives.map((one, index) => this.check(one, expected, bound[index]));
    for (const other of bound.slice(1))
      for (const key of new Set([...bound[0].keys(), ...other.keys()])) {
        const [first, later] = [bound[0].get(key), other.get(key)];
        if (!first || !later) throw new Rejection(pattern, `The variable ${key} must occur in every alternative.`);
        expect(later.name, "pattern", later.type, first.type);
      }
    for (const { name, type } of bound[0].values()) this.capture(name, type, captures);
    return { shape: { alternatives: members.map(({ shape }) => shape) }, refined: () => this.common(pattern, members) };
  }
}
