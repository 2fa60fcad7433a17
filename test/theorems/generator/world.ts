// What one program is made from: its tags, its declared types, its fresh names and its mistakes.

import type { Random } from "../random";
import type { Gadt } from "./gadts";
import type { Container, Head, Model, Variant } from "./model";
import { arrow, BOOL, either, held, INT, isSame, isSubtype, isTags, list, option, STRING } from "./model";
import { tuple, variant, writtenHeads } from "./model";
import type { Scope } from "./scope";

/** What a program may have beyond the paper's calculus. */
export const FEATURES = [
  "records",
  "containers",
  "labels",
  "exceptions",
  "GADTs",
  "modules",
  "functors",
  "several files",
  "unseen modules",
  "objects and packages",
  "long items",
] as const;
export type Feature = (typeof FEATURES)[number];

export interface Manner {
  readonly dialect: "venn" | "ml";
  /** Keeps to what OCaml could accept. */
  readonly plain: boolean;
  /** Each step may be slightly wrong. */
  readonly mutant: boolean;
  readonly features: ReadonlySet<Feature>;
}

export class World {
  readonly declarations: string[] = [];
  /** The declared types that recurse, and the others. */
  readonly recursive: Variant[] = [];
  readonly declared: Model[] = [];
  readonly containers: Container[] = [];
  readonly heads: Head[] = ["`A", "`B", "`C"].map((name) => ({ name }));
  readonly isMl: boolean;
  readonly plain: boolean;
  readonly tagged: boolean;
  library: Scope = [];
  exceptions: Variant | undefined;
  gadt: Gadt | undefined;
  private names = 0;

  constructor(
    readonly random: Random,
    private readonly manner: Manner,
  ) {
    this.isMl = manner.dialect === "ml";
    this.plain = manner.plain;
    this.tagged = !this.isMl && !manner.plain;
    for (const name of ["`D", "`E", "`F"]) this.heads.push({ name, payload: this.type(1) });
    const share = manner.features.size ? 0.4 : 1;
    if (random.chance(0.35 * share)) this.declare("tree", ["`Leaf", "`Wrap", "`Node"], undefined);
    if (random.chance(0.15 * share)) this.declare("data", ["Zero", "One", "Two"], "data");
  }

  private declare(name: string, [leaf, unary, binary]: string[], owner: string | undefined): void {
    const type = variant([], name);
    const part = (): Model => (this.random.chance(0.5) ? type : this.type(0));
    type.heads.push(
      { name: leaf, owner },
      { name: unary, payload: part(), owner },
      { name: binary, payload: tuple(part(), type), owner },
    );
    this.declarations.push(`type ${name} = ${owner ? writtenHeads(type) : `[ ${writtenHeads(type)} ]`}`);
    this.recursive.push(type);
  }

  has(feature: Feature): boolean {
    return this.manner.features.has(feature);
  }

  fresh(prefix: string): string {
    return `${prefix}${++this.names}`;
  }

  slips(probability = 0.04): boolean {
    return this.manner.mutant && this.random.chance(probability);
  }

  /** OCaml has no subtyping without a coercion. */
  fits(found: Model, wanted: Model): boolean {
    return this.plain && this.isMl ? isSame(found, wanted) : isSubtype(found, wanted);
  }

  tags(depth: number): Variant {
    const usable = depth > 0 ? this.heads : this.heads.slice(0, 3);
    const retyped = (head: Head): Head =>
      depth > 0 && !this.plain && this.random.chance(0.08) ? { name: head.name, payload: this.type(depth - 1) } : head;
    return variant(this.random.some(usable, 1, 4).map(retyped));
  }

  /** A type whose values patterns can tell apart. */
  data(depth: number): Model {
    const { random } = this;
    const inner = (): Model => this.type(depth - 1);
    const deep = Number(depth > 0);
    return random.oneOf<Model>(
      [7, () => this.tags(depth)],
      [1.5, () => INT],
      [1.5, () => BOOL],
      [0.3, () => STRING],
      [3 * deep, () => tuple(inner(), inner())],
      [0.2 * deep, () => tuple(inner(), inner(), inner())],
      [1.5 * deep, () => list(inner())],
      [deep, () => option(inner())],
      [2 * deep, () => random.pick(this.recursive)],
      [6 * deep, () => random.pick(this.declared)],
      [this.tagged ? 0.7 : 0, () => either(...random.some([INT, BOOL, STRING, this.tags(depth)], 2, 2))],
    );
  }

  type(depth: number): Model {
    const deep = Number(depth > 0);
    const holding = this.has("containers") ? 5 : 0.8;
    return this.random.oneOf(
      [10, () => this.data(depth)],
      [1.3 * deep, () => arrow(this.data(depth - 1), this.type(depth - 1))],
      [holding * deep, () => this.holding(this.data(depth - 1))],
    );
  }

  holding(content: Model): Model | undefined {
    return this.containers.length ? held(this.random.pick(this.containers), content) : undefined;
  }

  /** A type that is nearly this one. */
  near(type: Model): Model {
    if (isTags(type) && this.random.chance(0.8)) return variant([this.random.pick(this.heads), ...type.heads.slice(1)]);
    if (!type.parts.length) return this.type(1);
    const index = this.random.between(0, type.parts.length - 1);
    return { ...type, parts: type.parts.with(index, this.near(type.parts[index])) };
  }
}
