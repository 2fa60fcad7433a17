// Structures, signatures and functors.

import { definition } from "./definitions";
import { expression } from "./expressions";
import type { Model } from "./model";
import { abstract, arrow, list, option, substitute, tuple, written } from "./model";
import type { Definition, Entry, Scope, Value } from "./scope";
import { valuesIn } from "./scope";
import type { World } from "./world";

/** Source text, and what it adds to the scope. */
export interface Items {
  readonly items: readonly string[];
  readonly bound: Scope;
}

export function letItem({ pattern, value }: Definition): string {
  return `let ${pattern} = ${value}`;
}

function inside(module: string, scope: Scope): Entry[] {
  return scope.map((entry) => ({ ...entry, text: `${module}.${entry.text}` }));
}

function valItems(world: World, { signature, bound }: Definition): readonly string[] {
  const promised = (type: Model): string => written(world.slips(0.15) ? world.near(type) : type);
  return signature ?? valuesIn(bound).map(({ text, type }) => `val ${text} : ${promised(type)}`);
}

function definitions(world: World, scope: Scope, size: number): Definition[] {
  const made: Definition[] = [];
  for (let left = world.random.between(1, 2); left > 0; left--)
    made.push(definition(world, [...scope, ...made.flatMap(({ bound }) => bound)], size));
  return made;
}

/** `preamble` opens both the signature and the structure. */
export function structure(world: World, scope: Scope, name: string, preamble = ""): Items {
  const made = definitions(world, scope, 2);
  // A file without an interface cannot have weak variables.
  const mayBeWeak = name.startsWith("File") && made.some(({ value }) => !value.startsWith("(fun"));
  const isSealed = mayBeWeak || world.random.chance(0.6);
  const signature = isSealed ? ` : sig ${preamble}${made.flatMap((one) => valItems(world, one)).join(" ")} end` : "";
  const item = `module ${name}${signature} = struct ${preamble}${made.map(letItem).join(" ")} end`;
  const bound = made.flatMap((one) => one.bound);
  return { items: [item], bound: inside(name, bound) };
}

/** A structure that is then used under another name, or none. */
export function renamedStructure(world: World, scope: Scope): Items {
  const [name, other] = [world.fresh("M"), world.fresh("M")];
  const { items, bound } = structure(world, scope, name);
  const renamed = (item: string, prefix: string): Items => ({
    items: [...items, item],
    bound: bound.map((entry) => ({ ...entry, text: entry.text.replace(`${name}.`, prefix) })),
  });
  return world.random.oneOf<Items>(
    [5, () => ({ items, bound })],
    [1, () => renamed(`${world.random.pick(["open", "include"])} ${name}`, "")],
    [1, () => renamed(`module ${other} = ${name}`, `${other}.`)],
    [1, () => renamed(`module ${other} = struct module Inner = struct include ${name} end end`, `${other}.Inner.`)],
    [0.5, () => renamed(`module ${other} : module type of ${name} = ${name}`, `${other}.`)],
  );
}

export function localModule(world: World, scope: Scope, type: Model, size: number): string {
  const name = world.fresh("M");
  const { items, bound } = structure(world, scope, name);
  return `(let ${items[0]} in ${expression(world, [...scope, ...bound], type, size - 1)})`;
}

function valuesOf(world: World, scope: Scope, values: readonly Value[], size: number): string {
  return values.map(({ text, type }) => `let ${text} = ${expression(world, scope, type, size)}`).join(" ");
}

/** A functor over one type and some values, applied once or twice. */
export function functor(world: World, scope: Scope): Items {
  const { random } = world;
  const [name, own, other] = [world.fresh("Make"), abstract("X.t"), world.data(1)];
  const over = [arrow(own, own), arrow(own, other), arrow(other, own), tuple(own, other), list(own), option(own)];
  const holder = world.holding(own);
  if (holder) over.push(holder, arrow(holder, own));
  const named = (type: Model): Value => ({ text: world.fresh("m"), type });
  const [demanded, given] = [[own, ...random.some(over, 0, 2)].map(named), random.some(over, 1, 2).map(named)];
  const at = (values: Value[], type: Model): Value[] =>
    values.map((value) => ({ ...value, type: substitute(value.type, () => type) }));
  const vals = (values: Value[]): string => values.map(({ text, type }) => `val ${text} : ${written(type)}`).join(" ");
  const result = random.chance(0.3) ? ` : sig ${vals(given)} end` : "";
  const body = valuesOf(world, [...scope, ...inside("X", demanded)], given, 2);
  const items = [
    `module ${name} (X : sig type t ${vals(at(demanded, abstract("t")))} end)${result} = struct ${body} end`,
  ];
  const bound: Entry[] = [];
  for (let left = random.between(1, 2); left > 0; left--) {
    const [instance, type] = [world.fresh("M"), world.data(1)];
    const argument = `struct type t = ${written(type)} ${valuesOf(world, scope, at(demanded, type), 1)} end`;
    items.push(`module ${instance} = ${name} (${argument})`);
    bound.push(...inside(instance, at(given, type)));
  }
  return { items, bound };
}
