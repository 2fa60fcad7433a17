// The types of the variables that patterns bind (the paper's pattern environment), for all the cases of a match at
// once, position by position. A known type is projected directly. A variable gets an upper bound with a new variable
// for each part, which all the cases share unless the parts of a tuple depend on each other.
//
// In `.ml` the same walk demands that the value be compatible with every pattern (paper, section 6.3).

import type { Name } from "../../syntax/tree";
import {
  ANY,
  ANY_TAG,
  constructed,
  difference,
  DYNAMIC,
  EMPTY,
  intersection,
  membersOf,
  rebuild,
} from "../../types/build";
import { negation, nominal, tag, tuple, union } from "../../types/build";
import { ARRAY_TYPE, CONS } from "../../types/builtin";
import { declarationOf, headOf, restrict, topOfFamily } from "../../types/heads";
import { headsOnly, meet, skeleton, splitGround } from "../../types/narrow";
import { productsIn, projectPayload } from "../../types/project";
import { spend } from "../../types/session";
import { expose, payloadOf, variablesOf } from "../../types/substitute";
import { areDisjoint } from "../../types/subtyping";
import type { Atom, Declaration, Nominal, Type, Variable } from "../../types/type";
import { HAS_DYNAMIC, HAS_FLEXIBLE, isAtom, isFlexible, isSettled } from "../../types/type";
import type { Inference } from "../inference";
import { Filter } from "./rows";
import type { Shape } from "./shape";
import { acceptedType, Holds, isIrrefutable, namesTag } from "./shape";

/** The types that reach each variable of one case, by name; the variable's type is their union. */
export type Captures = Map<string, { names: Name[]; types: Type[] }>;

/** One case's pattern at one position. Without `captures` it is only there to be checked for compatibility. */
export interface Cell {
  readonly shape: Shape;
  readonly filter: Filter;
  readonly captures: Captures | undefined;
}

/** The instance of a declared type as which the values of a variable are read. */
export function instanceFor(cx: Inference, variable: Variable, declaration: Declaration): Nominal {
  const known = cx.instances.get(variable);
  if (known?.declaration === declaration) return known;
  const args = declaration.parameters.map(() => cx.fresh(variable.level));
  const instance = nominal(declaration, args) as Nominal;
  cx.instances.set(variable, instance);
  return instance;
}

/** In `.ml` a variable that patterns have looked into is known to be that instance, which reads better. */
export function narrowed(cx: Inference, type: Type, filter: Type): Type {
  if (filter === ANY) return type;
  const exposed = cx.isMl ? expose(type) : type;
  const known = (cx.isMl && exposed.kind === "variable" && cx.instances.get(exposed)) || type;
  return meet(known, cx.lessons.dependence === "none" && !isSettled(type) ? headsOnly(filter) : filter);
}

/** An atom of the head that the shape looks for. */
function sampleOf(shape: Shape): Atom {
  if (shape.kind === "tag") return tag(shape.name, shape.payload && ANY) as Atom;
  if (shape.kind === "constructor") return constructed(shape.of, shape.payload && ANY) as Atom;
  if (shape.kind === "array") return nominal(ARRAY_TYPE, [DYNAMIC]) as Atom;
  return (shape.kind === "set" ? shape.family : tuple(shape.children.map(() => ANY))) as Atom;
}

function usesValue(shape: Shape): boolean {
  return (shape.holds & (Holds.variable | Holds.annotation)) !== 0;
}

interface Group {
  readonly sample: Atom;
  readonly cells: Cell[];
}

class Projection {
  constructor(private readonly cx: Inference) {}

