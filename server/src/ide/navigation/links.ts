// Bindings that must keep one name: a variable in each alternative of an or-pattern, a member of a module and its
// declaration in a signature, an interface or a `with` constraint, and the constructors or fields of a type and of its re-export.

import type { Item, ModuleBinding, Name, Span, TypeDeclaration, WithConstraint } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt, patternVariables } from "../../syntax/walk";
import type { Workspace } from "../../workspace/analysis";
import type { Place } from "../diagnostic";
import type { NodeOf } from "../nodes";
import { forEachDescendant, is } from "../nodes";
import type { Space } from "./mentions";
import { CONSTRAINED } from "./mentions";
import { companionOf } from "./project";
import type { Key } from "./resolve";
import { analysisOf, entryOf, keyOf, unitAround } from "./resolve";

/** A node of a file; without one, the whole file. */
interface Located {
  file: string;
  node?: Span;
  /** The labels of the members that a `:=` constraint takes out. */
  removed?: string[];
}

type Parts = Pick<TypeDeclaration, "constructors" | "fields">;

export interface Member extends Located {
  space: Space;
  name: Name;
  /** The type of a constructor or field, since two types may have one of the same name. */
  owner?: string;
  /** True in a signature, which only promises the member. */
  declares: boolean;
}

/** Bounds the search through recursive modules and aliases that form a cycle. */
const DEEPEST = 32;

function partsOf(file: string, { constructors = [], fields = [] }: Parts, owner: string, declares: boolean): Member[] {
  return [
    ...fields.map(({ name }): Member => ({ file, space: "field", name, owner, declares })),
    ...constructors.flatMap((one): Member[] => [
      { file, space: "constructor", name: one.name, owner, declares },
      ...partsOf(file, one, `${owner}.${one.name.text}`, declares),
    ]),
  ];
}

function labelOf({ space, owner = "", name }: Pick<Member, "space" | "owner" | "name">): string {
  return `${space} ${owner} ${name.text}`;
}

export class Links {
  private readonly parents = new Map<Key, Key>();
  private readonly members = new Map<Key, Member>();
  /** The members whose module meets one that cannot be seen, with the place. */
  private readonly exposed = new Map<Key, Place>();
  /** The node whose links are being made. */
  private visited: Place | undefined;
  private readonly loaded = new Set<string>();

  /** With `only`, bindings of other names are left unlinked. */
  constructor(
    private readonly workspace: Workspace,
    private readonly only?: string,
  ) {}

  /** The same key for all the bindings that are linked by the files loaded so far. */
  rootOf(key: Key): Key {
    for (let parent = this.parents.get(key); parent; parent = this.parents.get(key)) key = parent;
    return key;
  }

  /** The bindings linked to this one, itself included if there are any. */
  groupOf(key: Key): Member[] {
    const root = this.rootOf(key);
    return [...this.members].flatMap(([other, member]) => (this.rootOf(other) === root ? member : []));
  }

  exposureOf(key: Key): Place | undefined {
    const root = this.rootOf(key);
    return [...this.exposed].find(([other]) => this.rootOf(other) === root)?.[1];
  }

  /** Links an implementation with its interface, and nothing else. */
  loadInterface(file: string): void {
    const companion = companionOf(this.workspace, file);
    this.visited = { file, at: { start: 0, end: 0 } };
    if (companion) this.linkModules({ file }, { file: companion }, 0);
  }

  load(file: string): void {
    if (this.loaded.has(file)) return;
    this.loaded.add(file);
    this.loadInterface(file);
    for (const item of this.workspace.treeOf(file)?.items ?? [])
      forEachDescendant(item, (node) => this.visit(file, node));
  }

