// What a `let` binds: `{ pattern, value, bound, recursive }`, where `bound` is what it adds to the scope.

import { irrefutable } from "./cases";
import { anyCall, cases, expression, lambda } from "./expressions";
import { arrow, BOOL, INT, instanceFor, isSubtype, isTags, list, opaque, option, ref } from "./model";
import { substitute, tuple, variant, written } from "./model";

/** A function whose opaque types each use chooses anew. */
function polymorphic(world, text, parameters, result) {
  const argumentsFor = (wanted) => {
    const chosen = new Map();
    if (!instanceFor(result, wanted, chosen)) return undefined;
    const choose = (unknown) => chosen.get(unknown) ?? chosen.set(unknown, world.data(1)).get(unknown);
    return parameters.map((parameter) => substitute(parameter, choose));
  };
  return { text, argumentsFor };
}

export function libraryOf(world) {
  const [a, b] = [opaque("a"), opaque("b")];
  return [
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
  ].map((signature) => polymorphic(world, ...signature));
}

function simple(name, value, type) {
  return { pattern: name, value, bound: [{ text: name, type }] };
}

function data(world, scope, size) {
  const type = world.type(2);
  const { pattern, bound } = irrefutable(world, type);
  const annotation = world.random.chance(0.1) ? ` : ${written(type)}` : "";
  return { pattern: pattern + annotation, value: expression(world, scope, type, size), bound };
}

function monomorphic(world, scope, size) {
  const parameters = Array.from({ length: world.random.between(1, 2) }, () => world.type(2));
  const type = arrow(...parameters, world.data(2));
  return simple(world.fresh("f"), lambda(world, scope, type, size), type);
}

function generic(world, scope, size) {
  const [a, b] = [opaque("a"), opaque("b")];
  const [parameters, result] = world.random.pick([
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
  return { pattern: name, value, bound: [polymorphic(world, name, parameters, result)] };
}

/** Functions that pass tags through: one that replaces a tag, and a bounded identity. */
function passing(world) {
  const [name, x] = [world.fresh("h"), world.fresh("x")];
  const [from, to] = world.random.some(world.heads.slice(0, 3), 2, 2);
  const allowed = world.random.some(world.heads, 2, 4);
  const patterns = allowed.map((head) => (head.payload ? `${head.name} _` : head.name)).join(" | ");
  const [value, headsFor] = world.random.pick([
    [
      `(function ${from.name} -> ${to.name} | ${x} -> ${x})`,
      (heads) => (heads.includes(to) ? [from, ...heads.filter((one) => one !== from)] : []),
    ],
    [`(fun ${x} -> match ${x} with ${patterns} -> ${x})`, (heads) => heads.filter((one) => allowed.includes(one))],
  ]);
  const argumentsFor = (wanted) => {
    const heads = isTags(wanted) ? headsFor(wanted.heads) : [];
    return heads.length ? [variant(heads)] : undefined;
  };
  return { pattern: name, value, bound: [{ text: name, argumentsFor }] };
}

/** Structural recursion, in one function or in two that call each other. */
function recursive(world, scope, size) {
  const { random } = world;
  const matched = random.pick([list(world.data(1)), ...world.named, ...world.named]);
  const carried = random.chance(0.3) ? world.data(1) : undefined;
  const result = random.chance(0.3) ? matched : world.data(1);
  const names = Array.from({ length: random.chance(0.2) ? 2 : 1 }, () => world.fresh("g"));
  const rest = carried ? arrow(carried, result) : result;
  const recursions = (part) =>
    isSubtype(part.type, matched) ? [{ text: `(${random.pick(names)} ${part.text})`, type: rest }] : [];
  const values = names.map(() => {
    const parameters = [matched, carried].filter(Boolean).map((type) => ({ text: world.fresh("x"), type }));
    const subject = parameters[0].text;
    const body = cases(world, [...scope, ...parameters], matched, result, size + 1, { subject, recursions });
    return `(fun ${parameters.map(({ text }) => text).join(" ")} -> match ${subject} with ${body})`;
  });
  const value = values.map((text, index) => (index ? ` and ${names[index]} = ${text}` : text)).join("");
  const bound = names.map((text) => ({ text, type: arrow(matched, rest) }));
  return { pattern: `rec ${names[0]}`, value, bound, recursive: true };
}

function counting(world, scope, size) {
  const [name, n, type] = [world.fresh("g"), world.fresh("n"), world.data(2)];
  const inner = [...scope, { text: n, type: INT }];
  const step = expression(world, [...inner, { text: `(${name} (${n} - 1))`, type }], type, size - 1);
  const value = `(fun ${n} -> if ${n} <= 0 then ${expression(world, inner, type, 0)} else ${step})`;
  return { ...simple(name, value, arrow(INT, type)), pattern: `rec ${name}`, recursive: true };
}

/** One arrow for each tag, stated as an intersection. */
function overloaded(world, scope, size) {
  const name = world.fresh("o");
  const arrows = world.random.some(world.heads, 2, 3).map((head) => arrow(variant([head]), world.data(1)));
  const bodies = arrows.map(({ parts: [domain, result] }) => cases(world, scope, domain, result, size - 1));
  const pattern = `${name} : ${arrows.map(written).join(" & ")}`;
  return { pattern, value: `(function ${bodies.join(" | ")})`, bound: arrows.map((type) => ({ text: name, type })) };
}

/** A reference that starts with less than it will hold. */
function cell(world, scope) {
  const type = world.data(1);
  const empty = { list: "[]", option: "None" }[type.kind];
  return simple(world.fresh("c"), `(ref ${empty ?? expression(world, scope, type, 0)})`, ref(type));
}

export function use(world, scope, size) {
  const made = anyCall(world, scope, size);
  return made && simple(world.fresh("r"), made.text, made.type);
}

export function definition(world, scope, size) {
  return world.random.oneOf(
    [3, () => data(world, scope, size)],
    [5, () => monomorphic(world, scope, size)],
    [1.5, () => generic(world, scope, size)],
    [1, () => passing(world)],
    [size > 1 ? 2 : 0.3, () => recursive(world, scope, size)],
    [0.4, () => counting(world, scope, size)],
    [world.tagged ? 0.8 : 0, () => overloaded(world, scope, size)],
    [world.dialect === "ml" ? 2.5 : 0, () => cell(world, scope)],
  );
}
