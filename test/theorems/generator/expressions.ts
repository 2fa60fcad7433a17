// Expressions of a wanted type. A scope is a list of `{ text, type }`, where the text is a variable or a recursive
// call, and of `{ text, argumentsFor }`, which are polymorphic functions.

import { casesFor, irrefutable } from "./cases";
import { definition } from "./definitions";
import { BOOL, INT, isSubtype, isTags, mentions, ref, variant, written } from "./model";

export function narrowed(scope, text, type) {
  return scope.map((entry) => (entry.text === text ? { ...entry, type } : entry));
}

/** Recent names are likelier, so that parameters and pattern variables get used. */
function recent(world, entries) {
  return entries[Math.max(world.random.between(0, entries.length - 1), world.random.between(0, entries.length - 1))];
}

function variable(world, scope, type) {
  if (world.slips()) return recent(world, scope)?.text;
  const fits = (entry) => (world.slips(0.03) ? entry.type.kind === type.kind : isSubtype(entry.type, type));
  const fitting = scope.filter((entry) => entry.type && fits(entry));
  return recent(world, fitting)?.text;
}

export function lambda(world, scope, { parts: [parameter, result] }, size) {
  if (size > 1 && world.random.chance(0.4)) return `(function ${cases(world, scope, parameter, result, size)})`;
  const { pattern, bound } = irrefutable(world, parameter);
  const annotated = world.random.chance(0.12) ? `(${pattern} : ${written(parameter)})` : pattern;
  return `(fun ${annotated} -> ${expression(world, [...scope, ...bound], result, size)})`;
}

function construction(world, scope, type, size) {
  const { random } = world;
  const part = (inner) => expression(world, scope, inner, size - 1);
  const [first] = type.parts;
  switch (type.kind) {
    case "int":
      return size > 0 && random.chance(0.5) ? `(${part(INT)} ${random.pick("+-*")} ${part(INT)})` : random.pick("012");
    case "bool":
      return random.oneOf(
        [3, () => random.pick(["true", "false"])],
        [size, () => `(${part(INT)} ${random.pick("<=>")} ${part(INT)})`],
        [size / 2, () => `(${part(BOOL)} ${random.pick(["&&", "||"])} ${part(BOOL)})`],
        [size / 2, () => `(not ${part(BOOL)})`],
      );
    case "string":
      return size > 0 && random.chance(0.3) ? `(string_of_int ${part(INT)})` : random.pick(['"a"', '"b"']);
    case "variant": {
      const simple = type.heads.filter(({ payload }) => !payload);
      const { name, payload } = random.pick(size < 0 && simple.length ? simple : type.heads);
      return payload ? `(${name} ${part(payload)})` : name;
    }
    case "tuple":
      return `(${type.parts.map(part).join(", ")})`;
    case "list":
      if (size < 0 || random.chance(0.2)) return "[]";
      return random.chance(0.5) ? `(${part(first)} :: ${part(type)})` : `[${part(first)}; ${part(first)}]`;
    case "option":
      return random.chance(0.3) ? "None" : `(Some ${part(first)})`;
    case "ref":
      return `(ref ${part(first)})`;
    case "arrow":
      return lambda(world, scope, type, size - 1);
    case "either":
      return part(random.pick(type.parts));
    default:
      return variable(world, scope, type) ?? '(failwith "none")';
  }
}

/** `recursions` gives the recursive calls that a strict part of the matched value allows. */
export function cases(world, scope, matched, result, size, { subject = "", recursions = () => [] } = {}) {
  const all = casesFor(world, matched);
  const texts = all.map(({ pattern, bound, type, guarded }) => {
    const calls = bound.filter(({ isPart }) => isPart).flatMap(recursions);
    const inner = [...narrowed(scope, subject, type), ...bound, ...calls];
    const guard = guarded ? ` when ${expression(world, inner, BOOL, 1)}` : "";
    return `${pattern}${guard} -> ${expression(world, inner, result, size - world.random.between(1, all.length))}`;
  });
  return texts.join(" | ");
}

function match(world, scope, type, size) {
  const { random } = world;
  const inspectable = scope.filter((entry) => entry.type && !["arrow", "opaque", "ref"].includes(entry.type.kind));
  const [one, other] = [recent(world, inspectable), recent(world, inspectable)];
  const computed = () => {
    const matched = world.data(2);
    return { text: expression(world, scope, matched, size - 1), type: matched };
  };
  const subject = random.oneOf(
    [6, () => one],
    [
      1.5,
      () => one && { text: `(${one.text}, ${other.text})`, type: { kind: "tuple", parts: [one.type, other.type] } },
    ],
    [3, () => anyCall(world, scope, size)],
    [2, computed],
  );
  return `(match ${subject.text} with ${cases(world, scope, subject.type, type, size, { subject: subject.text })})`;
}

