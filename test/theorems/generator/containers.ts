// Types with a parameter, through which tags must be followed. Each is built around another, so they nest.

import type { Option } from "../random";
import type { Container } from "./model";
import { onlyForOcaml } from "./objects";
import type { World } from "./world";

const same = (text: string): string => text;
const BARE: Container = { isCovariant: true, type: same, make: same, get: same, pattern: same };

export const REFERENCE: Container = {
  isCovariant: false,
  type: (content) => `${content} ref`,
  make: (content) => `(ref ${content})`,
  get: (holder) => `(! ${holder})`,
  set: (holder, content) => `(${holder} := ${content})`,
};

const LAZY: Container = {
  isCovariant: true,
  type: (content) => `${content} Lazy.t`,
  make: (content) => `(lazy ${content})`,
  get: (holder) => `(Lazy.force ${holder})`,
  pattern: (content) => `(lazy ${content})`,
};

/** `outer` holds an `inner`, and is read and written through it. */
function around(inner: Container, outer: Container): Container {
  const { set, pattern } = inner;
  const replace = outer.set;
  const outerPattern = outer.pattern;
  return {
    isCovariant: inner.isCovariant && outer.isCovariant,
    type: outer.type,
    make: (content) => outer.make(inner.make(content)),
    get: (holder) => inner.get(outer.get(holder)),
    set: replace
      ? (holder, content) => replace(holder, inner.make(content))
      : set && ((holder, content) => set(outer.get(holder), content)),
    pattern: pattern && outerPattern && ((content) => outerPattern(pattern(content))),
  };
}

/** A slip says that a mutable type is covariant. */
function declareType(world: World, isCovariant: boolean, definition: (name: string) => string): Container["type"] {
  const name = world.fresh("box");
  const isMarked = isCovariant ? world.random.chance(0.2) : world.slips(0.1);
  world.declarations.push(`type ${isMarked ? "+" : ""}'a ${name} = ${definition(name)}`);
  return (content) => `${content} ${name}`;
}

function record(world: World, inner: Container): Container {
  const field = world.fresh("item");
  const isMutable = world.isMl && world.random.chance(0.6);
  const fields = `{ ${isMutable ? "mutable " : ""}${field} : ${inner.type("'a")} }`;
  const inline = world.random.chance(0.25) ? world.fresh("Inline") : undefined;
  const type = declareType(world, inner.isCovariant && !isMutable, () => (inline ? `${inline} of ${fields}` : fields));
  const literal = (content: string): string =>
    inline ? `(${inline} { ${field} = ${content} })` : `{ ${field} = ${content} }`;
  const access = (holder: string, rest: string): string =>
    inline ? `(match ${holder} with ${inline} own -> own.${field}${rest})` : `((${holder}).${field}${rest})`;
  return around(inner, {
    isCovariant: !isMutable,
    type,
    make: literal,
    get: (holder) => access(holder, ""),
    set: isMutable ? (holder, content) => access(holder, ` <- ${content}`) : undefined,
    pattern: literal,
  });
}

function constructor(world: World, inner: Container): Container {
  const name = world.fresh("Hold");
  const content = inner.type("'a");
  const isGadt = world.has("GADTs");
  const type = declareType(world, inner.isCovariant, (own) =>
    isGadt ? `${name} : ${content} -> 'a ${own}` : `${name} of ${content}`,
  );
  const make = (text: string): string => `(${name} ${text})`;
  const get = (holder: string): string => `(match ${holder} with ${name} own -> own)`;
  return around(inner, { isCovariant: !isGadt, type, make, get, pattern: make });
}

function existential(world: World, inner: Container): Container {
  const name = world.fresh("Seal");
  const type = declareType(
    world,
    inner.isCovariant,
    (own) => `${name} : 's * ('s -> ${inner.type("'a")}) -> 'a ${own}`,
  );
  return around(inner, {
    isCovariant: false,
    type,
    make: (content) => `(${name} ((${content}, 0), fst))`,
    get: (holder) => `(match ${holder} with ${name} (state, read) -> read state)`,
  });
}

/** Only the index says what the constructor carries. */
function indexedByList(world: World, inner: Container): Container {
  const name = world.fresh("Only");
  const type = declareType(world, false, (own) => `${name} : 'b -> 'b list ${own}`);
  return around(inner, {
    isCovariant: false,
    type: (content) => type(`${inner.type(content)} list`),
    make: (content) => `(${name} ${content})`,
    get: (holder) => `(match (${holder} : ${type("_ list")}) with ${name} own -> own)`,
  });
}

