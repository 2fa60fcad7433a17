// Unification with kinds, abbreviations and local equations. A failure leaves the types as they were.

import { spend } from "../session";
import type { Equations } from "./expand";
import { expand, expandOnce } from "./expand";
import { compareRows, fitRow, meetKinds, withPayloadsOf } from "./kinds";
import { Trail } from "./trail";
import type { Applied, KindedType, Package, Row, Structure, TypeConstructor, TypeVariable } from "./type";
import { BEYOND, BOUND, isPlainVariable, kindOf, partsOf, resolve } from "./type";
import { areUniversal } from "./universal";
import { Copier, openPoly, walk } from "./walk";

export interface Clash {
  /** A sentence, where the two types do not speak for themselves. */
  readonly detail?: string;
  /** True when only OCaml's reading can judge it: it lies in an object, a package, or a type that a GADT hides. */
  decisive?: boolean;
  /** True when a local type would leave its scope. */
  readonly escapes?: boolean;
}

/** Says what to do where two rigid types differ in the pattern of a GADT's constructor. True if they may be equal. */
export type Refiner = (left: KindedType, right: KindedType) => boolean;

/** Pairs are remembered only past this many steps, which nearly no unification takes. */
const STEPS_WITHOUT_MEMORY = 24;
/** Above every level at which an expression is typed. */
const INNERMOST = 1 << 28;

/** The pairs that are being compared, or have been. A recursive type comes back to one. */
export class Assumptions {
  private readonly pairs = new Map<object, KindedType[][]>();

  /** True the first time. Applied names are compared by their arguments, since each expansion makes new nodes. */
  add(left: KindedType, right: KindedType): boolean {
    const key = left.form === "applied" ? left.head : left;
    const isSame = (one: KindedType, other: KindedType): boolean =>
      one === other ||
      (one.form === "applied" &&
        other.form === "applied" &&
        one.head === other.head &&
        one.args.every((arg, index) => resolve(arg) === resolve(other.args[index])));
    const known = this.pairs.get(key) ?? [];
    spend(known.length >> 2);
    if (known.some(([one, other]) => isSame(one, left) && isSame(other, right))) return false;
    known.push([left, right]);
    this.pairs.set(key, known);
    return true;
  }
}

export class Unifier {
  readonly trail = new Trail();
  equations: Equations | undefined;
  /** The local types that only OCaml's reading follows: existential ones, and those with equations. */
  readonly hidden = new Set<TypeConstructor>();
  /** Counts the times that a type which cannot be seen was met. */
  unseen = 0;
  /** True once a type that OCaml does not have was met. */
  beyond = false;
  /** True under `-nolabels`, where only the labels of optional parameters count. */
  ignoresLabels = false;
  /** An abstract type of the module at hand hides no definition, so equal instances have equal arguments. */
  isOwn: (head: TypeConstructor) => boolean = () => false;
  private refiner: Refiner | undefined;
  private steps = 0;
  private assumptions: Assumptions | undefined;

  expand(type: KindedType): KindedType {
    const found = expand(type, this.equations);
    if (found.form === "unseen") this.notice(found);
    return found;
  }

  /** Makes the types equal, or leaves them as they were and says why it cannot. */
  unify(left: KindedType, right: KindedType, refiner?: Refiner): Clash | undefined {
    if (left === right) return undefined;
    const { equations, steps, assumptions, refiner: outer } = this;
    const start = this.trail.length;
    this.steps = 0;
    this.assumptions = undefined;
    this.refiner = refiner;
    const clash = this.step(left, right);
    this.steps = steps;
    this.assumptions = assumptions;
    this.refiner = outer;
    if (!clash) return undefined;
    this.trail.undoTo(start);
    this.equations = equations;
    return clash;
  }

  /** Notes that OCaml may know more about the variables of the type. */
  veil(root: KindedType): void {
    walk(root, (type) => {
      if (type.form === "variable" && type.level !== BOUND && !type.veiled) this.trail.changing(type).veiled = true;
      return true;
    });
  }

  /** Keeps the type's variables from being generalised above `level`. */
  lower(root: KindedType, level: number): void {
    walk(root, (type) => this.lowered(type, level));
  }

  /** The type with each local type above `level` replaced by what `meaning` gives, or else expanded. */
  withoutLocals(root: KindedType, level: number, meaning: (local: Applied) => KindedType | undefined): KindedType {
    return new Copier((type, copier) => {
      if (type.form === "applied" && type.head.level > level) {
        const next = meaning(type) ?? expandOnce(type, this.equations);
        return next && copier.tied(type, () => copier.copy(next));
      }
      if (type.form !== "variable" || !type.kind || type.level === BOUND) return undefined;
      const kind = copier.assign(type, type).copyKind(type.kind);
      if (kind !== type.kind) this.trail.changing(type).kind = kind;
      return type;
    }).copy(root);
  }

  private notice(unseen: KindedType): void {
    this.unseen++;
    this.beyond ||= unseen === BEYOND;
  }

