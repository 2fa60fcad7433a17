// The result `v / p` of matching a value against a pattern: the paper's figure in section 2 or, where values are
// untagged, that of section 6.3, in which it can also be undefined.

import type { Constructor, ConstructorReference, Pattern } from "../term/term";
import type { Constant, Span } from "../../syntax/tree";
import type { Locals, Value } from "./values";
import { baseOf, Constructed, Halt, Scalar, Suspension, Tagged } from "./values";

export interface Setting {
  readonly untagged: boolean;
  constant(constant: Constant): Value;
  resolve(reference: ConstructorReference, locals: Locals | undefined): Constructor;
}

/** One try of one pattern. */
export class Attempt {
  /** The written alternatives through which the value matched. */
  readonly alternatives: Span[] = [];
  /** A lazy value without which there is no answer. The attempt is void, and is made again once it is forced. */
  needs: Suspension | undefined;
  /** True once a GADT's constructor has failed, on which the types of later parts may rest. */
  private lacksEquation = false;

  /** `locals` gains the capture variables. */
  constructor(
    private readonly setting: Setting,
    public locals: Locals | undefined,
  ) {}

  matches(value: Value, pattern: Pattern): boolean {
    switch (pattern.kind) {
      case "wildcard":
        return true;
      case "variable":
        this.locals = { variable: pattern.variable, value, next: this.locals };
        return true;
      case "constant": {
        if (baseOf(value) !== pattern.constant.base) return this.ofAnotherKind();
        const constant = this.setting.constant(pattern.constant);
        return value instanceof Scalar ? value.value === (constant as Scalar).value : value === constant;
      }
      case "tuple":
        if (!Array.isArray(value) || value.length !== pattern.items.length) return this.ofAnotherKind();
        return this.all(value, pattern.items);
      case "tag":
        if (!(value instanceof Tagged)) return this.ofAnotherKind();
        if (value.name !== pattern.name || (value.payload === undefined) !== !pattern.payload) return false;
        return !pattern.payload || this.matches(value.payload as Value, pattern.payload);
      case "construct": {
        const of = this.setting.resolve(pattern.of, this.locals);
        if (!(value instanceof Constructed) || value.of.family !== of.family) return this.ofAnotherKind();
        this.lacksEquation ||= value.of !== of && !!of.generalised;
        if (value.of !== of) return false;
        return !pattern.payload || value.payload === undefined || this.matches(value.payload, pattern.payload);
      }
      case "and":
        return this.all([value, value], [pattern.left, pattern.right]);
      case "or":
        return this.some(value, pattern);
      case "lazy":
        if (!(value instanceof Suspension)) return this.ofAnotherKind();
        if (value.state === "done") return this.matches(value.content, pattern.pattern);
        this.needs ??= value;
        return false;
      case "annotated":
        return this.matches(value, pattern.pattern);
      case "unsupported":
        throw new Halt("unsupported", pattern.construct);
    }
  }

  /** Without tags, a part that is undefined counts even after one that fails. */
  private all(values: readonly Value[], patterns: readonly Pattern[]): boolean {
    let matched = true;
    const goesOn = (): boolean => matched || (this.setting.untagged && !this.lacksEquation);
    for (let index = 0; index < patterns.length && goesOn(); index++)
      matched = this.matches(values[index], patterns[index]) && matched;
    return matched;
  }

  private some(value: Value, { alternatives, sources }: Extract<Pattern, { kind: "or" }>): boolean {
    const [locals, recorded] = [this.locals, this.alternatives.length];
    for (const [index, alternative] of alternatives.entries()) {
      if (this.matches(value, alternative)) {
        if (sources) this.alternatives.push(sources[index]);
        return true;
      }
      this.locals = locals;
      this.alternatives.length = recorded;
    }
    return false;
  }

  private ofAnotherKind(): false {
    if (this.setting.untagged) throw new Halt("undefined", "a value met a pattern for another kind of value");
    return false;
  }
}
