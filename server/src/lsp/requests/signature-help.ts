import type { ParameterInformation, ServerCapabilities } from "vscode-languageserver";
import { signatureAt } from "../../ide/navigation/signature-help";
import type { Server } from "../server";

export function serveSignatureHelp(server: Server): ServerCapabilities {
  const supported = server.client.textDocument?.signatureHelp?.signatureInformation?.parameterInformation;
  server.connection.onSignatureHelp((params, token) =>
    server.withAnalysis(params, token, "common", (analysis, { text }) => {
      const signature = signatureAt(server.workspace, analysis, text.offsetAt(params.position));
      if (!signature) return null;
      const { label, documentation, active } = signature;
      const parameters = signature.parameters.map(({ start, end }): ParameterInformation => ({
        label: supported?.labelOffsetSupport ? [start, end] : label.slice(start, end),
      }));
      return { signatures: [{ label, documentation, parameters }], activeSignature: 0, activeParameter: active };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: [" ", "(", "~", "?"] } };
}
