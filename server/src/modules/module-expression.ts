// Module expressions.

import { treatedAsDynamic } from "../scopes/declarations/type-expression";
import type { ValueEntry } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import type { Closure, Meaning, Module } from "../scopes/module";
import { structureOf, unknown } from "../scopes/module";
import { resolveModule, SILENT } from "../scopes/scope";
import type { FunctorParameter, ModuleExpression, ModuleType, Span } from "../syntax/tree";
import { createModule, within } from "./cache";
import type { ModuleContext, Steps } from "./context";
import { engineOf, refuse } from "./context";
import { createFunctor } from "./functor";
import { matchModules } from "./matching";
import { instantiate, instantiateClosure } from "./module-type";
import { unpacked } from "./packages";
import type { Realisation } from "./realisation";
import { realisesAnything, NO_REALISATION, witnessedBy } from "./realisation";
import { illegalReference } from "./recursive-references";
import { elaborateItems } from "./structure";
import { unpackingAsItem } from "./synthetic-items";
import { instanceLike } from "./type-of";

/** A module for contents that have no name. */
export function asModule(meaning: Meaning, context: ModuleContext): Module {
  if (meaning.kind === "module") return meaning;
  return createModule(within(context, "anonymous"), "", context.path).define(meaning);
}

/** Reports, at `at` or at the members that are written inside `body`, where a module does not fit a signature. */
export function checkAgainst(
  actual: Module,
  signature: Closure<ModuleType>,
  context: ModuleContext,
  at: Span,
  body: Span,
): void {
  if (context.reporter === SILENT) return;
  const declared = instantiateClosure(signature, within(context, "expected"), witnessedBy(actual));
  matchModules(actual, declared, { context: within(context, "matching"), at, body });
}

/** The scope in a functor's body, where the parameter has new abstract types. */
export function* bindParameter(
  parameter: FunctorParameter,
  scope: Environment,
  outer: ModuleContext,
): Steps<{ scope: Environment; module: Module }> {
  const { name, type } = parameter;
  const path = [name?.text ?? "_"];
  const context = within(outer, `parameter:${path[0]}`);
  const module = createModule(context, path[0], path);
  module.define(
    type ? yield* instantiate(type, scope, { ...within(context, "type"), path }, NO_REALISATION) : structureOf([]),
  );
  if (!name) return { scope, module };
  module.definition = { file: context.engine.file, name, node: parameter };
  context.reporter.refer(name, module);
  return { scope: scope.with(module), module };
}

/** Like a node of the tree, it follows edits. */
function keywordOf(structure: Span): Span {
  return {
    get start(): number {
      return structure.start;
    },
    get end(): number {
      return structure.start + "struct".length;
    },
  };
}

function isPath(expression: ModuleExpression | undefined): boolean {
  if (expression?.kind !== "functorApplication") return expression?.kind === "moduleName";
  return isPath(expression.functor) && isPath(expression.argument);
}

function isUnit(argument: ModuleExpression | undefined): boolean {
  return !argument || (argument.kind === "structure" && !argument.items.length);
}

function* apply(
  expression: ModuleExpression & { kind: "functorApplication" },
  scope: Environment,
  context: ModuleContext,
): Steps<Meaning> {
  const [left, right] = [within(context, "functor"), within(context, "argument")];
  const head = yield* evaluateModule(expression.functor, scope, left);
  // `F ()` gets an argument of its own, and with it new types.
  const operand = expression.argument ? yield* evaluateModule(expression.argument, scope, right) : structureOf([]);
  const [functor, argument] = [asModule(head, left), asModule(operand, right)];
  const shape = functor.shape();
  const at = expression.argument ?? expression;
  if (shape.kind === "structure") {
    const message = "This module is not a functor, so it cannot be applied.";
    context.reporter.report({ kind: "signature-mismatch", at: expression.functor, message });
  } else if (shape.kind === "functor" && shape.parameter.type) {
    checkAgainst(argument, { ...shape, syntax: shape.parameter.type }, context, at, at);
  } else if (shape.kind === "functor" && !isUnit(expression.argument)) {
    refuse(context, at, "This functor is generative, so it can only be applied to ().");
  }
  const result = functor.apply(argument, head === functor && operand === argument ? undefined : context.path);
  // A functor inside an expression is elaborated by the inference of that expression, which cannot wait.
  if (shape.kind === "functor" && engineOf(shape).local && result.kind === "module") result.shape();
  return result;
}

/** A realisation gives the types that the expression would make new, as `module type of` and `module rec` need. */
export function* evaluateModule(
  expression: ModuleExpression,
  scope: Environment,
  context: ModuleContext,
  realisation: Realisation = NO_REALISATION,
): Steps<Meaning> {
  const { engine, reporter } = context;
  switch (expression.kind) {
    case "moduleName":
      return (
        illegalReference("module", expression.path, scope, context) ?? resolveModule(scope, expression.path, reporter)
      );
    case "structure":
      return yield* elaborateItems(expression.items, scope, within(context, "items"), realisation);
    case "functor":
      if (reporter !== SILENT) {
        const inner = yield* bindParameter(expression.parameter, scope, context);
        yield* evaluateModule(expression.body, inner.scope, within(context, "result"));
      }
      return createFunctor(expression.parameter, { syntax: expression.body, scope, engine });
    case "functorApplication": {
      const result = yield* apply(expression, scope, context);
      if (!realisesAnything(realisation) || isPath(expression) || result.kind !== "module") return result;
      return instanceLike(result, within(context, "again"), realisation, true);
    }
    case "ascription": {
      const { module, type } = expression;
      const sealing = instantiate(
        type,
        scope,
        within(context, "type"),
        realisation.anchors ? NO_REALISATION : realisation,
      );
      if (reporter === SILENT) return yield* sealing;
      const inner = within(context, "module");
      // Items are met in the order of the text, and the signature may be written on either side.
      const early = type.start < module.start ? yield* sealing : undefined;
      const actual = asModule(yield* evaluateModule(module, scope, inner), inner);
      const at = module.kind === "structure" ? keywordOf(module) : module;
      checkAgainst(actual, { syntax: type, scope, engine }, context, at, module);
      return early ?? (yield* sealing);
    }
    case "unpack": {
      const { members } = yield* elaborateItems(
        [unpackingAsItem(expression.expression)],
        scope,
        within(context, "value"),
        NO_REALISATION,
      );
      const [value] = members.entries as (ValueEntry | undefined)[];
      return unpacked(value?.unpacked, within(context, "unpacked"));
    }
    case "unsupportedModule": {
      const message = treatedAsDynamic(expression.construct);
      reporter.report({ kind: "unsupported", at: expression, message });
      return unknown(message);
    }
  }
}
