// `module rec`, in four steps:
//
// 1. The signatures are approximated: their types are first named and then defined together, so each can use any other.
// 2. Each signature is elaborated in full, with those types.
// 3. Each body is elaborated, and sees every signature. A variant or record `t` in the body of `A` is `A.t`.
// 4. Each body is matched against its signature, where every abstract type of the group equals its definition.

import { closeTypeGroup, createTypeGroup } from "../scopes/declarations/type-group";
import type { Environment } from "../scopes/environment";
import type { Module } from "../scopes/module";
import { unknown } from "../scopes/module";
import { SILENT } from "../scopes/scope";
import type { ModuleBinding, ModuleExpression, ModuleType } from "../syntax/tree";
import { aheadOfTurn, approximated, uncached, within } from "./cache";
import type { Steps } from "./context";
import { finish } from "./context";
import { Equations } from "./equations";
import { matchModules } from "./matching";
import type { Bound } from "./module-binding";
import { asModule, evaluateModule } from "./module-expression";
import { instantiate, instantiateClosure, quietly } from "./module-type";
import { anchoredTo, witnessedBy } from "./realisation";
import { ApproximateModule, TOO_EARLY } from "./recursive-references";

export interface Approximation {
  readonly modules: readonly Module[];
  /** A sentence for each type whose recursion is ill-founded. */
  readonly faults: readonly string[];
}

const NO_SIGNATURE = unknown("This recursive module has no signature, so it is treated as dynamic.");

function signatureOf({ type, module }: ModuleBinding): ModuleType | undefined {
  return type ?? (module?.kind === "ascription" ? module.type : undefined);
}

function bodyOf({ module }: ModuleBinding): ModuleExpression | undefined {
  return module?.kind === "ascription" ? module.module : module;
}

function scopeWith(scope: Environment, modules: readonly Module[]): Environment {
  return modules.reduce((inner, module) => inner.with(module), scope);
}

function approximate(group: readonly Bound[], outer: Environment): Approximation {
  const openGroup = createTypeGroup();
  const modules = group.map(({ module }) => new ApproximateModule(module.name, module.path).define(TOO_EARLY));
  const scope = scopeWith(outer, modules);
  const meanings = group.map(({ binding, context, realisation }) => {
    const type = signatureOf(binding);
    if (!type) return NO_SIGNATURE;
    return finish(instantiate(type, scope, { ...quietly(uncached(context)), openGroup }, realisation));
  });
  modules.forEach((module, index) => module.define(meanings[index], group[index].realisation.witness));
  closeTypeGroup(openGroup, group[0].context.engine.name);
  return { modules, faults: openGroup.faults };
}

function approximationOf(group: readonly Bound[], scope: Environment): readonly Module[] {
  const [{ context, binding }] = group;
  const inputs = group.map(({ binding, module, realisation }) => ({ module, realisation, type: signatureOf(binding) }));
  const { modules, faults } = approximated(context, inputs, scope, (outer) => approximate(group, outer));
  modules.forEach((module, index) => (module.definition = group[index].module.definition));
  for (const message of faults) context.reporter.report({ kind: "invalid-type", at: binding.name ?? binding, message });
  return modules;
}

/** Gives, for each signature, what is to be done when the text reaches it. */
function* declareAll(group: readonly Bound[], types: readonly Module[], outer: Environment): Steps<(() => void)[]> {
  const scope = scopeWith(outer, types);
  const arrivals: (() => void)[] = [];
  for (const [index, { binding, module, context, realisation }] of group.entries()) {
    const type = signatureOf(binding);
    const { context: inner, arrive } = aheadOfTurn(within(context, "type"));
    const witness = realisation.witness ?? types[index];
    module.define(
      type ? yield* instantiate(type, scope, inner, { ...realisation, witness }) : NO_SIGNATURE,
      types[index],
    );
    arrivals.push(arrive);
  }
  return arrivals;
}

export function* bindRecursively(group: readonly Bound[], outer: Environment): Steps<void> {
  const { engine, reporter, openGroup } = group[0].context;
  if (openGroup) {
    // Inside the approximation of an enclosing group, whose types are still to be defined.
    const types = group.map(({ module }) => new ApproximateModule(module.name, module.path).define(module));
    for (const { module } of group) module.define(TOO_EARLY);
    for (const { binding, module, context, realisation } of group)
      if (binding.type)
        module.define(
          yield* instantiate(binding.type, scopeWith(outer, types), context, realisation),
          realisation.witness,
        );
    return;
  }
  const types = approximationOf(group, outer);
  const arrivals = yield* declareAll(group, types, outer);
  if (reporter === SILENT) return;
  const scope = scopeWith(
    outer,
    group.map(({ module }) => module),
  );
  const bodies: (Module | undefined)[] = [];
  for (const [index, { binding, context, realisation }] of group.entries()) {
    arrivals[index]();
    const [body, inner] = [bodyOf(binding), within(context, "module")];
    const anchors = [...(realisation.anchors ?? []), types[index]];
    bodies.push(body && asModule(yield* evaluateModule(body, scope, inner, anchoredTo(anchors)), inner));
  }
  const equations = new Equations();
  bodies.forEach((body, index) => body && equations.add(types[index], body));
  for (const [index, { binding, context }] of group.entries()) {
    const [actual, syntax, body] = [bodies[index], signatureOf(binding), bodyOf(binding)];
    if (!actual || !syntax || !body) continue;
    const signature = { syntax, scope: scopeWith(outer, types), engine };
    const declared = instantiateClosure(signature, within(context, "expected"), witnessedBy(actual));
    const at = binding.name ?? binding;
    matchModules(actual, declared, { context: uncached(context), at, body, equations });
  }
}
