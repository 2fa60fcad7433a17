// The type that a class or a class type names: the closed type of its objects.

import type { TypeEntry, TypeSource } from "../../scopes/entries";
import type { ClassDeclaration, ClassType } from "../../syntax/tree";
import type { KindedType, TypeConstructor } from "../../types/kinded/type";
import { applied, fresh, isExact, kindOf, kindWith, resolve, row, UNSEEN } from "../../types/kinded/type";
import type { Unifier } from "../../types/kinded/unify";
import { Copier, instantiator } from "../../types/kinded/walk";
import type { Variance } from "../../types/type";
import { apart, DECLARATION_LEVEL, givenType, quantify, readParameters } from "../declarations/declared";
import { writtenVariances } from "../declarations/declared";
import { TypeContext } from "../type-context";
import { readClassType } from "./class-types";
import type { ClassShape } from "./signature";
import { unseenClass } from "./signature";

export interface ClassScheme extends ClassShape {
  readonly parameters: readonly KindedType[];
  /** The type of its objects. */
  readonly closed: KindedType | undefined;
}

export class ClassConstructor implements TypeConstructor {
  readonly name: string;
  readonly modules: readonly string[];
  readonly node: ClassDeclaration;
  readonly level = 0;
  readonly form = "abstract";
  readonly privately = undefined;
  readonly contents = undefined;
  readonly labels = [];
  readonly injective = true;
  provisional = false;
  private known: ClassScheme | undefined;

  constructor(
    readonly entry: TypeEntry,
    private readonly source: TypeSource,
  ) {
    this.name = entry.name;
    this.modules = source.modules;
    this.node = source.node as ClassDeclaration;
  }

  get declaredVariances(): readonly Variance[] {
    return writtenVariances(this.node.parameters);
  }

  get parameters(): readonly KindedType[] {
    return this.node.parameters.length ? this.scheme.parameters : [];
  }

  get manifest(): KindedType | undefined {
    return givenType(this.source, this.parameters) ?? this.scheme.closed;
  }

  /** That of a definition is set when its item is read. */
  get scheme(): ClassScheme {
    if (this.known) return this.known;
    const context = new TypeContext(DECLARATION_LEVEL);
    const parameters = readParameters(context, this.node.parameters);
    const { type } = this.node;
    const blank = { ...unseenClass(context), parameters, closed: type ? undefined : UNSEEN };
    quantify(type ? blank.signature.types : [...parameters, ...blank.signature.types]);
    this.known = { ...blank, parameters: type ? parameters.map(() => fresh(DECLARATION_LEVEL)) : parameters };
    if (!type) return this.known;
    let scheme: ClassScheme | undefined;
    try {
      return (scheme = apart(() => this.read(context, parameters, type)));
    } finally {
      this.known = scheme;
    }
  }

  define(scheme: ClassScheme, provisional: boolean): void {
    this.known = scheme;
    this.provisional = provisional;
  }

  /** The type of `self`, closed, with this name wherever it mentions itself. */
  close({ signature }: ClassShape, parameters: readonly KindedType[]): KindedType {
    const self = resolve(signature.self);
    const kind = kindOf(self);
    if (signature.incomplete || !kind) return UNSEEN;
    const copier = new Copier((type, own) =>
      type.form === "variable" && type.kind && isExact(type.kind) ? own.renew(type, type.level) : undefined,
    );
    const { members } = copier.assign(self, applied(this, parameters)).copyKind({ ...kind, abbreviation: undefined });
    return row(kindWith("object", members, true));
  }

  /** A copier for one use of the class at these arguments. */
  instantiator(unifier: Unifier, level: number, args: readonly KindedType[]): Copier {
    const copier = instantiator(level);
    this.parameters.forEach((parameter, index) => unifier.unify(copier.copy(parameter), args[index]));
    return copier;
  }

  openInstance(args: readonly KindedType[], level: number): KindedType | undefined {
    const { signature } = this.scheme;
    if (signature.incomplete || this.provisional) return undefined;
    const self = resolve(this.instantiator(new TypeContext(level).unifier, level, args).copy(signature.self));
    if (self.form === "variable" && self.kind && self.level >= level)
      self.kind = kindWith("object", self.kind.members, self.kind.closed, applied(this, args));
    return self;
  }

  private read(context: TypeContext, parameters: KindedType[], type: ClassType): ClassScheme {
    const shape = readClassType(context, this.source.scope, type);
    const closed = this.close(shape, parameters);
    quantify([...parameters, shape.arrows, ...shape.signature.types, closed]);
    return { ...shape, parameters, closed };
  }
}
