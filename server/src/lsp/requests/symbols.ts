import type { DocumentSymbol, ServerCapabilities, SymbolInformation } from "vscode-languageserver";
import { DocumentSymbolRequest, SymbolKind } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { kindOf } from "../../project/names";
import { documentSymbols, workspaceSymbols, type Outline } from "../../ide/navigation/symbols";
import { rehearsed } from "../../workspace/rehearsal";
import { rangeIn } from "../documents";
import { searchProject } from "../search";
import type { Server } from "../server";

/** All are of the protocol's first version, which every client knows. */
const KINDS: Record<Outline["kind"], SymbolKind> = {
  function: SymbolKind.Function,
  value: SymbolKind.Variable,
  type: SymbolKind.Enum,
  constructor: SymbolKind.Constructor,
  field: SymbolKind.Field,
  tag: SymbolKind.Constant,
  exception: SymbolKind.Constructor,
  module: SymbolKind.Module,
  moduleType: SymbolKind.Interface,
  class: SymbolKind.Class,
  method: SymbolKind.Method,
};

function nested(text: TextDocument, { name, kind, at, nameAt, children }: Outline): DocumentSymbol {
  return {
    name,
    kind: KINDS[kind],
    range: rangeIn(text, at),
    selectionRange: rangeIn(text, nameAt),
    children: children.map((child) => nested(text, child)),
  };
}

function flat(text: TextDocument, { name, kind, at, children }: Outline, containerName?: string): SymbolInformation[] {
  const symbol = { name, kind: KINDS[kind], location: { uri: text.uri, range: rangeIn(text, at) }, containerName };
  return [symbol, ...children.flatMap((child) => flat(text, child, name))];
}

export function serveSymbols(server: Server): ServerCapabilities {
  const hierarchical = server.client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
  server.quickRequests.serve(DocumentSymbolRequest.type, (params) =>
    server.withTree(params, (tree, { text }) => {
      const outlines = documentSymbols(tree);
      return hierarchical ? outlines.map((each) => nested(text, each)) : outlines.flatMap((each) => flat(text, each));
    }),
  );
  server.connection.onWorkspaceSymbol(({ query }, token) =>
    searchProject(server, token, async () =>
      rehearsed(server.workspace, (view) =>
        workspaceSymbols(view, query).flatMap((symbol) => {
          const location = server.serves(kindOf(symbol.file) ?? "venn", "common") && server.documents.locate(symbol);
          return location
            ? { name: symbol.name, kind: KINDS[symbol.kind], containerName: symbol.container, location }
            : [];
        }),
      ),
    ),
  );
  return { documentSymbolProvider: true, workspaceSymbolProvider: true };
}
