import { PrepareRenameRequest, LSPErrorCodes, ResponseError, type ServerCapabilities } from "vscode-languageserver";
import { prepareRename, rename } from "../../ide/navigation/rename";
import { rehearsed } from "../../workspace/rehearsal";
import { rangeIn } from "../documents";
import { workspaceEdit } from "../edits";
import type { Server } from "../server";

export function serveRename(server: Server): ServerCapabilities {
  server.quickRequests.serve(PrepareRenameRequest.type, (params, token) =>
    server.withAnalysis(params, token, server.featureAt(params), (analysis, { text }) => {
      const target = prepareRename(server.workspace, analysis, text.offsetAt(params.position));
      if ("error" in target) throw new ResponseError(LSPErrorCodes.RequestFailed, target.error);
      return { range: rangeIn(text, target.at), placeholder: target.placeholder };
    }),
  );
  server.connection.onRenameRequest((params, token) => {
    // Edits to a closed file are placed by its text, which must be what is on disk now.
    server.catchUpWithDisk();
    return server.withProject(params, token, server.featureAt(params), function* (analysis, { text }) {
      const renaming = yield* rehearsed(server.workspace, (view) =>
        rename(view, analysis, text.offsetAt(params.position), params.newName),
      );
      if ("error" in renaming) throw new ResponseError(LSPErrorCodes.RequestFailed, renaming.error);
      return workspaceEdit(server, renaming.edits);
    });
  });
  return { renameProvider: server.client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true };
}
