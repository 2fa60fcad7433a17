// Abbreviations, and the equations that a case on a GADT brings.

import { spend } from "../session";
import { GENERIC } from "../type";
import type { Applied, KindedType, TypeConstructor } from "./type";
import { isExact, isPlainVariable, kindOf, resolve, UNSEEN } from "./type";
import { Copier } from "./walk";

/** What abstract types are known to be, the latest first. */
export interface Equations {
  readonly head: TypeConstructor;
  readonly type: KindedType;
  readonly earlier: Equations | undefined;
}

/** A ring of abbreviations, which OCaml refuses, has no end. */
const LONGEST_CHAIN = 1000;

export function isConstrained({ parameters }: TypeConstructor): boolean {
  return parameters.some((one, index) => !isPlainVariable(resolve(one)) || isRepeated(parameters, index));
}

function isRepeated(types: readonly KindedType[], index: number): boolean {
  return types.findIndex((other) => resolve(other) === resolve(types[index])) < index;
}

/** Finds, in an argument that meets its constraint, the part that each variable of the parameter stands for. */
function matchParameter(parameter: KindedType, argument: KindedType, found: Map<KindedType, KindedType>): void {
  const pattern = resolve(parameter);
  if (pattern.ground || found.has(pattern)) return;
  found.set(pattern, argument);
  if (isPlainVariable(pattern)) return;
  const given = resolve(argument);
  const isAlike = pattern.form === "applied" && given.form === "applied" && pattern.head === given.head;
  const [own, other] = isAlike ? [pattern, given] : [expand(pattern), expand(given)];
  if (own !== pattern) return matchParameter(own, other, found);
  for (const [name, { payloads }] of kindOf(own)?.members ?? []) {
    const opposite = kindOf(other)?.members.get(name)?.payloads[0];
    if (opposite && payloads.length) matchParameter(payloads[0], opposite, found);
  }
  if (own.form !== "variable" && own.form === other.form)
    own.args.forEach((part, index) => other.args[index] && matchParameter(part, other.args[index], found));
}

/** A type over the parameters of `head`, at these arguments. */
export function atArguments(head: TypeConstructor, body: KindedType, args: readonly KindedType[]): KindedType {
  if (body.ground) return body;
  const found = new Map<KindedType, KindedType>();
  head.parameters.forEach((parameter, index) => matchParameter(parameter, args[index] ?? UNSEEN, found));
  return new Copier((type, copier) => {
    const given = found.get(type);
    if (given || type.form !== "variable" || type.level !== GENERIC) return given;
    return type.kind && isExact(type.kind) ? copier.renew(type, GENERIC) : UNSEEN;
  }).copy(body);
}

/** One step: what the name abbreviates, or is known to equal. */
export function expandOnce(type: Applied, equations?: Equations): KindedType | undefined {
  if (type.expansion) return type.expansion;
  const { head } = type;
  const { manifest } = head;
  if (manifest) {
    const expansion = head.provisional ? manifest : atArguments(head, manifest, type.args);
    if (!head.provisional && !isConstrained(head)) type.expansion = expansion;
    return expansion;
  }
  for (let equation = equations; equation; equation = equation.earlier)
    if (equation.head === head) return type.args.length ? atArguments(head, equation.type, type.args) : equation.type;
  return undefined;
}

/** The type with no abbreviation at its top. */
export function expand(whole: KindedType, equations?: Equations): KindedType {
  let type = resolve(whole);
  for (let steps = 0; type.form === "applied"; steps++) {
    const next = steps < LONGEST_CHAIN ? expandOnce(type, equations) : UNSEEN;
    if (!next) break;
    spend();
    type = resolve(next);
  }
  return type;
}

/** What a coercion may read a private abbreviation as. */
export function reveal({ head, args }: Applied): KindedType | undefined {
  return head.privately && atArguments(head, head.privately, args);
}