  /** `partial` is true when some case takes values here without looking at them. */
  project(type: Type, cells: readonly Cell[], partial: boolean): void {
    spend(cells.length);
    const [looking, binding]: Cell[][] = [[], []];
    let ignored = false;
    const sort = (cell: Cell): void => {
      const { shape, filter } = cell;
      if (shape.kind === "any") ignored = true;
      else if (shape.kind === "bind") binding.push(cell);
      if (this.cx.facts && cell.captures && shape.kind !== "bind" && shape.kind !== "any")
        this.cx.note(shape.node, shape.kind === "annotated" ? shape.type : type);
      if (shape.kind === "bind" || shape.kind === "and")
        for (const inner of shape.children) sort({ ...cell, shape: inner });
      else if (shape.kind === "mutable") sort({ ...cell, shape: shape.inner, filter: Filter.none });
      else if (shape.kind === "or") alternativesOf(cell, shape.items).forEach(sort);
      else if (shape.kind === "annotated") {
        ignored = true;
        const at = shape.node.kind === "annotatedPattern" ? shape.node.type : undefined;
        this.cx.require(
          type,
          shape.type,
          shape.node,
          at ? { role: "annotation", at } : { role: "value", at: shape.node },
        );
        this.project(shape.type, [{ ...cell, shape: shape.inner }], partial || cells.length > 1);
      } else if (shape.kind === "opaque") {
        ignored = true;
        if (shape.guess) shape.guess.type = type;
        this.cx.escape(type, shape.node);
        for (const inner of shape.items) this.project(DYNAMIC, [{ ...cell, shape: inner, filter: Filter.none }], true);
      } else if (shape.kind !== "any") looking.push(cell);
      else if (shape.node.kind === "wildcardPattern" && cell.captures && this.cx.facts)
        this.cx.note(shape.node, cells.length > 1 ? intersection([type, filter.type]) : type);
    };
    cells.forEach(sort);
    if (looking.length) this.lookInto(type, looking, partial || ignored);
    for (const { shape, filter, captures } of binding) {
      if (!captures || shape.kind !== "bind") continue;
      const captured = looking.length || filter !== Filter.none ? narrowed(this.cx, type, filter.type) : type;
      const entry = captures.get(shape.name.text) ?? { names: [], types: [] };
      captures.set(shape.name.text, entry);
      if (!entry.names.includes(shape.name)) entry.names.push(shape.name);
      entry.types.push(
        isPhantom(shape.inner) ? intersection([captured, acceptedType(shape.inner, "lasting")]) : captured,
      );
    }
  }

  private lookInto(type: Type, cells: readonly Cell[], partial: boolean): void {
    const groups = new Map<string, Group>();
    for (const cell of cells) {
      if (cell.shape.kind === "constructor" && cell.shape.guess) cell.shape.guess.type = type;
      const sample = sampleOf(cell.shape);
      const key = sample.key ?? sample.family;
      if (sample.kind !== "tag" && sample.parts.length) this.cx.tookApart = true;
      if (groups.has(key)) groups.get(key)?.cells.push(cell);
      else groups.set(key, { sample, cells: [cell] });
    }
    const families = new Map<string, Group[]>();
    for (const group of groups.values()) {
      const { family } = group.sample;
      if (families.has(family)) families.get(family)?.push(group);
      else families.set(family, [group]);
    }
    const members: Type[] = [];
    const gather = (whole: Type): void => {
      const exposed = expose(whole);
      if (exposed.kind === "union") exposed.parts.forEach(gather);
      else if (exposed !== EMPTY) members.push(exposed);
    };
    gather(type);
    const visited = new Set<Group>();
    for (const member of members) {
      const own = isAtom(member) && member.key !== undefined ? groups.get(member.key) : undefined;
      if (own && families.size === 1) this.intoAtom(member as Atom, own, members.length > 1, partial, visited);
      else
        for (const family of families.values()) this.intoMember(member, family, partial || families.size > 1, visited);
    }
    // A case that no value reaches still binds its variables.
    for (const group of groups.values())
      if (!visited.has(group))
        this.intoParts(
          group,
          group.sample.parts.map(() => EMPTY),
          partial,
        );
  }

  /** The payload, the components or the element of the group's head have these types. */
  private intoParts({ sample, cells }: Group, parts: readonly Type[], partial: boolean): void {
    if (sample.kind === "nominal") {
      const items = cells.flatMap((cell) =>
        cell.shape.children.map((shape) => ({ ...cell, shape, filter: Filter.none })),
      );
      return this.project(parts[0], items, true);
    }
    parts.forEach((part, index) => {
      const shapes = cells.map(({ shape }) => shape.children[index]);
      const isTested = !shapes.every(isIrrefutable);
      const below = cells.map(({ filter, captures }, row) => ({
        shape: shapes[row],
        filter: !isTested
          ? Filter.none
          : sample.kind === "tuple"
            ? filter.component(sample, index)
            : filter.payload(sample),
        captures,
      }));
      this.project(part, below, partial);
    });
  }

