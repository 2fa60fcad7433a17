// Constraint generation: `e : t => C` (section 5.1) and `t /// p => Γ, C` (its appendix).
//
// Tuples generalise pairs, and the constructors of declared variants are tags whose payloads the declaration bounds.
// Lists and options are the paper's recursive types. What is matched under a constructor of any other declared type
// has its declared type, and `let rec` and annotations too have the rules that they have in ML.

import type { ConstructorReference, Pattern, RecursiveBinding, Term, TermOf } from "../term/term";
import type { Span, TypeExpression } from "../../syntax/tree";
import { ANY, arrow, constructed, difference, intersection, literal, tag, tuple, union } from "../../types/build";
import { spend } from "../../types/session";
import { payloadOf } from "../../types/substitute";
import type { Constructor, Type } from "../../types/type";
import type { Bindings, Constraint } from "./constraints";
import { argument, fresh, OutsideFragment, parameterParts, subtype } from "./constraints";
import { isBuiltIn } from "./declared";

/** What the scope around the binding declares. */
export interface Declared {
  constructorOf(reference: ConstructorReference, at: Span | undefined): Constructor;
  annotation(type: TypeExpression): Type;
}

/** The environment of a pattern, and the constraints that make it right. */
export interface Captured {
  bindings: Bindings;
  constraints: Constraint[];
}

const NOTHING: Captured = { bindings: new Map(), constraints: [] };

function together(parts: Captured[], ...more: Constraint[]): Captured {
  return {
    bindings: new Map(parts.flatMap(({ bindings }) => [...bindings])),
    constraints: [...parts.flatMap(({ constraints }) => constraints), ...more],
  };
}

export class Generator {
  constructor(private readonly declared: Declared) {}

  expression(term: Term, type: Type): Constraint[] {
    spend();
    switch (term.kind) {
      case "variable": // TRs-Var
        return [{ kind: "instance", name: term.variable, type }];
      case "free":
        return [{ kind: "instance", name: term.path, type }];
      case "constant": // TRs-Const
        return [subtype(literal(term.constant.base, term.constant.value), type)];
      case "function": {
        // TRs-Abstr
        if (term.label) throw new OutsideFragment("a labelled parameter", term.at);
        const [alpha, beta] = [fresh(), fresh()];
        const bindings = new Map([[term.parameter, alpha]]);
        const body = this.expression(term.body, beta);
        return [{ kind: "def", bindings, body }, subtype(arrow(alpha, beta), type), argument(alpha)];
      }
      case "apply": {
        // TRs-Appl, once for each argument
        if (term.labels.some(Boolean)) throw new OutsideFragment("a labelled argument", term.at);
        const [callee, ...args] = term.parts;
        const { types, constraints } = this.parts(args);
        const beta = fresh();
        const expected = types.reduceRight((result, alpha) => arrow(alpha, result), beta);
        return [...this.expression(callee, expected), ...constraints, subtype(beta, type)];
      }
      case "tuple": {
        // TRs-Pair
        const { types, constraints } = this.parts(term.parts);
        return [...constraints, subtype(tuple(types), type)];
      }
      case "tag": {
        // TRs-Tag
        const { types, constraints } = this.parts(term.payload ? [term.payload] : []);
        return [...constraints, subtype(tag(term.name, types[0]), type)];
      }
      case "construct": {
        const of = this.declared.constructorOf(term.of, term.at);
        const allowed = payloadOf(of, of.declaration.parameters.map(fresh));
        if (!allowed !== !term.payload) throw new OutsideFragment("a constructor of the wrong arity", term.at);
        const { types, constraints } = this.parts(term.payload ? [term.payload] : []);
        return [
          ...constraints,
          ...(allowed ? [subtype(types[0], allowed)] : []),
          subtype(constructed(of, types[0]), type),
        ];
      }
      case "match":
        return this.match(term, type);
      case "recursive": {
        const { bindings, constraints } = this.recursive(term.bindings);
        return [{ kind: "let", first: constraints, branches: [{ bindings, body: this.expression(term.body, type) }] }];
      }
      case "annotated": {
        const stated = this.declared.annotation(term.type);
        const parameters = parameterParts(stated).map(argument);
        return [...this.expression(term.term, stated), subtype(stated, type), ...parameters];
      }
      default:
        throw new OutsideFragment(term.kind === "unsupported" ? term.construct : "this construct", term.at);
    }
  }

  /** The part of TRs-Match that comes before the branches: `C0'`, and each `Γi`. */
  scrutinise(scrutinee: Term, patterns: Pattern[]): { first: Constraint[]; environments: Bindings[] } {
    const alpha = fresh();
    const accepted = patterns.map((pattern) => this.acceptedType(pattern, scrutinee.at));
    const cases = patterns.map((pattern, index) => {
      const reaching = intersection([difference(alpha, union(accepted.slice(0, index))), accepted[index]]);
      return this.pattern(reaching, pattern);
    });
    const first = [
      ...this.expression(scrutinee, alpha),
      ...together(cases).constraints,
      subtype(alpha, union(accepted)),
    ];
    return { first, environments: cases.map(({ bindings }) => bindings) };
  }

