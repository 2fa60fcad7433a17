// ppx_variants_conv: a function, a test and a reader for each constructor or tag, and the module `Variants`.

import { WORD_KINDS } from "../../syntax/tokens";
import type { Ppx } from "../ppx";
import type { Subject } from "../subject";
import { arrows } from "../subject";

interface Variant {
  /** The name of its function. */
  readonly name: string;
  /** With their labels. */
  readonly parameters: readonly string[];
  /** What its reader gives. */
  readonly contents: string;
  readonly result: string;
}

function variant(name: string, types: readonly string[], result: string, labels?: readonly string[]): Variant {
  const lower = name.toLowerCase();
  const parts = types.map((type, index) => (labels ? `[ \`${labels[index]} of ${type} ]` : type));
  return {
    name: WORD_KINDS.has(lower) ? `${lower}_` : lower,
    parameters: types.map((type, index) => (labels ? `${labels[index]}:${type}` : type)),
    contents: parts.length ? `(${parts.join(" * ")})` : "unit",
    result,
  };
}

/** Nothing for a GADT, or a row that includes another. */
function variantsOf(s: Subject): Variant[] | undefined {
  const { constructors, manifest } = s.declaration;
  if (constructors?.every(({ result }) => !result))
    return constructors.map(({ name, args, fields }) =>
      variant(
        name.text,
        (fields?.map(({ type }) => type) ?? args).map((type) => s.textOf(type)),
        s.type,
        fields?.map((one) => one.name.text),
      ),
    );
  if (manifest?.kind !== "typeRow" || !manifest.fields.every((field) => field.kind === "rowTag")) return undefined;
  return manifest.fields.map(({ name, payloads }) => {
    const types = payloads.map((type) => s.textOf(type));
    return variant(
      name.text,
      types,
      s.isInSignature ? s.type : `[> \`${name.text}${types.map((one) => ` of ${one}`)} ]`,
    );
  });
}

function variantsModule(s: Subject, variants: readonly Variant[]): string[] {
  const first = ({ parameters, result }: Variant): string => `(${arrows(parameters, result)}) Variantslib.Variant.t`;
  const each = (step: (one: Variant, index: number) => string): string[] =>
    variants.map((one, index) => `${one.name}:(${step(one, index)})`);
  const taken = s.isRow && !s.isInSignature ? `[< ${s.type} ]` : s.type;
  const folded = (index: number): string => `'acc${s.isInSignature ? 0 : index}`;
  const matching = each((one, index) => {
    const handler = arrows(one.parameters.length ? one.parameters : "unit", "'result");
    return arrows(first(one), `'acc${index}`, `(${handler}) * 'acc${index + 1}`);
  });
  const folding = each((one, index) => arrows(folded(index), first(one), folded(index + 1)));
  return [
    `module ${s.name === "t" ? "Variants" : `Variants_of_${s.name}`} : sig`,
    ...variants.map((one) => `val ${one.name} : ${first(one)}`),
    `val fold : ${arrows("init:'acc0", folding, folded(variants.length))}`,
    `val iter : ${arrows(
      each((one) => arrows(first(one), "unit")),
      "unit",
    )}`,
    `val map : ${arrows(
      taken,
      each((one) => arrows(first(one), one.parameters, "'result")),
      "'result",
    )}`,
    `val make_matcher : ${arrows(matching, "'acc0", `(${taken} -> 'result) * 'acc${variants.length}`)}`,
    `val to_rank : ${taken} -> int`,
    `val to_name : ${taken} -> string`,
    "val descriptions : (string * int) list",
    "end",
  ];
}

export const VARIANTS: Ppx = {
  derivers: {
    variants: {
      declare(s) {
        const variants = variantsOf(s);
        if (!variants) return undefined;
        const functions = variants.flatMap(({ name, parameters, contents, result }) => [
          `val ${name} : ${arrows(parameters, result)}`,
          `val is_${name} : ${result} -> bool`,
          `val ${name}_val : ${result} -> ${contents} option`,
        ]);
        return [...functions, ...variantsModule(s, variants)];
      },
    },
  },
};
