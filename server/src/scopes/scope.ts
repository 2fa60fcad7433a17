// What checking an expression needs from scopes, beyond the `Scope` contract.

import type { Path } from "../syntax/tree";
import type { Constructor, Declaration } from "../types/type";
import type { Reporter } from "./contracts";
import type { Absence, ConstructorEntry, Entry, EntryIn, FieldEntry, Namespace, Scope, TypeEntry } from "./entries";
import type { Environment } from "./environment";
import type { Unknown } from "./module";
import { Module, unknown } from "./module";
import { Opened } from "./opened";

export const SILENT: Reporter = { report: (): void => {}, refer: (): void => {} };

/** Refers each qualifier of the path to its module. */
export function referModules(scope: Scope, path: Path, reporter: Reporter): void {
  if (!path.modules.length || reporter === SILENT) return;
  (scope as Environment).follow(path.modules, (name, module) => {
    if (name.end > name.start) reporter.refer(name, module);
  });
}

/** The entry that a path stands for. Without one, the problem or the hint is reported, and the answer is `Unknown`. */
export function resolve<Space extends Namespace>(
  scope: Scope,
  space: Space,
  path: Path,
  reporter: Reporter,
): EntryIn<Space> | Unknown {
  referModules(scope, path, reporter);
  const found: Entry | Absence = scope.find<Namespace>(space, path);
  if (found.kind === "unbound") {
    reporter.report({ kind: "unbound", at: path, space, path, scope });
    return unknown(`${path.name.text} is not defined, so what comes from it is treated as dynamic.`);
  }
  if (found.kind === "unknown") reporter.report({ kind: "unsupported", at: path, message: found.reason });
  else reporter.refer(path.name, found);
  return found as EntryIn<Space> | Unknown;
}

export function resolveModule(scope: Scope, path: Path, reporter: Reporter): Module | Unknown {
  return resolve(scope, "module", path, reporter) as Module | Unknown;
}

/** The scope inside `M.(...)`. */
export function openModule(scope: Scope, path: Path, reporter: Reporter): Scope {
  const found = resolveModule(scope, path, reporter);
  const module = found.kind === "module" ? found : new Module(path.name.text, []).define(found);
  return new Opened(scope as Environment, module, true);
}

const constructors = new WeakMap<Constructor, ConstructorEntry>();
const fields = new WeakMap<Declaration, FieldEntry[]>();

/** Notes the entry under which a constructor or field is first declared. */
export function registerOriginal(entry: ConstructorEntry | FieldEntry): void {
  if (entry.kind === "constructor") return void constructors.set(entry.of, entry);
  if (!fields.has(entry.declaration)) fields.set(entry.declaration, []);
  (fields.get(entry.declaration) as FieldEntry[])[entry.index] = entry;
}

export function entryOfConstructor(constructor: Constructor): ConstructorEntry | undefined {
  return constructors.get(constructor);
}

export function entryOfField(declaration: Declaration, index: number): FieldEntry | undefined {
  return fields.get(declaration)?.[index];
}

const NOT_SEEN = unknown("This name may come from a class that cannot be seen, so it is treated as dynamic.", false);

/** The scope in which a name that nothing binds is `dynamic`. */
export function withUnseenNames(scope: Scope): Scope {
  return new Opened(scope as Environment, new Module("", []).define(NOT_SEEN), true);
}

/** The type of a class or a class type. To an editor the two are one name. */
export function resolveClassName(
  scope: Scope,
  space: "class" | "classType",
  path: Path,
  reporter: Reporter,
): TypeEntry | Unknown {
  const refer: Reporter["refer"] = (name, entry) => reporter.refer(name, "type" in entry ? entry.type : entry);
  const found = resolve(scope, space, path, { report: (problem) => reporter.report(problem), refer });
  return found.kind === "unknown" ? found : found.type;
}

export function pathText({ modules, name }: Path): string {
  return [...modules, name].map(({ text }) => text).join(".");
}
