// The subtyping of coercions. Where the coerced type is not yet known, it becomes the most general one that a look at
// the target suggests, as `(x :> t)` makes `x` a `[< t ]` or a `#t`.

import { spend } from "../session";
import { CONTRAVARIANT, COVARIANT, INVARIANT } from "../type";
import { expandOnce, reveal } from "./expand";
import type { Kind, KindedType, Member } from "./type";
import { arrow, fresh, isExact, isPlainVariable, kindOf, kindWith, resolve, withArguments } from "./type";
import type { Clash, Unifier } from "./unify";
import { Assumptions } from "./unify";
import { variancesOf } from "./variance";
import { openPoly } from "./walk";

/** OCaml opens a target no deeper than this either. */
const DEEPEST = 3;

class Coercion {
  private readonly assumptions = new Assumptions();
  isNominal = false;
  /** True in a contravariant position, where the supertype is the part of the coerced expression's type. */
  private isFlipped = false;

  constructor(
    private readonly unifier: Unifier,
    private readonly level: number,
  ) {}

  /** A type whose instances are subtypes of the target, or its supertypes where not `below`. */
  private enlarged(target: KindedType, below: boolean, depth: number, around: readonly KindedType[] = []): KindedType {
    const named = resolve(target);
    const isRecursive = around.some((one) => one === named || sameName(one, named));
    if (depth < 0 || isRecursive) return named;
    const inner = (part: KindedType, side: boolean = below, cost: number = 0): KindedType =>
      this.enlarged(part, side, depth - cost, [...around, named]);
    const opened = below && named.form === "applied" && named.head.openInstance?.(named.args, this.level);
    if (opened) return withMethods(opened, (method) => inner(method, below, 2));
    const type = this.unifier.expand(named);
    const kind = kindOf(type);
    if (kind) {
      if (!isExact(kind) || (kind.sort === "object" && !below)) return named;
      const present = kind.sort === "object" || !below;
      const members = new Map<string, Member>();
      for (const [name, one] of kind.members)
        members.set(name, { ...one, present, payloads: one.payloads.map((part) => inner(part, below, 2)) });
      const isSame = [...members].every(([name, { payloads }]) =>
        payloads.every((part, index) => part === resolve(kind.members.get(name)?.payloads[index] as KindedType)),
      );
      const abbreviation = isSame && kind.sort === "variant" && named !== type ? named : undefined;
      return fresh(this.level, kindWith(kind.sort, members, !present, abbreviation));
    }
    if (type.form !== "arrow" && type.form !== "tuple" && type.form !== "applied") return named;
    const args = type.args.map((part, index) => {
      const variance = type.form === "applied" ? variancesOf(type.head)[index] & INVARIANT : COVARIANT;
      if (variance === INVARIANT) return resolve(part);
      if (!variance) return fresh(this.level);
      return inner(part, below === (variance === COVARIANT && (type.form !== "arrow" || index > 0)));
    });
    if (args.every((part, index) => part === resolve(type.args[index]))) return named;
    return type.form === "arrow" ? arrow(args[0], args[1], type.label) : withArguments(type, args);
  }

  check(source: KindedType, target: KindedType): Clash | undefined {
    const { unifier } = this;
    const [left, right] = [resolve(source), resolve(target)];
    spend();
    if (left === right || !this.assumptions.add(left, right)) return undefined;
    if (right.form === "applied" && right.head.provisional) return undefined;
    if (sameName(left, right) && left.ground && right.ground && !unifier.unify(left, right)) return undefined;
    const [one, other] = [unifier.expand(left), unifier.expand(right)];
    if (isPlainVariable(one)) return unifier.unify(one, this.enlarged(right, true, DEEPEST));
    if (isPlainVariable(other) && this.isFlipped) return unifier.unify(other, this.enlarged(left, false, DEEPEST));
    if (isPlainVariable(other) || one.form === "unseen" || other.form === "unseen") return unifier.unify(left, right);
    const [own, opposite] = [kindOf(one), kindOf(other)];
    if (own && opposite?.sort === own.sort) {
      const clash = this.rows(left, right);
      return clash && { ...clash, decisive: clash.decisive || own.sort === "object" };
    }
    if (one.form === "applied" && other.form === "applied" && one.head === other.head)
      return firstClash(one.args, (arg, index) => {
        const variance = variancesOf(one.head)[index] & INVARIANT;
        this.isNominal ||=
          variance !== INVARIANT &&
          (!variance || (!one.head.contents && one.head.form === "variant" && "entry" in one.head));
        if (variance === INVARIANT) return unifier.unify(arg, other.args[index]);
        if (variance === CONTRAVARIANT) return this.flipped(arg, other.args[index]);
        return variance ? this.check(arg, other.args[index]) : undefined;
      });
    const revealed = one.form === "applied" ? reveal(one) : undefined;
    this.isNominal ||= !!revealed || one.form === "package" || (one.form === "row" && one.args.length > 0);
    if (revealed) return this.check(revealed, right);
    if (one.form === "arrow" && other.form === "arrow" && one.label === other.label)
      return this.flipped(one.args[0], other.args[0]) ?? this.check(one.args[1], other.args[1]);
    if (one.form === "tuple" && other.form === "tuple" && one.args.length === other.args.length)
      return firstClash(one.args, (arg, index) => this.check(arg, other.args[index]));
    const clash = unifier.unify(left, right);
    if (clash && one.form === "poly")
      return this.check(openPoly(one, this.level).body, openPoly(other, this.level).body);
    // A package may forget members and constraints.
    if (clash && one.form === "package" && other.form === "package" && one.signature.includes(other.signature))
      return firstClash(other.names, (name, index) =>
        one.names.includes(name) ? unifier.unify(one.args[one.names.indexOf(name)], other.args[index]) : undefined,
      );
    return clash;
  }

