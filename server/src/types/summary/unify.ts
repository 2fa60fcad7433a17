// Chooses instances for variables as ML's unification would. Any choice gives a true type; these give a familiar one.

import { arrow, BASES, EMPTY, membersOf, nominal, rebuild, TAG_FAMILY, tuple, union, variable } from "../build";
import { declarationOf } from "../heads";
import { spend } from "../session";
import { forEachOperand, groupBy, isAnonymous, isConnective, isRecursive } from "../simplify/terms";
import { replacing, unfold, variablesOf } from "../substitute";
import type { Atom, Type, Variable, Variance } from "../type";
import { CONTRAVARIANT, COVARIANT, GROUND, INVARIANT, isAtom, WEAK } from "../type";
import { polarityOfPart } from "../variance";
import { widen } from "./widen";

/** A union in a result or an intersection in a parameter: the types that meet there would be one type in ML. */
interface Meeting {
  readonly isDemand: boolean;
  /** Nothing can be widened here, so only substitution can make them one. */
  readonly isInvariant: boolean;
  readonly variables: readonly Variable[];
  readonly others: readonly Type[];
}

export interface Unknowns {
  has(found: Variable): boolean;
  add(found: Variable): void;
}

function meetingsIn(root: Type, polarity: Variance): { meetings: Meeting[]; nearTags: Set<Type> } {
  const meetings: Meeting[] = [];
  const nearTags = new Set<Type>();
  const seen = new Set<number>();
  const visit = (type: Type, at: Variance): void => {
    if (type.level === GROUND || seen.has(type.id * 4 + at)) return;
    seen.add(type.id * 4 + at);
    spend();
    if (isAnonymous(type)) return visit(unfold(type), at);
    if (type.kind === "union" || type.kind === "intersection") {
      const isDemand = type.kind === "intersection";
      // Under an invariant type, `('a | 'b) & int` is what the bounds of a variable have become.
      const operands =
        at === INVARIANT && isDemand
          ? type.parts.flatMap((part) =>
              membersOf(part).every(({ kind }) => kind === "variable") ? membersOf(part) : part,
            )
          : type.parts;
      const variables = operands.filter((part) => part.kind === "variable");
      const others = operands.filter((part) => part.kind !== "variable");
      // A weak variable is one type at every place, so its bounds meet it on either side of an arrow.
      const isInvariant = at === INVARIANT || variables.some(({ level }) => level === WEAK);
      if (isInvariant || at & (isDemand ? CONTRAVARIANT : COVARIANT))
        meetings.push({ isDemand, isInvariant, variables, others });
      if (atomsOf(others).some(({ family }) => family === TAG_FAMILY)) for (const one of variables) nearTags.add(one);
    }
    type.parts.forEach((part, index) => visit(part, polarityOfPart(type, index, at)));
  };
  visit(root, polarity);
  return { meetings, nearTags };
}

function atomsOf(types: readonly Type[]): Atom[] {
  const atoms: Atom[] = [];
  for (const type of types) forEachOperand(type, (operand) => void (isAtom(operand) && atoms.push(operand)));
  return atoms;
}

class Unifier {
  readonly chosen = new Map<Variable, Type>();

  constructor(private readonly unknowns: Unknowns) {}

  resolve(type: Type): Type {
    return replacing((found) => (this.chosen.has(found) ? this.resolve(this.chosen.get(found) as Type) : found))(type);
  }

  private isFree(type: Type): type is Variable {
    return type.kind === "variable" && this.unknowns.has(type);
  }

  /** Of two variables, the first stays, unless only the second has to. */
  unify(first: Type, second: Type): void {
    spend();
    const [left, right] = [this.resolve(first), this.resolve(second)];
    if (left === right || Math.max(left.level, right.level) === GROUND) return;
    const keepsRight = this.isFree(left) && (!this.isFree(right) || (right.level === WEAK && left.level !== WEAK));
    const [gone, kept] = keepsRight ? [left, right] : [right, left];
    if (this.isFree(gone)) {
      if (!variablesOf([kept]).includes(gone)) this.chosen.set(gone, kept);
    } else if (isAtom(left) && isAtom(right) && left.family === right.family && left.key === right.key)
      left.parts.forEach((part, index) => this.unify(part, right.parts[index]));
    else if (isConnective(left) && left.kind === right.kind) {
      const [own, other] = [left, right].map(({ parts }) => parts.filter((part) => this.isFree(part)));
      if (own.length === 1 && other.length === 1) this.unify(own[0], other[0]);
    }
  }

