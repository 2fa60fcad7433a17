// The places that may use a name without Venn seeing it. Every word of that spelling must be accounted for: as a
// name whose meaning is known, or as a label. Any other is a blind spot, which references list and a rename refuses.

import { Lexer } from "../../syntax/lexer";
import type { Name, Span } from "../../syntax/tree";
import { ancestorsAt, contains } from "../../syntax/walk";
import type { Analysis, Workspace } from "../../workspace/analysis";
import type { Place } from "../diagnostic";
import { copyOf } from "../diagnostic";
import { is } from "../nodes";
import { point } from "../site";
import type { Mention } from "./mentions";
import { mentionsIn } from "./mentions";
import type { Search } from "./references";
import { analysisOf, entryOf } from "./resolve";

const WORDS = /[\p{L}_][\p{L}\p{N}_']*/gu;
/** What a preprocessor may read as code inside a string: `%{x}`, `$(x)`. */
const INTERPOLATION = /[%$][{(][^})]*/g;

function holdsWord(text: string, word: string): boolean {
  return text.includes(word) && (text.match(WORDS) ?? ([] as string[])).includes(word);
}

/** The tokens of that spelling, and the strings that may hold it as code. */
function tokensSpelled(text: string, spelling: string): Span[] {
  const found: Span[] = [];
  const lexer = new Lexer(text);
  for (let kind = lexer.read(0); kind !== "eof"; kind = lexer.read(lexer.end)) {
    const written = text.slice(lexer.start, lexer.end);
    const isQuoted = kind === "quotedExtension" || kind === "quotedItem";
    const code = isQuoted ? written : kind === "string" ? written.match(INTERPOLATION)?.join(" ") : undefined;
    if (written === spelling || (code && holdsWord(code, spelling))) found.push(copyOf(lexer));
  }
  return found;
}

function isNoName({ tree }: Analysis, token: Span): boolean {
  // The name of an attribute or of an extension.
  if (/(?:\[@+|%)$/.test(tree.text.slice(Math.max(0, token.start - 4), token.start))) return true;
  const node = ancestorsAt(tree, token.start).at(-1);
  return is(node, "typeArrow", "classArrow") && node.label !== "" && token.end <= node.parameter.start;
}

/** In `{< x >}` one name stands for two. */
function isPunnedCopy({ tree }: Analysis, { start }: Span): boolean {
  return ancestorsAt(tree, start).some(
    (node) => is(node, "copy") && node.fields.some(({ punned, name }) => punned && name.start === start),
  );
}

function isUnsure(analysis: Analysis, mention: Mention): boolean {
  if (mention.binds || mention.space === "tag") return false;
  if (is(mention.node, "unsupported") || isPunnedCopy(analysis, mention.name)) return true;
  if (entryOf(analysis, mention)) return false;
  // A module that is not there cannot hand on a name of the project.
  const [first] = mention.modules;
  if (!first) return true;
  return entryOf(analysis, { ...mention, name: first, space: "module", modules: [] }) !== undefined;
}

function inSource(workspace: Workspace, file: string, { space, name }: Mention, homes: readonly string[]): Span[] {
  // The tree lacks what a preprocessor has left out.
  const text = workspace.textOf(file) ?? "";
  const analysis = text.includes(name.text) ? analysisOf(workspace, file) : undefined;
  if (!analysis) return [];
  const alike = mentionsIn(analysis.tree.items).filter((one) => one.name.text === name.text);
  // The span of a tag or a type variable takes in its mark, so places are told by their ends.
  const known = new Set(alike.map((one) => one.name.end));
  const isMarked = ({ start }: Span): boolean => text[start - 1] === "`";
  const strays = tokensSpelled(text, name.text).filter(
    (token) => !known.has(token.end) && isMarked(token) === (space === "tag") && !isNoName(analysis, token),
  );
  const unsure = alike.filter((one) => one.space === space && isUnsure(analysis, one));
  // A sign such as `*` or `=` also has uses in the grammar.
  const isOperator = !/^[\p{L}_]/u.test(name.text);
  const isInAttribute = ({ start }: Span): boolean => /\[@[^\]]*$/.test(text.slice(Math.max(0, start - 500), start));
  // An expansion uses names that are not written: `[%sexp_of: key]` calls `sexp_of_key`.
  const isUnwritten = ({ start, end, text }: Name): boolean =>
    start === end && text === name.text && !alike.some((one) => one.name.start === start);
  const unwritten = analysis.units
    .flatMap((unit) => (unit.isImplied ? [] : [...unit.references]))
    .flatMap(([one, { kind, definition }]) =>
      kind === space && isUnwritten(one) && homes.includes(definition?.file ?? "") ? copyOf(one) : [],
    );
  return [
    ...(isOperator ? strays.filter(isInAttribute) : strays),
    ...unsure.map((one) => copyOf(one.name)),
    ...unwritten,
  ];
}

/** A lexer, a grammar or a file in another syntax. */
function inForeign(workspace: Workspace, file: string, { space, name }: Mention): Span[] {
  const text = workspace.graph.reader.text(file) ?? "";
  const isWord = /^[\p{L}_]/u.test(name.text);
  const isPart = (offset: number): boolean => isWord && /[\w']/.test(text.charAt(offset));
  const found: Span[] = [];
  for (let start = -1; (start = text.indexOf(name.text, start + 1)) >= 0;) {
    const end = start + name.text.length;
    if (!isPart(start - 1) && !isPart(end) && (text[start - 1] === "`") === (space === "tag"))
      found.push({ start, end });
  }
  return found;
}

export function blindSpots(workspace: Workspace, { reach, foreign, within, homes }: Search, target: Mention): Place[] {
  if (target.space === "typeVariable" || target.space === "method") return [];
  const places = [
    ...[...reach].flatMap((file) => inSource(workspace, file, target, homes).map((at) => ({ file, at }))),
    ...foreign.flatMap((file) => inForeign(workspace, file, target).map((at) => ({ file, at }))),
  ];
  return within ? places.filter(({ at }) => contains(within, point(at.start))) : places;
}
