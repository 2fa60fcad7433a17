// What a `let` binds.

import { casesFor, irrefutable } from "./cases";
import { anyCall, assignment, cases, expression, isInspectable, lambda, readable, recent } from "./expressions";
import { indexed } from "./gadts";
import { labelled } from "./labels";
import type { Head, Model } from "./model";
import { arrow, BOOL, INT, instanceFor, isSubtype, isTags, list, opaque, option } from "./model";
import { substitute, tuple, variant, written, writtenHead } from "./model";
import type { Callee, Definition, Scope, Value } from "./scope";
import type { World } from "./world";

/** A function whose opaque types each use chooses anew. */
function polymorphic(world: World, text: string, parameters: Model[], result: Model): Callee {
  const argumentsFor = (wanted: Model): Model[] | undefined => {
    const chosen = new Map<Model, Model>();
    if (!instanceFor(result, wanted, chosen)) return undefined;
    const choose = (unknown: Model): Model =>
      chosen.get(unknown) ?? (chosen.set(unknown, world.data(1)).get(unknown) as Model);
    return parameters.map((parameter) => substitute(parameter, choose));
  };
  return { text, argumentsFor };
}

export function libraryOf(world: World): Scope {
  const [a, b] = [opaque("a"), opaque("b")];
  const signatures: [string, Model[], Model][] = [
    ["fst", [tuple(a, b)], a],
    ["snd", [tuple(a, b)], b],
    ["( |> )", [a, arrow(a, b)], b],
    ["List.fold_left", [arrow(a, b, a), a, list(b)], a],
    ["List.length", [list(a)], INT],
    ["List.rev", [list(a)], list(a)],
    ["( @ )", [list(a), list(a)], list(a)],
    ["List.filter", [arrow(a, BOOL), list(a)], list(a)],
    ["List.map", [arrow(a, b), list(a)], list(b)],
    ["Option.map", [arrow(a, b), option(a)], option(b)],
  ];
  return signatures.map((signature) => polymorphic(world, ...signature));
}

function simple(name: string, value: string, type: Model): Definition {
  return { pattern: name, value, bound: [{ text: name, type }] };
}

function data(world: World, scope: Scope, size: number): Definition {
  const type = world.type(2);
  const { pattern, bound } = irrefutable(world, type);
  const annotation = world.random.chance(0.1) ? ` : ${written(type)}` : "";
  return { pattern: pattern + annotation, value: expression(world, scope, type, size), bound };
}

function monomorphic(world: World, scope: Scope, size: number): Definition {
  const parameters = Array.from({ length: world.random.between(1, 2) }, () => world.type(2));
  const type = arrow(...parameters, world.data(2));
  return simple(world.fresh("f"), lambda(world, scope, type, size), type);
}

function generic(world: World, scope: Scope, size: number): Definition {
  const [a, b] = [opaque("a"), opaque("b")];
  const holder = world.has("containers") ? world.holding(a) : undefined;
  const holding: [Model[], Model][] = holder
    ? [
        [[holder, a], a],
        [[a], holder],
        [[holder, a], holder],
      ]
    : [];
  const [parameters, result] = world.random.pick<[Model[], Model]>([
    ...holding,
    [[a], a],
    [[a, world.data(1)], world.random.pick([a, option(a), list(a), tuple(a, INT)])],
    [[a, b], tuple(b, a)],
    [[a, list(a)], a],
    [[arrow(a, a), a], a],
    [[arrow(a, b), a, option(a)], b],
  ]);
  const [name, names] = [world.fresh("p"), parameters.map(() => world.fresh("x"))];
  const inner = [...scope, ...parameters.map((type, index) => ({ text: names[index], type }))];
  const value = `(fun ${names.join(" ")} -> ${expression(world, inner, result, size - 1)})`;
  const signature = [`val ${name} : ${written(arrow(...parameters, result), true)}`];
  return { pattern: name, value, bound: [polymorphic(world, name, parameters, result)], signature };
}

/** Functions that pass tags through: one that replaces a tag, and a bounded identity. */
function passing(world: World): Definition {
  const [name, x] = [world.fresh("h"), world.fresh("x")];
  const [from, to] = world.random.some(world.heads.slice(0, 3), 2, 2);
  const allowed = world.random.some(world.heads, 2, 4);
  const patterns = allowed.map((head) => (head.payload ? `${head.name} _` : head.name)).join(" | ");
  const rows = allowed.map(writtenHead).join(" | ");
  const [value, type, headsFor] = world.random.pick<[string, string, (heads: Head[]) => Head[]]>([
    [
      `(function ${from.name} -> ${to.name} | ${x} -> ${x})`,
      `([> ${from.name} | ${to.name} ] as 'a) -> 'a`,
      (heads) => (heads.includes(to) ? [from, ...heads.filter((one) => one !== from)] : []),
    ],
    [
      `(fun ${x} -> match ${x} with ${patterns} -> ${x})`,
      `([< ${rows} ] as 'a) -> 'a`,
      (heads) => heads.filter((one) => allowed.includes(one)),
    ],
  ]);
  const argumentsFor = (wanted: Model): Model[] | undefined => {
    const heads = isTags(wanted) ? headsFor(wanted.heads) : [];
    return heads.length ? [variant(heads)] : undefined;
  };
  return { pattern: name, value, bound: [{ text: name, argumentsFor }], signature: [`val ${name} : ${type}`] };
}

