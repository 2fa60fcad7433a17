// Puts the parts of OCaml's type in the places where a set-theoretic type knows no more about tags.
//
//   the sets:  any -> (any * 'a) list -> `Found of 'a | `Far of float
//   OCaml:     'k -> ('k * 'v) list -> [> `Far of metres | `Found of 'v ]
//   grafted:   'k -> ('k * 'v) list -> `Found of 'v | `Far of metres
//
// The result is a guess: whoever shows it first checks that it is a type of the value.

import type { TypeNames } from "../../kinded/naming";
import { translateScheme } from "../../kinded/translate";
import { ANY, ANY_TAG, EMPTY, intersection, rebuild, variable } from "../../types/build";
import { OBJECT } from "../../types/builtin";
import { expand } from "../../types/kinded/expand";
import type { KindedType } from "../../types/kinded/type";
import { arrow, isExact, isPlainVariable, kindOf, resolve, UNSEEN } from "../../types/kinded/type";
import { addUses, OPAQUE } from "../../types/kinded/variance";
import { holds, isWeak } from "../../types/kinded/walk";
import { Worded } from "../../types/kinded/worded";
import { representative } from "../../types/print/sharing";
import { spend } from "../../types/session";
import { solveInOrder } from "../../types/simplify/bounds";
import { isAnonymous, isConnective, isRecursive } from "../../types/simplify/terms";
import { replacing, substitute, unfold, variablesOf } from "../../types/substitute";
import { isEquivalent } from "../../types/subtyping";
import { hasTag } from "../../types/summary/widen";
import type { Type, Variable, Variance } from "../../types/type";
import { CONTRAVARIANT, COVARIANT, GENERIC, HAS_DYNAMIC, WEAK } from "../../types/type";
import { polarityOfPart } from "../../types/variance";
import { partsOpposite } from "./pairing";

/** How the variants of the type that may still change are used: `OPAQUE` inside an object. */
export function openRowUses(root: KindedType): Variance[] {
  return [...addUses(root, COVARIANT, new Map())].flatMap(([type, use]) =>
    type.form === "variable" && type.kind?.sort === "variant" && !isExact(type.kind) ? [use] : [],
  );
}

export function hasUnseen(root: KindedType): boolean {
  return holds(root, ({ form }) => form === "unseen");
}

/** `everywhere` is for a type of OCaml's that is beyond doubt. Else what the sets cannot see stays `dynamic`. */
export type Reach = "everywhere" | "where seen" | "objects";

export class Graft {
  private readonly variables = new Map<KindedType, Variable>();
  /** What OCaml has where the sets have a variable. */
  private readonly opposites = new Map<Type, KindedType>();
  private readonly parts = new Map<Type, KindedType>();
  private readonly meanings = new Map<Variable, Type>();
  private readonly unknowns = new Map<Type, Variable>();
  private readonly equations = new Map<Variable, Type>();

  constructor(
    private readonly sets: Type,
    private readonly ocaml: KindedType,
    private readonly names: TypeNames,
    private readonly reach: Reach,
  ) {
    this.link(sets, ocaml, new Set());
  }

  /** OCaml's type alone. Its variables are still those of the sets, so that a name means one thing in both. */
  whole(): Worded {
    return this.worded(this.place(this.ocaml, COVARIANT));
  }

  mixed(): Worded {
    const open = this.visit(this.sets, this.ocaml, COVARIANT);
    const settle = replacing((found) => {
      const opposite = this.reach === "objects" ? undefined : this.opposites.get(found);
      return opposite ? this.place(opposite, COVARIANT) : found;
    });
    const solved = solveInOrder(new Map([...this.equations].map(([unknown, body]) => [unknown, settle(body)])));
    return this.worded(substitute(settle(open), solved));
  }

  private worded(frame: Type): Worded {
    const used = new Set<Type>(variablesOf([frame]));
    const parts = new Map([...this.parts].filter(([place]) => used.has(place)));
    const wording = { frame, parts, variableFor: this.variableFor, nameOf: this.names.nameOf };
    return new Worded(substitute(frame, this.meanings), wording);
  }

  private readonly variableFor = (type: KindedType): Variable => {
    let found = this.variables.get(type);
    if (!found) this.variables.set(type, (found = variable(type.form === "variable" && isWeak(type) ? WEAK : GENERIC)));
    return found;
  };

