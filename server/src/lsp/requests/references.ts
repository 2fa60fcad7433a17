import { DocumentHighlightRequest, DocumentHighlightKind, type ServerCapabilities } from "vscode-languageserver";
import { highlightsAt, referencesAt } from "../../ide/navigation/references";
import { rehearsed } from "../../workspace/rehearsal";
import { rangeIn } from "../documents";
import type { Server } from "../server";

export function serveReferences(server: Server): ServerCapabilities {
  server.connection.onReferences((params, token) =>
    server.withProject(params, token, server.featureAt(params), function* (analysis, { text }) {
      const occurrences = yield* rehearsed(server.workspace, (view) =>
        referencesAt(view, analysis, text.offsetAt(params.position)),
      );
      return server.documents.locateAll(occurrences.filter(({ binds }) => params.context.includeDeclaration || !binds));
    }),
  );
  server.quickRequests.serve(DocumentHighlightRequest.type, (params, token) =>
    server.withAnalysis(params, token, server.featureAt(params), (analysis, { text }) =>
      highlightsAt(server.workspace, analysis, text.offsetAt(params.position)).map(({ at, binds }) => ({
        range: rangeIn(text, at),
        kind: binds ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );
  return { referencesProvider: true, documentHighlightProvider: true };
}