  private intoAtom(atom: Atom, group: Group, oneOfSeveral: boolean, partial: boolean, visited: Set<Group>): void {
    visited.add(group);
    if (atom.kind !== "tuple") return this.intoParts(group, atom.parts, partial);
    if (this.cx.lessons.dependence === "across-variables" && atom.traits & HAS_FLEXIBLE && this.areDependent(group))
      return this.intoEachRow(atom, group, this.cx.level);
    if (!oneOfSeveral) return this.intoParts(group, atom.parts, partial);
    const cells = group.cells.map((cell): Cell => {
      if (!cell.captures || isIrrefutable(cell.shape)) return cell;
      const outline = skeleton(atom, 4);
      const filter = new Filter(() => (areDisjoint(atom, cell.filter.type) ? EMPTY : meet(outline, cell.filter.type)));
      return { ...cell, filter };
    });
    const reached = cells.filter(({ filter }) => filter.type !== EMPTY);
    const missed = cells.filter(({ filter }) => filter.type === EMPTY);
    const checked = this.cx.isMl ? missed.map((cell) => ({ ...cell, captures: undefined })) : [];
    this.intoParts({ ...group, cells: [...reached, ...checked] }, atom.parts, true);
    this.intoParts(
      { ...group, cells: missed },
      atom.parts.map(() => EMPTY),
      true,
    );
  }

  private intoMember(member: Type, groups: Group[], partial: boolean, visited: Set<Group>): void {
    const { cx } = this;
    const [{ sample, cells }] = groups;
    const [ground, others] = splitGround(member);
    const core = others.length === 1 ? expose(others[0]) : undefined;
    const conjuncts = member.kind === "intersection" ? member.parts.map(expose) : [member];
    if (conjuncts.includes(DYNAMIC)) {
      cx.sawDynamic = true;
      for (const group of groups)
        this.intoParts(
          visit(group),
          group.sample.parts.map(() => DYNAMIC),
          true,
        );
      return;
    }
    const instances = conjuncts.filter((one): one is Nominal => one.kind === "nominal" && one.family === sample.family);
    if (instances.length === 1 && !conjuncts.some(isFlexible)) {
      const shape = intersection(conjuncts.filter((one) => one !== instances[0]));
      return this.intoInstance(
        instances[0],
        shape.traits & (HAS_FLEXIBLE | HAS_DYNAMIC) ? ANY : shape,
        groups.map(visit),
        partial,
      );
    }
    if (core && core !== others[0] && (core.kind === "union" || core.kind === "intersection")) {
      for (const inner of membersOf(meet(core, ground))) this.intoMember(expose(inner), groups, partial, visited);
      return;
    }
    const at = cells[0].shape.node;
    if (isFlexibleAtTop(member)) {
      const variable = core && isFlexible(core) && ground === ANY ? core : undefined;
      return this.intoVariable(member, variable, groups.map(visit), partial);
    }
    if (cx.isMl && !(isAtom(member) && member.family === sample.family))
      cx.require(member, this.familyOf(sample), at, { role: "pattern", at });
    if (isAtom(member) && member.kind !== "anyTag") {
      const own = groups.find((group) => group.sample.key === member.key && member.key !== undefined);
      return own && this.intoAtom(member, own, true, partial, visited);
    }
    for (const group of groups) this.intoKnown(member, visit(group));

    function visit(group: Group): Group {
      visited.add(group);
      return group;
    }
  }

  /** The type that values must have to be compared with the sample. */
  private familyOf(sample: Atom): Type {
    const declaration =
      sample.kind === "constructed" ? sample.of.declaration : sample.kind === "nominal" ? ARRAY_TYPE : undefined;
    if (!declaration) return topOfFamily(sample) as Type;
    const args = declaration.parameters.map(() => this.cx.fresh());
    return nominal(declaration, args);
  }