  /** Each name is monomorphic inside the group. */
  recursive(group: RecursiveBinding[]): Captured {
    const bindings = new Map(group.map(({ variable }) => [variable, fresh()]));
    const body = group.flatMap(({ variable, value }) => this.expression(value, bindings.get(variable) as Type));
    return { bindings, constraints: [{ kind: "def", bindings, body }] };
  }

  /** TRs-Match */
  private match({ scrutinee, cases, handlers, at }: TermOf<"match">, type: Type): Constraint[] {
    if (handlers.length) throw new OutsideFragment("an exception handler", at);
    for (const { guard } of cases) if (guard) throw new OutsideFragment("a guard", guard.at);
    const patterns = cases.map(({ pattern }) => pattern);
    const { first, environments } = this.scrutinise(scrutinee, patterns);
    const beta = fresh();
    const branches = environments.map((bindings, index) => ({
      bindings,
      body: this.expression(cases[index].body, beta),
    }));
    return [{ kind: "let", first, branches }, subtype(beta, type)];
  }

  /** A fresh variable for each argument, component or payload. */
  private parts(terms: Term[]): { types: Type[]; constraints: Constraint[] } {
    const types = terms.map(fresh);
    const constraints = terms.flatMap((term, index) => [
      ...this.expression(term, types[index]),
      argument(types[index]),
    ]);
    return { types, constraints };
  }

  /** The type of the values that a pattern matches (section 4.2). */
  private acceptedType(pattern: Pattern, at: Span | undefined): Type {
    const accepted = (inner: Pattern): Type => this.acceptedType(inner, at);
    switch (pattern.kind) {
      case "wildcard":
      case "variable":
        return ANY;
      case "constant":
        return literal(pattern.constant.base, pattern.constant.value);
      case "tuple":
        return tuple(pattern.items.map(accepted));
      case "tag":
        return tag(pattern.name, pattern.payload && accepted(pattern.payload));
      case "construct": {
        const of = this.declared.constructorOf(pattern.of, at);
        if (!of.payload !== !pattern.payload) throw new OutsideFragment("a constructor of the wrong arity", at);
        return constructed(of, pattern.payload && accepted(pattern.payload));
      }
      case "and":
        return intersection([accepted(pattern.left), accepted(pattern.right)]);
      case "or":
        return union(pattern.alternatives.map(accepted));
      case "annotated":
        return accepted(pattern.pattern);
      case "lazy":
        throw new OutsideFragment("a lazy pattern", at);
      case "unsupported":
        throw new OutsideFragment(pattern.construct, pattern.at);
    }
  }

  /** `type /// pattern => Γ, C` */
  private pattern(type: Type, pattern: Pattern): Captured {
    const project = (parts: Pattern[], build: (types: Type[]) => Type): Captured => {
      const types = parts.map(fresh);
      const inner = parts.map((part, index) => this.pattern(types[index], part));
      return together(inner, subtype(type, build(types)), ...types.map(argument));
    };
    switch (pattern.kind) {
      case "variable":
        return { bindings: new Map([[pattern.variable, type]]), constraints: [] };
      case "tuple":
        return project(pattern.items, tuple);
      case "tag":
        return pattern.payload ? project([pattern.payload], ([alpha]) => tag(pattern.name, alpha)) : NOTHING;
      case "construct": {
        const of = this.declared.constructorOf(pattern.of, undefined);
        if (!pattern.payload) return NOTHING;
        if (isBuiltIn(of)) return project([pattern.payload], ([alpha]) => constructed(of, alpha));
        const stated = payloadOf(of, of.declaration.parameters.map(fresh)) as Type;
        const inner = intersection([stated, this.acceptedType(pattern.payload, undefined)]);
        return together([this.pattern(inner, pattern.payload)], subtype(type, constructed(of, stated)));
      }
      case "and":
        return together([this.pattern(type, pattern.left), this.pattern(type, pattern.right)]);
      case "or": {
        const accepted = pattern.alternatives.map((one) => this.acceptedType(one, undefined));
        const sides = pattern.alternatives.map((one, index) =>
          this.pattern(intersection([difference(type, union(accepted.slice(0, index))), accepted[index]]), one),
        );
        const { bindings, constraints } = together(sides);
        const merged = [...bindings.keys()].map(
          (name) => [name, union(sides.map((side) => side.bindings.get(name) ?? ANY))] as const,
        );
        return { bindings: new Map(merged), constraints };
      }
      case "annotated": {
        const stated = this.declared.annotation(pattern.type);
        const inner = intersection([stated, this.acceptedType(pattern.pattern, undefined)]);
        return together([this.pattern(inner, pattern.pattern)], subtype(type, stated));
      }
      default:
        return NOTHING;
    }
  }
}
