// The written types of a file's functions, each with the way to the type that the function has without it.

import { checkItem, DEFAULT_BUDGET } from "../../infer/item";
import type { BoundValue } from "../../infer/result";
import type { Scope, ValueEntry } from "../../scopes/entries";
import { isWeakValue } from "../../scopes/sealing";
import type { Binding, Item, ItemOf, ModuleExpression, ModuleType, Name, TypeExpression } from "../../syntax/tree";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import { boundName } from "../nodes";
import type { Site } from "../site";
import { unitsIn } from "../site";
import { pathOf } from "../vocabulary";
import { splitArrows } from "./listings";

export interface Promised {
  readonly site: Site;
  readonly name: Name;
  readonly arity: number;
  readonly result: TypeExpression;
  /** The whole type, when the function is inferred apart from it. */
  readonly signature: TypeExpression | undefined;
  readonly scope: Scope;
  /** May be costly. Nothing when the function has a mistake, or cannot be found. */
  actual(): ValueEntry | undefined;
}

/** Each annotation of a `let rec` takes one more check of all of it. This bounds the characters that are checked. */
const MOST_RECHECKED = 100_000;
/** So that a keystroke elsewhere repeats no check. The list of values is the same for as long as the unit's check is. */
const rechecked = new WeakMap<readonly BoundValue[], Map<Binding, ValueEntry | undefined>>();

function withAnyResult(type: TypeExpression): TypeExpression {
  if (type.kind === "typeForall") return { ...type, body: withAnyResult(type.body) };
  if (type.kind === "typeArrow") return { ...type, result: withAnyResult(type.result) };
  return { kind: "typeWildcard", start: type.start, end: type.end };
}

function withoutResult({ analysis, unit }: Site, item: ItemOf<"letItem">, binding: Binding): ValueEntry | undefined {
  // A second check would settle weak variables anew.
  if ([...unit.uses.keys()].some(isWeakValue) || unit.values.some(({ status }) => status === "failed"))
    return undefined;
  const freed = { ...binding, annotation: binding.annotation && withAnyResult(binding.annotation) };
  const bindings = item.recursive ? item.bindings.map((one) => (one === binding ? freed : one)) : [freed];
  const { values } = checkItem({ ...item, bindings }, unit.scope, {
    file: analysis.file,
    dialect: analysis.tree.dialect,
    budget: DEFAULT_BUDGET,
    withFacts: false,
    attributes: unit.attributes.map(({ attribute }) => attribute),
    modules: unit.modules,
  });
  const own = values.find(({ entry }) => entry.definition?.node === freed);
  return values.some(({ status }) => status === "failed") ? undefined : own?.entry;
}

function annotationsOf(site: Site): Promised[] {
  const { item, values, scope } = site.unit;
  if (item.kind !== "letItem") return [];
  return item.bindings.flatMap((binding) => {
    const { annotation, coercion, parameters, attributes } = binding;
    const name = annotation && !coercion && !attributes.some((one) => one.name === "venn.type") && boundName(binding);
    if (!name) return [];
    const { arity, result } = splitArrows(annotation);
    const actual = (): ValueEntry | undefined => {
      let known = rechecked.get(values);
      if (!known) rechecked.set(values, (known = new Map()));
      const isAffordable = (known.size + 1) * (item.end - item.start) <= MOST_RECHECKED;
      if (!known.has(binding) && isAffordable) known.set(binding, withoutResult(site, item, binding));
      return known.get(binding);
    };
    const given = parameters.filter(({ kind }) => kind === "valueParameter").length;
    return { site, name, arity: arity + given, result, signature: undefined, scope, actual };
  });
}

function unitOf(analysis: Analysis, item: Item): Unit | undefined {
  return unitsIn(analysis, { start: item.start, end: item.start }).find((unit) => unit.item === item);
}

/** The items of a structure, in the analysis that has their units. */
interface Body {
  readonly analysis: Analysis;
  readonly items: readonly Item[];
}