  private visit(file: string, node: SyntaxNode): void {
    this.visited = { file, at: node };
    if (is(node, "orPattern")) {
      const [first, ...others] = node.alternatives.map((one) =>
        patternVariables(one).map((name): Member => ({ file, space: "value", name, declares: false })),
      );
      for (const other of others) this.linkAll(first, other, 0);
    } else if (is(node, "ascription")) {
      this.linkModules({ file, node: node.module }, { file, node: node.type }, 0);
    } else if (is(node, "annotated") && is(node.expression, "pack")) {
      this.linkModules({ file, node: node.expression.module }, { file, node: node.type }, 0);
    } else if (is(node, "pack")) {
      this.visitPack(file, node);
    } else if (is(node, "typePackage")) {
      for (const { path } of node.constraints) this.linkConstraint({ file, node }, { kind: "withType", path });
    } else if (is(node, "functorApplication") && node.argument) {
      const functor = this.unfold({ file, node: node.functor }, 0);
      const parameter = is(functor?.node, "functor", "functorType") && functor.node.parameter.type;
      if (parameter) this.linkModules({ file, node: node.argument }, { file: functor.file, node: parameter }, 0);
      else this.expose(this.unfold({ file, node: node.argument }, 0), 0);
    } else if (is(node, "constrainedType")) {
      for (const constraint of node.constraints) this.linkConstraint({ file, node: node.type }, constraint);
    } else if ("extensible" in node && is(node.manifest, "typeName")) {
      const own = partsOf(file, node, "", false);
      const original = own.length ? this.follow(file, node.manifest) : undefined;
      if (original?.node && "extensible" in original.node)
        this.linkAll(own, partsOf(original.file, original.node as TypeDeclaration, "", false), 0);
    }
  }

  /** Without an annotation, the signature comes from the expected type. */
  private visitPack(file: string, node: NodeOf<"pack">): void {
    const analysis = analysisOf(this.workspace, file);
    const parent =
      analysis &&
      ancestorsAt(analysis.tree, node.start + 1).findLast((one) => is(one, "annotated") && one.expression === node);
    // A signature that is seen gets its say when the renamed code is checked.
    if (analysis && !parent && unitAround(analysis, node)?.verdict?.isDoubtful)
      this.expose(this.unfold({ file, node: node.module }, 0), 0);
  }

  private expose(located: Located | undefined, depth: number): void {
    for (const member of this.membersOf(located, depth)) {
      if (member.node) this.expose(this.unfold(member, depth + 1), depth + 1);
      if (this.visited && (this.only ?? member.name.text) === member.name.text)
        this.exposed.set(keyOf(member.space, member.file, member.name), this.visited);
    }
  }

  /** The annotation of `(module M : S)` in a pattern. */
  private signatureOfUnpacked(file: string, name: Span): Span | undefined {
    const tree = this.workspace.treeOf(file);
    const around = tree ? ancestorsAt(tree, name.start) : [];
    const annotated = around.findLast((one) => is(one, "annotatedPattern") && is(one.pattern, "unpackPattern"));
    return is(annotated, "annotatedPattern") ? annotated.type : undefined;
  }

  /** The path of a `with` constraint names members of the signature that it constrains. */
  private linkConstraint(signature: Located, constraint: Pick<WithConstraint, "kind" | "path">): void {
    const { file } = signature;
    const { modules, name } = constraint.path;
    let inside = signature;
    for (const step of [...modules, name]) {
      const named: Member = {
        file,
        space: step === name ? CONSTRAINED[constraint.kind] : "module",
        name: step,
        declares: true,
      };
      const member: Member | undefined = this.membersOf(this.unfold(inside, 0), 0).findLast(
        (one) => labelOf(one) === labelOf(named),
      );
      if (!member) return;
      this.linkAll([member], [named], 0);
      inside = member;
    }
  }

  private follow(
    file: string,
    node: NodeOf<"typeName" | "moduleName" | "moduleTypeName" | "typePackage">,
  ): Located | undefined {
    const space = node.kind === "typeName" ? "type" : node.kind === "moduleName" ? "module" : "moduleType";
    const { name, modules } = node.path;
    const analysis = analysisOf(this.workspace, file);
    const definition = analysis && entryOf(analysis, { name, modules, node, space, binds: false })?.definition;
    if (!definition?.file) return undefined;
    // The module of a file has no name in it.
    return definition.name.start === definition.name.end ? { file: definition.file } : definition;
  }

