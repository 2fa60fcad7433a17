// The types of the variables that patterns bind (the paper's pattern environment), for all the cases of a match at
// once, position by position. A known type is projected directly. A variable is left to `unknown.ts`.
//
// In `.ml` the same walk demands that the value be compatible with every pattern (paper, section 6.3).

import { ANY, DYNAMIC, EMPTY, intersection, membersOf, nominal, tuple, union } from "../../types/build";
import { declarationOf, headOf, restrict, topOfFamily } from "../../types/heads";
import { meet, skeleton, splitGround } from "../../types/narrow";
import { productsIn, projectPayload } from "../../types/project";
import { spend, unlessTooCostly } from "../../types/session";
import { expose, payloadOf, variablesOf } from "../../types/substitute";
import { areDisjoint } from "../../types/subtyping";
import type { Atom, Nominal, Type } from "../../types/type";
import { HAS_DYNAMIC, HAS_FLEXIBLE, isAtom, isFlexible, isOverlapping } from "../../types/type";
import type { Inference } from "../inference";
import type { Cell, Group, Walk } from "./cells";
import { alternativesOf, sampleOf } from "./cells";
import { narrowed } from "./instances";
import { Filter } from "./rows";
import type { Shape } from "./shape";
import { acceptedType, isIrrefutable } from "./shape";
import { areDependent, intoEachRow, intoUnknown } from "./unknown";

class Projection implements Walk {
  constructor(readonly cx: Inference) {}

  /** `partial` is true when some case takes values here without looking at them. */
  project(type: Type, cells: readonly Cell[], partial: boolean): void {
    spend(cells.length);
    const [looking, binding]: Cell[][] = [[], []];
    let ignored = false;
    const sort = (cell: Cell): void => {
      const { shape, filter, captures } = cell;
      if (shape.kind === "any") ignored = true;
      else if (shape.kind === "bind") binding.push(cell);
      if (this.cx.facts && cell.captures && shape.kind !== "bind" && shape.kind !== "any")
        this.cx.note(shape.node, shape.kind === "annotated" ? shape.type : type);
      if (shape.kind === "bind" || shape.kind === "and")
        for (const inner of shape.children) sort({ shape: inner, filter, captures });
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
        this.cx.escape(type, shape.node);
        for (const inner of shape.items) this.project(DYNAMIC, [{ ...cell, shape: inner, filter: Filter.none }], true);
      } else if (shape.kind !== "any") looking.push(cell);
      else if (shape.node.kind === "wildcardPattern" && cell.captures && this.cx.facts)
        this.cx.note(shape.node, cells.length > 1 ? filtered(type, filter) : type);
    };
    cells.forEach(sort);
    if (looking.length) this.lookInto(type, looking, partial || ignored);
    for (const { shape, filter, captures } of binding) {
      if (!captures || shape.kind !== "bind") continue;
      const captured = looking.length || filter !== Filter.none ? narrowed(this.cx, type, filter.type) : type;
      const entry = captures.get(shape.name.text) ?? { names: [], types: [] };
      captures.set(shape.name.text, entry);
      if (!entry.names.includes(shape.name)) entry.names.push(shape.name);
      // Without dependence only the heads of a filter on tuples are kept, and OCaml gives `p as x` all that `p` says.
      const isRebuilt = isPhantom(shape.inner) || this.cx.manner.dependence === "none";
      entry.types.push(isRebuilt ? meetOwn(captured, shape.inner) : captured);
    }
  }

  private lookInto(type: Type, cells: readonly Cell[], partial: boolean): void {
    const groups = new Map<string, Group>();
    for (const cell of cells) {
      const sample = sampleOf(cell.shape);
      const key = sample.key ?? sample.family;
      if (sample.kind !== "tag" && sample.parts.length) this.cx.lostDependence = true;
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
  intoParts({ sample, cells }: Group, parts: readonly Type[], partial: boolean): void {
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
    if (this.cx.manner.dependence === "across-variables" && atom.traits & HAS_FLEXIBLE && areDependent(this.cx, group))
      return intoEachRow(this, atom, group, this.cx.level);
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
      return intoUnknown(this, { type: member, variable, groups: groups.map(visit), partial });
    }
    if (cx.isMl && !(isAtom(member) && member.family === sample.family))
      cx.require(member, this.familyOf(sample), at, { role: "pattern", at });
    if (isAtom(member) && member.kind !== "anyTag" && !isOverlapping(member)) {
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
    const declaration = declarationOf(sample);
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

  intoInstance(instance: Nominal, shape: Type, groups: Group[], partial: boolean): void {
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
}

const STEPS_TO_FILTER = 20_000;

/** What a `_` takes. Only an editor asks, and seldom, so the check does not pay for it. */
function filtered(type: Type, filter: Filter): () => Type {
  return () => unlessTooCostly(STEPS_TO_FILTER, () => intersection([type, filter.type])) ?? type;
}

/** In `C x as y`, OCaml lets `y` have any argument for a parameter that no constructor uses. The shape allows that. */
function isPhantom(shape: Shape): boolean {
  if (shape.kind !== "constructor")
    return (shape.kind === "or" || shape.kind === "annotated") && isPhantom(shape.children[0]);
  const { parameters, constructors, structural } = shape.of.declaration;
  if (structural || !parameters.length || shape.of.generalised) return false;
  return variablesOf(constructors.flatMap(({ payload }) => payload ?? [])).length < parameters.length;
}

function meetOwn(captured: Type, shape: Shape): Type {
  return isIrrefutable(shape) && !isPhantom(shape)
    ? captured
    : intersection([captured, acceptedType(shape, "lasting")]);
}

function isFlexibleAtTop(type: Type): boolean {
  const exposed = expose(type);
  return (
    !isAtom(exposed) &&
    !!(exposed.traits & HAS_FLEXIBLE) &&
    (!exposed.parts.length || exposed.parts.some(isFlexibleAtTop))
  );
}

export function projectPatterns(cx: Inference, type: Type, cells: readonly Cell[]): void {
  new Projection(cx).project(type, cells, false);
}
