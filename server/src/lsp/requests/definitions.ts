import type {
  CancellationToken,
  Location,
  ServerCapabilities,
  TextDocumentPositionParams,
} from "vscode-languageserver";
import { declarationsAt, definitionsAt, typeDefinitionsAt } from "../../ide/navigation/definition";
import type { Server } from "../server";

export function serveDefinitions(server: Server): ServerCapabilities {
  const answerWith =
    (find: typeof definitionsAt) =>
    (params: TextDocumentPositionParams, token: CancellationToken): Promise<Location[] | null> =>
      server.withAnalysis(params, token, "common", (analysis, { text }) =>
        server.documents.locateAll(find(server.workspace, analysis, text.offsetAt(params.position))),
      );
  server.connection.onDefinition(answerWith(definitionsAt));
  server.connection.onDeclaration(answerWith(declarationsAt));
  server.connection.onTypeDefinition(answerWith(typeDefinitionsAt));
  return { definitionProvider: true, declarationProvider: true, typeDefinitionProvider: true };
}
