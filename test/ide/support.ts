// Tests are source text in which ‸ marks the cursor. Files live in memory.

import assert from "node:assert/strict";
import { posix } from "node:path";
import { actionsAt } from "../../server/src/ide/actions";
import { applyEdits } from "../../server/src/ide/actions/source";
import { bindingsOf } from "../../server/src/ide/bindings";
import { diagnosticsOf } from "../../server/src/ide/diagnostics";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import { createWorkspace } from "../../server/src/workspace/workspace";

export const CURSOR = "‸";

export class Document {
  readonly workspace;
  readonly file: string;
  readonly cursor: number;
  text = "";

  /** `others` are the files beside it, by name. */
  constructor(marked: string, kind = "venn", others = {}, budget = DEFAULT_BUDGET) {
    const files = {
      read: (path) => (posix.basename(path) in others ? Buffer.from(others[posix.basename(path)]) : undefined),
      list: (folder) => (folder === "/project" ? Object.keys(others).map((name) => ({ name, isFolder: false })) : []),
      join: posix.join,
      folderOf: posix.dirname,
    };
    const options = { roots: ["/project"], includes: [], standardLibrary: () => undefined, budget };
    this.workspace = createWorkspace(files, options);
    this.file = `/project/main.${kind}`;
    this.cursor = marked.indexOf(CURSOR);
    this.setText(marked.replace(CURSOR, ""));
  }

  setText(text: string) {
    this.workspace.setText(this.file, (this.text = text));
  }

  get analysis() {
    const analysis = this.workspace.analyse(this.file);
    assert.ok(!("error" in analysis), analysis.error);
    return analysis;
  }

  get diagnostics() {
    return diagnosticsOf(this.workspace, this.analysis);
  }

  textAt({ file = this.file, at }) {
    return this.workspace.treeOf(file).text.slice(at.start, at.end);
  }

  actions(span = { start: this.cursor, end: this.cursor }) {
    return actionsAt(this.workspace, this.analysis, span);
  }

  /** The diagnostics and bindings in the shape of the JSON report, as far as the cases' expectations read it. */
  get report() {
    const withLine = (one) => ({
      ...one,
      range: { start: { line: this.text.slice(0, one.at.start).split("\n").length - 1 } },
    });
    return {
      diagnostics: this.diagnostics.map(withLine),
      bindings: bindingsOf(this.workspace, this.analysis).map(withLine),
    };
  }
}

/** The text after the action whose title starts so. */
export function afterAction(marked: string, title: string, kind = "venn") {
  const document = new Document(marked, kind);
  const actions = document.actions();
  const chosen = actions.find((action) => action.title.startsWith(title));
  assert.ok(chosen, `"${title}" is not among: ${actions.map((action) => action.title).join("; ")}`);
  return applyEdits(document.text, chosen.edits());
}

/** Every action that is offered anywhere in the text, once. */
export function everyAction(workspace, analysis, offsets?: number[]) {
  const starts = offsets ?? [...analysis.tree.text.matchAll(/[\w`']+|\S/g)].map(({ index }) => index);
  const offered = starts.flatMap((start) => actionsAt(workspace, analysis, { start, end: start }));
  return [...new Map(offered.map((action) => [action.id, action])).values()];
}

/** What is wrong with the text after an action: it must not bring an error, and must remove its diagnostic. */
export function faultOfAction(action, before, after) {
  const count = (diagnostics, holds) => diagnostics.filter(holds).length;
  const isError = ({ severity, code }) => severity === "error" || code === "too-complex";
  const isFixed = ({ code, message }) => code === action.diagnostic?.code && message === action.diagnostic.message;
  const syntax = ({ code }) => code === "syntax-error";
  const said = after.map(({ code, message }) => `${code}: ${message}`).join("; ");
  if (count(after, syntax) > count(before, syntax)) return `it does not parse: ${said}`;
  if (action.diagnostic && count(after, isFixed) >= count(before, isFixed)) return `the diagnostic stays: ${said}`;
  const allowed = count(before, isError) - (action.diagnostic?.severity === "error" ? 1 : 0);
  return count(after, isError) > allowed ? `there is a new error: ${said}` : undefined;
}