  /** A type with no flexible variable at its top: the algebra projects it. */
  private intoKnown(type: Type, group: Group): void {
    const { sample } = group;
    if (!sample.parts.length) return;
    if (sample.kind === "nominal") return this.intoParts(group, [areDisjoint(type, sample) ? EMPTY : ANY], true);
    if (sample.kind !== "tuple") return this.intoParts(group, [projectPayload(type, sample)], true);
    const products = productsIn(type, sample).map(tuple);
    this.project(union(products), group.cells, true);
  }

  private intoInstance(instance: Nominal, shape: Type, groups: Group[], partial: boolean): void {
    for (const group of groups) {
      const { sample } = group;
      if (sample.kind === "nominal") this.intoParts(group, instance.parts, true);
      if (sample.kind !== "constructed" || !sample.parts.length) continue;
      const declared = payloadOf(sample.of, instance.parts) as Type;
      const known = restrict(shape, headOf(sample));
      const isIgnored = known === ANY || (this.cx.isMl && known === EMPTY && !instance.parts.length);
      this.intoParts(group, [isIgnored ? declared : meet(declared, projectPayload(shape, sample))], partial);
    }
  }

  private intoVariable(type: Type, variable: Variable | undefined, groups: Group[], partial: boolean): void {
    const { cx } = this;
    const [{ sample, cells }] = groups;
    const at = cells[0].shape.node;
    const level = variable?.level ?? cx.level;
    const fresh = (cell: Cell): Variable => {
      const made = cx.fresh(level);
      cx.inputs.push({ variable: made, at: cell.shape.node });
      return made;
    };
    const require = (demanded: Type): void => {
      const family = partial && !cx.isMl ? topOfFamily(sample) : undefined;
      cx.require(type, family ? union([demanded, negation(family)]) : demanded, at, { role: "pattern", at });
    };
    const isLikeTags = cx.lessons.dependence === "across-variables" && declarationOf(sample)?.form === "variant";
    if ((sample.kind === "constructed" || sample.kind === "nominal") && !isLikeTags) {
      const declaration = sample.kind === "constructed" ? sample.of.declaration : ARRAY_TYPE;
      if (!cx.isMl && !declaration.parameters.length && declaration.form === "variant") {
        // The cases' own accepted types say all that there is to demand.
        if (!partial && declaration.constructors.length === 1) require(nominal(declaration));
        return this.intoInstance(nominal(declaration) as Nominal, ANY, groups, partial);
      }
      const instance = instanceFor(cx, variable ?? cx.fresh(), declaration);
      for (const arg of instance.parts) if (arg.kind === "variable") cx.inputs.push({ variable: arg, at });
      require(instance);
      const cells = groups.find((group) => group.sample.key === CONS.key);
      if (!cells || cx.isMl || cx.recursing) return this.intoInstance(instance, ANY, groups, partial);
      // Outside recursion the rest of the list may never be looked at, and need not be like its first elements.
      const pairs = cells.cells.map(({ shape }) => shape.children[0].children);
      const head = pairs.some(([first]) => usesValue(first)) ? fresh(cells.cells[0]) : ANY;
      const tail = pairs.some(([, rest]) => rest.children[0]?.kind === "tuple") ? fresh(cells.cells[0]) : ANY;
      const demanded = union([constructed(CONS, tuple([head, tail])), negation(cells.sample)]);
      cx.require(type, demanded, at, { role: "pattern", at });
      return this.intoParts(cells, [tuple([head, tail === ANY ? instance : tail])], partial);
    }
    if (sample.kind === "tuple") {
      const isDependent = this.areDependent(groups[0]);
      if (cx.isMl || !isDependent) {
        const parts = sample.parts.map(() => fresh(cells[0]));
        require(tuple(parts));
        const shared = isDependent ? cells.map((cell) => ({ ...cell, captures: undefined })) : cells;
        this.intoParts({ sample, cells: shared }, parts, partial);
      }
      if (isDependent) this.intoEachRow(type, groups[0], level);
      return;
    }
    if (cx.isMl) require(topOfFamily(sample) as Type);
    const isWorthAVariable = ({ shape }: Cell): boolean =>
      cx.isMl ? shape.children[0].kind !== "any" : usesValue(shape);
    const carrying = groups.filter((group) => group.sample.parts.length && group.cells.some(isWorthAVariable));
    if (!carrying.length) return;
    const payloads = carrying.map((group) => fresh(group.cells[0]));
    const members = carrying.map((group, index) => rebuild(group.sample, [payloads[index]]));
    const others = difference(cx.isMl ? ANY_TAG : ANY, union(carrying.map((group) => group.sample)));
    cx.require(type, union([...members, others]), at, { role: "pattern", at });
    carrying.forEach((group, index) => this.intoParts(group, [payloads[index]], partial));
  }

