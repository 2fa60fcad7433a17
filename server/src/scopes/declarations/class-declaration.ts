// `class` and `class type`. To the sets every object has one type, which each class gives a name.

import type { ClassDeclaration, ClassType, ItemOf, Path, TypeExpression } from "../../syntax/tree";
import { alias, nextId } from "../../types/build";
import { OBJECT } from "../../types/builtin";
import { completeGroup, createAlias, parameter } from "../../types/declare";
import type { Reporter } from "../contracts";
import type { Entry, Scope, TypeEntry } from "../entries";
import type { Environment } from "../environment";
import { openModule, resolveClassName } from "../scope";
import { definitionOf } from "./constructors";
import type { Site } from "./site";
import { translateScheme } from "./type-expression";

export type TypeVisitor = (type: TypeExpression, scope: Scope) => void;

/** Looks up a class or a class type, and the types that it is applied to. */
export function resolveClass(
  scope: Scope,
  space: "class" | "classType",
  { path, args = [] }: { path: Path; args?: TypeExpression[] },
  reporter: Reporter,
  visit: TypeVisitor,
): void {
  for (const arg of args) visit(arg, scope);
  resolveClassName(scope, space, path, reporter);
}

/** Looks up every name in a class type. */
export function resolveClassType(scope: Scope, node: ClassType, reporter: Reporter, visit: TypeVisitor): void {
  const inner = (part: ClassType, around: Scope = scope): void => resolveClassType(around, part, reporter, visit);
  if (node.kind === "classTypeName") resolveClass(scope, "classType", node, reporter, visit);
  else if (node.kind === "classTypeOpen") inner(node.type, openModule(scope, node.module, reporter));
  else if (node.kind === "classArrow") {
    visit(node.parameter, scope);
    inner(node.result);
  } else if (node.kind === "classSignature") {
    if (node.self) visit(node.self, scope);
    for (const field of node.fields)
      if (field.kind === "inheritSpec") inner(field.parent);
      else if (field.kind === "constraintField") [field.left, field.right].forEach((side) => visit(side, scope));
      else if (field.kind !== "unknownField") visit(field.type, scope);
  }
}

function typeOfClass(site: Site, node: ClassDeclaration, scope: () => Scope): TypeEntry {
  const name = node.name.text;
  const parameters = node.parameters.map((one) => parameter(one.name?.text));
  const found = site.imposed(name) ?? (node.body ? undefined : site.witnessed("type", name));
  const given = found?.kind === "type" ? found : undefined;
  const definition = Object.assign(createAlias(name, site.path, parameters), { body: OBJECT });
  completeGroup([definition]);
  definition.home = site.engine.name;
  const source = {
    node,
    get scope(): Scope {
      return scope();
    },
    modules: site.path,
    home: site.engine.name,
    serial: nextId(),
    given,
    parts: [],
  };
  const body = alias(definition, parameters);
  return { kind: "type", name, definition: definitionOf(site, node), parameters, body, source };
}

/** The entries of the item, and the scope of its own declarations. A definition's body is left to the caller. */
export function declareClasses(site: Site, item: ItemOf<"classItem">): { entries: Entry[]; scope: Environment } {
  const { reporter } = site;
  const entries = item.declarations.flatMap((node): Entry[] => {
    const type = typeOfClass(site, node, () => scope);
    const common = { name: type.name, definition: type.definition, type };
    reporter.refer(node.name, type);
    return [type, { kind: "classType", ...common }, ...(item.isType ? [] : [{ kind: "class", ...common } as const])];
  });
  const scope = entries.reduce((inner, entry) => inner.with(entry), site.scope);
  for (const { type } of site.openGroup ? [] : item.declarations)
    if (type)
      resolveClassType(scope, type, reporter, (written, around) => void translateScheme(written, around, reporter));
  return { entries, scope };
}
