import type { Definition, Refinement, Typing, Unpacking, ValueEntry } from "../scopes/entries";
import type { Scheme } from "../types/type";
import { widenedValue } from "./widened-value";

/** A variable that the item itself binds. */
export class LocalValue implements ValueEntry {
  readonly kind = "value";
  declare refinement?: Refinement;
  declare private wider?: ValueEntry;
  declare kinded?: Typing;
  declare unpacked?: Unpacking | undefined;

  constructor(
    readonly name: string,
    public definition: Definition | undefined,
    private known: Scheme | (() => Scheme),
    readonly narrows?: ValueEntry,
  ) {}

  get scheme(): Scheme {
    if (typeof this.known === "function") this.known = this.known();
    return this.known;
  }

  set scheme(scheme: Scheme) {
    this.known = scheme;
  }

  get widened(): ValueEntry | undefined {
    return (this.wider ??= widenedValue(this));
  }

  /** A narrowing that nothing used is forgotten, or it would keep the whole inference alive. */
  release(): void {
    if (typeof this.known === "function" && this.narrows) this.known = this.narrows.scheme;
  }
}
