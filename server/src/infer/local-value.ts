import type { Definition, Refinement, ValueEntry } from "../core/entries";
import type { Scheme } from "../types/type";

/** A variable that the item itself binds. */
export class LocalValue implements ValueEntry {
  readonly kind = "value";
  declare refinement?: Refinement;
  /** For a copy, the value that it stands for. */
  declare followed?: ValueEntry;

  constructor(
    readonly name: string,
    public definition: Definition | undefined,
    private known: Scheme | (() => Scheme),
    readonly narrows?: ValueEntry,
  ) {}

  get scheme(): Scheme {
    if (this.followed) return this.followed.scheme;
    if (typeof this.known === "function") this.known = this.known();
    return this.known;
  }

  set scheme(scheme: Scheme) {
    this.known = scheme;
  }

  /** Makes a copy show the value that it stands for. */
  follow(original: ValueEntry): void {
    Object.assign(this.definition as Definition, original.definition);
    this.followed = original;
  }

  /** A narrowing that nothing used is forgotten, or it would keep the whole inference alive. */
  release(): void {
    if (typeof this.known === "function" && this.narrows) this.known = this.narrows.scheme;
  }
}
