// Reads a set-theoretic type as a kinded one, for declared types and for values that come from a library.

import { ANY_TAG, conjunctsOf, membersOf } from "../types/build";
import { spend } from "../types/session";
import type { Alias, Scheme, Type, Variable } from "../types/type";
import { GENERIC } from "../types/type";
import { qualifiedName } from "./print";
import type { KindedType, TagKind } from "./types";
import { fresh, kindOf, resolve, structure, tagKind } from "./types";
import { unify } from "./unify";

/** A literal of one of these types is typed by its text, which is beyond the fragment. */
const FORMATS = new Set(["format", "format4", "format6"]);

class NoKindedType extends Error {}

type Arguments = ReadonlyMap<Variable, KindedType>;

class Converter {
  /** The aliases being unfolded, so that a recursive use closes a cycle. */
  private readonly unfolding: { definition: Alias["definition"]; args: KindedType[]; type: KindedType }[] = [];

  constructor(private readonly level: number) {}

  convert(type: Type, given: Arguments): KindedType {
    spend();
    const parts = (): KindedType[] => type.parts.map((part) => this.convert(part, given));
    switch (type.kind) {
      case "variable":
        return given.get(type) ?? this.fail();
      case "base":
        return structure(type.base);
      case "tuple":
        return structure("*", parts());
      case "arrow":
        return type.label ? this.fail() : structure("->", parts());
      case "nominal":
        return FORMATS.has(type.declaration.name) ? this.fail() : structure(type.declaration, parts());
      case "alias":
        return this.unfold(type.definition, parts());
      case "tag":
      case "union":
        return fresh(this.level, { tags: this.tagsOf(type, given), closed: true });
      default:
        return this.fail();
    }
  }

  private fail(): never {
    throw new NoKindedType();
  }

  private tagsOf(type: Type, given: Arguments): Map<string, TagKind> {
    const tags = new Map<string, TagKind>();
    for (const member of membersOf(type)) {
      const found =
        member.kind === "tag"
          ? [[member.name, tagKind(true, member.parts[0] && this.convert(member.parts[0], given))] as const]
          : (kindOf(this.convert(member, given))?.tags ?? this.fail());
      for (const [name, tag] of found) {
        const earlier = tags.get(name);
        if (earlier && earlier.constant !== tag.constant) this.fail();
        if (earlier && !tag.constant && unify(earlier.payloads[0], tag.payloads[0])) this.fail();
        tags.set(name, tag);
      }
    }
    return tags;
  }

  private unfold(definition: Alias["definition"], args: KindedType[]): KindedType {
    if (FORMATS.has(definition.name ?? "")) this.fail();
    const given = new Map(definition.parameters.map((parameter, index) => [parameter, args[index]]));
    const around = this.unfolding.find(
      (one) => one.definition === definition && one.args.every((arg, index) => resolve(arg) === resolve(args[index])),
    );
    if (around) return around.type;
    const self = fresh(this.level);
    this.unfolding.push({ definition, args, type: self });
    let body = this.convert(definition.body, given);
    this.unfolding.pop();
    if (definition.name && !args.includes(body)) {
      const abbreviation = { name: qualifiedName(definition.modules, definition.name), args };
      if (body.form === "structure") body = { ...body, abbreviation };
      else if (body.kind) body.abbreviation = abbreviation;
    }
    return unify(self, body) ? this.fail() : body;
  }
}

function attempt(convert: () => KindedType): KindedType | undefined {
  try {
    return convert();
  } catch (error) {
    if (error instanceof NoKindedType) return undefined;
    throw error;
  }
}

/** The type with `args` for its `parameters`, if OCaml can write it. */
export function convertType(
  type: Type,
  parameters: readonly Variable[],
  args: readonly KindedType[],
  level: number,
): KindedType | undefined {
  const given = new Map(parameters.map((parameter, index) => [parameter, args[index]]));
  return attempt(() => new Converter(level).convert(type, given));
}

/** The kind that a row variable's bounds stand for: the lower gives L, and the upper gives U unless it is open. */
function constrain(variable: Variable, given: Arguments): void {
  const meet = (bound: Type, present: boolean): void => {
    const isOpen = membersOf(bound).some((member) => conjunctsOf(member).includes(ANY_TAG));
    const listed = isOpen ? [] : kindOf(new Converter(GENERIC).convert(bound, given))?.tags;
    const tags = new Map([...(listed ?? [])].map(([name, tag]) => [name, { ...tag, present }]));
    const row = fresh(GENERIC, { tags, closed: !present && !isOpen });
    if (!listed || unify(given.get(variable) as KindedType, row)) throw new NoKindedType();
  };
  for (const { type } of variable.lower) meet(type, true);
  for (const { type } of variable.upper) meet(type, false);
}

/** The scheme as OCaml has it, if it has. */
export function convertScheme({ variables, body }: Scheme): KindedType | undefined {
  const given = new Map(variables.map((variable) => [variable, fresh(GENERIC)]));
  return attempt(() => {
    for (const variable of variables) constrain(variable, given);
    return new Converter(GENERIC).convert(body, given);
  });
}