  /** Whether some case binds a variable in one component and tests another. */
  private areDependent({ cells }: Group): boolean {
    if (this.cx.lessons.dependence === "none") return false;
    const isTest = (shape: Shape): boolean => (this.cx.isMl ? namesTag(shape) : !isIrrefutable(shape));
    const binds = (shape: Shape): boolean => !!(shape.holds & Holds.variable);
    const tested = cells[0].shape.children.map((_, index) => cells.some(({ shape }) => isTest(shape.children[index])));
    const dependsOnOthers = (item: Shape, index: number): boolean =>
      binds(item) && tested.some((is, other) => is && other !== index);
    const isAlone = cells.length === 1 && cells[0].filter === Filter.none;
    return !isAlone && cells.some(({ shape, captures }) => captures && shape.children.some(dependsOnOthers));
  }

  /** Rule TRs-Match as the paper has it: each case takes apart just the tuples that reach it. */
  private intoEachRow(type: Type, { sample, cells }: Group, level: number): void {
    this.cx.takeRisk();
    for (const cell of cells) {
      const items = cell.shape.children;
      if (!cell.captures || !usesValue(cell.shape)) continue;
      const parts = items.map((item) => (usesValue(item) ? this.cx.fresh(level) : ANY));
      const at = cell.shape.node;
      for (const part of parts) if (part.kind === "variable") this.cx.inputs.push({ variable: part, at });
      const reaching = meet(acceptedType(cell.shape, "lasting"), cell.filter.type);
      this.cx.require(type, union([tuple(parts), negation(reaching)]), at, { role: "pattern", at });
      parts.forEach((part, index) => {
        const filter = isIrrefutable(items[index]) ? Filter.none : cell.filter.component(sample, index);
        if (part !== ANY) this.project(part, [{ ...cell, shape: items[index], filter }], false);
      });
    }
  }
}

/** In `C x as y`, OCaml lets `y` have any argument for a parameter that no constructor uses. The shape allows that. */
function isPhantom(shape: Shape): boolean {
  if (shape.kind !== "constructor")
    return (shape.kind === "or" || shape.kind === "annotated") && isPhantom(shape.children[0]);
  const { parameters, constructors, structural } = shape.of.declaration;
  if (structural || !parameters.length || shape.of.generalised) return false;
  return variablesOf(constructors.flatMap(({ payload }) => payload ?? [])).length < parameters.length;
}

function isFlexibleAtTop(type: Type): boolean {
  const exposed = expose(type);
  return (
    !isAtom(exposed) &&
    !!(exposed.traits & HAS_FLEXIBLE) &&
    (!exposed.parts.length || exposed.parts.some(isFlexibleAtTop))
  );
}

function alternativesOf(cell: Cell, alternatives: readonly Shape[]): Cell[] {
  return alternatives.map((shape, index) => {
    const filter = new Filter(() => {
      const accepted = acceptedType(shape, "lasting");
      const lasting = alternatives.slice(0, index).filter((other) => !(other.holds & Holds.mutable));
      const earlier = lasting
        .map((other) => acceptedType(other, "must"))
        .filter((other) => !areDisjoint(other, accepted));
      return meet(difference(accepted, union(earlier)), cell.filter.type);
    });
    return { ...cell, shape, filter };
  });
}

export function projectPatterns(cx: Inference, type: Type, cells: readonly Cell[]): void {
  new Projection(cx).project(type, cells, false);
}
