import { CompletionItemKind, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { CompletionItem, ServerCapabilities } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { completionsAt, type Completion } from "../../ide/navigation/completion";
import type { Analysis } from "../../workspace/analysis";
import { rangeIn } from "../documents";
import type { Server } from "../server";

/** This many items come with their type and documentation; the others get theirs when they are resolved. */
const DETAILED = 50;

const KINDS: Record<Completion["kind"], CompletionItemKind> = {
  value: CompletionItemKind.Value,
  constructor: CompletionItemKind.Constructor,
  field: CompletionItemKind.Field,
  module: CompletionItemKind.Module,
  moduleType: CompletionItemKind.Interface,
  type: CompletionItemKind.Class,
  class: CompletionItemKind.Class,
  classType: CompletionItemKind.Interface,
  tag: CompletionItemKind.Enum,
  keyword: CompletionItemKind.Keyword,
};

function details(completion: Completion): Partial<CompletionItem> {
  return { detail: completion.detail(), documentation: completion.documentation };
}

export function serveCompletion(server: Server): ServerCapabilities {
  let latest = { serial: 0, completions: [] as Completion[] };
  const list = (analysis: Analysis, text: TextDocument, offset: number, limit: number): CompletionItem[] => {
    const completions = completionsAt(server.workspace, analysis, offset);
    latest = { serial: latest.serial + 1, completions };
    return completions.map((completion, index) => {
      const range = rangeIn(text, { start: completion.at.start, end: Math.min(completion.at.end, limit) });
      return {
        label: completion.label,
        kind: KINDS[completion.kind],
        sortText: String(index).padStart(6, "0"),
        textEdit: { range, newText: completion.label },
        ...(index < DETAILED ? details(completion) : { data: [latest.serial, index] }),
      };
    });
  };
  // An editor asks once, and filters the answer as the user types on. So an edit after the cursor does not end the
  // request; its ranges then stop at the cursor, up to which the two texts agree.
  server.connection.onCompletion(async (params, token) => {
    const text = server.documents.at(params.textDocument.uri)?.text;
    if (!text) return null;
    const offset = text.offsetAt(params.position);
    const before = text.getText().slice(0, offset);
    for (let limit = Infinity; ; limit = offset) {
      try {
        return await server.withAnalysis(params, token, "common", (analysis) => list(analysis, text, offset, limit));
      } catch (error) {
        const overtaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
        if (!overtaken || !text.getText().startsWith(before)) throw error;
      }
    }
  });
  server.connection.onCompletionResolve((item) => {
    const completion = item.data?.[0] === latest.serial ? latest.completions[item.data[1]] : undefined;
    return completion ? { ...item, ...server.withWorkspace(() => details(completion)) } : item;
  });
  return { completionProvider: { triggerCharacters: [".", "`"], resolveProvider: true } };
}
