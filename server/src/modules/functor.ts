// Functors are applicative: one functor and one argument have one result, wherever it is written.
//
// A result is made by elaborating the functor's result signature, or else its body, silently and with the parameter
// standing for the argument.

import type { FunctorParameter, ModuleExpression, ModuleType } from "../syntax/tree";
import { recording } from "../scopes/dependencies";
import { Layer } from "../scopes/environment";
import { UNGUIDED, witnessedBy } from "./guide";
import { Memo } from "./cache/memo";
import type { Closure, Functor, Meaning, Shape } from "../scopes/module";
import { Module, unknown } from "../scopes/module";
import { evaluateModule } from "./module-expression";
import { instantiate, instantiateClosure } from "./module-type";
import { SILENT } from "../scopes/scope";
import type { Setting } from "./setting";
import { engineOf, finish, within } from "./setting";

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
export function resultOf(
  functor: Functor,
  argument: Module,
  place: Pick<Setting, "path" | "memo">,
  witness?: Module,
): Meaning {
  const { parameter, syntax } = functor;
  const engine = engineOf(functor);
  const setting: Setting = {
    path: place.path,
    memo: place.memo,
    engine,
    attributes: [],
    reporter: SILENT,
    records: undefined,
  };
  let scope = new Layer(functor.scope, { file: engine.file, replayed: true }) as Functor["scope"];
  const { name, type } = parameter;
  if (name && type) {
    const inner = { ...within(setting, "parameter"), path: argument.path };
    const view = inner.memo?.module(name.text, inner.path) ?? new Module(name.text, inner.path);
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

/** It follows edits to the functor and the argument, and keeps the entries that they leave the same. */
class Application extends Module {
  private readonly memo = new Memo();
  private inputs: [Shape, Shape] | undefined;

  constructor(
    private readonly functor: Module,
    private readonly argument: Module,
    path: readonly string[],
  ) {
    super(path.at(-1) ?? "", path);
  }

  protected override meaning(): Meaning {
    const { argument, path, memo } = this;
    const [functor, given] = [this.functor.shape(), argument.shape()];
    if (functor !== this.inputs?.[0] || given !== this.inputs[1]) {
      this.inputs = [functor, given];
      const notFunctor = unknown(`Module ${this.functor.name} is not a functor.`);
      recording(undefined, () =>
        this.define(() => (functor.kind === "functor" ? resultOf(functor, argument, { path, memo }) : notFunctor)),
      );
    }
    return super.meaning();
  }
}

const applications = new WeakMap<Module, WeakMap<Module, Application>>();

function apply(argument: Module, owner: Module, path?: readonly string[]): Module {
  let results = applications.get(owner);
  if (!results) applications.set(owner, (results = new WeakMap()));
  let result = results.get(argument);
  if (!result) {
    const written = [...owner.path.slice(0, -1), `${owner.path.at(-1)}(${argument.path.join(".")})`];
    results.set(argument, (result = new Application(owner, argument, path ?? written)));
  }
  return result;
}

export function createFunctor(parameter: FunctorParameter, body: Closure<ModuleExpression | ModuleType>): Functor {
  return { kind: "functor", parameter, ...body, apply };
}
