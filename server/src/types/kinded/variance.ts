// How a type uses the variables in it.

import type { Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, INVARIANT, UNUSED } from "../type";
import type { KindedType, TypeConstructor } from "./type";
import { BOUND, isPlainVariable, kindOf, partsOf, resolve } from "./type";

/** Beside the polarities: the use is inside an object, where the sets do not follow it. */
export const OPAQUE = 4;

const known = new WeakMap<TypeConstructor, Variance[]>();

function compose(outer: Variance, inner: Variance): Variance {
  const flipped = (inner & COVARIANT ? CONTRAVARIANT : 0) | (inner & CONTRAVARIANT ? COVARIANT : 0);
  const signs = (outer & COVARIANT ? inner & INVARIANT : 0) | (outer & CONTRAVARIANT ? flipped : 0);
  return signs && signs | ((outer | inner) & OPAQUE);
}

/** Adds the way in which each node of the type is used, when the type itself is used as `variance`. */
export function addUses(
  root: KindedType,
  variance: Variance,
  uses: Map<KindedType, Variance>,
  ofHead: (head: TypeConstructor) => readonly Variance[] = variancesOf,
): Map<KindedType, Variance> {
  const pending: [KindedType, Variance][] = [[root, variance]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [type, use] = [resolve(next[0]), next[1]];
    const before = uses.get(type) ?? UNUSED;
    if (type.ground || (before | use) === before) continue;
    uses.set(type, before | use);
    const kind = kindOf(type);
    partsOf(type).forEach((part, index) => {
      let inner = kind?.sort === "object" ? COVARIANT | OPAQUE : COVARIANT;
      if (type.form === "applied") inner = ofHead(type.head)[index] ?? INVARIANT;
      else if (type.form === "package") inner = INVARIANT;
      else if (type.form === "arrow" && !index) inner = CONTRAVARIANT;
      if (part !== kind?.abbreviation) pending.push([part, compose(use, inner)]);
    });
  }
  return uses;
}

function computed(head: TypeConstructor, ofHead: (head: TypeConstructor) => readonly Variance[]): Variance[] {
  const { manifest, privately, contents, parameters, declaredVariances } = head;
  const uses = new Map<KindedType, Variance>();
  const body = manifest ?? privately;
  const parts = body ? [{ type: body, mutable: false }] : (contents ?? []);
  for (const { type, mutable } of parts) addUses(type, mutable ? INVARIANT : COVARIANT, uses, ofHead);
  return parameters.map((parameter, index) => {
    const type = resolve(parameter);
    const use = uses.get(type) ?? UNUSED;
    const isWritten = !manifest && (!contents || privately !== undefined);
    if (isWritten) return declaredVariances[index] | (privately ? use : use & OPAQUE);
    if (isPlainVariable(type) || use) return use;
    // The variables of a constraint may be used where the parameter is not.
    const inner = [...addUses(type, COVARIANT, new Map(), ofHead).keys()].map((part) => uses.get(part) ?? UNUSED);
    return inner.some(Boolean) ? declaredVariances[index] | (inner.reduce((all, one) => all | one) & OPAQUE) : UNUSED;
  });
}

/** The least solution, over all the names that this one leads to. */
export function variancesOf(root: TypeConstructor): readonly Variance[] {
  if (root.provisional) return root.declaredVariances;
  const settled = known.get(root);
  if (settled) return settled;
  const open = new Map<TypeConstructor, Variance[]>();
  let changed = true;
  const ofHead = (head: TypeConstructor): readonly Variance[] => {
    const found = head.provisional ? head.declaredVariances : (known.get(head) ?? open.get(head));
    if (found) return found;
    open.set(head, Array<Variance>(head.parameters.length).fill(UNUSED));
    changed = true;
    return ofHead(head);
  };
  ofHead(root);
  while (changed) {
    changed = false;
    for (const [head, before] of open) {
      const after = computed(head, ofHead).map((one, index) => one | before[index]);
      changed ||= after.some((one, index) => one !== before[index]);
      open.set(head, after);
    }
  }
  for (const [head, variances] of open) known.set(head, variances);
  return open.get(root) as Variance[];
}

/** OCaml's relaxed value restriction may not generalise these: they stand left of an arrow, or in mutable state. */
export function dangerousParts(root: KindedType): KindedType[] {
  const uses = addUses(root, COVARIANT, new Map());
  return [...uses].flatMap(([type, use]) => (use & CONTRAVARIANT ? [type] : []));
}

/** Whether a variable of the type passes through a part that the sets do not follow. */
export function hidesVariables(root: KindedType): boolean {
  if (root.ground) return false;
  for (const [type, use] of addUses(root, COVARIANT, new Map()))
    if (use & OPAQUE && type.form === "variable" && type.level !== BOUND && type.kind?.sort !== "object") return true;
  return false;
}
