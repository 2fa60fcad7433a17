// Running a program, item by item, on top of the library.

import { PURE_LIBRARY } from "../../scopes/library/pure";
import { abstraction, WILDCARD, within } from "../term/build";
import type { Settings, Shape } from "../term/environment";
import { Environment } from "../term/environment";
import { lowerItems } from "../term/items";
import { restrict, shapeOf } from "../term/signatures";
import type { Constructor, Definition, Variable } from "../term/term";
import { parse } from "../../syntax/parse";
import type { Item, Path } from "../../syntax/tree";
import { LIBRARY_SOURCE } from "./library";
import type { Library, MachineOptions, Outcome } from "./machine";
import { Machine } from "./machine";
import { PRIMITIVES } from "./primitives";
import type { Closure, Host, Value } from "./values";
import { UNIT_VALUE } from "./values";

/** The body of a definition: a function, whose closure then holds what was defined. */
const CAPTURE = abstraction(WILDCARD, { kind: "tuple", at: undefined, parts: [] }, undefined);
const NO_HOST: Host = { print: () => {}, printError: () => {} };

/** The path written `List.map`. */
function pathOf(written: string): Path {
  const names = written.split(/(?<=^[A-Z]\w*)\./).map((text) => ({ text, start: 0, end: 0 }));
  return { start: 0, end: 0, modules: names.slice(0, -1), name: names[names.length - 1] };
}

function define(definitions: Definition[], values: Map<Variable, Value>, machine: () => Machine): Outcome {
  for (const definition of definitions) {
    const outcome = machine().evaluate(within(definition, CAPTURE));
    if (outcome.kind !== "value") return outcome;
    for (let { locals } = outcome.value as Closure; locals; locals = locals.next)
      values.set(locals.variable, locals.value as Value);
  }
  return { kind: "value", value: UNIT_VALUE };
}

/** The library's helpers must not shadow a program's names when it opens one of the modules. */
function publicPart(library: Environment): Environment {
  const shapeOfLibrary = (name: string): Shape => {
    const { items } = parse(PURE_LIBRARY[name], { dialect: "ml", isInterface: true });
    return shapeOf({ kind: "signature", start: 0, end: 0, items }, library);
  };
  const visible = library.nested();
  for (const name of Object.keys(PURE_LIBRARY).filter((one) => one !== "Stdlib"))
    visible.add("module", name, restrict(library.find("module", pathOf(name)), shapeOfLibrary(name)));
  const stdlib = library.nested();
  stdlib.include(restrict(library.names, shapeOfLibrary("Stdlib")));
  stdlib.include(visible.names);
  visible.add("module", "Stdlib", stdlib.names);
  return visible;
}

function loadLibrary(): Library & { environment: Environment } {
  const environment = Environment.create({ isLibrary: true });
  for (const primitive of PRIMITIVES.keys()) {
    const { modules, name } = pathOf(primitive);
    const owner = modules.length ? environment.nested() : environment;
    if (modules.length) owner.include(environment.find("module", pathOf(modules[0].text)));
    owner.add("value", name.text, { primitive });
    if (modules.length) environment.add("module", modules[0].text, owner.names);
  }
  const { items, problems } = parse(LIBRARY_SOURCE, { dialect: "venn", isInterface: false });
  const values = new Map<Variable, Value>();
  const exception = (name: string): Constructor => environment.find("constructor", pathOf(name)) as Constructor;
  const library = { environment, values, exception };
  const outcome = define(lowerItems(items, environment), values, () => new Machine(library, values, { host: NO_HOST }));
  if (problems.length || outcome.kind !== "value") throw new Error("the evaluator's library is faulty");
  return { ...library, environment: publicPart(environment) };
}

let loaded: ReturnType<typeof loadLibrary> | undefined;

export class Run {
  readonly environment: Environment;
  private readonly library = (loaded ??= loadLibrary());
  private readonly globals = new Map<Variable, Value>();

  constructor(
    private readonly options: MachineOptions,
    settings: Settings = {},
  ) {
    this.environment = Environment.create(settings, this.library.environment);
  }

  machine(): Machine {
    return new Machine(this.library, this.globals, this.options);
  }

  /** Runs the items after those that were run before. It stops at the first that does not give a value. */
  execute(items: readonly Item[]): Outcome {
    return define(lowerItems(items, this.environment), this.globals, () => this.machine());
  }

  /** The value that a name such as `total` or `List.map` has now. */
  valueOf(name: string): Value | undefined {
    const found = this.environment.find("value", pathOf(name));
    if (found && "primitive" in found) return PRIMITIVES.get(found.primitive);
    return found && (this.globals.get(found) ?? this.library.values.get(found));
  }

  call(callee: Value, argument: Value): Outcome {
    return this.machine().call(callee, argument);
  }
}
