// Functors are applicative: one functor and one argument have one result, wherever it is written.
//
// A result is made by elaborating the functor's result signature, or else its body, silently and with the parameter
// standing for the argument.

import { Layer } from "../scopes/environment";
import type { Closure, Functor, Meaning, Module } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { FunctorParameter, ModuleExpression, ModuleType } from "../syntax/tree";
import { applicationOf, createModule, placed, within } from "./cache";
import type { Place } from "./context";
import { engineOf, finish, plainContext } from "./context";
import { evaluateModule } from "./module-expression";
import { instantiate, instantiateClosure } from "./module-type";
import { NO_REALISATION, witnessedBy } from "./realisation";
import { widen } from "./widening";

const MODULE_TYPES = new Set<string>([
  "moduleTypeName",
  "signature",
  "functorType",
  "constrainedType",
  "typeOfModule",
  "unsupportedModuleType",
] satisfies ModuleType["kind"][]);

function isModuleType(syntax: ModuleExpression | ModuleType): syntax is ModuleType {
  return MODULE_TYPES.has(syntax.kind);
}

/** `witness` is the result of another functor, which is being matched against this one. */
export function resultOf(functor: Functor, argument: Module, place: Place, witness?: Module): Meaning {
  const { parameter, syntax } = functor;
  const engine = engineOf(functor);
  const context = placed(plainContext(engine, [], SILENT), place);
  let scope = new Layer(functor.scope, { file: engine.file, replayed: true }) as Functor["scope"];
  const { name, type } = parameter;
  if (name && type) {
    const inner = { ...within(context, "parameter"), path: argument.path };
    const view = createModule(inner, name.text, inner.path);
    view.definition = { file: engine.file, name, node: parameter };
    view.define(() => instantiateClosure({ ...functor, syntax: type }, inner, witnessedBy(argument)), argument);
    scope = scope.with(view);
  }
  const inner = within(context, "result");
  const realisation = witness ? witnessedBy(witness) : NO_REALISATION;
  if (isModuleType(syntax)) return finish(instantiate(syntax, scope, inner, realisation));
  const result = finish(evaluateModule(syntax, scope, inner, realisation));
  return functor.widensResult ? widen(result) : result;
}

function apply(argument: Module, functor: Module, path?: readonly string[]): Module {
  const written = [...functor.path.slice(0, -1), `${functor.path.at(-1)}(${argument.path.join(".")})`];
  return applicationOf(functor, argument, path ?? written, resultOf);
}

export function createFunctor(parameter: FunctorParameter, body: Closure<ModuleExpression | ModuleType>): Functor {
  return { kind: "functor", parameter, ...body, apply };
}
