// Write the `.mli` of a file: its declarations as they stand, and OCaml's type for each value.
//
//   fare.ml:  type t = Bus | Tram          fare.mli:  type t = Bus | Tram
//             let cost = function ...                 val cost : t -> int

import { baseName, isPath } from "../../project/names";
import { parse } from "../../syntax/parse";
import type { Item, ItemOf, ModuleBinding, ModuleExpression, Span } from "../../syntax/tree";
import { patternVariables } from "../../syntax/walk";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import type { Action, Edit } from "../actions/action";
import { action } from "../actions/action";
import { Source } from "../actions/source";
import type { Mention } from "../navigation/mentions";
import { mentionsIn } from "../navigation/mentions";
import { is } from "../nodes";
import type { Site } from "../site";
import { point, textOf } from "../site";
import { mayUse, openedBy } from "../unused/opens";
import { declarationOf, valuesOf } from "./values";

const indented = (text: string): string => text.replace(/^(?=.)/gm, "  ");

function valueNamesOf(item: Item): string[] {
  if (item.kind === "valueItem") return [item.name.text];
  return item.kind === "letItem"
    ? item.bindings.flatMap(({ pattern }) => patternVariables(pattern).map(({ text }) => text))
    : [];
}

class Writer {
  private readonly units: Map<Item, Unit>;
  private readonly source: Source;

  constructor(
    private readonly workspace: Workspace,
    private readonly analysis: Analysis,
  ) {
    this.units = new Map(analysis.units.map((unit) => [unit.item, unit]));
    this.source = new Source(analysis);
  }

  /** Written from the end, since what follows an item tells whether it is hidden or needed. */
  signature(items: readonly Item[]): string {
    const later = new Set<string>();
    const parts: string[] = [];
    for (const item of items.toReversed()) {
      const isNeeded = item.kind !== "openItem" || this.isOpenNeeded(item, parts);
      if (isNeeded) parts.unshift(...this.item(item, later));
      for (const name of valueNamesOf(item)) later.add(name);
    }
    return parts.join("\n\n");
  }

  private siteOf(item: Item): Site | undefined {
    const unit = this.units.get(item);
    return unit && { workspace: this.workspace, analysis: this.analysis, unit };
  }

  /** The source, moved left by the indentation of its first line. */
  private copy(span: Span): string {
    const line = this.source.text.slice(this.source.lineStart(span.start), span.start);
    const depth = line.length - line.trimStart().length;
    return textOf(this.analysis, span).replace(new RegExp(`\\r?\\n[ \\t]{0,${depth}}`, "g"), "\n");
  }

  /** In dune's default profile, an unused `open` is an error. */
  private isOpenNeeded(open: ItemOf<"openItem">, after: readonly string[]): boolean {
    if (open.module.kind !== "moduleName") return false;
    const site = this.siteOf(open);
    const module = site && openedBy(site, open);
    const text = after.join("\n");
    if (!module || text.includes("[@@deriving")) return true;
    const { items } = parse(text, { dialect: "ml", isInterface: true });
    const declared = mentionsIn(items.filter((item) => is(item, "typeItem"))).filter(({ binds }) => binds);
    const isHidden = ({ space, name }: Mention): boolean =>
      declared.some((one) => one.space === space && one.name.text === name.text && one.name.start < name.start);
    return mayUse(module, items, isHidden);
  }

  private item(item: Item, later: ReadonlySet<string>): string[] {
    switch (item.kind) {
      case "letItem": {
        const site = this.siteOf(item);
        const values = site ? valuesOf(site) : [];
        return values.filter(({ name }) => !later.has(name.text) && !name.text.startsWith("_")).map(declarationOf);
      }
      case "valueItem":
        return later.has(item.name.text) ? [] : [this.copy(item)];
      case "typeItem":
      case "moduleTypeItem":
      case "openItem":
        return [this.copy(item)];
      case "exceptionItem":
      case "extensionItem": {
        const constructors = item.kind === "exceptionItem" ? [item.declaration] : item.constructors;
        const rebound = constructors.find(({ rebinds }) => rebinds);
        return [
          rebound ? `(* ${rebound.name.text} is left out: it is another name for a constructor. *)` : this.copy(item),
        ];
      }
      case "moduleItem":
        return item.bindings
          .filter(({ name }) => name)
          .map((binding, index) => this.module(binding, !item.recursive ? "module" : index ? "and" : "module rec"));
      case "includeItem":
        if (item.module?.kind === "structure") return [this.signature(item.module.items)];
        return item.module ? [`include ${this.typeOf(item.module)}`] : [];
      case "classItem":
        if (item.isType) return [this.copy(item)];
        return item.declarations.map(({ name }) => `(* The class ${name.text} is left out. *)`);
      default:
        return [];
    }
  }

  private module({ name, module }: ModuleBinding, keyword: string): string {
    if (module?.kind === "moduleName") return `${keyword} ${name?.text} = ${this.copy(module)}`;
    return `${keyword} ${name?.text} : ${module ? this.typeOf(module) : "sig end"}`;
  }

  private typeOf(module: ModuleExpression): string {
    switch (module.kind) {
      case "structure": {
        const inside = this.signature(module.items);
        return inside ? `sig\n${indented(inside)}\nend` : "sig end";
      }
      case "ascription":
        return this.copy(module.type);
      case "functor": {
        const { name, type } = module.parameter;
        return `functor (${type ? `${name?.text ?? "_"} : ${this.copy(type)}` : ""}) -> ${this.typeOf(module.body)}`;
      }
      default:
        if (module.kind === "unpack" && module.expression.kind === "annotated")
          return this.copy(module.expression.type);
        // Only an `include` keeps the module's abstract types equal to its own.
        return `module type of struct include ${this.copy(this.source.withParentheses(module))} end`;
    }
  }
}

export function interfaceText(workspace: Workspace, analysis: Analysis): string {
  const text = `${new Writer(workspace, analysis).signature(analysis.tree.items)}\n`;
  return text.replaceAll("\n", new Source(analysis).lineEnd(0));
}

export function lacksInterface(workspace: Workspace, { file }: Analysis): boolean {
  const isWritten = isPath(file) && file.endsWith(".ml") && !workspace.isLibrary(file);
  return isWritten && !workspace.interfaceOf(file) && workspace.textOf(`${file}i`) === undefined;
}

export function writeInterface(workspace: Workspace, analysis: Analysis): Action[] {
  if (!lacksInterface(workspace, analysis)) return [];
  const file = `${analysis.file}i`;
  const edits = (): Edit[] => [{ file, at: point(0), text: interfaceText(workspace, analysis), creates: true }];
  return [action("write-interface", point(0), `Write the interface ${baseName(file)}`, edits, { kind: "source" })];
}
