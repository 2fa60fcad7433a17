// Expressions of a wanted type.

import { casesFor, irrefutable, STRINGS } from "./cases";
import { definition } from "./definitions";
import { handling, raising } from "./exceptions";
import type { Head, Model } from "./model";
import { BOOL, INT, isSubtype, isTags, mentions, tuple, variant, written } from "./model";
import { localModule } from "./modules";
import { fieldAssignment, fieldsIn, recordExpression } from "./records";
import type { Entry, Scope, Value } from "./scope";
import { narrowed, valuesIn } from "./scope";
import type { World } from "./world";

/** Recent names are likelier, so that parameters and pattern variables get used. */
export function recent<Item>({ random }: World, entries: readonly Item[]): Item | undefined {
  return entries[Math.max(random.between(0, entries.length - 1), random.between(0, entries.length - 1))];
}

/** The values in scope, and what can be read out of them. */
export function readable(scope: Scope): Value[] {
  const values = valuesIn(scope);
  const contents = values.flatMap(({ text, type }) =>
    type.kind === "held" ? { text: type.container.get(text), type: type.parts[0] } : [],
  );
  return [...values, ...fieldsIn(scope), ...contents];
}

function variable(world: World, scope: Scope, type: Model): string | undefined {
  if (world.slips()) return recent(world, scope)?.text;
  const fits = (one: Value): boolean => (world.slips(0.03) ? one.type.kind === type.kind : isSubtype(one.type, type));
  const chosen = recent(world, readable(scope).filter(fits));
  if (!chosen || world.fits(chosen.type, type) || !world.plain || mentions(type, "opaque")) return chosen?.text;
  return `(${chosen.text} : ${written(chosen.type)} :> ${written(type)})`;
}

export function lambda(world: World, scope: Scope, { parts: [parameter, result] }: Model, size: number): string {
  if (size > 1 && world.random.chance(0.4)) return `(function ${cases(world, scope, parameter, result, size)})`;
  const { pattern, bound } = irrefutable(world, parameter);
  const annotated = world.random.chance(0.12) ? `(${pattern} : ${written(parameter)})` : pattern;
  return `(fun ${annotated} -> ${expression(world, [...scope, ...bound], result, size)})`;
}

function construction(world: World, scope: Scope, type: Model, size: number): string {
  const { random } = world;
  const part = (inner: Model): string => expression(world, scope, inner, size - 1);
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
      return size > 0 && random.chance(0.3) ? `(string_of_int ${part(INT)})` : random.pick(STRINGS);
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
    case "held":
      return type.container.make(part(first));
    case "record":
      return recordExpression(world, scope, type, size);
    case "arrow":
      return lambda(world, scope, type, size - 1);
    case "either":
      return part(random.pick(type.parts));
    default:
      return variable(world, scope, type) ?? '(failwith "none")';
  }
}

interface CaseOptions {
  /** The matched variable, which each case narrows. */
  readonly subject?: string;
  /** The recursive calls that a strict part of the matched value allows. */
  readonly recursions?: (part: Value) => Value[];
  /** What stands before each pattern. */
  readonly prefix?: string;
}

export function cases(
  world: World,
  scope: Scope,
  matched: Model,
  result: Model,
  size: number,
  { subject = "", recursions = () => [], prefix = "" }: CaseOptions = {},
): string {
  const all = casesFor(world, matched);
  const texts = all.map(({ pattern, bound, type, guarded }) => {
    const calls = bound.filter(({ isPart }) => isPart).flatMap(recursions);
    const inner = [...narrowed(scope, subject, type), ...bound, ...calls];
    const guard = guarded ? ` when ${expression(world, inner, BOOL, 1)}` : "";
    const body = expression(world, inner, result, size - world.random.between(1, all.length));
    return `${prefix}${pattern}${guard} -> ${body}`;
  });
  return texts.join(" | ");
}

/** In `.venn` a pattern can meet what an abstract type hides. */
export function isInspectable(world: World, { type }: Value): boolean {
  if (type.kind === "held") return world.tagged || !!type.container.pattern;
  return type.kind === "abstract" ? world.tagged : type.kind !== "arrow" && type.kind !== "opaque";
}

function match(world: World, scope: Scope, type: Model, size: number): string {
  const inspectable = readable(scope).filter((value) => isInspectable(world, value));
  const [one, other] = [recent(world, inspectable), recent(world, inspectable)];
  const computed = (): Value => {
    const matched = world.data(2);
    return { text: expression(world, scope, matched, size - 1), type: matched };
  };
  const subject = world.random.oneOf(
    [6, () => one],
    [1.5, () => one && other && { text: `(${one.text}, ${other.text})`, type: tuple(one.type, other.type) }],
    [3, () => anyCall(world, scope, size)],
    [2, computed],
  );
  return `(match ${subject.text} with ${cases(world, scope, subject.type, type, size, { subject: subject.text })})`;
}

function equalityTest(world: World, scope: Scope, type: Model, size: number): string | undefined {
  const testable = valuesIn(scope).flatMap(({ text, type: own }) =>
    isTags(own) && own.heads.length > 1 && own.heads.some(({ payload }) => !payload) ? { text, heads: own.heads } : [],
  );
  const tested = recent(world, testable);
  if (!tested) return undefined;
  const head = world.random.pick(tested.heads.filter(({ payload }) => !payload));
  const branch = (heads: Head[]): string =>
    expression(world, world.plain ? scope : narrowed(scope, tested.text, variant(heads)), type, size - 1);
  const [same, other] = [branch([head]), branch(tested.heads.filter((one) => one !== head))];
  if (world.random.chance(0.5)) return `(if ${tested.text} = ${head.name} then ${same} else ${other})`;
  return `(if ${tested.text} <> ${head.name} then ${other} else ${same})`;
}

