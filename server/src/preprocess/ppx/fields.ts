// ppx_fields_conv: a getter for each field, a setter for each mutable one, and the module `Fields`.

import type { FieldDeclaration } from "../../syntax/tree";
import type { Ppx } from "../ppx";
import type { Subject } from "../subject";
import { arrows } from "../subject";

/** What a function for one field takes after the accumulator, and what it gives. */
type Step = (field: FieldDeclaration, index: number) => string;

function accessors(s: Subject, fields: readonly FieldDeclaration[], withSetters: boolean): string[] {
  return fields.flatMap(({ name, type, mutable }) => [
    `val ${name.text} : ${s.type} -> ${s.textOf(type)}`,
    ...(mutable && withSetters ? [`val set_${name.text} : ${s.type} -> ${s.textOf(type)} -> unit`] : []),
  ]);
}

function fieldsModule(s: Subject, fields: readonly FieldDeclaration[]): string[] {
  const isPublic = !s.declaration.private;
  const rights = isPublic ? "[< `Read | `Set_and_create ]" : "[< `Read ]";
  const typeOf = ({ type }: FieldDeclaration): string => s.textOf(type);
  // A signature fixes the rights, which a structure leaves to each use.
  const first: Step = (field) =>
    s.isInSignature
      ? `(${s.type}, ${typeOf(field)}) Fieldslib.Field.${isPublic ? "t" : "readonly_t"}`
      : `(${rights}, ${s.type}, ${typeOf(field)}) Fieldslib.Field.t_with_perm`;
  const direct: Step = (field, index) => arrows(first(field, index), s.type, typeOf(field));
  const each = (step: Step): string[] => fields.map((field, index) => `${field.name.text}:(${step(field, index)})`);
  const last = `'acc${fields.length}`;
  const iterators = (taken: Step, record: string[]): string[] => {
    const giving = (name: string, part: Step, whole: string): string => {
      const steps = each((field, index) => arrows(taken(field, index), part(field, index)));
      return `val ${name} : ${arrows(record, steps, whole)}`;
    };
    // In a structure, `Direct.iter` is a bare sequence of calls.
    const resultOf = (index: number): string => (taken === direct && !s.isInSignature ? `'result${index}` : "unit");
    const folding = each((field, index) => arrows(`'acc${index}`, taken(field, index), `'acc${index + 1}`));
    return [
      `val fold : ${arrows(record, "init:'acc0", folding, last)}`,
      giving("iter", (_, index) => resultOf(index), resultOf(fields.length - 1)),
      giving("for_all", () => "bool", "bool"),
      giving("exists", () => "bool", "bool"),
      giving("to_list", () => "'element", "'element list"),
      ...(isPublic ? [giving("map", typeOf, s.type)] : []),
    ];
  };
  const labelled = (some: readonly FieldDeclaration[]): string[] =>
    some.map((one) => `${one.name.text}:${typeOf(one)}`);
  const creating = each((field, index) =>
    arrows(first(field, index), `'acc${index}`, `('input -> ${typeOf(field)}) * 'acc${index + 1}`),
  );
  const settable = labelled(fields.filter(({ mutable }) => mutable));
  const ifPublic = (...lines: string[]): string[] => (isPublic ? lines : []);
  return [
    `module ${s.name === "t" ? "Fields" : `Fields_of_${s.name}`} : sig`,
    "val names : string list",
    ...fields.map((field, index) => `val ${field.name.text} : ${first(field, index)}`),
    ...iterators(first, []),
    `val map_poly : (${rights}, ${s.type}, 'element) Fieldslib.Field.user -> 'element list`,
    ...ifPublic(
      `val create : ${arrows(labelled(fields), s.type)}`,
      `val make_creator : ${arrows(creating, "'acc0", `('input -> ${s.type}) * ${last}`)}`,
    ),
    "module Direct : sig",
    ...iterators(direct, [s.type]),
    ...ifPublic(
      `val set_all_mutable_fields : ${arrows(settable.length || s.isInSignature ? s.type : "'any", settable, "unit")}`,
    ),
    "end end",
  ];
}

export const FIELDS: Ppx = {
  derivers: {
    fields: {
      declare(s) {
        const { fields } = s.declaration;
        if (!fields) return [];
        // Since v0.16, options choose among the definitions.
        if (s.options.size) return s.isSet("getters") ? accessors(s, fields, s.isSet("setters")) : [];
        const hidesAccessors = s.declaration.private && s.isInSignature;
        return [...accessors(s, fields, !hidesAccessors), ...fieldsModule(s, fields)];
      },
      options: ["getters"],
    },
  },
};
