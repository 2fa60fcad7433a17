// Whether a value belongs to a type, decided on the value and without the subtyping algorithm. A function is called on
// samples of its domain, so the answer for one is `false` or, when no call refutes it, `undefined`.

import { compareValues } from "../../server/src/calculus/eval/compare";
import type { Outcome } from "../../server/src/calculus/eval/machine";
import { show } from "../../server/src/calculus/eval/show";
import type { Value } from "../../server/src/calculus/eval/values";
import { baseOf, Constructed, float, Halt, isCallable, Primitive } from "../../server/src/calculus/eval/values";
import { Tagged, valueOfConstant } from "../../server/src/calculus/eval/values";
import type { Constructor } from "../../server/src/calculus/term/term";
import { ANY, BASES, difference, EMPTY, intersection, rebuild, tag, union } from "../../server/src/types/build";
import type { Clause } from "../../server/src/types/clauses";
import { clausesOf, payloadsOf, unfoldNominal } from "../../server/src/types/clauses";
import type { Head } from "../../server/src/types/heads";
import { headsOf, restrict } from "../../server/src/types/heads";
import { productsOf } from "../../server/src/types/project";
import { inlineBounds } from "../../server/src/types/simplify/bounds";
import { payloadOf, replacing, unfold, variablesOf } from "../../server/src/types/substitute";
import { isEmptyClause, isSubtype } from "../../server/src/types/subtyping";
import type { Arrow, Nominal, Scheme, Type } from "../../server/src/types/type";
import { INVARIANT } from "../../server/src/types/type";
import type { Random } from "./random";

const CALLS_FOR_EACH_ARROW = 4;
const CALLS_FOR_EACH_VALUE = 40;
const SHALLOW = 4;
const MAX_DEPTH = 9;
const STRANGERS: Value[] = [
  0,
  1,
  2,
  7,
  "a",
  "z",
  new Tagged("A", undefined),
  new Tagged("Z", undefined),
  new Tagged("Z", 3),
  float(0.5),
  [7, 7, 7, 7],
];

type Answer = boolean | undefined;

/** The running program. */
export interface Subject {
  call(callee: Value, argument: Value): Outcome;
  constructorNamed(name: string): Constructor | undefined;
  recordWith(field: string): Constructor | undefined;
}

const every = (answers: Answer[]): Answer =>
  answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
const not = (answer: Answer): Answer => (answer === undefined ? undefined : !answer);

export class Prober {
  /** The arrows that each sampled function was made for. */
  private readonly made = new Map<Value, Type>();
  private callsLeft = 0;
  /** False inside a container. It may belong to another member of a union, and a call may store its argument. */
  private mayCall = true;
  /** The call that last refuted an arrow. */
  private evidence = "";

  constructor(
    private readonly random: Random,
    private readonly program: Subject,
  ) {}

  /** A type without variables that the scheme promises. Weak variables, which no caller chooses, are least. */
  private instanceOf({ variables, body }: Scheme): Type {
    const all = variablesOf([body], true);
    const choices = (index: number): Type[] => [
      ANY,
      ANY,
      tag(`V${index}`),
      EMPTY,
      BASES.int,
      union([tag("A"), tag("D", ANY)]),
    ];
    const chosen = new Map(
      all.map((one, index) => [one, variables.includes(one) ? this.random.pick(choices(index)) : EMPTY]),
    );
    return replacing((found) => chosen.get(found) ?? found)(inlineBounds(body, all));
  }

  /** Why the value does not have the scheme, if it is found not to. */
  refute(value: Value, scheme: Scheme): string | undefined {
    for (let round = scheme.variables.length ? 3 : 1; round > 0; round--) {
      [this.callsLeft, this.mayCall, this.evidence] = [CALLS_FOR_EACH_VALUE, true, `it is ${show(value)}`];
      if (this.belongs(value, this.instanceOf(scheme)) === false) return this.evidence;
    }
    return undefined;
  }

  private inPayload({ payload }: Tagged | Constructed, type: Type | undefined): Answer {
    return payload === undefined ? !type : !!type && this.belongs(payload, type);
  }

  private belongs(value: Value, type: Type): Answer {
    switch (type.kind) {
      case "any":
      case "empty":
        return type === ANY;
      case "alias":
        return this.belongs(value, unfold(type));
      case "negation":
        return not(this.belongs(value, type.parts[0]));
      case "union":
      case "intersection": {
        const decisive = type.kind === "union";
        let answer: Answer = !decisive;
        for (const part of type.parts) {
          const one = this.belongs(value, part);
          if (one === decisive) return decisive;
          if (one === undefined) answer = undefined;
        }
        return answer;
      }
      case "base":
        return baseOf(value) === type.base;
      case "literal":
        return baseOf(value) === type.base && compareValues(value, valueOfConstant(type), true) === 0;
      case "anyTag":
        return value instanceof Tagged;
      case "tag":
        return value instanceof Tagged && value.name === type.name && this.inPayload(value, type.parts[0]);
      case "tuple":
        if (!Array.isArray(value) || value.length !== type.parts.length) return false;
        return every(type.parts.map((part, index) => this.belongs(value[index], part)));
      case "constructed":
        // An exception may have another name.
        if (type.of.declaration.form === "extensible") return undefined;
        return value instanceof Constructed && value.of.name === type.of.name && this.inPayload(value, type.parts[0]);
      case "nominal":
        return this.inDeclared(value, type);
      case "arrow":
        return isCallable(value) && this.hasArrow(value, type);
      default:
        return undefined;
    }
  }

