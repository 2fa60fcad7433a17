// The places of the lenses come at once. A type is printed only when its lens scrolls into view.

import { CodeLensRequest, LSPErrorCodes, ResponseError, type ServerCapabilities } from "vscode-languageserver";
import { lensPlaces, lensTitle } from "../../ide/lenses";
import { rangeIn, spanIn } from "../documents";
import type { Server } from "../server";

interface Ticket {
  textDocument: { uri: string; version: number };
}

export function serveLenses(server: Server): ServerCapabilities {
  server.quickRequests.serve(CodeLensRequest.type, (params, token) => {
    server.noteLensRequest();
    return server.withAnalysis(params, token, "common", (analysis, { text }) => {
      const data: Ticket = { textDocument: { uri: text.uri, version: text.version } };
      return server.showsLenses ? lensPlaces(analysis).map((at) => ({ range: rangeIn(text, at), data })) : [];
    });
  });
  server.connection.onCodeLensResolve(async (lens, token) => {
    const ticket: Ticket | undefined = lens.data;
    if (!ticket) return lens;
    const title = await server.withAnalysis(ticket, token, "common", (analysis, { text }) =>
      text.version === ticket.textDocument.version
        ? lensTitle(server.workspace, analysis, spanIn(text, lens.range))
        : null,
    );
    if (title === null) throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
    // VS Code would draw `$(name)` in a string literal as an icon.
    return { ...lens, command: { title: title.replaceAll("$(", "$\u200b("), command: "" } };
  });
  return { codeLensProvider: { resolveProvider: true } };
}
