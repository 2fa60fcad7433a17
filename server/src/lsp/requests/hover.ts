import { MarkupKind, type ServerCapabilities } from "vscode-languageserver";
import { hoverAt } from "../../ide/hover";
import { renderMarkdown, renderPlainText } from "../../ide/hover-text";
import { rangeIn } from "../documents";
import type { Server } from "../server";

export function serveHover(server: Server): ServerCapabilities {
  const markdown = server.client.textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown;
  server.connection.onHover((params, token) =>
    server.withAnalysis(params, token, "own", (analysis, { text }) => {
      const hover = hoverAt(server.workspace, analysis, text.offsetAt(params.position));
      if (!hover) return null;
      const contents = markdown
        ? { kind: MarkupKind.Markdown, value: renderMarkdown(hover) }
        : { kind: MarkupKind.PlainText, value: renderPlainText(hover) };
      return { contents, range: rangeIn(text, hover.at) };
    }),
  );
  return { hoverProvider: true };
}
