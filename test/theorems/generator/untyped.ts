// Small terms made without regard to types. Those that check have types that nobody would have thought of asking for.

import type { World } from "./world";

const CONSTANTS = ["`A", "`A", "`B", "`B", "`C", "0", "1", "true", "[]", "None"];

const LIBRARY = [
  "List.map",
  "List.fold_left",
  "Option.map",
  "List.filter",
  "( |> )",
  "( @ )",
  "Fun.flip",
  "min",
  "snd",
];

function annotation(world: World, depth: number): string {
  const { random } = world;
  const inner = (): string => annotation(world, depth - 1);
  const simple = world.tagged
    ? ["`A", "`B", "any", "int", "0", "'a", "'b", "_"]
    : ["[ `A | `B ]", "[> `A ]", "int", "'a", "_"];
  const deep = Number(depth > 0);
  return random.oneOf(
    [4, () => random.pick(simple)],
    [deep, () => `(${inner()} ${random.pick(["*", "->"])} ${inner()})`],
    [deep, () => `${inner()} list`],
    [deep, () => `[${random.pick(" <>")} \`A | \`D of ${inner()} ]`],
    [world.tagged ? 4 * deep : 0, () => `(${inner()} ${random.pick("||&\\")} ${inner()})`],
  );
}

function pattern(world: World, bound: string[] | null, depth: number): string {
  const { random } = world;
  const inner = (names = bound): string => pattern(world, names, depth - 1);
  const capture = (): string => (bound ? bound[bound.push(world.fresh("v")) - 1] : "_");
  const deep = Number(depth > 0);
  return random.oneOf(
    [depth > 1 ? 1 : 5, capture],
    [1, () => "_"],
    [4, () => random.pick(world.tagged ? CONSTANTS : CONSTANTS.slice(0, 5))],
    [4 * deep, () => `(${random.pick(["`D", "`E"])} ${inner()})`],
    [(world.tagged ? 2 : 0.5) * deep, () => `(${inner()}, ${inner()})`],
    [
      (world.tagged ? 1 : 0.2) * deep,
      () => random.oneOf([1, () => `(${inner()} :: ${inner()})`], [1, () => `(Some ${inner()})`]),
    ],
    [deep, () => `(${inner(null)} | ${inner(null)})`],
    [bound ? 0.7 * deep : 0, () => `(${inner()} as ${capture()})`],
    [world.tagged ? 0.3 * deep : 0, () => `(${inner()} & ${inner()})`],
  );
}

function cases(world: World, names: string[], size: number, width: number): string {
  const one = (): string => {
    const bound: string[] = [];
    const written = width > 1 ? `(${pattern(world, bound, 1)}, ${pattern(world, bound, 1)})` : pattern(world, bound, 2);
    const inner = [...names, ...bound];
    const guard = world.random.chance(0.05) ? ` when ${term(world, inner, 0)} = 0` : "";
    return `${written}${guard} -> ${term(world, inner, size - 1)}`;
  };
  return Array.from({ length: world.random.between(1, 3) }, one).join(" | ");
}

function localFunction(world: World, names: string[], size: number): string {
  const [f, x] = [world.fresh("f"), world.fresh("x")];
  const recursive = world.random.chance(0.3);
  const body = term(world, [...names, ...(recursive ? [f] : []), x], size - 1);
  const [first, second] = [0, 1].map(() => term(world, names, size - 2));
  const rest = world.random.pick([
    `${f} ${first}`,
    `(${f} ${first}, ${f} ${second})`,
    term(world, [...names, f], size - 1),
  ]);
  return `(let ${recursive ? "rec " : ""}${f} ${x} = ${body} in ${rest})`;
}

function term(world: World, names: string[], size: number): string {
  const { random } = world;
  const inner = (...more: string[]): string => term(world, [...names, ...more], size - random.between(1, 2));
  const name = (): string => random.pick(random.chance(0.5) ? names.slice(-3) : names) ?? "0";
  const x = world.fresh("x");
  const room = Number(size > 0);
  const state = world.isMl ? 0.7 * room : 0;
  return random.oneOf(
    [size > 1 ? 1 : 9, name],
    [size > 1 ? 0.5 : 3, () => random.pick(CONSTANTS)],
    [4 * room, () => `(${name()} ${inner()})`],
    [0.5 * room, () => `((fun ${x} -> ${inner(x)}) ${inner()})`],
    [1.5 * room, () => `(fun ${x} -> ${inner(x)})`],
    [room, () => `(function ${cases(world, names, size, 1)})`],
    [2 * room, () => `(${inner()}, ${inner()})`],
    [2 * room, () => `(${random.pick(["`D", "`E", "Some"])} ${inner()})`],
    [0.7 * room, () => `(${inner()} :: ${random.chance(0.5) ? "[]" : name()})`],
    [room, () => random.pick([`(${name()} + 1)`, `(not ${name()})`, `(fst ${name()})`])],
    [
      room,
      () => `(if ${name()} ${random.pick(["=", "<>"])} ${random.pick(CONSTANTS)} then ${inner()} else ${inner()})`,
    ],
    [1.5 * room, () => `(let ${x} = ${inner()} in ${inner(x)})`],
    [2 * size, () => `(match ${random.chance(0.6) ? name() : inner()} with ${cases(world, names, size, 1)})`],
    [0.6 * size, () => `(match (${name()}, ${name()}) with ${cases(world, names, size, 2)})`],
    [room, () => `(${name()} ${inner()} ${inner()})`],
    [0.7 * room, () => `(${random.pick(LIBRARY)} ${inner()}${random.chance(0.5) ? ` ${name()}` : ""})`],
    [0.7 * room, () => `(if ${name()} then ${inner()} else ${inner()})`],
    [0.5 * room, () => `(${inner()} : ${annotation(world, 2)})`],
    [0.5 * room, () => `(fun (${x} : ${annotation(world, 2)}) -> ${inner(x)})`],
    [0.5 * size, () => localFunction(world, names, size)],
    [state, () => `(let ${x} = ref ${inner()} in ${inner(x)})`],
    [state, () => `(${name()} := ${inner()}; ${inner()})`],
    [state, () => `(! ${name()})`],
  );
}

export function untypedItems(world: World): string[] {
  const { random } = world;
  const names: string[] = [];
  return Array.from({ length: random.between(1, 3) }, () => {
    const name = world.fresh("f");
    const parameters = Array.from({ length: random.between(names.length ? 0 : 1, 2) }, () => world.fresh("x"));
    const recursive = parameters.length > 0 && random.chance(0.3);
    const body = term(world, [...names, ...(recursive ? [name] : []), ...parameters], random.between(2, 3));
    names.push(name);
    return `let ${recursive ? "rec " : ""}${[name, ...parameters].join(" ")} = ${body}`;
  });
}
