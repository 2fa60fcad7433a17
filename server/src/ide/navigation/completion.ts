// What can be written at the cursor. The text before it says which kind of name, since the tree may be unfinished.

import { isPath } from "../../project/names";
import type { Entry, Namespace, Scope } from "../../scopes/entries";
import { entryOfConstructor } from "../../scopes/scope";
import { WORD_KINDS } from "../../syntax/tokens";
import type { Qualifier } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt, contains } from "../../syntax/walk";
import { arrow, nominal } from "../../types/build";
import { expose } from "../../types/substitute";
import type { Scheme } from "../../types/type";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import { is, isBinding, isPattern, kindOf } from "../nodes";
import { point } from "../site";
import { pathOf, vocabularyIn, withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import { constructorsAt } from "./completion/constructors";
import { fieldsAt } from "./completion/fields";
import type { Completion } from "./completion/item";
import { labelsAt } from "./completion/labels";
import { methodsAt } from "./completion/methods";
import { tagsAt } from "./completion/tags";
import { anchorOf, isInLiteral } from "./cursor";
import { scopeAt, unitAround } from "./resolve";

export type { Completion } from "./completion/item";

const LONGEST_DETAIL = 200;
/** How far back the text is read for a path or a keyword. */
const LOOKBACK = 200;
const KEYWORDS = [...WORD_KINDS].flatMap(([word, kind]) => (word === kind && word !== "_" ? word : []));
const AFTER_LET = ["rec", "open", "module", "exception"];
const EXPRESSION: Namespace[] = ["value", "constructor", "module"];

function isFieldName(around: readonly SyntaxNode[], offset: number): boolean {
  const last = around.at(-1);
  return (
    is(last, "record", "recordPattern") ||
    around.some(
      (node) => "punned" in node && "field" in node && (!node.field.name.text || contains(node.field, point(offset))),
    )
  );
}

/** `before` is the text up to the path under the cursor. */
function spacesAt(around: readonly SyntaxNode[], offset: number, before: string): Namespace[] {
  const last = around.at(-1);
  if (is(last, "moduleTypeName", "unsupportedModuleType")) return ["moduleType", "module"];
  if (is(last, "moduleName", "unsupportedModule") || /\b(open!?|include)\s+$/.test(before)) return ["module"];
  if (isFieldName(around, offset))
    return /\{\s*$/.test(before) && !around.some(isPattern) ? ["field", "value", "module"] : ["field", "module"];
  if (!last) return EXPRESSION;
  if (
    is(last, "typePattern") ||
    (!isPattern(last) && /^(type|row)/.test(kindOf(last) ?? "")) ||
    "private" in last ||
    ("args" in last && !("kind" in last))
  )
    return ["type", "module"];
  return isPattern(last) ? ["constructor", "module"] : EXPRESSION;
}

/** True where a name is being made up, as after `let` or `fun`, so that no name in scope is of use. */
function isNewName(around: readonly SyntaxNode[]): boolean {
  const [parent, last] = around.slice(-2);
  return is(last, "variablePattern") && (isBinding(parent) || is(parent, "valueParameter", "for"));
}

/** `eff` and `continuation` came with OCaml 5.3. */
function isTooNew(workspace: Workspace, file: string, { kind, name, definition }: Entry): boolean {
  if (kind !== "type" || definition || !["eff", "continuation"].includes(name)) return false;
  const { graph } = workspace;
  const folder = isPath(file) ? graph.reader.files.folderOf(file) : undefined;
  const [major, minor] = (graph.installedFor(folder).compiler.get("version") ?? "0").split(".").map(Number);
  return major < 5 || (major === 5 && minor < 3);
}

function schemeOf(entry: Entry, analysis: Analysis, unit: Unit | undefined): Scheme | undefined {
  switch (entry.kind) {
    case "value": {
      const { definition } = entry;
      const isLocal = definition?.file === analysis.file && unit?.facts && contains(unit.item, definition.name);
      return isLocal ? unit.facts?.solved(entry.scheme.body) : entry.scheme;
    }
    case "constructor": {
      const { declaration, payload, generalised } = entry.of;
      const result = generalised?.result ?? nominal(declaration, declaration.parameters);
      return { variables: [], body: payload ? arrow(generalised?.payload ?? payload, result) : result };
    }
    case "field":
      return { variables: [], body: entry.declaration.fields[entry.index].type };
    case "type":
      return { variables: [], body: expose(entry.body) };
    default:
      return undefined;
  }
}

/** The names of this file come first, the nearest before the others. */
function listed(scope: Scope, spaces: readonly Namespace[], modules: Qualifier[], file: string): Entry[] {
  const rank = ({ definition }: Entry): number =>
    !modules.length && definition?.file === file ? definition.name.start : -1;
  const isWritten = ({ name }: Entry): boolean => /^[\p{L}_]/u.test(name) && valueName(name) === name;
  return spaces
    .flatMap((space): Entry[] => scope.list(space, modules).sort((left, right) => (left.name < right.name ? -1 : 1)))
    .filter(isWritten)
    .sort((left, right) => rank(right) - rank(left));
}

/** The best first. They are not filtered by what has been typed of the word, which editors do in their own way. */
export function completionsAt(workspace: Workspace, analysis: Analysis, offset: number): Completion[] {
  const { tree, file } = analysis;
  if (isInLiteral(tree, offset)) return [];
  const recent = tree.text.slice(Math.max(0, offset - LOOKBACK), offset);
  const [written, mark, path, word] = /([`.'~?]?)((?:[A-Z][\w']*\.)*)([A-Za-z_][\w']*)?$/.exec(recent) as string[];
  const at = { start: offset - (word?.length ?? 0), end: offset };
  const anchor = written ? offset : anchorOf(tree, offset);
  const around = ancestorsAt(tree, word ? offset - 1 : anchor);
  const unit = unitAround(analysis, point(anchor));
  const scope = scopeAt(analysis, word ? offset - 1 : anchor);
  const keywords = KEYWORDS.map((label): Completion => ({ label, kind: "keyword", at, detail: () => undefined }));
  if (!scope || mark === "'") return scope ? [] : keywords;
  const vocabulary = vocabularyIn(analysis, scope);
  const print = (scheme: Scheme | undefined): string | undefined =>
    scheme && vocabulary.print(scheme, { maxLength: LONGEST_DETAIL });

  if (mark === "`" && !path)
    return tagsAt(analysis, at.start - 1).map(({ name, type }) => ({
      label: `\`${name}`,
      kind: "tag",
      at: { start: at.start - 1, end: offset },
      detail: () => print(type && { variables: [], body: type }),
    }));

  const before = recent.slice(0, recent.length - written.length);
  if (mark === "~" || mark === "?") return labelsAt(workspace, analysis, { start: at.start - 1, end: offset });
  if (before.endsWith("#") && is(around.at(-1), "send")) return unit ? methodsAt(unit, scope, around, at) : [];
  if (mark === "." && !/[\w')\]}]\s*$/.test(before)) return [];
  if (word && isNewName(around)) return keywords.filter(({ label }) => AFTER_LET.includes(label));

  const offer = (entry: Entry, label: string = entry.name): Completion => {
    const detail = (): string | undefined => {
      const scheme = withinBudget(() => schemeOf(entry, analysis, unit));
      if (!scheme || entry.kind !== "value") return print(scheme);
      return print((scheme === entry.scheme ? vocabulary.summariseValue(entry) : vocabulary.summarise(scheme)).summary);
    };
    return { label, kind: entry.kind, at, documentation: entry.definition?.documentation, detail };
  };
  const spaces: Namespace[] = mark === "." ? ["field", "module"] : spacesAt(around, offset, before);
  const fields = unit && spaces[0] === "field" && !path ? fieldsAt(analysis, unit, around, at) : undefined;
  const entries = listed(scope, spaces, pathOf(path.split(".").slice(0, -1), "").modules, file);
  // What follows `{` may also be the record before `with`.
  if (fields) return [...fields, ...entries.filter(({ kind }) => kind === "value")].map((entry) => offer(entry));
  if (spaces[0] === "field")
    entries.sort((left, right) => Number(right.kind === "field") - Number(left.kind === "field"));

  const fitting = unit && !path && spaces.includes("constructor") ? constructorsAt(analysis, unit, around) : [];
  const first = fitting.map((of) =>
    offer(
      entryOfConstructor(of) ?? { kind: "constructor", name: of.name, definition: undefined, of },
      vocabulary.nameOfConstructor(of),
    ),
  );
  const others = entries
    .filter(
      (entry) => !(entry.kind === "constructor" && fitting.includes(entry.of)) && !isTooNew(workspace, file, entry),
    )
    .map((entry) => offer(entry));
  return [...first, ...others, ...(spaces === EXPRESSION && !path ? keywords : [])];
}
