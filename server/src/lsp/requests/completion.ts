import { CompletionItemKind, type CompletionItem, type ServerCapabilities } from "vscode-languageserver";
import { completionsAt, type Completion } from "../../ide/navigation/completion";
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
  tag: CompletionItemKind.Enum,
  keyword: CompletionItemKind.Keyword,
};

function details(completion: Completion): Partial<CompletionItem> {
  return { detail: completion.detail(), documentation: completion.documentation };
}

export function serveCompletion(server: Server): ServerCapabilities {
  let latest = { serial: 0, completions: [] as Completion[] };
  server.connection.onCompletion((params, token) =>
    server.withAnalysis(params, token, "common", (analysis, { text }) => {
      const completions = completionsAt(server.workspace, analysis, text.offsetAt(params.position));
      latest = { serial: latest.serial + 1, completions };
      return completions.map((completion, index) => ({
        label: completion.label,
        kind: KINDS[completion.kind],
        sortText: String(index).padStart(6, "0"),
        textEdit: { range: rangeIn(text, completion.at), newText: completion.label },
        ...(index < DETAILED ? details(completion) : { data: [latest.serial, index] }),
      }));
    }),
  );
  server.connection.onCompletionResolve((item) => {
    const completion = item.data?.[0] === latest.serial ? latest.completions[item.data[1]] : undefined;
    return completion ? { ...item, ...server.withWorkspace(() => details(completion)) } : item;
  });
  return { completionProvider: { triggerCharacters: [".", "`"], resolveProvider: true } };
}