function equalityTest(world, scope, type, size) {
  const constants = (entry) => entry.type.heads.filter(({ payload }) => !payload);
  const tested = recent(
    world,
    scope.filter((entry) => entry.type && isTags(entry.type) && entry.type.heads.length > 1 && constants(entry).length),
  );
  if (!tested) return undefined;
  const head = world.random.pick(constants(tested));
  const branch = (heads) =>
    expression(world, world.plain ? scope : narrowed(scope, tested.text, variant(heads)), type, size - 1);
  const [same, other] = [branch([head]), branch(tested.type.heads.filter((one) => one !== head))];
  if (world.random.chance(0.5)) return `(if ${tested.text} = ${head.name} then ${same} else ${other})`;
  return `(if ${tested.text} <> ${head.name} then ${other} else ${same})`;
}

function argumentsFor(entry, wanted) {
  if (entry.argumentsFor) return entry.argumentsFor(wanted);
  const parameters = [];
  for (let { type } = entry; type.kind === "arrow"; type = type.parts[1]) {
    parameters.push(type.parts[0]);
    if (isSubtype(type.parts[1], wanted)) return parameters;
  }
  return undefined;
}

function applied(world, scope, entry, parameters, size) {
  return `(${entry.text} ${parameters.map((one) => expression(world, scope, one, size - 1)).join(" ")})`;
}

function call(world, scope, type, size, fromLibrary) {
  const usable = (fromLibrary ? world.library : scope).flatMap((entry) => {
    const parameters = argumentsFor(entry, type);
    return parameters ? [{ entry, parameters }] : [];
  });
  const chosen = recent(world, usable);
  return chosen && applied(world, scope, chosen.entry, chosen.parameters, size);
}

/** A call of some function in scope, with whatever type it has. */
export function anyCall(world, scope, size) {
  const entry = recent(
    world,
    scope.filter((one) => one.argumentsFor || one.type.kind === "arrow"),
  );
  if (!entry) return undefined;
  for (let tries = 0; tries < 6; tries++) {
    let type = entry.type?.parts[1] ?? world.data(2);
    while (type.kind === "arrow" && world.random.chance(0.8)) type = type.parts[1];
    const parameters = argumentsFor(entry, type);
    if (parameters) return { text: applied(world, scope, entry, parameters, size), type };
  }
  return undefined;
}

function local(world, scope, type, size) {
  const { pattern, value, recursive, bound } = definition(world, scope, size - 1);
  const inner = [...scope, ...bound];
  const uses = bound.some((entry) => entry.argumentsFor) ? [anyCall(world, inner, 1), anyCall(world, inner, 1)] : [];
  const results = uses.filter(Boolean).map((use) => ({ ...use, value: use.text, text: world.fresh("r") }));
  const body = expression(world, [...inner, ...results], type, size - 1);
  const rest = results.map((result) => `let ${result.text} = ${result.value} in `).join("") + body;
  if (recursive || pattern.includes(":") || world.random.chance(0.75)) return `(let ${pattern} = ${value} in ${rest})`;
  return world.random.chance(0.5)
    ? `(match ${value} with ${pattern} -> ${rest})`
    : `(match \`Box (${value}, 0) with \`Box (${pattern}, _) -> ${rest})`;
}

function assignment(world, scope, type, size) {
  const cell = recent(
    world,
    scope.filter((entry) => entry.type?.kind === "ref"),
  );
  if (!cell) return undefined;
  return `(${cell.text} := ${expression(world, scope, cell.type.parts[0], size - 1)}; ${expression(world, scope, type, size - 1)})`;
}

function dereference(world, scope, type) {
  const cell = recent(
    world,
    scope.filter((entry) => entry.type?.kind === "ref" && isSubtype(entry.type.parts[0], type)),
  );
  return cell
    ? `(! ${cell.text})`
    : world.random.chance(0.1)
      ? `(! ${expression(world, scope, ref(type), 0)})`
      : undefined;
}

export function expression(world, scope, wanted, size) {
  const type = world.slips() ? world.near(wanted) : wanted;
  const inner = (of = type) => expression(world, scope, of, size - 1);
  const [room, ample] = [Number(size > 0), Math.max(0, size - 1)];
  const state = Number(world.dialect === "ml");
  return world.random.oneOf(
    [size > 1 ? 1 : 9, () => variable(world, scope, type)],
    [type.kind === "arrow" ? 12 : 3, () => construction(world, scope, type, size)],
    [4 * ample + room, () => match(world, scope, type, size)],
    [size < 0 ? 0 : 5, () => call(world, scope, type, size, false)],
    [0.7 * room, () => call(world, scope, type, size, true)],
    [0.8 * room, () => `(if ${inner(BOOL)} then ${inner()} else ${inner()})`],
    [1.5 * room, () => equalityTest(world, scope, type, size)],
    [ample, () => local(world, scope, type, size)],
    [mentions(type, "opaque") ? 0 : 0.2 * room, () => `(${inner()} : ${written(type)})`],
    [0.1 * room, () => `(try (if ${inner(BOOL)} then raise Exit else ${inner()}) with Exit -> ${inner()})`],
    [5 * state * room, () => assignment(world, scope, type, size)],
    [size < 0 ? 0 : 3 * state, () => dereference(world, scope, type)],
  );
}
