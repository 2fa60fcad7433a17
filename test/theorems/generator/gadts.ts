// A GADT of keys whose index says what goes with them, and the functions that match on a key.

import { expression } from "./expressions";
import type { Head, Model } from "./model";
import { arrow, BOOL, INT, list, option, STRING, tuple, variant, written } from "./model";
import type { Definition, Scope } from "./scope";
import type { World } from "./world";

interface Key {
  readonly name: string;
  readonly index: Model;
}
export type Gadt = readonly Key[];

export function declareGadt(world: World): void {
  const { random } = world;
  const indices = random.some([INT, BOOL, STRING, world.tags(1), list(world.tags(0)), option(world.tags(0))], 2, 3);
  if (random.chance(0.4)) indices.push(world.slips(0.5) ? world.near(indices[0]) : indices[0]);
  const keys = indices.map((index) => ({ name: world.fresh("Key"), index }));
  const constructors = keys.map(({ name, index }) => `${name} : ${written(index)} key`);
  world.declarations.push(`type _ key = ${constructors.join(" | ")} | Both : 'a key * 'b key -> ('a * 'b) key`);
  world.gadt = keys;
  const headOf = ({ name, index }: Key): Head => ({ name, owner: `${written(index)} key` });
  world.declared.push(variant(keys.filter(({ index }) => index === indices[0]).map(headOf)));
  if (random.chance(0.5)) return;
  world.declarations.push("type packed = Pack : 'a key * 'a -> packed");
  const packs = keys.map((key) => ({
    name: "Pack",
    payload: tuple(variant([headOf(key)]), key.index),
    owner: "packed",
  }));
  world.declared.push(variant(packs, "packed"));
}

/** A function that takes, or else gives, a value of its key's index. */
export function indexed(world: World, scope: Scope, keys: Gadt, size: number): Definition {
  const [name, x, other] = [world.fresh("k"), world.fresh("x"), world.data(1)];
  const takes = world.random.chance(0.5);
  const typeAt = (index: Model): Model => (takes ? arrow(index, other) : arrow(other, index));
  const cases = keys
    .filter(() => !world.slips(0.1))
    .map((key) => {
      const [type, result] = typeAt(key.index).parts;
      return `${key.name} -> ${expression(world, [...scope, { text: x, type }], result, size - 1)}`;
    });
  const both = takes ? `${name} right (snd ${x})` : `(${name} left ${x}, ${name} right ${x})`;
  const typeOver = (index: string): string =>
    `${index} key -> ${takes ? `${index} -> ${written(other)}` : `${written(other)} -> ${index}`}`;
  const [first, second] = keys;
  const pair = { name: `(Both (${first.name}, ${second.name}))`, index: tuple(first.index, second.index) };
  return {
    pattern: `rec ${name} : type a. ${typeOver("a")}`,
    value: `(fun key ${x} -> match key with ${[...cases, `Both (left, right) -> ${both}`].join(" | ")})`,
    bound: [...keys, pair].map((key) => ({ text: `(${name} ${key.name})`, type: typeAt(key.index) })),
    signature: [`val ${name} : ${typeOver("'a")}`],
  };
}
