import { InlayHintKind, type ServerCapabilities } from "vscode-languageserver";
import { hintsIn } from "../../ide/hints";
import { spanIn } from "../documents";
import type { Server } from "../server";

export function serveHints(server: Server): ServerCapabilities {
  server.connection.languages.inlayHint.on((params, token) =>
    server.withAnalysis(params, token, "common", (analysis, { text }) =>
      hintsIn(server.workspace, analysis, spanIn(text, params.range), server.settings.inlayHints).map(
        ({ offset, label, tooltip }) => {
          return { position: text.positionAt(offset), label, tooltip, kind: InlayHintKind.Type, paddingLeft: true };
        },
      ),
    ),
  );
  return { inlayHintProvider: true };
}