  private meaning(type: KindedType, polarity: Variance): Type {
    const manner = { quantifiesWeak: true, variableFor: this.variableFor };
    if (polarity !== CONTRAVARIANT) return translateScheme(type, manner).body;
    return translateScheme(arrow(type, UNSEEN), manner).body.parts[0];
  }

  private link(given: Type, part: KindedType, seen: Set<Type>): void {
    const [type, ocaml] = [representative(given), resolve(part)];
    if (type.level < WEAK || (type.kind !== "variable" && seen.has(type))) return;
    seen.add(type);
    spend();
    if (type.kind === "variable") this.linkVariable(type, ocaml);
    else if (isAnonymous(type)) this.link(unfold(type), ocaml, seen);
    else if (isConnective(type)) for (const operand of type.parts) this.link(operand, ocaml, seen);
    else partsOpposite(type, ocaml)?.forEach((inner, index) => this.link(type.parts[index], inner, seen));
  }

  private linkVariable(found: Variable, ocaml: KindedType): void {
    if (this.opposites.has(found) || !this.isFreeOfTags(ocaml) || hasUnseen(ocaml)) return;
    this.opposites.set(found, ocaml);
    const isAlike = isPlainVariable(ocaml) && isWeak(ocaml) === (found.level === WEAK);
    if (isAlike && !this.variables.has(ocaml)) this.variables.set(ocaml, found);
  }

  private isFreeOfTags(ocaml: KindedType): boolean {
    return openRowUses(ocaml).every((use) => use & OPAQUE) && !hasTag(translateScheme(ocaml).body);
  }

  private place(ocaml: KindedType, polarity: Variance): Variable {
    const place = variable(GENERIC);
    this.parts.set(place, ocaml);
    this.meanings.set(place, this.meaning(ocaml, polarity));
    return place;
  }

  private givesWay(type: Type, ocaml: KindedType, polarity: Variance): boolean {
    if (type === OBJECT) return translateScheme(ocaml).body === OBJECT || this.isFreeOfTags(ocaml);
    if (this.reach === "objects" || hasUnseen(ocaml)) return false;
    if (this.reach !== "everywhere" && type.traits & HAS_DYNAMIC) return false;
    if (type === ANY) return polarity === CONTRAVARIANT || (polarity !== COVARIANT && this.isFreeOfTags(ocaml));
    if (!hasTag(type) && this.isFreeOfTags(ocaml)) return true;
    // Of two names for one set of tags, OCaml's is the one that the program wrote.
    const isName = ocaml.form === "applied" && !holds(ocaml, (one) => one.form === "row" || one.form === "variable");
    if (!isName || type === EMPTY) return isName;
    // That a parameter would also take what is no tag is of no use to a caller in OCaml.
    const isVariant = polarity === CONTRAVARIANT && kindOf(expand(ocaml))?.sort === "variant";
    return isEquivalent(isVariant ? intersection([type, ANY_TAG]) : type, this.meaning(ocaml, polarity));
  }

  private visit(given: Type, part: KindedType, polarity: Variance): Type {
    const [type, ocaml] = [representative(given), resolve(part)];
    spend();
    if (this.givesWay(type, ocaml, polarity)) return this.place(ocaml, polarity);
    if (!isRecursive(type)) return this.inside(type, ocaml, polarity);
    // A recursive type stays one, whatever OCaml has at its other places.
    let unknown = this.unknowns.get(type);
    if (unknown) return unknown;
    if (!isAnonymous(type)) return this.inside(type, ocaml, polarity);
    this.unknowns.set(type, (unknown = variable(GENERIC)));
    this.equations.set(unknown, this.inside(unfold(type), ocaml, polarity));
    return unknown;
  }

  /** The same outermost form, over grafted parts. */
  private inside(type: Type, ocaml: KindedType, polarity: Variance): Type {
    if (type.kind === "negation") return type;
    if (isAnonymous(type)) return this.visit(type, ocaml, polarity);
    if (isConnective(type))
      return rebuild(
        type,
        type.parts.map((operand) => this.inside(operand, ocaml, polarity)),
      );
    const parts = partsOpposite(type, ocaml)?.map((inner, index) =>
      this.visit(type.parts[index], inner, polarityOfPart(type, index, polarity)),
    );
    return parts ? rebuild(type, parts) : type;
  }
}
