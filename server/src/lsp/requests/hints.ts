import { InlayHintRequest, InlayHintKind, type InlayHint, type ServerCapabilities } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { hintsIn, type Hint } from "../../ide/hints";
import { spanIn } from "../documents";
import type { Server } from "../server";

function toProtocol(text: TextDocument, { offset, label, tooltip }: Hint): InlayHint {
  // A parameter that follows must not look like the end of the type.
  const paddingRight = /^ [\w(~?{]/.test(text.getText().slice(offset, offset + 2));
  return {
    position: text.positionAt(offset),
    label,
    tooltip,
    kind: InlayHintKind.Type,
    paddingLeft: true,
    paddingRight,
  };
}

export function serveHints(server: Server): ServerCapabilities {
  server.quickRequests.serve(InlayHintRequest.type, (params, token) =>
    server.withAnalysis(params, token, "common", (analysis, { text }) => {
      const hints = hintsIn(
        server.workspace,
        analysis,
        spanIn(text, params.range),
        server.settings.inlayHints,
        server.showsLenses,
      );
      return hints.map((hint) => toProtocol(text, hint));
    }),
  );
  return { inlayHintProvider: true };
}
