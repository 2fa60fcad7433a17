// `venn lsp`. Each group of requests registers its handlers and gives the capabilities that it stands for.

import type { MessagePort } from "node:worker_threads";
import { PositionEncodingKind, type InitializeResult } from "vscode-languageserver";
import { VERSION } from "../host/version";
import { Configuration } from "./configuration";
import { serveActions } from "./requests/actions";
import { serveCompletion } from "./requests/completion";
import { serveCounterpart } from "./requests/counterpart";
import { serveDefinitions } from "./requests/definitions";
import { serveHints } from "./requests/hints";
import { serveHover } from "./requests/hover";
import { serveLenses } from "./requests/lenses";
import { serveProject } from "./requests/project";
import { serveRanges } from "./requests/ranges";
import { serveReferences } from "./requests/references";
import { serveRename } from "./requests/rename";
import { serveSemanticTokens } from "./requests/semantic-tokens";
import { serveSignatureHelp } from "./requests/signature-help";
import { serveSources } from "./requests/sources";
import { serveSymbols } from "./requests/symbols";
import { Server } from "./server";
import { serveSync, watchFiles } from "./sync";
import { Transport } from "./transport";

const GROUPS = [
  serveSync,
  serveHover,
  serveHints,
  serveLenses,
  serveActions,
  serveCompletion,
  serveSignatureHelp,
  serveDefinitions,
  serveReferences,
  serveRename,
  serveSymbols,
  serveRanges,
  serveSemanticTokens,
  serveSources,
  serveProject,
  serveCounterpart,
];

export function startServer(input: MessagePort, send: (text: string) => void): void {
  const server = new Server(new Transport(input, send));
  const { connection } = server;
  process.on("uncaughtException", (fault) => server.logFault(fault));
  connection.onInitialize((params): InitializeResult => {
    server.client = params.capabilities;
    const configuration = new Configuration(server, params);
    connection.onInitialized(() => {
      Promise.all([configuration.follow(), watchFiles(server)]).catch((fault) => server.logFault(fault));
    });
    const capabilities = Object.assign({}, ...GROUPS.map((serve) => serve(server)), {
      // Every client must support it, and it is the unit of the engine's offsets.
      positionEncoding: PositionEncodingKind.UTF16,
      workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    });
    return { capabilities, serverInfo: { name: "venn", version: VERSION } };
  });
  connection.onShutdown(() => server.checker.restart([]));
  connection.listen();
}