  /** The structure, signature or functor that a module or a module type comes down to. */
  private unfold(located: Located | undefined, depth: number): Located | undefined {
    if (!located?.node || depth > DEEPEST) return depth > DEEPEST ? undefined : located;
    const { file, node } = located;
    const next = (inner: Span | undefined, home: string = file): Located | undefined =>
      inner && this.unfold({ file: home, node: inner }, depth + 1);
    if (is(node, "structure", "signature", "functor", "functorType")) return located;
    if (is(node, "moduleName", "moduleTypeName", "typePackage")) return this.unfold(this.follow(file, node), depth + 1);
    if (is(node, "unpack")) return is(node.expression, "annotated", "coerce") ? next(node.expression.type) : undefined;
    if ("text" in node) return next(this.signatureOfUnpacked(file, node));
    if (is(node, "constrainedType")) {
      const inner = next(node.type);
      const removed = node.constraints
        .filter(({ destructive, path }) => destructive && !path.modules.length)
        .map((one) => labelOf({ space: CONSTRAINED[one.kind], name: one.path.name }));
      return inner && { ...inner, removed: [...(inner.removed ?? []), ...removed] };
    }
    if (!is(node, "functorApplication")) return next((node as ModuleBinding).type ?? (node as ModuleBinding).module);
    const functor = next(node.functor);
    if (is(functor?.node, "functor")) return next(functor.node.body, functor.file);
    return is(functor?.node, "functorType") ? next(functor.node.result, functor.file) : undefined;
  }

  private membersOf(located: Located | undefined, depth: number): Member[] {
    if (!located) return [];
    const { file, node } = located;
    const whole = node ? undefined : this.workspace.treeOf(file);
    const items = is(node, "structure", "signature") ? node.items : (whole?.items ?? []);
    const declares = whole?.isInterface ?? is(node, "signature");
    const members = items.flatMap((item) => this.membersOfItem(file, item, declares, depth));
    return members.filter((member) => !located.removed?.includes(labelOf(member)));
  }

  private membersOfItem(file: string, item: Item, declares: boolean, depth: number): Member[] {
    const member = (space: Space, name: Name | undefined, node?: Span): Member[] =>
      name ? [{ file, node, space, name, declares }] : [];
    switch (item.kind) {
      case "letItem":
        return item.bindings.flatMap(({ pattern }) =>
          patternVariables(pattern).flatMap((name) => member("value", name)),
        );
      case "valueItem":
        return member("value", item.name);
      case "typeItem":
        return item.declarations.flatMap((one) => [
          ...member("type", one.name),
          ...partsOf(file, one, one.name.text, declares),
        ]);
      case "classItem":
        return item.declarations.flatMap(({ name }) => member("type", name));
      case "extensionItem":
        return partsOf(file, item, "", declares);
      case "exceptionItem":
        return partsOf(file, { constructors: [item.declaration] }, "", declares);
      case "moduleItem":
        return item.bindings.flatMap((binding) => member("module", binding.name, binding));
      case "moduleTypeItem":
        return member("moduleType", item.name, item);
      case "includeItem":
        return this.membersOf(this.unfold({ file, node: item }, depth + 1), depth + 1);
      default:
        return [];
    }
  }

  private linkModules(first: Located, second: Located, depth: number): void {
    const [left, right] = [this.unfold(first, depth), this.unfold(second, depth)];
    if (!left || !right) return this.expose(left ?? right, depth);
    if (left.file === right.file && left.node === right.node) return;
    if (!is(left.node, "functor", "functorType") || !is(right.node, "functor", "functorType"))
      return this.linkAll(this.membersOf(left, depth), this.membersOf(right, depth), depth);
    const [these, those] = [left.node, right.node].map((one) => [
      one.parameter.type,
      is(one, "functor") ? one.body : one.result,
    ]);
    these.forEach((node, index) => {
      if (node && those[index])
        this.linkModules({ file: left.file, node }, { file: right.file, node: those[index] }, depth + 1);
    });
  }

  /** Of several members with one name, the last shadows the others. */
  private linkAll(these: readonly Member[], those: readonly Member[], depth: number): void {
    const [left, right] = [these, those].map((some) => new Map(some.map((one) => [labelOf(one), one])));
    for (const [label, one] of left) {
      const other = right.get(label);
      if (!other) continue;
      if (one.node && other.node) this.linkModules(one, other, depth + 1);
      if (this.only !== undefined && one.name.text !== this.only) continue;
      const [from, to] = [one, other].map((member) => {
        const key = keyOf(member.space, member.file, member.name);
        this.members.set(key, member);
        return this.rootOf(key);
      });
      if (from !== to) this.parents.set(to, from);
    }
  }
}
