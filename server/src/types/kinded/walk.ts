// Walks over kinded types: generalising, and the copies that instantiate.

import { componentsOf } from "../components";
import { spend } from "../session";
import { GENERIC, WEAK } from "../type";
import type { Kind, KindedType, Member, Poly, Structure, TypeVariable } from "./type";
import { BOUND, fresh, isExact, kindWith, partsOf, poly, resolve, row, UNSEEN, withArguments } from "./type";

let marks = 0;

/** Visits each node that is not ground once, and its parts where `visit` returns true. It must start no other walk. */
export function walk(root: KindedType, visit: (type: KindedType) => boolean): void {
  if (root.ground) return;
  const mark = ++marks;
  const pending = [root];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const type = resolve(next);
    if (type.ground || type.mark === mark) continue;
    type.mark = mark;
    spend();
    if (!visit(type) || (type.form === "variable" && type.kind?.ground !== false)) continue;
    for (const part of partsOf(type)) pending.push(part);
  }
}

/** Whether some node passes the test, ground ones too. Abbreviations are not expanded. */
export function holds(root: KindedType, test: (type: KindedType) => boolean): boolean {
  const seen = new Set([resolve(root)]);
  for (const type of seen) {
    spend();
    if (test(type)) return true;
    for (const part of partsOf(type)) seen.add(resolve(part));
  }
  return false;
}

/** Whether the type holds itself somewhere, other than through a name. */
export function isCyclic(root: KindedType): boolean {
  const next = (type: KindedType): KindedType[] => partsOf(type).map(resolve);
  return componentsOf([resolve(root)], next).some(([first, second]) => second || next(first).includes(first));
}

export function variablesIn(root: KindedType): TypeVariable[] {
  const found: TypeVariable[] = [];
  walk(root, (type) => {
    if (type.form === "variable" && type.level !== BOUND) found.push(type);
    return true;
  });
  return found;
}

/** True for a variable that the value restriction leaves for later items to settle. */
export function isWeak({ level, kind }: TypeVariable): boolean {
  return level === WEAK && !(kind && isExact(kind));
}

/** The function gen: quantifies the variables that no binding at `level` or below can reach. */
export function generalise(root: KindedType, level: number): void {
  walk(root, (type) => {
    if (type.form !== "variable" || type.level === BOUND) return true;
    if (type.level <= level) return false;
    type.level = GENERIC;
    return true;
  });
}

/** Copies types that share their variables. What holds nothing to replace is shared and not copied. */
export class Copier {
  /** Null marks a structure whose parts are being copied. */
  private readonly copies = new Map<KindedType, KindedType | null>();

  /**
   * `replace` gives what stands for a node. Nothing keeps a variable, and copies the parts of a structure. It is asked
   * about ground nodes only if it applies `everywhere`.
   */
  constructor(
    private readonly replace: (type: KindedType, copier: Copier) => KindedType | undefined,
    private readonly reach?: "everywhere",
  ) {}

  assign(original: KindedType, copy: KindedType): this {
    this.copies.set(original, copy);
    return this;
  }

  readonly copy = (original: KindedType): KindedType => {
    const type = resolve(original);
    if (type.ground && !this.reach) return type;
    const known = this.copies.get(type);
    if (known) return known;
    if (known === null) return this.knot(type);
    spend();
    const replaced = this.replace(type, this);
    if (replaced) this.copies.set(type, replaced);
    return replaced ?? (type.form === "variable" ? type : this.tied(type, () => this.rebuilt(type)));
  };

  copyKind(kind: Kind): Kind {
    if (kind.ground && !this.reach) return kind;
    let changed = false;
    const copy = (part: KindedType): KindedType => {
      const made = this.copy(part);
      changed ||= made !== part;
      return made;
    };
    const members = new Map<string, Member>();
    for (const [name, one] of kind.members)
      members.set(name, one.payloads.length ? { ...one, payloads: one.payloads.map(copy) } : one);
    const abbreviation = kind.abbreviation && copy(kind.abbreviation);
    return changed ? kindWith(kind.sort, members, kind.closed, abbreviation) : kind;
  }

  /** A new variable like the original. One that allows a single type becomes that type. */
  renew(original: TypeVariable, level: number, kind: Kind | undefined = original.kind): KindedType {
    if (kind && isExact(kind)) return this.tied(original, () => row(this.copyKind(kind)));
    const made = fresh(level, undefined, level === GENERIC ? original.name : undefined);
    made.veiled = original.veiled;
    this.copies.set(original, made);
    made.kind = kind && this.copyKind(kind);
    return made;
  }

  /** Builds the copy of a node that its own parts may mention. */
  tied(original: KindedType, build: () => KindedType): KindedType {
    this.copies.set(original, null);
    const made = build();
    const knot = this.copies.get(original);
    if (knot) (knot as TypeVariable).link = made;
    this.copies.set(original, made);
    return made;
  }

  private knot(type: KindedType): KindedType {
    const made = fresh(GENERIC);
    this.copies.set(type, made);
    return made;
  }

  private rebuilt(type: Structure): KindedType {
    if (type.form === "poly") return this.rebound(type);
    const args = type.args.map(this.copy);
    const isSame = args.every((arg, index) => arg === type.args[index]);
    if (type.form !== "row") return isSame ? type : withArguments(type, args);
    const kind = this.copyKind(type.kind);
    return isSame && kind === type.kind ? type : row(kind, args[0]);
  }

  private rebound({ bound, args }: Poly): KindedType {
    const copies = bound.map((one) => fresh(BOUND, undefined, one.name));
    bound.forEach((one, index) => this.copies.set(one, copies[index]));
    bound.forEach(({ kind }, index) => (copies[index].kind = kind && this.copyKind(kind)));
    return poly(copies, this.copy(args[0]));
  }
}

/** A copier that gives each generic variable a new one. */
export function instantiator(level: number): Copier {
  return new Copier((type, copier) =>
    type.form === "variable" && type.level === GENERIC ? copier.renew(type, level) : undefined,
  );
}

/** Rule Tk-Var. */
export function instantiate(scheme: KindedType, level: number): KindedType {
  return scheme.ground ? scheme : instantiator(level).copy(scheme);
}

/** The scheme without the links of its inference. A variable that only met what cannot be seen is unseen too. */
export function compacted(scheme: KindedType): KindedType {
  return new Copier((type, copier) => {
    if (type.form !== "variable" || type.level === BOUND) return undefined;
    if (type.veiled && !type.kind) return UNSEEN;
    return type.level === GENERIC || (type.kind && isExact(type.kind)) ? copier.renew(type, GENERIC) : undefined;
  }).copy(scheme);
}

/** The body of a polymorphic type, with a new variable for each that it binds. Any other type is its own body. */
export function openPoly(whole: KindedType, level: number): { body: KindedType; variables: KindedType[] } {
  const type = resolve(whole);
  if (type.form !== "poly") return { body: type, variables: [] };
  const copier = new Copier((part, own) =>
    part.form === "variable" && type.bound.includes(part) ? own.renew(part, level) : undefined,
  );
  return { body: copier.copy(type.args[0]), variables: type.bound.map(copier.copy) };
}