/** The value that the structure exports under the name, if one of its own `let`s binds it. */
function valueIn({ analysis, items }: Body, name: string): ValueEntry | undefined {
  const last = items.at(-1);
  const entry = last && unitOf(analysis, last)?.scopeAfter.find("value", pathOf([], name));
  if (entry?.kind !== "value" || entry.definition?.file !== analysis.file) return undefined;
  const home = unitsIn(analysis, entry.definition.name).find(({ item }) => items.includes(item));
  return home?.values.some((value) => value.entry === entry && value.status !== "failed") ? entry : undefined;
}

function itemsOfModule(module: ModuleExpression | undefined): readonly Item[] | undefined {
  if (module?.kind === "functor") return itemsOfModule(module.body);
  if (module?.kind === "ascription") return itemsOfModule(module.module);
  return module?.kind === "structure" ? module.items : undefined;
}

function submodule({ analysis, items }: Body, name: string): Body | undefined {
  const bindings = items.flatMap((item) => (item.kind === "moduleItem" ? item.bindings : []));
  const inner = itemsOfModule(bindings.findLast((one) => one.name?.text === name)?.module);
  return inner && { analysis, items: inner };
}

/** A module type with a name may have other modules too, so only one that is written in place counts. */
function itemsOfSignature(type: ModuleType | undefined): readonly Item[] {
  if (type?.kind === "functorType") return itemsOfSignature(type.result);
  return type?.kind === "signature" ? type.items : [];
}

function declarationsIn(around: Site, items: readonly Item[], body: () => Body | undefined): Promised[] {
  return items.flatMap((item) => {
    if (item.kind !== "moduleItem" && (item.kind !== "valueItem" || item.primitive !== undefined)) return [];
    const site = { ...around, unit: unitOf(around.analysis, item) ?? around.unit };
    const within =
      <Found>(find: (outer: Body) => Found) =>
      (): Found | undefined => {
        const outer = body();
        return outer && find(outer);
      };
    if (item.kind === "moduleItem")
      return item.bindings.flatMap(({ name, type }) =>
        name
          ? declarationsIn(
              site,
              itemsOfSignature(type),
              within((outer) => submodule(outer, name.text)),
            )
          : [],
      );
    const { name, type } = item;
    const actual = within((outer) => valueIn(outer, name.text));
    return { site, name, ...splitArrows(type), signature: type, scope: site.unit.scope, actual };
  });
}

function signaturesOf(site: Site): Promised[] {
  const { analysis, unit } = site;
  const promisedBy = (module: ModuleExpression | undefined): Promised[] => {
    if (module?.kind === "functor") return promisedBy(module.body);
    const items = module?.kind === "ascription" && itemsOfModule(module.module);
    return items ? declarationsIn(site, itemsOfSignature(module.type), () => ({ analysis, items })) : [];
  };
  return unit.item.kind === "moduleItem" ? unit.item.bindings.flatMap(({ module }) => promisedBy(module)) : [];
}

/** The `.ml` beside an interface. */
export function implementationOf(workspace: Workspace, { file, tree }: Analysis): string | undefined {
  const key = file.slice(0, -1);
  return tree.isInterface && workspace.treeOf(key) && workspace.interfaceOf(key) === file ? key : undefined;
}

function mayPromise({ item }: Unit): boolean {
  return item.kind === "moduleItem" || (item.kind === "letItem" && item.bindings.some((one) => one.annotation));
}

export function promisesOf(workspace: Workspace, analysis: Analysis): Promised[] {
  const { tree, units } = analysis;
  if (!tree.isInterface)
    return units.filter(mayPromise).flatMap((unit) => {
      const site = { workspace, analysis, unit };
      return unit.item.kind === "moduleItem" ? signaturesOf(site) : annotationsOf(site);
    });
  const body = (): Body | undefined => {
    const key = implementationOf(workspace, analysis);
    const own = key === undefined ? undefined : workspace.analyse(key);
    return own && "tree" in own ? { analysis: own, items: own.tree.items } : undefined;
  };
  return units.length ? declarationsIn({ workspace, analysis, unit: units[0] }, tree.items, body) : [];
}