function argumentsFor(world: World, entry: Entry, wanted: Model): readonly Model[] | undefined {
  if (entry.type === undefined) return entry.argumentsFor(wanted);
  const parameters: Model[] = [];
  for (let { type } = entry; type.kind === "arrow"; type = type.parts[1]) {
    parameters.push(type.parts[0]);
    if (world.fits(type.parts[1], wanted)) return parameters;
  }
  return undefined;
}

function applied(world: World, scope: Scope, entry: Entry, parameters: readonly Model[], size: number): string {
  const args = parameters.map((one) => expression(world, scope, one, size - 1));
  return "write" in entry && entry.write ? entry.write(entry.text, args) : `(${entry.text} ${args.join(" ")})`;
}

function call(world: World, scope: Scope, type: Model, size: number, callees: Scope): string | undefined {
  const usable = callees.flatMap((entry) => {
    const parameters = argumentsFor(world, entry, type);
    return parameters ? [{ entry, parameters }] : [];
  });
  const chosen = recent(world, usable);
  return chosen && applied(world, scope, chosen.entry, chosen.parameters, size);
}

/** A call of some function in scope, with whatever type it has. */
export function anyCall(world: World, scope: Scope, size: number): Value | undefined {
  const entry = recent(
    world,
    scope.filter((one) => !one.type || one.type.kind === "arrow"),
  );
  if (!entry) return undefined;
  for (let tries = 0; tries < 6; tries++) {
    let type = entry.type === undefined ? (entry.result ?? world.data(2)) : entry.type.parts[1];
    while (type.kind === "arrow" && world.random.chance(0.8)) type = type.parts[1];
    const parameters = argumentsFor(world, entry, type);
    if (parameters) return { text: applied(world, scope, entry, parameters, size), type };
  }
  return undefined;
}

function local(world: World, scope: Scope, type: Model, size: number): string {
  const { pattern, value, bound } = definition(world, scope, size - 1);
  const inner = [...scope, ...bound];
  const uses = bound.some((entry) => !entry.type) ? [anyCall(world, inner, 1), anyCall(world, inner, 1)] : [];
  const results = uses.flatMap((use) => (use ? { type: use.type, value: use.text, text: world.fresh("r") } : []));
  const body = expression(world, [...inner, ...results], type, size - 1);
  const rest = results.map((result) => `let ${result.text} = ${result.value} in `).join("") + body;
  if (/^rec |:/.test(pattern) || world.random.chance(0.75)) return `(let ${pattern} = ${value} in ${rest})`;
  return world.random.chance(0.5)
    ? `(match ${value} with ${pattern} -> ${rest})`
    : `(match \`Box (${value}, 0) with \`Box (${pattern}, _) -> ${rest})`;
}

/** An expression of type `unit` that changes something in scope. */
export function assignment(world: World, scope: Scope, size: number): string | undefined {
  const cells = readable(scope).flatMap(({ text, type }) =>
    type.kind === "held" && type.container.set ? { text, set: type.container.set, content: type.parts[0] } : [],
  );
  const cell = recent(world, cells);
  const toCell = (): string | undefined => cell?.set(cell.text, expression(world, scope, cell.content, size - 1));
  return world.random.chance(0.5)
    ? (toCell() ?? fieldAssignment(world, scope, size))
    : (fieldAssignment(world, scope, size) ?? toCell());
}

/** A value that is put into a container and taken out again, perhaps after another has replaced it. */
function roundTrip(world: World, scope: Scope, type: Model, size: number): string | undefined {
  const holder = world.holding(type);
  if (holder?.kind !== "held") return undefined;
  const { make, get, set } = holder.container;
  const [name, inner] = [world.fresh("c"), (): string => expression(world, scope, type, size - 1)];
  return set ? `(let ${name} = ${make(inner())} in ${set(name, inner())}; ${get(name)})` : get(make(inner()));
}

export function expression(world: World, scope: Scope, wanted: Model, size: number): string {
  const { exceptions } = world;
  const type = world.slips() ? world.near(wanted) : wanted;
  const inner = (of = type): string => expression(world, scope, of, size - 1);
  const [room, ample] = [Number(size > 0), Math.max(0, size - 1)];
  const after = (effect: string | undefined): string | undefined => effect && `(${effect}; ${inner()})`;
  return world.random.oneOf(
    [size > 1 ? 1 : 9, () => variable(world, scope, type)],
    [type.kind === "arrow" ? 12 : 3, () => construction(world, scope, type, size)],
    [4 * ample + room, () => match(world, scope, type, size)],
    [size < 0 ? 0 : 5, () => call(world, scope, type, size, scope)],
    [0.7 * room, () => call(world, scope, type, size, world.library)],
    [0.8 * room, () => `(if ${inner(BOOL)} then ${inner()} else ${inner()})`],
    [1.5 * room, () => equalityTest(world, scope, type, size)],
    [ample, () => local(world, scope, type, size)],
    [mentions(type, "opaque") ? 0 : 0.2 * room, () => `(${inner()} : ${written(type)})`],
    [0.1 * room, () => `(try (if ${inner(BOOL)} then raise Exit else ${inner()}) with Exit -> ${inner()})`],
    [world.isMl ? 5 * room : 0, () => after(assignment(world, scope, size))],
    [
      (world.has("containers") || world.has("unseen modules") ? 2 : 0.2) * room,
      () => roundTrip(world, scope, type, size),
    ],
    [3 * room, () => exceptions && handling(world, scope, exceptions, type, size)],
    [0.3 * room, () => exceptions && raising(world, scope, exceptions, type, size)],
    [world.has("modules") ? 0.3 * ample : 0, () => localModule(world, scope, type, size)],
  );
}
