import { SignatureHelpRequest } from "vscode-languageserver";
import type { ParameterInformation, ServerCapabilities } from "vscode-languageserver";
import { renderDocumentation, renderParameter } from "../../ide/documentation/render";
import { signatureAt } from "../../ide/navigation/signature-help";
import { contentIn, markupFor } from "../markup";
import type { Server } from "../server";

export function serveSignatureHelp(server: Server): ServerCapabilities {
  const supported = server.client.textDocument?.signatureHelp?.signatureInformation;
  server.quickRequests.serve(SignatureHelpRequest.type, (params, token) =>
    server.withAnalysis(params, token, "common", (analysis, document) => {
      const signature = signatureAt(server.workspace, analysis, document.text.offsetAt(params.position));
      if (!signature) return null;
      const { label, documentation: comment, active } = signature;
      const markup = markupFor(document, supported?.documentationFormat);
      const documentation = contentIn(markup, comment && renderDocumentation(comment, markup));
      const parameters = signature.parameters.map(({ start, end, name }): ParameterInformation => ({
        label: supported?.parameterInformation?.labelOffsetSupport ? [start, end] : label.slice(start, end),
        documentation: contentIn(markup, comment && renderParameter(comment, name, markup)),
      }));
      return { signatures: [{ label, documentation, parameters }], activeSignature: 0, activeParameter: active };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: [" ", "(", "~", "?"] } };
}
