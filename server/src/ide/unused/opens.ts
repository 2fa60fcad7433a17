// An `open` that gives no name to the code after it.

import type { Module } from "../../scopes/module";
import { UNUSED_OPEN } from "../../scopes/warnings";
import type { ItemOf, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt } from "../../syntax/walk";
import type { Edit } from "../actions/action";
import { Source } from "../actions/source";
import type { Mention } from "../navigation/mentions";
import { ownMentions } from "../navigation/mentions";
import { forEachDescendant, is } from "../nodes";
import type { Site } from "../site";
import { siteAt, textOf } from "../site";
import { showsEveryUse } from "./rewritten";
import type { Unused } from "./unused";

/** These are used by `[a; b]` and the like, with no name in the text. */
const IMPLIED_CONSTRUCTORS = ["[]", "::", "()", "true", "false"];

/** Whether a name in the nodes may be a member of the module. */
export function mayUse(module: Module, nodes: readonly SyntaxNode[], isHidden: (mention: Mention) => boolean): boolean {
  const isMember = (mention: Mention): boolean => {
    const { space, name, binds, modules } = mention;
    if (binds || modules.length || space === "tag" || space === "method" || space === "typeVariable") return false;
    return module.member(space, name.text) !== undefined && !isHidden(mention);
  };
  // `a.(i)` calls `Array.get`.
  const isIndexedByMember = (node: SyntaxNode): boolean => {
    if (!is(node, "apply") || node.form !== "index" || node.callee.kind !== "name") return false;
    const { modules, name } = node.callee.path;
    return (
      (modules.length ? module.member("module", modules[0].text) : module.member("value", name.text)) !== undefined
    );
  };
  let isUsed = IMPLIED_CONSTRUCTORS.some((name) => module.member("constructor", name));
  const visit = (node: SyntaxNode): boolean =>
    !(isUsed ||= ownMentions(node).some(isMember) || isIndexedByMember(node));
  return nodes.some((node) => (forEachDescendant(node, visit), isUsed));
}

/** The module, if all its members can be seen. */
export function openedBy({ unit }: Site, { module }: ItemOf<"openItem">): Module | undefined {
  const entry = module.kind === "moduleName" ? unit.references.get(module.path.name) : undefined;
  return entry?.kind === "module" && !(entry as Module).gap() ? (entry as Module) : undefined;
}

/** For an `open`, the item after it that was last found to use it. That is the first place to look after an edit. */
const users = new WeakMap<SyntaxNode, SyntaxNode>();

function isUnused(site: Site, open: ItemOf<"openItem">, after: readonly SyntaxNode[]): boolean {
  const { workspace, analysis } = site;
  const module = openedBy(site, open);
  // `open!` says that the open is meant.
  if (!module || /^open\s*!/.test(textOf(analysis, open))) return false;
  const isHidden = ({ name, space }: Mention): boolean => {
    // A field or a constructor that is chosen by its type still needs its module open.
    if (space === "field" || space === "constructor") return false;
    const definition = siteAt(workspace, analysis, name)?.unit.references.get(name)?.definition;
    const own = module.member(space as "value", name.text);
    const isOwn = own?.kind !== "unknown" && own?.definition?.name === definition?.name;
    return !isOwn && definition?.file === analysis.file && definition.name.start > open.end;
  };
  const last = users.get(open);
  const nodes = last && after.includes(last) ? [last, ...after] : after;
  const user = nodes.find((node) => mayUse(module, [node], isHidden));
  if (user) users.set(open, user);
  return !user && showsEveryUse(site, { start: open.start, end: (after.at(-1) ?? open).end });
}

function found(site: Site, open: ItemOf<"openItem">, at: Span, edits: (source: Source) => Edit[]): Unused {
  const name = textOf(site.analysis, open.module);
  const fix = { title: `Remove the open of ${name}`, edits: () => edits(new Source(site.analysis)) };
  return { site, at, message: `Nothing from ${name} is used here.`, warnings: [UNUSED_OPEN], fix };
}

/** For the unit of an `open` in a structure or a signature. */
export function unusedOpenItem(site: Site): Unused[] {
  const { item } = site.unit;
  if (item.kind !== "openItem") return [];
  const around = ancestorsAt(site.analysis.tree, item.start + 1).findLast((node) => is(node, "structure", "signature"));
  const siblings = is(around, "structure", "signature") ? around.items : site.analysis.tree.items;
  const index = siblings.indexOf(item);
  if (index < 0 || !isUnused(site, item, siblings.slice(index + 1))) return [];
  return [found(site, item, item, (source) => [source.remove(item)])];
}

/** For `let open M in` and `M.( ... )`. */
export function unusedLocalOpens(site: Site, node: SyntaxNode): Unused[] {
  if (!is(node, "block")) return [];
  return node.steps.flatMap((step, index) => {
    if (step.kind !== "itemStep" || step.item.kind !== "openItem") return [];
    const open = step.item;
    const after = [...node.steps.slice(index + 1), node.result];
    if (!isUnused(site, open, after)) return [];
    const removal = (source: Source): Edit[] => {
      const next = source.nextToken(open.end);
      if (source.text.startsWith("in", next)) return [source.remove({ start: step.start, end: next + 2 })];
      const dot = source.nextToken(open.module.end);
      return [source.replace({ start: open.module.start, end: dot + 1 }, "")];
    };
    return found(site, open, open.module, removal);
  });
}
