// A region's copy of a local value of the code around it. Once the region is joined, it shows that value.

import type { Definition, ValueEntry } from "../../scopes/entries";
import type { Name, Span } from "../../syntax/tree";
import type { Scheme } from "../../types/type";
import { LocalValue } from "../local-value";

/** Narrowings of the copy, and the copies of inner regions, hold this object and so see it change. */
class Relay implements Definition {
  constructor(public source: Definition) {}

  get file(): string {
    return this.source.file;
  }

  get name(): Name {
    return this.source.name;
  }

  get node(): Span {
    return this.source.node;
  }

  get documentation(): string | undefined {
    return this.source.documentation;
  }
}

export class CopiedValue extends LocalValue {
  followed: ValueEntry | undefined;

  constructor({ name, definition }: LocalValue, scheme: Scheme) {
    super(name, definition && new Relay(definition), scheme);
  }

  override get scheme(): Scheme {
    return this.followed ? this.followed.scheme : super.scheme;
  }

  follow(original: ValueEntry | undefined): void {
    if (original?.definition && this.definition) (this.definition as Relay).source = original.definition;
    this.followed = original;
  }
}
