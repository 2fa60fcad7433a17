// What one program is made from: its tags, its declared types, its fresh names and its mistakes.

import { arrow, BOOL, either, INT, isTags, list, option, ref, STRING, tuple, variant, writtenHeads } from "./model";

export class World {
  declarations = [];
  named = [];
  names = 0;

  /** `plain` programs keep to what OCaml could accept. Each step of a `mutant` may be slightly wrong. */
  constructor(random, { dialect, plain, mutant }) {
    Object.assign(this, { random, dialect, plain, mutant });
    this.tagged = dialect === "venn" && !plain;
    this.heads = ["`A", "`B", "`C"].map((name) => ({ name }));
    for (const name of ["`D", "`E", "`F"]) this.heads.push({ name, payload: this.type(1) });
    if (random.chance(0.35)) this.declare("tree", ["`Leaf", "`Wrap", "`Node"], (heads) => `[ ${heads} ]`);
    if (random.chance(0.15)) this.declare("data", ["Zero", "One", "Two"], (heads) => heads);
  }

  declare(name, [leaf, unary, binary], enclose) {
    const type = variant([], name);
    type.heads.push(
      { name: leaf },
      { name: unary, payload: this.random.chance(0.5) ? type : this.type(0) },
      { name: binary, payload: tuple(this.random.chance(0.5) ? type : this.type(0), type) },
    );
    this.declarations.push(`type ${name} = ${enclose(writtenHeads(type))}`);
    this.named.push(type);
  }

  fresh(prefix) {
    return `${prefix}${++this.names}`;
  }

  slips(probability = 0.04) {
    return this.mutant && this.random.chance(probability);
  }

  tags(depth) {
    const usable = depth > 0 ? this.heads : this.heads.slice(0, 3);
    const retyped = (head) =>
      depth > 0 && !this.plain && this.random.chance(0.08) ? { name: head.name, payload: this.type(depth - 1) } : head;
    return variant(this.random.some(usable, 1, 4).map(retyped));
  }

  /** A type whose values patterns can tell apart. */
  data(depth) {
    const { random } = this;
    const inner = () => this.type(depth - 1);
    const deep = Number(depth > 0);
    return random.oneOf(
      [7, () => this.tags(depth)],
      [1.5, () => INT],
      [1.5, () => BOOL],
      [0.3, () => STRING],
      [3 * deep, () => tuple(inner(), inner())],
      [0.2 * deep, () => tuple(inner(), inner(), inner())],
      [1.5 * deep, () => list(inner())],
      [deep, () => option(inner())],
      [2 * deep, () => random.pick(this.named)],
      [this.tagged ? 0.7 : 0, () => either(...random.some([INT, BOOL, STRING, this.tags(depth)], 2, 2))],
    );
  }

  type(depth) {
    const deep = Number(depth > 0);
    return this.random.oneOf(
      [10, () => this.data(depth)],
      [1.3 * deep, () => arrow(this.data(depth - 1), this.type(depth - 1))],
      [this.dialect === "ml" ? 0.8 * deep : 0, () => ref(this.data(depth - 1))],
    );
  }

  /** A type that is nearly this one. */
  near(type) {
    if (isTags(type) && this.random.chance(0.8)) return variant([this.random.pick(this.heads), ...type.heads.slice(1)]);
    if (!type.parts.length) return this.type(1);
    const index = this.random.between(0, type.parts.length - 1);
    return { ...type, parts: type.parts.with(index, this.near(type.parts[index])) };
  }
}