  private lowered(type: KindedType, level: number): boolean {
    if (type.form !== "variable" || type.level === BOUND) return true;
    if (type.level <= level) return false;
    this.trail.changing(type).level = level;
    return true;
  }

  private step(first: KindedType, second: KindedType): Clash | undefined {
    const [left, right] = [resolve(first), resolve(second)];
    if (left === right) return undefined;
    spend();
    if (left.form === "unseen" || right.form === "unseen") {
      for (const side of [left, right]) if (side.form === "unseen") this.notice(side);
      // In a GADT's pattern, an abstract type then equals what cannot be seen.
      this.refiner?.(expand(left, this.equations), expand(right, this.equations));
      return void this.veil(left.form === "unseen" ? right : left);
    }
    if (isPlainVariable(left)) return this.bind(left, right);
    if (isPlainVariable(right)) return this.bind(right, left);
    if (++this.steps > STEPS_WITHOUT_MEMORY && !(this.assumptions ??= new Assumptions()).add(left, right))
      return undefined;
    if (left.form === "applied" && right.form === "applied" && left.head === right.head) {
      const clash = this.instances(left, right);
      if (!clash || !left.head.manifest) return clash;
    }
    const [one, other] = [expand(left, this.equations), expand(right, this.equations)];
    const clash = this.expanded(left, right, one, other);
    if (clash) clash.decisive ||= [left, right, one, other].some((type) => this.isOpaque(type));
    return clash;
  }

  private isOpaque(type: KindedType): boolean {
    if (type.form === "applied") return this.hidden.has(type.head);
    return type.form === "package" || type.form === "poly" || kindOf(type)?.sort === "object";
  }

  private expanded(left: KindedType, right: KindedType, one: KindedType, other: KindedType): Clash | undefined {
    if (one === other) return undefined;
    if (one.form === "unseen" || other.form === "unseen" || isPlainVariable(one) || isPlainVariable(other))
      return this.step(one, other);
    if (one.form === "variable" && other.form === "variable") return this.merge(one, other);
    if (one.form === "variable" && other.form === "row") return this.fix(one, other, right);
    if (other.form === "variable" && one.form === "row") return this.fix(other, one, left);
    if (one.form === "variable" || other.form === "variable") return this.refiner?.(one, other) ? undefined : {};
    return this.structures(one, other);
  }

  /** Two instances of one name. An abbreviation may ignore an argument, so a failure is not yet final. */
  private instances(left: Applied, right: Applied): Clash | undefined {
    const { head } = left;
    if (!left.args.length) return undefined;
    if (!head.manifest && (head.injective || !this.refiner || this.isOwn(head))) return this.all(left.args, right.args);
    if (head.manifest && !usesEveryParameter(head)) return {};
    const { refiner, equations } = this;
    const start = this.trail.length;
    this.refiner = undefined;
    const clash = this.all(left.args, right.args);
    this.refiner = refiner;
    if (!clash) return undefined;
    this.trail.undoTo(start);
    this.equations = equations;
    this.assumptions = undefined;
    return head.manifest ? clash : undefined;
  }

  private all(these: readonly KindedType[], those: readonly KindedType[]): Clash | undefined {
    if (these.length !== those.length) return {};
    for (let index = 0; index < these.length; index++) {
      const clash = this.step(these[index], those[index]);
      if (clash) return clash;
    }
    return undefined;
  }

  private structures(left: Structure, right: Structure): Clash | undefined {
    if (left.form === "applied" && right.form === "applied" && left.head === right.head)
      return this.instances(left, right);
    if (left.form === "tuple" && right.form === "tuple") return this.all(left.args, right.args);
    if (left.form === "arrow" && right.form === "arrow")
      return this.areSameLabel(left.label, right.label)
        ? this.all(left.args, right.args)
        : { detail: "Their labels differ." };
    if (left.form === "poly" || right.form === "poly") return this.polys(left, right);
    if (left.form === "package" && right.form === "package") {
      // Two module types may give with a manifest what the other gives with a constraint.
      const mayDiffer = left.signature.name !== right.signature.name;
      const shared = left.names.filter((name) => right.names.includes(name));
      const argsOf = ({ names, args }: Package): KindedType[] => shared.map((name) => args[names.indexOf(name)]);
      if ((mayDiffer || left.names.join() === right.names.join()) && left.signature.isEquivalent(right.signature))
        return this.all(argsOf(left), argsOf(right));
    }
    if (left.form === "row" && right.form === "row" && left.kind.sort === right.kind.sort) {
      const pending: KindedType[][] = [[...left.args], [...right.args]];
      const detail = compareRows(left, right, (one, other) => void (pending[0].push(one), pending[1].push(other)));
      if (!detail && left.args.length === right.args.length) return this.all(pending[0], pending[1]);
      return this.refiner?.(left, right) ? undefined : { detail };
    }
    return this.refiner?.(left, right) ? undefined : {};
  }

  private areSameLabel(left: string, right: string): boolean {
    return left === right || (this.ignoresLabels && left[0] !== "?" && right[0] !== "?");
  }

