// The containers that Venn's evaluator does not have, so that only OCaml can run them.

import type { Container } from "./model";
import type { World } from "./world";

export const NEEDS_OCAML = /\bobject\b|\(module |\bHashtbl\.|\bArray\./;

const OBJECT: Container = {
  isCovariant: true,
  type: (content) => `< get : ${content} >`,
  make: (content) => `(let own = ${content} in object method get = own end)`,
  get: (holder) => `((${holder})#get)`,
};

const ARRAY: Container = {
  isCovariant: false,
  type: (content) => `${content} array`,
  make: (content) => `(Array.make 1 ${content})`,
  get: (holder) => `((${holder}).(0))`,
  set: (holder, content) => `((${holder}).(0) <- ${content})`,
};

const TABLE: Container = {
  isCovariant: false,
  type: (content) => `(int, ${content}) Hashtbl.t`,
  make: (content) => `((fun first -> let own = Hashtbl.create 1 in Hashtbl.add own 0 first; own) ${content})`,
  get: (holder) => `(Hashtbl.find ${holder} 0)`,
  set: (holder, content) => `(Hashtbl.replace ${holder} 0 ${content})`,
};

function instance(world: World): Container {
  const members = "val mutable held : 'a = first method get = held method set next = held <- next";
  world.declarations.push(`class ['a] cell first = object ${members} end`);
  return {
    ...OBJECT,
    isCovariant: false,
    type: (content) => `${content} cell`,
    make: (content) => `(new cell ${content})`,
    set: (holder, content) => `((${holder})#set ${content})`,
  };
}

function packed(world: World): Container {
  const signature = (content: string): string => `HOLDER with type t = ${content}`;
  world.declarations.push(
    "module type HOLDER = sig type t val held : t end",
    `let pack (type a) (x : a) = (module struct type t = a let held = x end : ${signature("a")})`,
    `let unpack (type a) (module Holder : ${signature("a")}) = Holder.held`,
  );
  return {
    isCovariant: false,
    type: (content) => `(module ${signature(content)})`,
    make: (content) => `(pack ${content})`,
    get: (holder) => `(unpack ${holder})`,
  };
}

export function onlyForOcaml(world: World): Container {
  return world.random.oneOf(
    [2, () => OBJECT],
    [2, () => instance(world)],
    [2, () => packed(world)],
    [1, () => ARRAY],
    [1, () => TABLE],
  );
}
