// Records of several fields: declaring, building, reading and assigning.

import { expression, recent } from "./expressions";
import type { Field, Model } from "./model";
import { written } from "./model";
import type { Scope, Value } from "./scope";
import { valuesIn } from "./scope";
import type { World } from "./world";

export function declareRecord(world: World): void {
  const { random } = world;
  const name = world.fresh("record");
  const fields = Array.from({ length: random.between(2, 3) }, () => ({
    name: world.fresh("field"),
    type: world.type(random.between(0, 1)),
    isMutable: world.isMl && random.chance(0.5),
  }));
  const lines = fields.map((field) => `${field.isMutable ? "mutable " : ""}${field.name} : ${written(field.type)}`);
  world.declarations.push(`type ${name} = { ${lines.join("; ")} }`);
  world.declared.push({ kind: "record", name, fields, parts: [] });
}

export function recordExpression(world: World, scope: Scope, type: Model & { kind: "record" }, size: number): string {
  const { random } = world;
  const isUpdate = size > 0 && random.chance(0.3);
  const count = type.fields.length;
  const given = random.some(type.fields, isUpdate ? 1 : count, isUpdate || world.slips(0.02) ? count - 1 : count);
  const fields = given.map((field) => `${field.name} = ${expression(world, scope, field.type, size - 1)}`);
  return `{ ${isUpdate ? `(${expression(world, scope, type, size - 1)}) with ` : ""}${fields.join("; ")} }`;
}

/** Each field of each record in scope, as an expression. */
export function fieldsIn(scope: Scope): (Value & Field)[] {
  return valuesIn(scope).flatMap(({ text, type }) =>
    type.kind === "record" ? type.fields.map((field) => ({ ...field, text: `${text}.${field.name}` })) : [],
  );
}

export function fieldAssignment(world: World, scope: Scope, size: number): string | undefined {
  const field = recent(
    world,
    fieldsIn(scope).filter(({ isMutable }) => isMutable || world.slips()),
  );
  return field && `${field.text} <- ${expression(world, scope, field.type, size - 1)}`;
}
