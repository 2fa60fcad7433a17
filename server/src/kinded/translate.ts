// The translation of kinded types to set-theoretic ones (paper, section 4.3). A variable of kind (L, U, T) becomes
// `(L | 'a) & U`, or just one bound where it has one polarity. Recursive types give a system of equations.

import { packageDeclaration } from "../scopes/declarations/package-type";
import type { TypeEntry } from "../scopes/entries";
import * as sets from "../types/build";
import { OBJECT } from "../types/builtin";
import { solveEquations } from "../types/declare";
import type { Equations } from "../types/kinded/expand";
import { expandOnce, isConstrained } from "../types/kinded/expand";
import { conjunctsOf, sortedMembers } from "../types/kinded/print";
import type { Applied, Kind, KindedType, Member, TypeVariable } from "../types/kinded/type";
import { BOUND, isExact, resolve } from "../types/kinded/type";
import { addUses, OPAQUE } from "../types/kinded/variance";
import { spend } from "../types/session";
import { applyParameters, substitute, variablesOf } from "../types/substitute";
import type { Scheme, Type, Variable, Variance } from "../types/type";
import { CONTRAVARIANT, COVARIANT, GENERIC, HAS_DYNAMIC, INVARIANT } from "../types/type";
import { Signature } from "./declarations/package-type";
import { isPredefined } from "./declarations/predefined";
import type { Typed } from "./reading";

const { ANY, ANY_TAG, DYNAMIC, difference, intersection, tag, union } = sets;
/** How many abbreviations, one inside another, are looked through for what their names would lose. */
const DEEPEST_EXPANSION = 8;

interface Manner {
  /** How a variable is used. Nothing for one that is not quantified, and so is `dynamic`. */
  polarityOf(variable: TypeVariable): Variance | undefined;
  /** True for a declaration that the sets know under another identity. */
  isLocal(entry: TypeEntry): boolean;
  readonly equations?: Equations | undefined;
  readonly variableFor?: SchemeManner["variableFor"];
}

class Translation {
  private readonly translated = new Map<KindedType, Type | null>();
  private readonly equations = new Map<Variable, Type>();
  private depth = 0;

  constructor(private readonly manner: Manner) {}

  whole(root: KindedType): Type {
    const open = this.visit(root);
    return this.equations.size ? substitute(open, solveEquations(this.equations)) : open;
  }

  private readonly visit = (part: KindedType): Type => {
    const { translated } = this;
    const type = resolve(part);
    spend();
    const known = translated.get(type);
    if (known === null) translated.set(type, sets.variable(GENERIC));
    if (known !== undefined) return translated.get(type) as Type;
    translated.set(type, null);
    const body = this.translate(type);
    const self = translated.get(type) as Variable | null;
    if (self) this.equations.set(self, body === self ? DYNAMIC : body);
    else translated.set(type, body);
    return self ?? body;
  };

  private translate(type: KindedType): Type {
    switch (type.form) {
      case "variable": {
        const polarity = type.level === BOUND ? undefined : this.manner.polarityOf(type);
        if (type.kind) return this.kind(type.kind, polarity);
        return polarity ? (this.manner.variableFor?.(type) ?? sets.variable(GENERIC)) : DYNAMIC;
      }
      case "row":
        return this.kind(type.kind, undefined);
      case "arrow":
        return sets.arrow(this.visit(type.args[0]), this.visit(type.args[1]), type.label);
      case "tuple":
        return sets.tuple(type.args.map(this.visit));
      case "applied":
        return this.applied(type);
      case "package":
        return sets.nominal(
          packageDeclaration((type.signature as Signature).entry, type.names),
          type.args.map(this.visit),
        );
      case "poly":
        return this.visit(type.args[0]);
      case "unseen":
        return DYNAMIC;
    }
  }

  private applied(type: Applied): Type {
    const { head } = type;
    if (isPredefined(head)) {
      const { predefined } = head;
      return typeof predefined === "string"
        ? sets.BASES[predefined]
        : sets.nominal(predefined, type.args.map(this.visit));
    }
    const entry = "entry" in head && !head.level ? (head.entry as TypeEntry) : undefined;
    const isNamed = entry && !this.manner.isLocal(entry);
    const isLossy = !isNamed || (entry.body.traits & HAS_DYNAMIC && isConstrained(head));
    const expansion =
      (isLossy || !head.manifest) && this.depth < DEEPEST_EXPANSION && expandOnce(type, this.manner.equations);
    if (!expansion) return isNamed ? applyParameters(entry.body, entry.parameters, type.args.map(this.visit)) : DYNAMIC;
    this.depth++;
    const expanded = this.visit(expansion);
    this.depth--;
    return expanded;
  }

  private tags(members: readonly [string, Member][]): Type[] {
    return members.flatMap(([name, one]) => {
      if (one.constant) return one.payloads.length ? [] : [tag(name)];
      return [tag(name, intersection(conjunctsOf(one).map(this.visit)))];
    });
  }

  private kind(kind: Kind, polarity: Variance | undefined): Type {
    if (kind.sort === "object") return OBJECT;
    const all = sortedMembers(kind);
    const present = all.filter(([, one]) => one.present);
    const listed = (members: [string, Member][]): Type =>
      kind.abbreviation && members.length === all.length ? this.visit(kind.abbreviation) : union(this.tags(members));
    if (isExact(kind) || (!polarity && kind.closed)) return listed(all);
    if (!polarity) return union([listed(present), DYNAMIC]);
    if (polarity === COVARIANT) return listed(present);
    const named = union(all.flatMap(([name]) => [tag(name), tag(name, ANY)]));
    const upper = union([listed(all), ...(kind.closed ? [] : [difference(ANY_TAG, named)])]);
    return polarity === CONTRAVARIANT ? upper : intersection([union([listed(present), sets.variable(GENERIC)]), upper]);
  }
}

export interface SchemeManner {
  /** True to quantify a weak variable too. */
  readonly quantifiesWeak?: boolean;
  /** True when a variable that only comes out may hold anything, as one from `Obj.magic` does. */
  readonly distrustsResults?: boolean;
  /** What stands for a quantified variable without a kind, where several translations must agree on it. */
  readonly variableFor?: ((variable: TypeVariable) => Variable) | undefined;
}

export function translateScheme(root: KindedType, manner: SchemeManner = {}): Scheme {
  const { quantifiesWeak, distrustsResults, variableFor } = manner;
  const uses = addUses(root, COVARIANT, new Map());
  const polarityOf = (variable: TypeVariable): Variance | undefined => {
    const use = uses.get(variable) ?? INVARIANT;
    const polarity = use & OPAQUE ? INVARIANT : use || INVARIANT;
    const isResult = distrustsResults && polarity === COVARIANT && !variable.kind?.closed;
    return isResult || (variable.level !== GENERIC && !quantifiesWeak) ? undefined : polarity;
  };
  const body = new Translation({ polarityOf, isLocal: () => false, variableFor }).whole(root);
  return { variables: variablesOf([body]), body };
}

/** The type of a node inside an item. What OCaml leaves open there, the sets do not follow. */
export function translateLent({ type, equations }: Typed, isLocal: Manner["isLocal"]): Type {
  return new Translation({ polarityOf: () => undefined, isLocal, equations }).whole(type);
}
