// What can be written at the cursor. The text before it says which kind of name, since the tree may be unfinished.

import type { Entry, Namespace, Scope } from "../../scopes/entries";
import { WORD_KINDS } from "../../syntax/tokens";
import type { Expression, Qualifier, Span } from "../../syntax/tree";
import type { SyntaxNode } from "../../syntax/walk";
import { ancestorsAt, contains } from "../../syntax/walk";
import { arrow, nominal } from "../../types/build";
import { declarationOf } from "../../types/heads";
import { expose } from "../../types/substitute";
import type { Declaration, Scheme, Type } from "../../types/type";
import type { Analysis, Unit, Workspace } from "../../workspace/analysis";
import { positiveAtoms } from "../atoms";
import { is, isPattern, kindOf } from "../nodes";
import { point } from "../site";
import { pathOf, vocabularyIn, withinBudget } from "../vocabulary";
import { valueName } from "../wording";
import { anchorOf, isInLiteral } from "./cursor";
import { entryOfName, scopeAt, unitAround } from "./resolve";
import { tagsAt } from "./tag-completion";

export interface Completion {
  label: string;
  kind: Namespace | "tag" | "keyword";
  /** The text that the label replaces. */
  at: Span;
  documentation?: string;
  /** The type, which is worked out only when asked for. */
  detail(): string | undefined;
}

const LONGEST_DETAIL = 200;
/** How far back the text is read for a path or a keyword. */
const LOOKBACK = 200;
const KEYWORDS = [...WORD_KINDS].flatMap(([word, kind]) => (word === kind && word !== "_" ? word : []));
const EXPRESSION: Namespace[] = ["value", "constructor", "module"];

function isFieldName(around: readonly SyntaxNode[], offset: number): boolean {
  const last = around.at(-1);
  return (
    is(last, "record", "recordPattern") ||
    around.some((node) => "punned" in node && "field" in node && contains(node.field, point(offset)))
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

/** The record type of what stands before the dot, or of the other fields between the braces. */
function recordAt(analysis: Analysis, unit: Unit | undefined, around: readonly SyntaxNode[]): Declaration | undefined {
  const node = around.findLast((one) => is(one, "field", "setField", "record", "recordPattern"));
  const subject = is(node, "field", "setField") ? node.record : is(node, "record") ? node.base : undefined;
  const type = unit?.facts?.types.get(subject as Expression);
  const known = type && withinBudget(() => declarationOf(positiveAtoms(unit?.facts?.solved(type).body as Type)[0]));
  if (known?.form === "record" || !is(node, "record", "recordPattern"))
    return known?.form === "record" ? known : undefined;
  const fields = node.fields.map(({ field }) => entryOfName(analysis, field.name));
  return fields.find((entry) => entry?.kind === "field")?.declaration;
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
export function completionsAt(_workspace: Workspace, analysis: Analysis, offset: number): Completion[] {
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
  if (mark === "." && !/[\w')\]}]\s*$/.test(before)) return [];
  const spaces: Namespace[] = mark === "." ? ["field", "module"] : spacesAt(around, offset, before);
  let entries = listed(scope, spaces, pathOf(path.split(".").slice(0, -1), "").modules, file);
  const record = spaces[0] === "field" && !path ? recordAt(analysis, unit, around) : undefined;
  if (record) {
    const visible = (name: string): Entry | undefined =>
      scope.findAll("field", pathOf([], name)).find(({ declaration }) => declaration === record);
    entries = record.fields.map(
      ({ name }, index) => visible(name) ?? { kind: "field", name, definition: undefined, declaration: record, index },
    );
  } else if (spaces[0] === "field")
    entries.sort((left, right) => Number(right.kind === "field") - Number(left.kind === "field"));

  const completions = entries.map((entry): Completion => {
    const detail = (): string | undefined => {
      const scheme = withinBudget(() => schemeOf(entry, analysis, unit));
      return print(scheme && entry.kind === "value" ? vocabulary.summarise(scheme).summary : scheme);
    };
    return { label: entry.name, kind: entry.kind, at, documentation: entry.definition?.documentation, detail };
  });
  return spaces === EXPRESSION && !path ? [...completions, ...keywords] : completions;
}
