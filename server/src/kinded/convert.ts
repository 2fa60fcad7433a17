// Reads a set-theoretic type as a kinded one, for declared types and for values that come from a library.

import { membersOf } from "../types/build";
import { spend } from "../types/session";
import type { Alias, Scheme, Type, Variable } from "../types/type";
import { GENERIC, HAS_TAG } from "../types/type";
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

/** The kind that a row variable's bounds stand for: its lower bounds give L, and an upper bound of tags gives U. */
function constrain(variable: Variable, given: Arguments): void {
  const self = given.get(variable) as KindedType;
  const sides = [
    { bounds: variable.lower, present: true },
    { bounds: variable.upper, present: false },
  ];
  for (const { bounds, present } of sides)
    for (const { type } of bounds) {
      const kind = type.traits & HAS_TAG ? kindOf(new Converter(GENERIC).convert(type, given)) : undefined;
      const tags = new Map([...(kind?.tags ?? [])].map(([name, tag]) => [name, { ...tag, present }]));
      if (!kind || unify(self, fresh(GENERIC, { tags, closed: !present }))) throw new NoKindedType();
    }
}

/** The scheme as OCaml has it, if it has. A function that never returns has a result of any type. */
export function convertScheme({ variables, body }: Scheme): KindedType | undefined {
  const given = new Map(variables.map((variable) => [variable, fresh(GENERIC)]));
  const convert = (type: Type): KindedType => {
    if (type.kind !== "arrow" || type.label) return new Converter(GENERIC).convert(type, given);
    const [parameter, result] = type.parts;
    return structure("->", [convert(parameter), result.kind === "empty" ? fresh(GENERIC) : convert(result)]);
  };
  return attempt(() => {
    for (const variable of variables) constrain(variable, given);
    return convert(body);
  });
}
