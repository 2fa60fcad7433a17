// All that a region sees of the code around it. Local values and the expected type are copied, with a stand-in for
// each of their variables, so that inferring the region changes nothing outside it. What the copies were made from is
// kept as a fingerprint, and on a later check the stand-ins are paired with the variables of that one.

import { ask, sameElements } from "../../scopes/dependencies";
import type { Entry, Namespace, ValueEntry } from "../../scopes/entries";
import { emptyScope } from "../../scopes/environment";
import type { Question } from "../../modules/cache/record";
import { Boundary } from "../../modules/cache/record";
import { literal, markOf, variable, withParts } from "../../types/build";
import type { Session } from "../../types/session";
import { within } from "../../types/session";
import { followPins } from "../../types/substitute";
import type { Bound, Scheme, Type, Variable } from "../../types/type";
import type { Inference } from "../inference";
import { LocalValue } from "../local-value";
import { weakVariablesOf } from "../weak";
import { CopiedValue } from "./copied-value";

/** Equal for two schemes that differ only in which variables they have. */
type Fingerprint = readonly unknown[];

type Provenance = `${"bindsLocally" | "mayHide"} ${Namespace}`;

export function isProvenance(question: string): question is Provenance {
  return question.startsWith("bindsLocally") || question.startsWith("mayHide");
}

interface Import {
  readonly fingerprint: Fingerprint;
  readonly copy: CopiedValue;
}

/** One check of the code around the region. */
export class Visit {
  /** The outer variables, in the order in which they were met. */
  readonly variables: Variable[] = [];
  /** The outer value that each copy stands for. */
  readonly originals = new Map<CopiedValue, ValueEntry>();
  private readonly numbers = new Map<Type, number>();

  constructor(
    readonly cx: Inference,
    readonly session: Session,
  ) {}

  /** Whether the value's type can have variables that belong to the code around. */
  mayChange(value: LocalValue): boolean {
    if (value.narrows || value instanceof CopiedValue) return true;
    return this.cx.ownValues.has(value) || weakVariablesOf(value.scheme).length > 0;
  }

  fingerprint({ variables, body }: Scheme): Fingerprint {
    const tokens: unknown[] = [variables.length];
    const add = (part: Type): void => {
      const type = followPins(part);
      if (type.kind === "variable" && variables.includes(type)) return void tokens.push(-1 - variables.indexOf(type));
      if (type.kind === "variable" ? type.rigid : !type.parts.length && type.kind !== "literal")
        return void tokens.push(type);
      if (type.kind === "literal") return void tokens.push(type.key);
      const number = this.numbers.get(type);
      if (number !== undefined) return void tokens.push(number);
      this.numbers.set(type, this.numbers.size);
      if (type.kind === "variable") {
        tokens.push(type.kind, type.level, type.name);
        this.variables.push(type);
      } else tokens.push(type.kind, markOf(type), type.parts.length);
      for (const inner of type.parts) add(inner);
    };
    add(body);
    for (const { lower, upper, name } of variables) {
      tokens.push(name, lower.length, upper.length);
      for (const bound of [...lower, ...upper]) add(bound.type);
    }
    return tokens;
  }
}

export class Surroundings extends Boundary {
  /** One for each of the visit's variables. */
  readonly standIns: Variable[] = [];
  /** Absent once the region has been checked, when this is an ordinary scope. */
  visit: Visit | undefined;
  /** That of the region's inference, after which it gets no more stand-ins. */
  session: Session | undefined;
  private readonly imports = new Map<string, Import>();

  /** The scheme's fingerprint must have been taken. */
  copy({ variables, body }: Scheme): Scheme {
    const outer = (this.visit as Visit).variables;
    for (const { level, name } of outer.slice(this.standIns.length)) this.standIns.push(variable(level, name));
    const copies = new Map<Type, Type>(variables.map((one) => [one, variable(one.level, one.name)]));
    // Ground terms are copied too: whether one is shared with the code around must not depend on which check made it.
    const copy = (part: Type): Type => {
      const type = followPins(part);
      if (type.kind === "variable") return copies.get(type) ?? this.standIns[outer.indexOf(type)] ?? type;
      if (!type.parts.length) return type.kind === "literal" ? literal(type.base, type.value) : type;
      let result = copies.get(type);
      if (!result) copies.set(type, (result = withParts(type, type.parts.map(copy))));
      return result;
    };
    const copyBound = ({ type }: Bound): Bound => ({ type: copy(type), origin: undefined });
    const quantified = variables.map((one) =>
      Object.assign(copies.get(one) as Variable, { lower: one.lower.map(copyBound), upper: one.upper.map(copyBound) }),
    );
    return { variables: quantified, body: copy(body) };
  }

  bookmark(): () => void {
    const { parent } = this;
    const followed = [...this.imports.values()].map(({ copy }) => [copy, copy.followed] as const);
    return () => {
      this.parent = parent;
      for (const [copy, original] of followed) copy.follow(original);
    };
  }

  detach(): void {
    this.parent = emptyScope(this.viewpoint);
    for (const { copy } of this.imports.values()) copy.follow(undefined);
  }

  /** True for a question that `pairImports` asks again. */
  isImport(question: string, name: string): boolean {
    return question === "value" && this.imports.has(name);
  }

  /** Whether the copied values have their old forms. Their variables are met in the order of the stand-ins. */
  pairImports(): boolean {
    for (const [name, { copy }] of this.imports) if (this.answer("value", name) !== copy) return false;
    return true;
  }

  override answer(question: Question | Provenance, name: string): unknown {
    if (isProvenance(question)) {
      const [test, space] = question.split(" ") as ["bindsLocally" | "mayHide", Namespace];
      return this.parent[test](this.parent.lookup(space, name) as Entry);
    }
    const found = super.answer(question, name);
    const { visit, session } = this;
    if (!visit || !(found instanceof LocalValue) || !visit.mayChange(found)) return found;
    let known = this.imports.get(name);
    if (known && visit.originals.has(known.copy)) return known.copy;
    const scheme = within(visit.session, () => found.scheme);
    const fingerprint = visit.fingerprint(scheme);
    if (!known && session) {
      // The question may come from a region inside this one.
      known = { fingerprint, copy: within(session, () => new CopiedValue(found, this.copy(scheme))) };
      this.imports.set(name, known);
    } else if (!known || !sameElements(known.fingerprint, fingerprint)) return found;
    visit.originals.set(known.copy, found);
    return known.copy;
  }

  override bindsLocally({ kind, name }: Entry): boolean {
    return ask<Provenance>(this, `bindsLocally ${kind}`, name) as boolean;
  }

  override mayHide({ kind, name }: Entry): boolean {
    return ask<Provenance>(this, `mayHide ${kind}`, name) as boolean;
  }
}
