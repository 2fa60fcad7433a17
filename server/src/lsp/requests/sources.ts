// `venn/sources`: the expressions whose tags can reach the case at a position. See docs/contributing/protocol.md.

import type { Location, ServerCapabilities, TextDocumentPositionParams } from "vscode-languageserver";
import { RequestType } from "vscode-languageserver";
import { sourcesAt } from "../../ide/navigation/sources";
import type { Server } from "../server";

interface Sources {
  locations: Location[];
  /** False when some values come from code that Venn cannot follow. */
  complete: boolean;
}

const SourcesRequest = new RequestType<TextDocumentPositionParams, Sources | null, void>("venn/sources");

export function serveSources(server: Server): ServerCapabilities {
  server.connection.onRequest(SourcesRequest, (params, token) =>
    server.withProject(params, token, "own", function* (analysis, { text }) {
      const found = yield* sourcesAt(server.workspace, analysis, text.offsetAt(params.position));
      return found ? { locations: server.documents.locateAll(found.sources), complete: found.complete } : null;
    }),
  );
  return { experimental: { sourcesProvider: true } };
}
