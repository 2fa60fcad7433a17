// Splits a type into patterns, one for each form that its values can have.
//
//   `Bus | `Taxi of int      gives   `Bus   and   `Taxi _

import type { Expression, Pattern } from "../../syntax/tree";
import { ANY, constructed, difference, intersection, tuple, union } from "../../types/build";
import { declarationOf, topOfHead } from "../../types/heads";
import { projectComponent } from "../../types/project";
import { isEmpty } from "../../types/subtyping";
import type { Atom, Constructor, Type } from "../../types/type";
import { positiveAtoms } from "../atoms";
import { closed } from "../navigation/forms";
import type { Reading } from "../reading";
import type { Vocabulary } from "../vocabulary";
import { withinBudget } from "../vocabulary";

export interface Form {
  pattern: string;
  /** The values that the pattern takes. */
  values: Type;
}

const MOST_COMBINATIONS = 32;
export const ANYTHING: Form = { pattern: "_", values: ANY };

function formOfConstructor(vocabulary: Vocabulary, constructor: Constructor): Form {
  const { declaration, payload, name } = constructor;
  const values = constructed(constructor, payload && ANY);
  if (declaration.form === "record") {
    // A pun would hide any variable of a field's name from the case's body.
    const fields = declaration.fields.map((field, index) =>
      index ? field.name : vocabulary.nameOfField(declaration, 0),
    );
    return { pattern: `{ ${fields.map((field) => `${field} = _`).join("; ")} }`, values };
  }
  if (name === "::") return { pattern: "_ :: _", values };
  return { pattern: vocabulary.nameOfConstructor(constructor) + (payload ? " _" : ""), values };
}

function formsOfAtom(vocabulary: Vocabulary, atom: Atom): Form[] {
  if (atom.kind === "tag")
    return [{ pattern: `\`${atom.name}${atom.parts.length ? " _" : ""}`, values: topOfHead(atom) }];
  if (atom.kind === "tuple") return [product(atom.parts.map(() => ANYTHING))];
  return declarationOf(atom)?.constructors.map((one) => formOfConstructor(vocabulary, one)) ?? [];
}

function product(items: readonly Form[]): Form {
  const pattern = `(${items.map((item) => item.pattern).join(", ")})`;
  return { pattern, values: tuple(items.map(({ values }) => values)) };
}

export function meets(type: Type, values: Type): boolean {
  return !isEmpty(intersection([type, values]));
}

function splitTop(vocabulary: Vocabulary, type: Type): Form[] {
  const all = positiveAtoms(type).flatMap((atom) => formsOfAtom(vocabulary, atom));
  const forms = [...new Map(all.map((form) => [form.pattern, form])).values()].filter(({ values }) =>
    meets(type, values),
  );
  const rest = difference(ANY, union(forms.map(({ values }) => values)));
  return forms.length && meets(type, rest) ? [...forms, { pattern: "_", values: rest }] : forms;
}

/** Nothing for a type that patterns cannot take apart. A last `_` stands for the values that have no such form. */
export function split(vocabulary: Vocabulary, type: Type): Form[] {
  return withinBudget(() => splitTop(vocabulary, type)) ?? [];
}

/** The same, but a tuple gives each combination of its parts' forms, if those are few. */
export function splitDeeply(vocabulary: Vocabulary, type: Type): Form[] {
  const forms = split(vocabulary, type);
  const [sample] = positiveAtoms(type);
  if (forms.length !== 1 || sample.kind !== "tuple") return forms;
  const combinations = withinBudget(() => {
    const columns = sample.parts.map((_, index) => splitTop(vocabulary, projectComponent(type, sample, index)));
    const choices = columns.map((column) => (column.length ? column : [ANYTHING]));
    if (choices.reduce((count, { length }) => count * length, 1) > MOST_COMBINATIONS) return undefined;
    const rows = choices.reduce<Form[][]>(
      (some, column) => some.flatMap((row) => column.map((one) => [...row, one])),
      [[]],
    );
    return rows.map(product).filter(({ values }) => meets(type, values));
  });
  return combinations ?? forms;
}

/**
 * What must be matched, of a value whose type in the inference is `type`. OCaml wants a case for every constructor
 * of a declared type, so `.ml` takes the summary.
 */
export function matchedType(
  { site, vocabulary }: Reading,
  type: Type | undefined,
  demanded: boolean,
): Type | undefined {
  const { facts } = site.unit;
  if (!facts || !type) return undefined;
  return withinBudget(() => {
    const solved = facts.solved(type, demanded);
    return closed(vocabulary.dialect === "ml" ? vocabulary.summarise(solved).summary : solved);
  });
}

/** The forms of the node's values. A parameter has none of its own, so what its function demands of it counts. */
export function formsOf(reading: Reading, node: Expression | Pattern, how: typeof split): Form[] {
  const formsIf = (demanded: boolean): Form[] => {
    const type = matchedType(reading, reading.site.unit.facts?.types.get(node), demanded);
    return type ? how(reading.vocabulary, type) : [];
  };
  const forms = formsIf(false);
  return forms.length ? forms : formsIf(true);
}
