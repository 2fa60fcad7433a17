// A scheme that is shown, wholly or in parts, in the words of OCaml's types: its abbreviations, objects and rows.

import { KindedPrinter, Precedence } from "./print";
import type { KindedType, TypeConstructor } from "./type";
import { holds } from "./walk";
import { variablesOf } from "../substitute";
import type { Scheme, Type, Variable, Variance } from "../type";
import { COVARIANT, GENERIC } from "../type";
import type { Layout } from "../print/layout";
import { VariableNames } from "../print/names";
import type { Naming } from "../print/printer";
import { ARROW, Printer, TUPLE } from "../print/printer";

export interface Wording {
  /** The type to print. Some of its variables are only the places of `parts`. */
  readonly frame: Type;
  readonly parts: ReadonlyMap<Type, KindedType>;
  /** The variable whose name a node of a part takes. */
  readonly variableFor: (type: KindedType) => Variable;
  readonly nameOf: (head: TypeConstructor) => string;
}

class WordedPrinter extends Printer {
  private readonly kinded: KindedPrinter;

  constructor(
    private readonly wording: Wording,
    naming: Naming,
  ) {
    super(wording.frame, naming);
    const { parts, variableFor, nameOf } = wording;
    const nameOfVariable = (type: KindedType): string => this.nameOf(variableFor(type));
    this.kinded = new KindedPrinter([...parts.values()], { nameOf, nameOfVariable });
  }

  protected override form(type: Type, context: number, polarity: Variance): Layout {
    const part = this.wording.parts.get(type);
    if (!part) return super.form(type, context, polarity);
    const inner = context === ARROW ? Precedence.Arrow : context <= TUPLE ? Precedence.Tuple : Precedence.Application;
    return this.kinded.print(part, type === this.root ? Precedence.Alias : inner);
  }
}

/** `body` is what the words mean to the sets. */
export class Worded implements Scheme {
  readonly variables: readonly Variable[];

  constructor(
    readonly body: Type,
    readonly wording: Wording,
  ) {
    this.variables = variablesOf([body]).filter(({ level }) => level === GENERIC);
  }

  layOut(naming: Naming): Layout {
    const { names = new VariableNames() } = naming;
    const keepName = (type: KindedType): boolean => {
      if (type.form === "variable" && type.name) names.reserve(this.wording.variableFor(type), type.name);
      return false;
    };
    for (const part of this.wording.parts.values()) holds(part, keepName);
    return new WordedPrinter(this.wording, { ...naming, names }).layOut(COVARIANT);
  }
}
