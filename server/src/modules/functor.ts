// Functors are applicative: one functor and one argument have one result, wherever it is written.
//
// A result is made by elaborating the functor's result signature, or else its body, silently and with the parameter
// standing for the argument.

import type { FunctorParameter, ModuleExpression, ModuleType } from "../syntax/tree";
import { Layer } from "../scopes/environment";
import { UNGUIDED, witnessedBy } from "./guide";
import { applicationOf, createModule, placed } from "./cache";
import type { Closure, Functor, Meaning, Module } from "../scopes/module";
import { evaluateModule } from "./module-expression";
import { instantiate, instantiateClosure } from "./module-type";
import { SILENT } from "../scopes/scope";
import type { Place } from "./setting";
import { engineOf, finish, plainSetting, within } from "./setting";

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
  const setting = placed(plainSetting(engine, [], SILENT), place);
  let scope = new Layer(functor.scope, { file: engine.file, replayed: true }) as Functor["scope"];
  const { name, type } = parameter;
  if (name && type) {
    const inner = { ...within(setting, "parameter"), path: argument.path };
    const view = createModule(inner, name.text, inner.path);
    view.definition = { file: engine.file, name, node: parameter };
    view.define(() => instantiateClosure({ ...functor, syntax: type }, inner, witnessedBy(argument)), argument);
    scope = scope.with(view);
  }
  const inner = within(setting, "result");
  const guide = witness ? witnessedBy(witness) : UNGUIDED;
  return finish(
    isModuleType(syntax) ? instantiate(syntax, scope, inner, guide) : evaluateModule(syntax, scope, inner, guide),
  );
}

function apply(argument: Module, functor: Module, path?: readonly string[]): Module {
  const written = [...functor.path.slice(0, -1), `${functor.path.at(-1)}(${argument.path.join(".")})`];
  return applicationOf(functor, argument, path ?? written, resultOf);
}

export function createFunctor(parameter: FunctorParameter, body: Closure<ModuleExpression | ModuleType>): Functor {
  return { kind: "functor", parameter, ...body, apply };
}
