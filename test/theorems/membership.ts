// Whether a value belongs to a type, decided on the value and without the subtyping algorithm. A function is called on
// samples of its domain, so the answer for one is `false` or, when no call refutes it, `undefined`.

import { compareValues } from "../../server/src/calculus/eval/compare";
import { show } from "../../server/src/calculus/eval/show";
import { baseOf, Constructed, float, Halt, isCallable, Primitive } from "../../server/src/calculus/eval/values";
import { Tagged, valueOfConstant } from "../../server/src/calculus/eval/values";
import { ANY, BASES, difference, EMPTY, intersection, rebuild, tag, union } from "../../server/src/types/build";
import { clausesOf, payloadsOf, unfoldNominal } from "../../server/src/types/clauses";
import { headsOf, restrict } from "../../server/src/types/heads";
import { productsOf } from "../../server/src/types/project";
import { inlineBounds } from "../../server/src/types/simplify/bounds";
import { payloadOf, replacing, unfold, variablesOf } from "../../server/src/types/substitute";
import { isEmptyClause, isSubtype } from "../../server/src/types/subtyping";

const CALLS_FOR_EACH_ARROW = 4;
const CALLS_FOR_EACH_VALUE = 40;
const SHALLOW = 4;
const MAX_DEPTH = 9;
const STRANGERS = [
  0,
  1,
  2,
  7,
  "a",
  "z",
  new Tagged("A"),
  new Tagged("Z"),
  new Tagged("Z", 3),
  float(0.5),
  [7, 7, 7, 7],
];

const every = (answers) => (answers.includes(false) ? false : answers.includes(undefined) ? undefined : true);
const not = (answer) => (answer === undefined ? undefined : !answer);

export class Prober {
  /** The arrows that each sampled function was made for. */
  made = new Map();
  callsLeft = 0;
  /** The call that last refuted an arrow. */
  evidence = "";

  /** `program` has `call(function, argument)` and `constructorNamed(name)`. */
  constructor(random, program) {
    Object.assign(this, { random, program });
  }

  /** A type without variables that the scheme promises. Weak variables, which no caller chooses, are least. */
  instanceOf({ variables, body }) {
    const all = variablesOf([body], true);
    const choices = (index) => [ANY, ANY, tag(`V${index}`), EMPTY, BASES.int, union([tag("A"), tag("D", ANY)])];
    const chosen = new Map(
      all.map((one, index) => [one, variables.includes(one) ? this.random.pick(choices(index)) : EMPTY]),
    );
    return replacing((found) => chosen.get(found) ?? found)(inlineBounds(body, all));
  }

  /** Why the value does not have the scheme, if it is found not to. */
  refute(value, scheme) {
    for (let round = scheme.variables.length ? 3 : 1; round > 0; round--) {
      [this.callsLeft, this.evidence] = [CALLS_FOR_EACH_VALUE, `it is ${show(value)}`];
      if (this.belongs(value, this.instanceOf(scheme)) === false) return this.evidence;
    }
    return undefined;
  }

  belongs(value, type) {
    const inPayload = (payloadType) =>
      !payloadType === (value.payload === undefined) && (!payloadType || this.belongs(value.payload, payloadType));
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
        let answer = !decisive;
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
        return value instanceof Tagged && value.name === type.name && inPayload(type.parts[0]);
      case "tuple":
        if (!Array.isArray(value) || value.length !== type.parts.length) return false;
        return every(type.parts.map((part, index) => this.belongs(value[index], part)));
      case "constructed":
        return value instanceof Constructed && value.of.name === type.of.name && inPayload(type.parts[0]);
      case "nominal": {
        if (!(value instanceof Constructed) || value.of.family.name !== type.declaration.name) return false;
        const of = type.declaration.constructors.find(({ name }) => name === value.of.name);
        if (type.declaration.structural) return inPayload(payloadOf(of, type.parts));
        // A reference can hold itself, and what it holds now does not tell what may be stored in it.
        return of && this.callsLeft-- > 0 && inPayload(payloadOf(of, type.parts)) === false ? false : undefined;
      }
      case "arrow":
        return isCallable(value) && this.hasArrow(value, type);
      default:
        return undefined;
    }
  }

  hasArrow(callee, type) {
    const [domain, codomain] = type.parts;
    if (domain === EMPTY) return true;
    if (this.made.has(callee)) return isSubtype(this.made.get(callee), type) || undefined;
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
  sample(type, depth = 0) {
    if (depth > MAX_DEPTH) return undefined;
    const heads = this.random.shuffle(headsOf(type));
    const size = ({ atom }) => atom?.parts.length ?? 0;
    for (const head of depth > SHALLOW ? heads.sort((left, right) => size(left) - size(right)) : heads) {
      const clauses = clausesOf(restrict(type, head)).filter((clause) => !isEmptyClause(clause, head));
      if (clauses.length) return this.sampleClause(type, head, this.random.pick(clauses), depth + 1);
    }
    return undefined;
  }

  sampleClause(type, head, clause, depth) {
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
              ),
            ),
          ]),
          depth,
        );
      if (atom.declaration.name !== "ref" || clause.positives.length !== 1 || clause.negatives.length) return undefined;
      const contents = this.sample(clause.positives[0].parts[0], depth);
      return contents === undefined ? undefined : new Constructed(this.program.referenceRecord(), [contents]);
    }
    if (head.key === undefined) return this.random.shuffle(STRANGERS).find((one) => this.belongs(one, type));
    if (atom.kind === "literal") return valueOfConstant(atom);
    if (atom.kind === "arrow") return clause.negatives.length ? undefined : this.sampleFunction(clause.positives);
    if (atom.kind === "tuple") {
      const items = this.random.pick(productsOf(clause, atom.parts.length)).map((part) => this.sample(part, depth));
      return items.includes(undefined) ? undefined : items;
    }
    if (atom.kind === "constructed" && !atom.of.declaration.structural) return undefined;
    const payload = atom.parts.length ? this.sample(difference(...payloadsOf(clause, head)), depth) : undefined;
    if (atom.parts.length && payload === undefined) return undefined;
    if (atom.kind === "tag") return new Tagged(atom.name, payload);
    // The algebra lets `::` carry anything, but a program can only build what the declaration allows.
    const allowed = payloadOf(
      atom.of,
      atom.of.declaration.parameters.map(() => ANY),
    );
    if (allowed && this.belongs(payload, allowed) === false) {
      const wellFormed = this.sample(intersection([allowed, difference(...payloadsOf(clause, head))]), depth);
      return wellFormed === undefined
        ? undefined
        : new Constructed(this.program.constructorNamed(atom.of.name), wellFormed);
    }
    return new Constructed(this.program.constructorNamed(atom.of.name), payload);
  }

  /** A function that does no more than its arrows promise: it is stuck outside their domains. */
  sampleFunction(arrows) {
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
