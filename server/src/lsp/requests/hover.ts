import { HoverRequest, MarkupKind, type ServerCapabilities } from "vscode-languageserver";
import { hoverAt } from "../../ide/hover";
import { renderMarkdown, renderPlainText } from "../../ide/hover-text";
import { rangeIn } from "../documents";
import { markupFor } from "../markup";
import type { Server } from "../server";

export function serveHover(server: Server): ServerCapabilities {
  const formats = server.client.textDocument?.hover?.contentFormat;
  server.quickRequests.serve(HoverRequest.type, (params, token) =>
    server.withAnalysis(params, token, "own", (analysis, document) => {
      const { text } = document;
      const hover = hoverAt(server.workspace, analysis, text.offsetAt(params.position));
      if (!hover) return null;
      const markup = markupFor(document, formats);
      const contents =
        markup !== "plain"
          ? { kind: MarkupKind.Markdown, value: renderMarkdown(hover, markup.language) }
          : { kind: MarkupKind.PlainText, value: renderPlainText(hover) };
      return { contents, range: rangeIn(text, hover.at) };
    }),
  );
  return { hoverProvider: true };
}