  private flipped(source: KindedType, target: KindedType): Clash | undefined {
    this.isFlipped = !this.isFlipped;
    const clash = this.check(target, source);
    this.isFlipped = !this.isFlipped;
    return clash;
  }

  private rows(left: KindedType, right: KindedType): Clash | undefined {
    const { unifier } = this;
    const [one, other] = [unifier.expand(left), unifier.expand(right)];
    const [own, opposite] = [kindOf(one), kindOf(other)] as Kind[];
    const isFlexible = (type: KindedType, kind: Kind): boolean => type.form === "variable" && !isExact(kind);
    // A known set of tags only adds to an open one.
    const isWidened = own.sort === "variant" && own.closed && !isFlexible(one, own) && isFlexible(other, opposite);
    if (!isWidened && (isFlexible(other, opposite) || (other.form === "row" && other.args.length))) {
      const clash = unifier.unify(one, other);
      const hasAll = [...opposite.members.keys()].every((name) => own.members.has(name));
      if (clash && own.sort === "object" && hasAll) return this.payloads(own, opposite);
      if (!clash || own.sort === "object" || !own.closed) return clash;
    }
    const [narrow, wide] = own.sort === "object" ? [opposite, own] : [own, opposite];
    const shared = [...narrow.members.keys()].filter((name) => wide.members.has(name));
    const isKnown = shared.length === narrow.members.size && narrow.closed;
    if (isFlexible(one, own) && (own.sort === "variant" || !isKnown)) {
      const clash = unifier.unify(one, this.enlarged(right, true, DEEPEST));
      if (!clash) return undefined;
      // Its payloads may still be subtypes, once it has the target's members.
      const members = new Map<string, Member>();
      for (const [name, { constant, payloads }] of opposite.members) {
        const free = payloads.map(() => fresh(this.level));
        members.set(name, { present: own.sort === "object", constant, payloads: free, matched: false });
      }
      if (unifier.unify(one, fresh(this.level, kindWith(own.sort, members, own.sort === "variant")))) return clash;
      return this.payloads(kindOf(unifier.expand(one)) as Kind, opposite);
    }
    if (!isKnown && !isFlexible(other, opposite)) return unifier.unify(one, other);
    if (own.sort === "variant" && isFlexible(other, opposite)) {
      const members = new Map<string, Member>();
      for (const [name, tag] of own.members)
        members.set(name, {
          ...tag,
          present: true,
          payloads: tag.payloads
            .slice(0, 1)
            .map((payload) => (opposite.members.has(name) ? fresh(this.level) : payload)),
        });
      const name = left.form === "applied" && own.ground ? left : undefined;
      const clash = unifier.unify(other, fresh(this.level, kindWith("variant", members, false, name)));
      return clash ?? this.payloads(own, kindOf(unifier.expand(other)) as Kind);
    }
    return this.payloads(own, opposite);
  }

  private payloads(source: Kind, target: Kind): Clash | undefined {
    return firstClash([...source.members], ([name, { constant, payloads }]) => {
      const wanted = target.members.get(name);
      if (!wanted) return undefined;
      if (wanted.constant !== constant) return { detail: `The tag \`${name} has a payload in only one of them.` };
      return payloads.length && wanted.payloads.length ? this.check(payloads[0], wanted.payloads[0]) : undefined;
    });
  }
}

/** Changes the methods of a new `#c`, which then no longer goes by that name. */
function withMethods(opened: KindedType, change: (method: KindedType) => KindedType): KindedType {
  if (opened.form !== "variable" || !opened.kind) return opened;
  const members = new Map(opened.kind.members);
  let isSame = true;
  for (const [name, one] of members) {
    const method = change(one.payloads[0]);
    isSame &&= method === resolve(one.payloads[0]);
    members.set(name, { ...one, payloads: [method] });
  }
  if (!isSame) opened.kind = kindWith("object", members, opened.kind.closed);
  return opened;
}

function sameName(left: KindedType, right: KindedType): boolean {
  if (left.form !== "applied" || right.form !== "applied") return false;
  return left.head === right.head || (expandOnce(left) ?? left) === (expandOnce(right) ?? right);
}

function firstClash<Item>(
  items: readonly Item[],
  check: (item: Item, index: number) => Clash | undefined,
): Clash | undefined {
  for (const [index, item] of items.entries()) {
    const clash = check(item, index);
    if (clash) return clash;
  }
  return undefined;
}

/**
 * Makes `source` a subtype of `target`, or leaves both as they were. It `isNominal` if it reads through a private type,
 * changes a phantom parameter or forgets members of a package.
 */
export function coerce(
  unifier: Unifier,
  level: number,
  source: KindedType,
  target: KindedType,
): { clash: Clash | undefined; isNominal: boolean } {
  const start = unifier.trail.length;
  const coercion = new Coercion(unifier, level);
  const clash = coercion.check(source, target);
  if (clash) unifier.trail.undoTo(start);
  return { clash, isNominal: coercion.isNominal };
}