  private polys(left: Structure, right: Structure): Clash | undefined {
    const [one, other] = [openPoly(left, INNERMOST), openPoly(right, INNERMOST)];
    const clash = this.step(one.body, other.body);
    const staysFree = (type: Structure, variables: KindedType[]): boolean =>
      type.form !== "poly" || areUniversal(variables, type.bound, INNERMOST - 1);
    if (clash || (staysFree(left, one.variables) && staysFree(right, other.variables))) return clash;
    return { detail: "One of them is less polymorphic than the other." };
  }

  private merge(left: TypeVariable, right: TypeVariable): Clash | undefined {
    if (!left.kind || !right.kind || left.kind.sort !== right.kind.sort) return {};
    // The payloads of `right` are kept. Under an equation they must be those that hold outside it too.
    if (this.equations && left.level < right.level) return this.merge(right, left);
    const pending: KindedType[][] = [[], []];
    const kind = meetKinds(left.kind, right.kind, (one, other) => void (pending[0].push(one), pending[1].push(other)));
    if (typeof kind === "string") return { detail: kind };
    const level = Math.min(left.level, right.level);
    this.trail.changing(left).link = right;
    Object.assign(this.trail.changing(right), { kind, level, name: right.name ?? left.name });
    right.veiled ||= left.veiled;
    if (!kind.ground) for (const part of partsOf(right)) this.lower(part, level);
    return this.all(pending[0], pending[1]);
  }

  /** The variable takes the row under its `name`, before the payloads are compared: a recursive one then ends. */
  private fix(variable: TypeVariable, row: Row, name: KindedType): Clash | undefined {
    if (variable.kind?.sort !== row.kind.sort) return {};
    const pending: KindedType[][] = [[], []];
    const detail = fitRow(variable.kind, row, (one, other) => void (pending[0].push(one), pending[1].push(other)));
    if (detail) return row.args.length && this.refiner?.(row, row) ? undefined : { detail };
    const isLasting = name.form !== "applied" || name.head.manifest !== undefined;
    const own = this.equations && !row.kind.ground ? withPayloadsOf(variable.kind, row) : undefined;
    return this.link(variable, own ?? (isLasting ? name : row)) ?? this.all(pending[0], pending[1]);
  }

  private bind(variable: TypeVariable, type: KindedType): Clash | undefined {
    if (type.form === "variable") {
      if (variable.name && !type.name) this.trail.changing(type).name = variable.name;
      return this.link(variable, type);
    }
    let occurs = false;
    walk(type, (part) => !(occurs ||= part === variable) && part.form !== "variable" && part.form !== "row");
    if (!occurs) return this.link(variable, type);
    if (this.expand(type) === variable) return undefined;
    if (this.occursUnguarded(variable, type)) return { detail: "A type would have to contain itself." };
    return this.link(variable, type);
  }

  /** A type may contain itself only through a variant or an object, which an abbreviation may stand for. */
  private occursUnguarded(variable: TypeVariable, root: KindedType): boolean {
    const seen = new Set([root]);
    for (const part of seen) {
      const type = expand(part, this.equations);
      spend();
      if (type === variable) return true;
      if (type.form !== "variable" && type.form !== "row")
        for (const arg of type.args) if (!arg.ground) seen.add(resolve(arg));
    }
    return false;
  }

  private link(variable: TypeVariable, type: KindedType): Clash | undefined {
    const { level } = variable;
    const escaping = (root: KindedType): Applied | undefined => {
      let found: Applied | undefined;
      walk(root, (part) => {
        if (part.form === "applied" && part.head.level > level) found ??= part;
        return this.lowered(part, level) || (part.form === "variable" && found !== undefined);
      });
      return found;
    };
    let target = type;
    if (escaping(type)) {
      target = this.withoutLocals(type, level, () => undefined);
      const local = escaping(target);
      if (local)
        return { detail: `The type ${local.head.name} would escape its scope.`, decisive: true, escapes: true };
      if (resolve(target) === variable) return undefined;
    }
    if (variable.veiled) this.veil(target);
    this.trail.changing(variable).link = target;
    return undefined;
  }
}

const usingAll = new WeakMap<TypeConstructor, boolean>();

/** Whether equal instances of the abbreviation have equal arguments, as far as one step shows. */
function usesEveryParameter(head: TypeConstructor): boolean {
  if (head.provisional || head.form !== "abstract") return true;
  let answer = usingAll.get(head);
  if (answer !== undefined) return answer;
  // A recursive use counts, as it does for OCaml.
  usingAll.set(head, true);
  const used = new Set([resolve(head.manifest as KindedType)]);
  for (const type of used) {
    const mayDrop = type.form === "applied" && type.head.manifest && !usesEveryParameter(type.head);
    for (const part of mayDrop ? [expand(type)] : partsOf(type)) if (!part.ground) used.add(resolve(part));
  }
  answer = head.parameters.every((parameter) => parameter.ground || used.has(resolve(parameter)));
  usingAll.set(head, answer);
  return answer;
}
