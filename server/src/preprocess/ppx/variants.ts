// ppx_variants_conv: a function, a test and a reader for each constructor or tag, and the module `Variants`.

import { WORD_KINDS } from "../../syntax/tokens";
import type { ConstructorDeclaration, RowField } from "../../syntax/tree";
import type { Ppx } from "../ppx";
import type { Subject } from "../subject";
import { arrows } from "../subject";

interface Variant {
  /** The name of its function, with that function's parameters and result. */
  readonly name: string;
  readonly parameters: readonly string[];
  readonly result: string;
  /** What its reader gives. */
  readonly contents: readonly string[];
  /** What its case of a match gets. */
  readonly matched: readonly string[];
}

function functionName(constructor: string): string {
  const name = constructor.toLowerCase();
  return WORD_KINDS.has(name) ? `${name}_` : name;
}

function ofConstructor(s: Subject, { name, args, fields }: ConstructorDeclaration): Variant {
  const plain = args.map((type) => s.textOf(type));
  const parameters = fields?.map((field) => `${field.name.text}:${s.textOf(field.type)}`) ?? plain;
  const opening = s.isInSignature ? "[" : "[>";
  const contents = fields?.map((field) => `${opening} \`${field.name.text} of ${s.textOf(field.type)} ]`) ?? plain;
  return { name: functionName(name.text), parameters, result: s.type, contents, matched: parameters };
}

function tag(name: string, payloads: readonly string[]): string {
  return `\`${name}${payloads.map((type) => ` of ${type}`).join("")}`;
}

type Tag = Extract<RowField, { kind: "rowTag" }>;

/** In a structure nothing annotates the functions, so they know the tag and not its type. */
function ofTag(s: Subject, { name, payloads }: Tag, index: number): Variant {
  const typesOr = (variable: string): string[] => payloads.map((type) => (s.isInSignature ? s.textOf(type) : variable));
  const parameters = typesOr(`'made${index}`);
  const result = s.isInSignature ? s.type : `[> ${tag(name.text, parameters)} ]`;
  return {
    name: functionName(name.text),
    parameters,
    result,
    contents: parameters,
    matched: typesOr(`'matched${index}`),
  };
}

/** With the type that a match on them takes. Nothing for a GADT, or a row that includes another. */
function variantsOf(s: Subject): [Variant[], string] | undefined {
  const { constructors, manifest } = s.declaration;
  if (constructors?.every(({ result }) => !result)) return [constructors.map((one) => ofConstructor(s, one)), s.type];
  if (manifest?.kind !== "typeRow" || !manifest.fields.every((field) => field.kind === "rowTag")) return undefined;
  const variants = manifest.fields.map((field, index) => ofTag(s, field, index));
  const cases = manifest.fields.map(({ name }, index) => tag(name.text, variants[index].matched));
  return [variants, s.isInSignature ? s.type : `[< ${cases.join(" | ")} ]`];
}

function variantsModule(s: Subject, variants: readonly Variant[], taken: string): string[] {
  const first = ({ parameters, result }: Variant): string => `(${arrows(parameters, result)}) Variantslib.Variant.t`;
  const each = (step: (one: Variant, index: number) => string): string[] =>
    variants.map((one, index) => `${one.name}:(${step(one, index)})`);
  const folded = (index: number): string => `'acc${s.isInSignature ? 0 : index}`;
  const folding = each((one, index) => arrows(folded(index), first(one), folded(index + 1)));
  const iterating = each((one) => arrows(first(one), "unit"));
  const mapping = each((one) => arrows(first(one), one.matched, "'result"));
  const matching = each((one, index) => {
    const handler = arrows(one.matched.length ? one.matched : "unit", "'result");
    return arrows(first(one), `'acc${index}`, `(${handler}) * 'acc${index + 1}`);
  });
  return [
    `module ${s.name === "t" ? "Variants" : `Variants_of_${s.name}`} : sig`,
    ...variants.map((one) => `val ${one.name} : ${first(one)}`),
    `val fold : ${arrows("init:'acc0", folding, folded(variants.length))}`,
    `val iter : ${arrows(iterating, "unit")}`,
    `val map : ${arrows(taken, mapping, "'result")}`,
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
        const [variants, taken = ""] = variantsOf(s) ?? [];
        if (!variants) return undefined;
        const functions = variants.flatMap(({ name, parameters, contents, result }) => [
          `val ${name} : ${arrows(parameters, result)}`,
          `val is_${name} : ${result} -> bool`,
          `val ${name}_val : ${result} -> (${contents.join(" * ") || "unit"}) option`,
        ]);
        return [...functions, ...variantsModule(s, variants, taken)];
      },
    },
  },
};