/** Structural recursion, in one function or in two that call each other. */
function recursive(world: World, scope: Scope, size: number): Definition {
  const { random } = world;
  const matched = random.pick([list(world.data(1)), ...world.recursive, ...world.recursive]);
  const carried = random.chance(0.3) ? world.data(1) : undefined;
  const result = random.chance(0.3) ? matched : world.data(1);
  const names = Array.from({ length: random.chance(0.2) ? 2 : 1 }, () => world.fresh("g"));
  const rest = carried ? arrow(carried, result) : result;
  const recursions = (part: Value): Value[] =>
    isSubtype(part.type, matched) ? [{ text: `(${random.pick(names)} ${part.text})`, type: rest }] : [];
  const values = names.map(() => {
    const parameters = (carried ? [matched, carried] : [matched]).map((type) => ({ text: world.fresh("x"), type }));
    const subject = parameters[0].text;
    const body = cases(world, [...scope, ...parameters], matched, result, size + 1, { subject, recursions });
    return `(fun ${parameters.map(({ text }) => text).join(" ")} -> match ${subject} with ${body})`;
  });
  const value = values.map((text, index) => (index ? ` and ${names[index]} = ${text}` : text)).join("");
  const bound = names.map((text) => ({ text, type: arrow(matched, rest) }));
  return { pattern: `rec ${names[0]}`, value, bound };
}

function counting(world: World, scope: Scope, size: number): Definition {
  const [name, n, type] = [world.fresh("g"), world.fresh("n"), world.data(2)];
  const inner = [...scope, { text: n, type: INT }];
  const step = expression(world, [...inner, { text: `(${name} (${n} - 1))`, type }], type, size - 1);
  const value = `(fun ${n} -> if ${n} <= 0 then ${expression(world, inner, type, 0)} else ${step})`;
  return { ...simple(name, value, arrow(INT, type)), pattern: `rec ${name}` };
}

/** One arrow for each tag, stated as an intersection. */
function overloaded(world: World, scope: Scope, size: number): Definition {
  const name = world.fresh("o");
  const arrows = world.random.some(world.heads, 2, 3).map((head) => arrow(variant([head]), world.data(1)));
  const bodies = arrows.map(({ parts: [domain, result] }) => cases(world, scope, domain, result, size - 1));
  const pattern = `${name} : ${arrows.map((type) => written(type)).join(" & ")}`;
  const bound = arrows.map((type) => ({ text: name, type }));
  return { pattern, value: `(function ${bodies.join(" | ")})`, bound, signature: [`val ${pattern}`] };
}

/** A container that starts with less than it will hold. */
function cell(world: World, scope: Scope): Definition | undefined {
  const type = world.data(1);
  const holder = world.holding(type);
  if (holder?.kind !== "held") return undefined;
  const content = type.kind === "list" ? "[]" : type.kind === "option" ? "None" : expression(world, scope, type, 0);
  return simple(world.fresh("c"), holder.container.make(content), holder);
}

/** Long enough to get more than one budget of work. */
const LONG_ITEM = 8000;

/** Many functions that call each other, for as long as a counter lasts. */
export function longGroup(world: World, scope: Scope): Definition {
  const [matched, result] = [world.tags(1), world.data(1)];
  const names = [world.fresh("g")];
  let value = "";
  for (let index = 0; index < names.length; index++) {
    if (value.length < LONG_ITEM) names.push(world.fresh("g"));
    const [n, x] = [world.fresh("n"), world.fresh("x")];
    const callees = [...world.random.some(names, 0, 1), names[names.length - 1]];
    const calls = callees.map((name) => ({ text: `(${name} (${n} - 1))`, type: arrow(matched, result) }));
    const body = cases(world, [...scope, { text: x, type: matched }, ...calls], matched, result, 3, { subject: x });
    const last = expression(world, scope, result, 0);
    value += `${index ? `\nand ${names[index]} = ` : ""}(fun ${n} ${x} -> if ${n} <= 0 then ${last} else match ${x} with ${body})`;
  }
  return { ...simple(names[0], value, arrow(INT, matched, result)), pattern: `rec ${names[0]}` };
}

export function effect(world: World, scope: Scope): Definition | undefined {
  const value = assignment(world, scope, 1);
  return value === undefined ? undefined : { pattern: "()", value, bound: [] };
}

/** A match on what the program has computed, so that a tag which Venn has lost shows as a dead case that is taken. */
export function observation(world: World, scope: Scope): Definition | undefined {
  const stored = recent(
    world,
    readable(scope).filter((value) => isInspectable(world, value)),
  );
  const seen = (stored && world.random.chance(0.4) ? stored : anyCall(world, scope, 1)) ?? stored;
  if (!seen) return undefined;
  const { text, type } = readable([seen]).at(-1) as Value;
  const arms = casesFor(world, type).map(
    ({ pattern, guarded }, at) => `${pattern}${guarded ? " when false" : ""} -> ${at}`,
  );
  return simple(world.fresh("r"), `(match ${text} with ${arms.join(" | ")})`, INT);
}

export function use(world: World, scope: Scope, size: number): Definition | undefined {
  const made = anyCall(world, scope, size);
  return made && simple(world.fresh("r"), made.text, made.type);
}

export function definition(world: World, scope: Scope, size: number): Definition {
  return world.random.oneOf(
    [3, () => data(world, scope, size)],
    [5, () => monomorphic(world, scope, size)],
    [1.5, () => generic(world, scope, size)],
    [1, () => passing(world)],
    [size > 1 ? 2 : 0.3, () => recursive(world, scope, size)],
    [0.4, () => counting(world, scope, size)],
    [world.tagged ? 0.8 : 0, () => overloaded(world, scope, size)],
    [world.has("containers") ? 6 : 2.5, () => cell(world, scope)],
    [world.has("labels") ? 25 : 0, () => labelled(world, scope, size)],
    [15, () => world.gadt && indexed(world, scope, world.gadt, size)],
  );
}
