// Pushes the faults of dune and META files, whether or not they are open.

import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "vscode-languageserver";
import { invalidProject } from "../ide/diagnostics/invalid-project";
import { toProtocol } from "./diagnostics";
import type { Server } from "./server";

export class ProjectPublisher {
  private published = new Map<string, Diagnostic[]>();

  constructor(private readonly server: Server) {}

  /** For when the open documents are checked, and all that they need has been read. */
  publish(): void {
    const { server, published } = this;
    const now = server.settings.ocaml.enable ? this.diagnose() : new Map();
    this.published = now;
    for (const uri of new Set([...published.keys(), ...now.keys()]))
      if (!isDeepStrictEqual(published.get(uri), now.get(uri)))
        void server.connection.sendDiagnostics({ uri, diagnostics: now.get(uri) ?? [] });
  }

  private diagnose(): Map<string, Diagnostic[]> {
    const { server } = this;
    server.documents.flush();
    const { graph } = server.workspace;
    for (const file of server.documents.buildFiles()) graph.workspaceAround(dirname(file));
    return new Map(
      graph.problems.flatMap((problem): [string, Diagnostic[]][] => {
        const text = server.documents.textOf(graph.reader.realPath(problem.file), problem.text);
        const found = toProtocol(server, { text }, invalidProject(problem));
        return found ? [[text.uri, [found]]] : [];
      }),
    );
  }
}