  /** Atoms of one head can be merged only once their invariant parts are the same. */
  unifyAtoms({ others, isInvariant }: Meeting): void {
    const atoms = others.filter(isAtom);
    for (const [first, ...rest] of groupBy(atoms, ({ family, key }) => key ?? family))
      for (const other of rest)
        first.parts.forEach((part, index) => {
          if (isInvariant || polarityOfPart(first, index, COVARIANT) === INVARIANT)
            this.unify(part, other.parts[index]);
        });
  }

  private readonly fresh = (level: number): Type => {
    const made = variable(level);
    this.unknowns.add(made);
    return made;
  };

  /** The atom's outermost form over fresh variables, which later rounds bring together with its parts. */
  private skeletonOf(atom: Atom, level: number): Type {
    const fresh = (): Type => this.fresh(level);
    const declaration = declarationOf(atom);
    if (declaration) return nominal(declaration, declaration.parameters.map(fresh));
    if (atom.kind === "arrow") return arrow(fresh(), fresh(), atom.label);
    return atom.kind === "base" || atom.kind === "literal" ? BASES[atom.base] : tuple(atom.parts.map(fresh));
  }

  /** A type around all that a mutable place is known to hold, with room for more wherever that is tags or nothing. */
  private contentsOf(held: readonly Type[], level: number): Type {
    const open = (type: Type): Type => {
      spend();
      if (type === EMPTY || membersOf(type).every(({ kind }) => kind === "tag"))
        return union([type, this.fresh(level)]);
      const isOpened = (index: number): boolean => isAtom(type) && polarityOfPart(type, index, COVARIANT) === COVARIANT;
      return rebuild(
        type,
        type.parts.map((part, index) => (isOpened(index) ? open(part) : part)),
      );
    };
    return open(widen(this.resolve(union(held)), COVARIANT, false));
  }

  shapeVariables(meetings: readonly Meeting[], nearTags: ReadonlySet<Type>): void {
    const met = meetings.flatMap((meeting) => meeting.variables.map((one) => ({ ...meeting, one: this.resolve(one) })));
    const excluded = new Set([...nearTags].map((one) => this.resolve(one)));
    for (const group of groupBy(met, ({ one }) => one)) {
      const { one } = group[0];
      const atoms = atomsOf(group.flatMap(({ others }) => others.filter((other) => other.kind !== "negation")));
      if (!this.isFree(one) || excluded.has(one) || !atoms.length) continue;
      if (atoms.some(({ family }) => family !== atoms[0].family)) continue;
      // `'a & ('a -> 'b)` has no finite shape, but a variable at each level of a list is a list.
      const isCircular = atoms.some(
        (atom) =>
          !(atom.kind === "constructed" && isRecursive(atom)) && variablesOf([this.resolve(atom)]).includes(one),
      );
      if (isCircular) continue;
      const held = group.flatMap(({ isDemand, isInvariant, others }) => (isInvariant && !isDemand ? others : []));
      const isHeld = held.length > 0 && !variablesOf([this.resolve(union(held))]).includes(one);
      this.chosen.set(one, isHeld ? this.contentsOf(held, one.level) : this.skeletonOf(atoms[0], one.level));
    }
  }
}

/** One round. Demands come first: what is known of a parameter settles the results that it flows to. */
export function unifyOnce(type: Type, polarity: Variance, unknowns: Unknowns): Map<Variable, Type> {
  const { meetings, nearTags } = meetingsIn(type, polarity);
  const unifier = new Unifier(unknowns);
  for (const isDemand of [true, false]) {
    const chosen = meetings.filter((meeting) => meeting.isDemand === isDemand);
    for (const meeting of chosen) {
      for (const other of meeting.variables.slice(1)) unifier.unify(meeting.variables[0], other);
      unifier.unifyAtoms(meeting);
    }
    unifier.shapeVariables(chosen, nearTags);
    if (unifier.chosen.size) break;
  }
  return new Map([...unifier.chosen].map(([gone, kept]) => [gone, unifier.resolve(kept)]));
}
