import { SemanticTokensRequest, SemanticTokensBuilder, type ServerCapabilities } from "vscode-languageserver";
import { semanticTokens, TOKEN_MODIFIERS, TOKEN_TYPES } from "../../ide/navigation/semantic-tokens";
import type { Server } from "../server";

export function serveSemanticTokens(server: Server): ServerCapabilities {
  server.quickRequests.serve(SemanticTokensRequest.type, (params, token) =>
    server.withAnalysis(params, token, "common", (analysis, { text }) => {
      const builder = new SemanticTokensBuilder();
      for (const { at, type, modifiers } of semanticTokens(analysis)) {
        const { line, character } = text.positionAt(at.start);
        const bits = modifiers.reduce((set, modifier) => set | (1 << TOKEN_MODIFIERS.indexOf(modifier)), 0);
        builder.push(line, character, at.end - at.start, TOKEN_TYPES.indexOf(type), bits);
      }
      return { data: builder.build().data };
    }),
  );
  const legend = { tokenTypes: [...TOKEN_TYPES], tokenModifiers: [...TOKEN_MODIFIERS] };
  return { semanticTokensProvider: { legend, full: true } };
}
