// Functions with labelled and optional parameters, and the ways to call them.

import { expression } from "./expressions";
import type { Model } from "./model";
import { option, written } from "./model";
import type { Callee, Definition, Scope } from "./scope";
import type { World } from "./world";

interface Parameter {
  readonly form: "positional" | "labelled" | "optional" | "defaulted";
  readonly name: string;
  readonly type: Model;
}

const isOptional = ({ form }: Parameter): boolean => form === "optional" || form === "defaulted";

function binder(world: World, scope: Scope, { form, name, type }: Parameter): string {
  if (form === "defaulted") return `?(${name} = ${expression(world, scope, type, 0)})`;
  return { positional: "", labelled: "~", optional: "?" }[form] + name;
}

function declared(parameter: Parameter): string {
  const label = parameter.form === "positional" ? "" : `${isOptional(parameter) ? "?" : ""}${parameter.name}:`;
  return label + written(parameter.type);
}

function passed(world: World, parameter: Parameter, argument: string): string {
  const { form, name } = parameter;
  if (form === "positional") return argument;
  if (world.slips(0.02)) return "";
  if (form === "labelled") return `~${name}:(${argument})`;
  return world.random.pick(["", "", `~${name}:(${argument})`, `?${name}:(Some ${argument})`, `?${name}:None`]);
}

/** The last parameter is the positional one. */
function call(world: World, parameters: readonly Parameter[], callee: string, args: readonly string[]): string {
  const { random } = world;
  const inOrder = parameters.map((parameter, index) => passed(world, parameter, args[index]));
  const [labelled, last] = [random.shuffle(inOrder.slice(0, -1)), args[args.length - 1]];
  const those = (test: (parameter: Parameter) => boolean): string =>
    inOrder.filter((_, index) => test(parameters[index])).join(" ");
  return random.oneOf(
    [5, () => `(${callee} ${random.shuffle(inOrder).join(" ")})`],
    [1, () => `((${callee} ${labelled[0]}) ${labelled.slice(1).join(" ")} ${last})`],
    [1, () => `((${callee} ${those(({ form }) => form !== "labelled")}) ${those(({ form }) => form === "labelled")})`],
    [1, () => `(${last} |> ${callee} ${labelled.join(" ")})`],
    [
      parameters.some(isOptional) && !world.slips(0.5) ? 0 : 2,
      () => `((fun own -> own ${(world.slips(0.5) ? random.shuffle(inOrder) : inOrder).join(" ")}) ${callee})`,
    ],
  );
}

export function labelled(world: World, scope: Scope, size: number): Definition {
  const { random } = world;
  const forms = random.some(["labelled", "labelled", "optional", "defaulted"] as const, 1, 3);
  const parameters = [...forms, "positional" as const].map((form) => ({
    form,
    name: world.fresh("l"),
    type: world.data(1),
  }));
  const [name, result] = [world.fresh("f"), random.chance(0.5) ? random.pick(parameters).type : world.data(1)];
  const inner = parameters.map(({ form, name: text, type }) => ({
    text,
    type: form === "optional" ? option(type) : type,
  }));
  const binders = parameters.map((parameter) => binder(world, scope, parameter));
  const callee: Callee = {
    text: name,
    result,
    argumentsFor: (wanted) => (world.fits(result, wanted) ? parameters.map(({ type }) => type) : undefined),
    write: (text, args) => call(world, parameters, text, args),
  };
  const promised = (world.slips(0.3) ? random.shuffle(parameters) : parameters).map(declared);
  return {
    pattern: name,
    value: `(fun ${binders.join(" ")} -> ${expression(world, [...scope, ...inner], result, size - 1)})`,
    bound: [callee],
    signature: [`val ${name} : ${promised.join(" -> ")} -> ${written(result)}`],
  };
}
