// Lowering functions, cases and `let` bindings.

import type * as Tree from "../../syntax/tree";
import { abstraction, capture, constructorPattern, match, unsupported, use, WILDCARD } from "./build";
import type { Environment } from "./environment";
import { lowerExpression } from "./expressions";
import type { Captures } from "./patterns";
import { bindCaptures, lowerPattern } from "./patterns";
import type { Case, Definition, Pattern, RecursiveBinding, Term } from "./term";
import { NONE, SOME } from "./term";

export function annotate(term: Term, type: Tree.TypeExpression | undefined): Term {
  return type ? { kind: "annotated", at: term.at, term, type } : term;
}

/** Lowers a pattern and brings its variables into the environment. */
export function bindPattern(node: Tree.Pattern, environment: Environment): Pattern {
  const captures: Captures = new Map();
  const pattern = lowerPattern(node, environment, captures);
  bindCaptures(captures, environment);
  return pattern;
}

export function lowerFunction(
  parameters: readonly Tree.Parameter[],
  { annotation, body }: { annotation?: Tree.TypeExpression; body: Tree.Expression },
  environment: Environment,
  whole: Tree.Span,
): Term {
  const inner = parameters.length ? environment.nested() : environment;
  const lowered = parameters
    .filter((parameter) => parameter.kind === "valueParameter")
    .map((node) => ({
      node,
      fallback: node.default && lowerExpression(node.default, inner),
      pattern: bindPattern(node.pattern, inner),
    }));
  const result = lowerExpression(body, inner);
  return lowered.reduceRight(
    (rest, { node, fallback, pattern }, index) => {
      const at = environment.place(index ? node : whole);
      if (!fallback) return abstraction(pattern, rest, at, node.label);
      const [option, given] = [{ name: "option" }, { name: "given" }];
      const present: [Pattern, Term] = [constructorPattern(SOME, capture(given)), use(given, at)];
      const value = match(use(option, at), [present, [constructorPattern(NONE), fallback]], at);
      return abstraction(capture(option), match(value, [[pattern, rest]], at), at, node.label);
    },
    annotate(result, annotation),
  );
}

function alternativesOf(pattern: Tree.Pattern): Tree.Pattern[] {
  return pattern.kind === "orPattern" ? pattern.alternatives.flatMap(alternativesOf) : [pattern];
}

/** A case such as `None | exception Exit -> e` is one of the `cases` and one of the `handlers`. */
export function lowerCases(nodes: readonly Tree.Case[], environment: Environment): { cases: Case[]; handlers: Case[] } {
  const cases: Case[] = [];
  const handlers: Case[] = [];
  for (const source of nodes) {
    const captures: Captures = new Map();
    const lower = (node: Tree.Pattern): Pattern => lowerPattern(node, environment, captures);
    const written = alternativesOf(source.pattern);
    const raised = written.flatMap((one) => (one.kind === "exceptionPattern" ? [lower(one.pattern)] : []));
    const returned = (raised.length ? written.filter(({ kind }) => kind !== "exceptionPattern") : [source.pattern]).map(
      lower,
    );
    const inner = environment.nested();
    bindCaptures(captures, inner);
    const guard = source.guard && lowerExpression(source.guard, inner);
    const body = lowerExpression(source.body, inner);
    const caseOf = (alternatives: Pattern[]): Case => ({
      pattern: alternatives.length > 1 ? { kind: "or", alternatives } : alternatives[0],
      guard,
      body,
      source: environment.place(source),
    });
    if (returned.length) cases.push(caseOf(returned));
    if (raised.length) handlers.push(caseOf(raised));
  }
  return { cases, handlers };
}

export function lowerBoundValue(binding: Tree.Binding, environment: Environment): Term {
  if (binding.broken) return unsupported("a binding with a syntax error", binding);
  return annotate(lowerFunction(binding.parameters, binding, environment, binding), binding.coercion);
}

function recursiveBinding(pattern: Pattern, value: Term): RecursiveBinding | undefined {
  if (pattern.kind === "annotated") return recursiveBinding(pattern.pattern, annotate(value, pattern.type));
  return pattern.kind === "variable" ? { variable: pattern.variable, value } : undefined;
}

/** Lowers `let [rec] ... and ...` and brings its variables into the environment. */
export function lowerBindings(
  { recursive, bindings }: { recursive: boolean; bindings: readonly Tree.Binding[] },
  environment: Environment,
): Definition[] {
  const captures: Captures = new Map();
  const patterns = bindings.map(({ pattern }) => lowerPattern(pattern, environment, captures));
  if (recursive) bindCaptures(captures, environment);
  const values = bindings.map((binding) => lowerBoundValue(binding, environment));
  if (!recursive) {
    bindCaptures(captures, environment);
    return bindings.map((binding, index) => ({
      kind: "let",
      at: environment.place(binding.pattern),
      pattern: patterns[index],
      value: values[index],
    }));
  }
  const at = environment.place(bindings[0].pattern);
  const group = patterns.flatMap((pattern, index) => recursiveBinding(pattern, values[index]) ?? []);
  if (group.length === bindings.length) return [{ kind: "letRecursive", at, bindings: group }];
  return [{ kind: "let", at, pattern: WILDCARD, value: unsupported("a recursive binding of a pattern", at) }];
}
