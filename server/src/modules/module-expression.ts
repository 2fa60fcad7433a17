// Module expressions.

import type { FunctorParameter, ModuleExpression, ModuleType, Span } from "../syntax/tree";
import type { Environment } from "../scopes/environment";
import { createFunctor } from "./functor";
import type { Guide } from "./guide";
import { isGuiding, UNGUIDED, witnessedBy } from "./guide";
import { matchModules } from "./matching";
import type { Closure, Meaning, Module } from "../scopes/module";
import { structureOf, unknown } from "../scopes/module";
import { instantiate, instantiateClosure } from "./module-type";
import { resolveModule, SILENT } from "../scopes/scope";
import { illegalReference } from "./recursive-references";
import type { Setting, Steps } from "./setting";
import { engineOf, refuse, within } from "./setting";
import { instanceLike } from "./type-of";
import { elaborateItems } from "./structure";
import { treatedAsDynamic } from "../scopes/declarations/type-expression";
import type { ValueEntry } from "../scopes/entries";
import { createModule } from "./cache";
import { unpacked } from "./packages";
import { unpackingAsItem } from "./stand-in";

/** A module for contents that have no name. */
export function asModule(meaning: Meaning, setting: Setting): Module {
  if (meaning.kind === "module") return meaning;
  return createModule(within(setting, "anonymous"), "", setting.path).define(meaning);
}

/** Reports, at `at` or at the members that are written inside `body`, where a module does not fit a signature. */
export function checkAgainst(
  actual: Module,
  signature: Closure<ModuleType>,
  setting: Setting,
  at: Span,
  body: Span,
): void {
  if (setting.reporter === SILENT) return;
  const declared = instantiateClosure(signature, within(setting, "expected"), witnessedBy(actual));
  matchModules(actual, declared, { setting: within(setting, "matching"), at, body });
}

/** The scope in a functor's body, where the parameter has new abstract types. */
export function* bindParameter(
  parameter: FunctorParameter,
  scope: Environment,
  outer: Setting,
): Steps<{ scope: Environment; module: Module }> {
  const { name, type } = parameter;
  const path = [name?.text ?? "_"];
  const setting = within(outer, `parameter:${path[0]}`);
  const module = createModule(setting, path[0], path);
  module.define(
    type ? yield* instantiate(type, scope, { ...within(setting, "type"), path }, UNGUIDED) : structureOf([]),
  );
  if (!name) return { scope, module };
  module.definition = { file: setting.engine.file, name, node: parameter };
  setting.reporter.refer(name, module);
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
  setting: Setting,
): Steps<Meaning> {
  const [left, right] = [within(setting, "functor"), within(setting, "argument")];
  const head = yield* evaluateModule(expression.functor, scope, left);
  // `F ()` gets an argument of its own, and with it new types.
  const operand = expression.argument ? yield* evaluateModule(expression.argument, scope, right) : structureOf([]);
  const [functor, argument] = [asModule(head, left), asModule(operand, right)];
  const shape = functor.shape();
  const at = expression.argument ?? expression;
  if (shape.kind === "structure") {
    const message = "This module is not a functor, so it cannot be applied.";
    setting.reporter.report({ kind: "signature-mismatch", at: expression.functor, message });
  } else if (shape.kind === "functor" && shape.parameter.type) {
    checkAgainst(argument, { ...shape, syntax: shape.parameter.type }, setting, at, at);
  } else if (shape.kind === "functor" && !isUnit(expression.argument)) {
    refuse(setting, at, "This functor is generative, so it can only be applied to ().");
  }
  const result = functor.apply(argument, head === functor && operand === argument ? undefined : setting.path);
  // A functor inside an expression is elaborated by the inference of that expression, which cannot wait.
  if (shape.kind === "functor" && engineOf(shape).local && result.kind === "module") result.shape();
  return result;
}

/** A guide gives the types that the expression would make new, as `module type of` and `module rec` need. */
export function* evaluateModule(
  expression: ModuleExpression,
  scope: Environment,
  setting: Setting,
  guide: Guide = UNGUIDED,
): Steps<Meaning> {
  const { engine, reporter } = setting;
  switch (expression.kind) {
    case "moduleName":
      return (
        illegalReference("module", expression.path, scope, setting) ?? resolveModule(scope, expression.path, reporter)
      );
    case "structure":
      return yield* elaborateItems(expression.items, scope, within(setting, "items"), guide);
    case "functor":
      if (reporter !== SILENT) {
        const inner = yield* bindParameter(expression.parameter, scope, setting);
        yield* evaluateModule(expression.body, inner.scope, within(setting, "result"));
      }
      return createFunctor(expression.parameter, { syntax: expression.body, scope, engine });
    case "functorApplication": {
      const result = yield* apply(expression, scope, setting);
      if (!isGuiding(guide) || isPath(expression) || result.kind !== "module") return result;
      return instanceLike(result, within(setting, "again"), guide, true);
    }
    case "ascription": {
      const { module, type } = expression;
      const sealing = instantiate(type, scope, within(setting, "type"), guide.anchors ? UNGUIDED : guide);
      if (reporter === SILENT) return yield* sealing;
      const inner = within(setting, "module");
      // Items are met in the order of the text, and the signature may be written on either side.
      const early = type.start < module.start ? yield* sealing : undefined;
      const actual = asModule(yield* evaluateModule(module, scope, inner), inner);
      const at = module.kind === "structure" ? keywordOf(module) : module;
      checkAgainst(actual, { syntax: type, scope, engine }, setting, at, module);
      return early ?? (yield* sealing);
    }
    case "unpack": {
      const { members } = yield* elaborateItems(
        [unpackingAsItem(expression.expression)],
        scope,
        within(setting, "value"),
        UNGUIDED,
      );
      const [value] = members.entries as (ValueEntry | undefined)[];
      return unpacked(value?.unpacked, within(setting, "unpacked"));
    }
    case "unsupportedModule": {
      const message = treatedAsDynamic(expression.construct);
      reporter.report({ kind: "unsupported", at: expression, message });
      return unknown(message);
    }
  }
}
