// One functor and one argument have one result. It follows edits to both, and keeps the entries that they leave alone.

import { recording } from "../../scopes/dependencies";
import type { Functor, Meaning, Shape } from "../../scopes/module";
import { Module, unknown } from "../../scopes/module";
import type { Place } from "../context";
import { Memo } from "./memo";

type Apply = (functor: Functor, argument: Module, place: Place) => Meaning;

class Application extends Module {
  private readonly memo = new Memo();
  private inputs: [Shape, Shape] | undefined;

  constructor(
    private readonly functor: Module,
    private readonly argument: Module,
    path: readonly string[],
    private readonly resultOf: Apply,
  ) {
    super(path.at(-1) ?? "", path);
  }

  protected override meaning(): Meaning {
    const { argument, path, memo, resultOf } = this;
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

/** `path` names the result, if it is new. */
export function applicationOf(functor: Module, argument: Module, path: readonly string[], resultOf: Apply): Module {
  let results = applications.get(functor);
  if (!results) applications.set(functor, (results = new WeakMap()));
  let result = results.get(argument);
  if (!result) results.set(argument, (result = new Application(functor, argument, path, resultOf)));
  return result;
}
