import { CompletionItemKind, LSPErrorCodes, ResponseError } from "vscode-languageserver";
import type { CompletionItem, ServerCapabilities } from "vscode-languageserver";
import { renderDocumentation, type Markup } from "../../ide/documentation/render";
import { completionsAt, type Completion } from "../../ide/navigation/completion";
import type { Analysis } from "../../workspace/analysis";
import { rangeIn, type Document } from "../documents";
import { contentIn, markupFor } from "../markup";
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
  label: CompletionItemKind.Property,
  method: CompletionItemKind.Method,
  keyword: CompletionItemKind.Keyword,
};

function details({ detail, documentation }: Completion, markup: Markup): Partial<CompletionItem> {
  return {
    detail: detail(),
    documentation: contentIn(markup, documentation && renderDocumentation(documentation, markup)),
  };
}

export function serveCompletion(server: Server): ServerCapabilities {
  const formats = server.client.textDocument?.completion?.completionItem?.documentationFormat;
  let latest = { serial: 0, completions: [] as Completion[], markup: "plain" as Markup };
  const list = (analysis: Analysis, document: Document, offset: number, limit: number): CompletionItem[] => {
    const completions = completionsAt(server.workspace, analysis, offset);
    latest = { serial: latest.serial + 1, completions, markup: markupFor(document, formats) };
    return completions.map((completion, index) => {
      const range = rangeIn(document.text, { start: completion.at.start, end: Math.min(completion.at.end, limit) });
      return {
        label: completion.label,
        kind: KINDS[completion.kind],
        sortText: String(index).padStart(6, "0"),
        textEdit: { range, newText: completion.label },
        ...(index < DETAILED ? details(completion, latest.markup) : { data: [latest.serial, index] }),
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
        return await server.withAnalysis(params, token, "common", (analysis, document) =>
          list(analysis, document, offset, limit),
        );
      } catch (error) {
        const overtaken = error instanceof ResponseError && error.code === LSPErrorCodes.ContentModified;
        if (!overtaken || !text.getText().startsWith(before)) throw error;
      }
    }
  });
  server.connection.onCompletionResolve((item) => {
    const completion = item.data?.[0] === latest.serial ? latest.completions[item.data[1]] : undefined;
    return completion ? { ...item, ...server.withWorkspace(() => details(completion, latest.markup)) } : item;
  });
  return { completionProvider: { triggerCharacters: [".", "`", "~", "?", "#"], resolveProvider: true } };
}
