import { DefinitionRequest, DeclarationRequest, TypeDefinitionRequest } from "vscode-languageserver";
import type { CancellationToken, ServerCapabilities, TextDocumentPositionParams } from "vscode-languageserver";
import { declarationsAt, definitionsAt, typeDefinitionsAt } from "../../ide/navigation/definition";
import type { Server } from "../server";

export function serveDefinitions(server: Server): ServerCapabilities {
  const answerWith =
    (find: typeof definitionsAt) =>
    (params: TextDocumentPositionParams, token: CancellationToken): unknown =>
      server.withAnalysis(params, token, "common", (analysis, { text }) =>
        server.documents.locateAll(find(server.workspace, analysis, text.offsetAt(params.position))),
      );
  server.quickRequests.serve(DefinitionRequest.type, answerWith(definitionsAt));
  server.quickRequests.serve(DeclarationRequest.type, answerWith(declarationsAt));
  server.quickRequests.serve(TypeDefinitionRequest.type, answerWith(typeDefinitionsAt));
  return { definitionProvider: true, declarationProvider: true, typeDefinitionProvider: true };
}