function polymorphicField(world: World, inner: Container): Container {
  const field = world.fresh("fold");
  const read = world.random.pick([`(fun own -> own.${field} Fun.id)`, `(fun { ${field} } -> ${field} Fun.id)`]);
  return around(inner, {
    isCovariant: true,
    type: declareType(world, inner.isCovariant, () => `{ ${field} : 'r. (${inner.type("'a")} -> 'r) -> 'r }`),
    make: (content) => `(let own = ${content} in { ${field} = (fun next -> next own) })`,
    get: (holder) => `(${read} ${holder})`,
  });
}

/** The mutable state is seen only in the variance of two closures. */
function closures(world: World): Container {
  const [read, write] = [world.fresh("read"), world.fresh("write")];
  return {
    isCovariant: false,
    type: declareType(world, false, () => `{ ${read} : unit -> 'a; ${write} : 'a -> unit }`),
    make: (content) => `(let own = ref ${content} in { ${read} = (fun () -> !own); ${write} = (( := ) own) })`,
    get: (holder) => `((${holder}).${read} ())`,
    set: (holder, content) => `((${holder}).${write} ${content})`,
  };
}

function signatureOf({ set }: Container, declaration: string): string {
  const setter = set ? " val set : 'a t -> 'a -> unit" : "";
  return `sig type ${declaration} val make : 'a -> 'a t val get : 'a t -> 'a${setter} end`;
}

function structureOf({ type, make, get, set }: Container): string {
  const setter = set ? ` let set c x = ${set("c", "x")}` : "";
  return `struct type 'a t = ${type("'a")} let make x = ${make("x")} let get c = ${get("c")}${setter} end`;
}

function inModule(name: string, { set }: Container, isCovariant: boolean): Container {
  return {
    isCovariant,
    type: (content) => `${content} ${name}.t`,
    make: (content) => `(${name}.make ${content})`,
    get: (holder) => `(${name}.get ${holder})`,
    set: set && ((holder, content) => `(${name}.set ${holder} ${content})`),
  };
}

function sealed(world: World, inner: Container): Container {
  const { random } = world;
  const name = world.fresh("Sealed");
  const isCovariant = inner.isCovariant ? random.chance(0.6) : world.slips(0.3);
  const manifest = random.pick(["", "", ` = private ${inner.type("'a")}`, ` = ${inner.type("'a")}`]);
  const signature = signatureOf(inner, `${isCovariant ? "+" : ""}'a t${inner === BARE ? "" : manifest}`);
  world.declarations.push(`module ${name} : ${signature} = ${structureOf(inner)}`);
  return inModule(name, inner, isCovariant);
}

function throughFunctor(world: World, inner: Container): Container {
  const [functor, name] = [world.fresh("Wrap"), world.fresh("Wrapped")];
  const body = world.random.chance(0.3) ? "struct include X end" : structureOf(inModule("X", inner, false));
  world.declarations.push(
    `module ${functor} (X : ${signatureOf(inner, "'a t")}) = ${body}`,
    `module ${name} = ${functor} (${structureOf(inner)})`,
  );
  return inModule(name, inner, inner.isCovariant);
}

export const UNSEEN_CELL = inModule("FileUnseenCell", REFERENCE, false);
export const UNSEEN_CELL_MODULE = `module FileUnseenCell = ${structureOf(REFERENCE)}`;

export function declareContainer(world: World, depth: number): Container {
  const { random } = world;
  const state = Number(world.isMl);
  const simple: Option<Container>[] = [
    [3, () => BARE],
    [2 * state, () => REFERENCE],
    [0.5, () => LAZY],
    [0.5 * state, () => closures(world)],
    [world.has("objects and packages") ? 30 : 0, () => onlyForOcaml(world)],
    [world.has("unseen modules") ? 8 : 0, () => UNSEEN_CELL],
  ];
  const inner = depth > 1 && random.chance(0.4) ? declareContainer(world, depth - 1) : random.oneOf(...simple);
  return random.oneOf(
    [inner === BARE ? 0 : 1, () => inner],
    [3, () => record(world, inner)],
    [1.5, () => constructor(world, inner)],
    [world.has("GADTs") ? 2 : 0, () => existential(world, inner)],
    [world.has("GADTs") ? 2 : 0, () => indexedByList(world, inner)],
    [0.7, () => polymorphicField(world, inner)],
    [world.has("modules") ? 6 : 2, () => sealed(world, inner)],
    [world.has("functors") ? 4 : 0, () => throughFunctor(world, inner)],
  );
}
