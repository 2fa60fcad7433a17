// A type declaration as a deriver sees it, with the words for writing types about it.

import type { Expression, Span, TypeDeclaration } from "../syntax/tree";
import { written } from "./quote";

/** `left -> right`, for any number of types. */
export function arrows(...types: readonly (string | readonly string[])[]): string {
  return types.flat().join(" -> ");
}

export class Subject {
  readonly name: string;
  /** With their apostrophes. A `_` gets a name. */
  readonly variables: readonly string[];

  constructor(
    readonly declaration: TypeDeclaration,
    /** `{ a = e }` and `~a:e` give `e`, and `~a` the name. */
    readonly options: ReadonlyMap<string, Expression>,
    readonly isInSignature: boolean,
    private readonly source: string,
  ) {
    this.name = declaration.name.text;
    this.variables = declaration.parameters.map(({ name }, index) => `'${name?.text ?? `anonymous${index}`}`);
  }

  /** The type, applied to its parameters. */
  get type(): string {
    return this.appliedTo(this.variables);
  }

  /** The parameters that have names of their own. */
  get namedVariables(): string[] {
    return this.variables.filter((_, index) => this.declaration.parameters[index].name);
  }

  get isRow(): boolean {
    return this.declaration.manifest?.kind === "typeRow";
  }

  appliedTo(types: readonly string[]): string {
    return written(types.length ? `(${types.join(", ")}) ${this.name}` : this.name);
  }

  /** `show_size`, and for `t` just `show`. */
  prefixed(word: string): string {
    return this.name === "t" ? word : `${word}_${this.name}`;
  }

  /** `size_to_enum`, and for `t` just `to_enum`. */
  suffixed(word: string): string {
    return this.name === "t" ? word : `${this.name}_${word}`;
  }

  isSet(option: string): boolean {
    const value = this.options.get(option);
    return value !== undefined && !(value.kind === "construct" && value.path.name.text === "false");
  }

  /** A type in the declaration. */
  textOf({ start, end }: Span): string {
    return written(this.source.slice(start, end));
  }

  /** A `val` that takes one function of the `shape` for each of the `variables`, and gives a `result` for the type. */
  lifted(
    name: string,
    shape: (type: string) => string,
    variables: readonly string[] = this.variables,
    result: string = shape(this.type),
  ): string {
    return `val ${name} : ${arrows(
      variables.map((one) => `(${shape(one)})`),
      result,
    )}`;
  }
}
