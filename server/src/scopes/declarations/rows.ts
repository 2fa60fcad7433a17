// OCaml's variant types as bounds on a set of values (paper, section 4.3).

import type { RowField, TypeExpression, TypeExpressionOf } from "../../syntax/tree";
import { ANY, ANY_TAG, difference, DYNAMIC, intersection, tag, TAG_FAMILY, union } from "../../types/build";
import { forEachTopAtom } from "../../types/heads";
import type { Atom, Type } from "../../types/type";
import type { Reporter } from "../contracts";

type Row = TypeExpressionOf<"typeRow">;
type Translate = (expression: TypeExpression) => Type;

function topAtoms(type: Type): Atom[] {
  const atoms: Atom[] = [];
  forEachTopAtom(type, (atom) => atoms.push(atom));
  return atoms;
}

function translateField(field: RowField, translate: Translate, reporter: Reporter): Type {
  if (field.kind === "rowTag") {
    const payloads = field.payloads.map(translate);
    if (!payloads.length) return tag(field.name.text);
    // `` `A of & t `` asks for both no payload and one.
    return field.constant ? union([]) : tag(field.name.text, intersection(payloads));
  }
  const inherited = translate(field.type);
  if (topAtoms(inherited).every(({ family }) => family === TAG_FAMILY)) return inherited;
  reporter.report({ kind: "invalid-type", at: field, message: "Only a type made of tags can stand between brackets." });
  return DYNAMIC;
}

/** The least and the greatest type that the row allows. They are the same for `[ ... ]`. */
export function rowBounds(row: Row, translate: Translate, reporter: Reporter): { lower: Type; upper: Type } {
  const listed = union(row.fields.map((field) => translateField(field, translate, reporter)));
  if (row.form === "exact") return { lower: listed, upper: listed };
  const tags = topAtoms(listed).filter((atom) => atom.kind === "tag");
  if (row.form === "atLeast") {
    const named = union(tags.flatMap(({ name }) => [tag(name), tag(name, ANY)]));
    return { lower: listed, upper: union([listed, difference(ANY_TAG, named)]) };
  }
  const complete = row.fields.every((field) => field.kind === "rowTag");
  const required = row.required.flatMap((name) => {
    const found = tags.filter((one) => one.name === name.text);
    if (!found.length && complete) {
      const message = `The tag \`${name.text} is required, but it is not among those that the type allows.`;
      reporter.report({ kind: "invalid-type", at: name, message });
    }
    return found;
  });
  return { lower: union(required), upper: listed };
}
