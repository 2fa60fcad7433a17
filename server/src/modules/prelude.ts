// The names that need no declaration: OCaml's predefined types and exceptions, and a built-in standard library.

import { withSetTheoreticNames } from "../scopes/declarations/type-expression";
import { recording } from "../scopes/dependencies";
import type { ConstructorEntry, Entry, Namespace, Scope } from "../scopes/entries";
import type { Environment } from "../scopes/environment";
import { Layer, Prefix } from "../scopes/environment";
import { IMPERATIVE_LIBRARY } from "../scopes/library/imperative";
import { PURE_LIBRARY } from "../scopes/library/pure";
import type { Found, Structure, Unknown } from "../scopes/module";
import { Module, structureOf, unknown } from "../scopes/module";
import { Opened } from "../scopes/opened";
import { registerOriginal, SILENT } from "../scopes/scope";
import { Table } from "../scopes/table";
import { PREDEFINED_MARK } from "../syntax/extension-tree";
import { parse } from "../syntax/parse";
import type { Dialect } from "../syntax/tree";
import { BASES, nominal, tuple } from "../types/build";
import { ARRAY_TYPE, BOOL_TYPE, BYTES_TYPE, EXN_TYPE, INT, LAZY_TYPE, LIST_TYPE } from "../types/builtin";
import { OPTION_TYPE, STRING, UNIT_TYPE } from "../types/builtin";
import { CONTINUATION_TYPE } from "../types/builtin";
import { EFFECT_TYPE } from "../types/builtin";
import { addConstructor, createDeclaration } from "../types/declare";
import type { Constructor, Declaration, Type } from "../types/type";
import type { Engine } from "./context";
import { finish, plainContext } from "./context";
import { NO_REALISATION } from "./realisation";
import { elaborateItems } from "./structure";

const PLACE = tuple([STRING, INT, INT]);

const EXCEPTIONS: Record<string, Type[]> = {
  Match_failure: [PLACE],
  Assert_failure: [PLACE],
  Undefined_recursive_module: [PLACE],
  Invalid_argument: [STRING],
  Failure: [STRING],
  Sys_error: [STRING],
  Not_found: [],
  Out_of_memory: [],
  Stack_overflow: [],
  End_of_file: [],
  Division_by_zero: [],
  Sys_blocked_io: [],
};

function constructorEntry(of: Constructor): Entry {
  const entry: ConstructorEntry = { kind: "constructor", name: of.name, definition: undefined, of };
  registerOriginal(entry);
  return entry;
}

function entriesOf(declaration: Declaration): Entry[] {
  const { name, parameters, constructors } = declaration;
  const body = nominal(declaration, parameters);
  return [{ kind: "type", name, definition: undefined, parameters, body }, ...constructors.map(constructorEntry)];
}

const EVERYWHERE: Entry[] = [
  ...Object.entries(BASES).map(([name, body]): Entry => ({
    kind: "type",
    name,
    definition: undefined,
    parameters: [],
    body,
  })),
  ...[UNIT_TYPE, BOOL_TYPE, LIST_TYPE, OPTION_TYPE, EXN_TYPE, LAZY_TYPE].flatMap(entriesOf),
  ...Object.entries(EXCEPTIONS).map(([name, args]) => constructorEntry(addConstructor(EXN_TYPE, name, args))),
];

const IN_OCAML: Entry[] = [
  ARRAY_TYPE,
  BYTES_TYPE,
  createDeclaration("floatarray", [], "abstract", []),
  createDeclaration("extension_constructor", [], "abstract", []),
  EFFECT_TYPE,
  CONTINUATION_TYPE,
].flatMap(entriesOf);

const PREDEFINED: Record<Dialect, Table> = { venn: new Table(EVERYWHERE), ml: new Table([...EVERYWHERE, ...IN_OCAML]) };

class PredefinedScope extends Prefix {
  override lookup(space: Namespace, name: string): Found {
    return super.lookup(space, space === "type" && name.startsWith(PREDEFINED_MARK) ? name.slice(1) : name);
  }
}

/** What the language defines before any library. */
export function predefinedScope(dialect: Dialect, file: string): Environment {
  const table = PREDEFINED[dialect];
  const scope = new PredefinedScope(undefined, table, table.entries.length, { file, replayed: false });
  return dialect === "venn" ? (withSetTheoreticNames(scope) as Environment) : scope;
}

function refuse(): never {
  throw new Error("the prelude holds only signatures");
}

function engineFor(name: string): Engine {
  return {
    file: "",
    dialect: "ml",
    name,
    standard: true,
    local: false,
    checkBindings: refuse,
    checkValue: refuse,
    compareDeclarations: refuse,
  };
}

/** The signature of each built-in module, by name. `Stdlib` holds what needs no qualifier. */
export function librarySignatures(dialect: Dialect): Record<string, string> {
  if (dialect === "venn") return PURE_LIBRARY;
  const names = Object.keys({ ...PURE_LIBRARY, ...IMPERATIVE_LIBRARY });
  return Object.fromEntries(
    names.map((name) => [name, `${PURE_LIBRARY[name] ?? ""}\n${IMPERATIVE_LIBRARY[name] ?? ""}`]),
  );
}

const NOT_BUILT_IN = unknown(
  "No OCaml installation was found, and the built-in library lacks this name, so it is treated as dynamic.",
  false,
);

function buildLibrary(dialect: Dialect): Module {
  const signatures = librarySignatures(dialect);
  const gap: Unknown | undefined = dialect === "ml" ? NOT_BUILT_IN : undefined;
  const predefined = predefinedScope("ml", "");
  const rest = new Module("Rest", []).define(NOT_BUILT_IN);
  const elaborate = (name: string, scope: Environment): Structure => {
    const { items } = parse(signatures[name], { dialect: "ml", isInterface: true });
    const path = name === "Stdlib" ? [] : [name];
    const context = plainContext(engineFor(name), path, SILENT);
    // `List` is whole, so a name that it lacks is a mistake.
    return { ...finish(elaborateItems(items, scope, context, NO_REALISATION)), gap: name === "List" ? undefined : gap };
  };
  const stdlib = new Module("Stdlib", ["Stdlib"]);
  const modules = Object.keys(signatures)
    .filter((name) => name !== "Stdlib")
    .map((name) =>
      new Module(name, [name]).define(() => elaborate(name, new Opened(predefined.with(rest), stdlib, false))),
    );
  return stdlib.define(() => structureOf([...elaborate("Stdlib", predefined).members.entries, ...modules], gap));
}

const libraries: Partial<Record<Dialect, Module>> = {};

export function builtInLibrary(dialect: Dialect): Module {
  return (libraries[dialect] ??= recording(undefined, () => buildLibrary(dialect)));
}

export function missingModule(name: string): Unknown {
  return unknown(`Module ${name} was not found, so it is treated as dynamic.`);
}

class WithoutFiles extends Layer {
  override lookup(space: Namespace, name: string): Found {
    return super.lookup(space, name) ?? (space === "module" ? missingModule(name) : undefined);
  }
}

/** The scope at the top of a file that has no other files around it. */
export function preludeScope(dialect: Dialect, file: string = ""): Scope {
  const stdlib = builtInLibrary(dialect);
  return new WithoutFiles(new Opened(predefinedScope(dialect, file).with(stdlib), stdlib, false));
}
