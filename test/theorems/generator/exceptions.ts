// Exceptions with payloads. One may have two names, and a functor makes a new one at each application.

import { cases, expression } from "./expressions";
import type { Head, Model } from "./model";
import { BOOL, variant, written, writtenHead } from "./model";
import type { Scope } from "./scope";
import type { World } from "./world";

export function declareExceptions(world: World): void {
  const { random, declarations } = world;
  const first: Head = { name: world.fresh("Error"), payload: world.data(1), owner: "exn" };
  const heads = [first, { name: "Exit", owner: "exn" }];
  const declaration = `exception ${writtenHead({ ...first, name: "Own" })}`;
  const alias = `struct exception Own = ${first.name} end`;
  const add = (module: string): void => {
    const name = world.fresh("Errors");
    declarations.push(`module ${name} ${module}`);
    heads.push({ ...first, name: `${name}.Own` });
  };
  declarations.push(`exception ${writtenHead(first)}`);
  if (random.chance(0.25)) add(`= ${alias}`);
  if (random.chance(0.25)) add(`: sig ${declaration} end = ${alias}`);
  if (random.chance(0.4)) {
    const body = random.pick([declaration, declaration, "exception Own = X.Own", "include X"]);
    declarations.push(`module Origin = ${alias}`, `module Raising (X : sig ${declaration} end) = struct ${body} end`);
    add("= Raising (Origin)");
    add("= Raising (Origin)");
  }
  const exceptions = (world.exceptions = variant(heads, "exn"));
  if (random.chance(0.5)) world.declared.push(exceptions);
}

export function raising(world: World, scope: Scope, raised: Model, type: Model, size: number): string {
  const inner = (of: Model): string => expression(world, scope, of, size - 1);
  return `(if ${inner(BOOL)} then raise ${inner(raised)} else ${inner(type)})`;
}

export function handling(world: World, scope: Scope, exceptions: Model, type: Model, size: number): string {
  const local = (): string => {
    const [name, payload] = [world.fresh("Local"), world.data(1)];
    const raised = variant([{ name, payload, owner: "exn" }]);
    const [body, handlers] = [raising(world, scope, raised, type, size), cases(world, scope, raised, type, size - 1)];
    return `(let exception ${name} of ${written(payload)} in try ${body} with ${handlers})`;
  };
  const matching = (): string => {
    const handlers = cases(world, scope, exceptions, type, size - 1, { prefix: "exception " });
    return `(match ${raising(world, scope, exceptions, type, size)} with own -> own | ${handlers})`;
  };
  const trying = (): string =>
    `(try ${raising(world, scope, exceptions, type, size)} with ${cases(world, scope, exceptions, type, size - 1)})`;
  return world.random.oneOf([3, trying], [2, matching], [1, local]);
}
