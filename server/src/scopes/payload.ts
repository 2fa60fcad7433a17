// The scope inside an extension that Venn does not know. Its payload may mean anything, so it must not settle the types
// of the variables around it: each has a stand-in of which nothing is known, unless its own type is fixed.

import { DYNAMIC } from "../types/build";
import { UNSEEN } from "../types/kinded/type";
import { monomorphic } from "../types/substitute";
import { GROUND } from "../types/type";
import type { Namespace, Scope } from "./entries";
import type { Environment } from "./environment";
import { Layer } from "./environment";
import type { Found } from "./module";

export class PayloadScope extends Layer {
  constructor(outer: Scope) {
    super(outer as Environment);
  }

  override lookup(space: Namespace, name: string): Found {
    const found = super.lookup(space, name);
    if (found?.kind !== "value" || !(found.kinded?.weak || this.bindsLocally(found))) return found;
    const scheme = found.scheme.body.level === GROUND ? found.scheme : monomorphic(DYNAMIC);
    const narrows = found.narrows ?? found;
    return { kind: "value", name, definition: found.definition, scheme, narrows, kinded: { type: UNSEEN } };
  }
}
