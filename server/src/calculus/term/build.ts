// Small terms and patterns that the lowering is made of.

import type { Label, Span } from "../../syntax/tree";
import type { Constructor, Definition, Pattern, Term, Variable } from "./term";
import { FALSE, TRUE } from "./term";

type Place = Span | undefined;

export const WILDCARD: Pattern = { kind: "wildcard" };

export function capture(variable: Variable): Pattern {
  return { kind: "variable", variable };
}

export function constructorPattern(of: Constructor, payload?: Pattern): Pattern {
  return { kind: "construct", of, payload };
}

export function use(variable: Variable, at: Place): Term {
  return { kind: "variable", at, variable };
}

export function construct(of: Constructor, at: Place, payload?: Term): Term {
  return { kind: "construct", at, of, payload };
}

export function call(callee: Term, args: Term[], at: Place): Term {
  return { kind: "apply", at, parts: [callee, ...args], labels: args.map(() => "") };
}

export function callPrimitive(name: string, args: Term[], at: Place): Term {
  return call({ kind: "primitive", at, name }, args, at);
}

export function match(scrutinee: Term, cases: [Pattern, Term][], at: Place): Term {
  return { kind: "match", at, scrutinee, cases: cases.map(([pattern, body]) => ({ pattern, body })), handlers: [] };
}

export function conditional(condition: Term, yes: Term, no: Term, at: Place): Term {
  const onTrue: [Pattern, Term] = [constructorPattern(TRUE), yes];
  return match(condition, [onTrue, [constructorPattern(FALSE), no]], at);
}

/** `fun pattern -> body` */
export function abstraction(pattern: Pattern, body: Term, at: Place, label: Label = ""): Term {
  if (pattern.kind === "variable") return { kind: "function", at, label, parameter: pattern.variable, body };
  const parameter = { name: "argument" };
  return { kind: "function", at, label, parameter, body: match(use(parameter, at), [[pattern, body]], at) };
}

/** `definition in body` */
export function within(definition: Definition, body: Term): Term {
  const { at } = definition;
  if (definition.kind === "let") return match(definition.value, [[definition.pattern, body]], at);
  return { kind: "recursive", at, bindings: definition.bindings, body };
}

export function unsupported(construct: string, at: Place): Term {
  return { kind: "unsupported", at, construct };
}