  private inDeclared(value: Value, { declaration, parts }: Nominal): Answer {
    if (declaration.form === "abstract" || declaration.form === "extensible") return undefined;
    if (!(value instanceof Constructed) || value.of.family.name !== declaration.name) return false;
    const of = declaration.constructors.find(({ name }) => name === value.of.name);
    if (!of || value.of.inlineRecord) return undefined;
    if (declaration.structural) return this.inPayload(value, payloadOf(of, parts));
    // A reference can hold itself, and what it holds now does not tell what may be stored in it.
    const { mayCall } = this;
    this.mayCall &&= !declaration.variances.includes(INVARIANT);
    const isRefuted = this.callsLeft-- > 0 && this.inPayload(value, payloadOf(of, parts)) === false;
    this.mayCall = mayCall;
    return isRefuted ? false : undefined;
  }

  private hasArrow(callee: Value, type: Arrow): Answer {
    const [domain, codomain] = type.parts;
    if (domain === EMPTY) return true;
    const promised = this.made.get(callee);
    if (promised) return isSubtype(promised, type) || undefined;
    if (type.label || !this.mayCall) return undefined;
    for (let left = CALLS_FOR_EACH_ARROW; left > 0 && this.callsLeft-- > 0; left--) {
      const argument = this.sample(domain);
      if (argument === undefined) continue;
      const outcome = this.program.call(callee, argument);
      if (outcome.kind === "stuck" || outcome.kind === "undefined") {
        this.evidence = `on ${show(argument)} it is ${outcome.kind}: ${outcome.message}`;
        return false;
      }
      if (outcome.kind !== "value") continue;
      this.evidence = `it gives ${show(outcome.value)}`;
      if (this.belongs(outcome.value, codomain) !== false) continue;
      this.evidence = `on ${show(argument)} ${this.evidence}`;
      return false;
    }
    return undefined;
  }

  /** Some value of a type without variables, if one is found. */
  sample(type: Type, depth = 0): Value | undefined {
    if (depth > MAX_DEPTH) return undefined;
    const heads = this.random.shuffle(headsOf(type));
    const size = ({ atom }: Head): number => atom?.parts.length ?? 0;
    for (const head of depth > SHALLOW ? heads.sort((left, right) => size(left) - size(right)) : heads) {
      const clauses = clausesOf(restrict(type, head)).filter((clause) => !isEmptyClause(clause, head));
      if (clauses.length) return this.sampleClause(type, head, this.random.pick(clauses), depth + 1);
    }
    return undefined;
  }

  private sampleClause(type: Type, head: Head, clause: Clause, depth: number): Value | undefined {
    const { atom } = head;
    if (clause.variables.length || clause.negatedVariables.length) return undefined;
    if (atom?.kind === "nominal") {
      if (atom.declaration.structural)
        return this.sample(
          intersection([
            type,
            unfoldNominal(
              rebuild(
                atom,
                atom.parts.map(() => ANY),
              ) as Nominal,
            ),
          ]),
          depth,
        );
      return clause.positives.length === 1 && !clause.negatives.length
        ? this.sampleRecord(clause.positives[0], depth)
        : undefined;
    }
    if (!atom || head.key === undefined) return this.random.shuffle(STRANGERS).find((one) => this.belongs(one, type));
    if (atom.kind === "literal") return valueOfConstant(atom);
    if (atom.kind === "arrow")
      return clause.negatives.length || atom.label ? undefined : this.sampleFunction(clause.positives);
    if (atom.kind === "tuple") {
      const items = this.random.pick(productsOf(clause, atom.parts.length)).map((part) => this.sample(part, depth));
      return items.every((item) => item !== undefined) ? items : undefined;
    }
    if (atom.kind === "constructed" && !atom.of.declaration.structural) return undefined;
    const payload = atom.parts.length ? this.sample(difference(...payloadsOf(clause, head)), depth) : undefined;
    if (atom.parts.length && payload === undefined) return undefined;
    if (atom.kind === "tag") return new Tagged(atom.name, payload);
    if (atom.kind !== "constructed") return undefined;
    const { declaration, name } = atom.of;
    const of =
      declaration.form === "record"
        ? this.program.recordWith(declaration.fields[0].name)
        : this.program.constructorNamed(name);
    if (!of || of.inlineRecord) return undefined;
    // The algebra lets `::` carry anything, but a program can only build what the declaration allows.
    const allowed = payloadOf(
      atom.of,
      atom.of.declaration.parameters.map(() => ANY),
    );
    if (allowed && payload !== undefined && this.belongs(payload, allowed) === false) {
      const wellFormed = this.sample(intersection([allowed, difference(...payloadsOf(clause, head))]), depth);
      return wellFormed === undefined ? undefined : new Constructed(of, wellFormed);
    }
    return new Constructed(of, payload);
  }

  private sampleRecord(type: Type, depth: number): Value | undefined {
    if (type.kind !== "nominal" || type.declaration.form !== "record") return undefined;
    const { fields, constructors } = type.declaration;
    const of = this.program.recordWith(fields[0].name);
    const payload = this.sample(payloadOf(constructors[0], type.parts) as Type, depth);
    return of && payload !== undefined ? new Constructed(of, payload) : undefined;
  }

  /** A function that does no more than its arrows promise: it is stuck outside their domains. */
  private sampleFunction(arrows: readonly Type[]): Value {
    const made = new Primitive(1, ([argument]) => {
      const applicable = arrows.filter(({ parts }) => this.belongs(argument, parts[0]) !== false);
      if (!applicable.length) throw new Halt("stuck", `a function argument was given ${show(argument)}`);
      const result = this.sample(intersection(applicable.map(({ parts }) => parts[1])), SHALLOW - 1);
      if (result === undefined) throw new Halt("out-of-fuel", "a function argument does not return");
      return result;
    });
    this.made.set(made, intersection(arrows));
    return made;
  }
}
