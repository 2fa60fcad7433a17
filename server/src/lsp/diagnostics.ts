// Pushes each document's diagnostics, with the version that they are true of.

import * as lsp from "vscode-languageserver";
import { coverageOf, obstaclesIn } from "../ide/coverage";
import { diagnostic, type Diagnostic, type Severity } from "../ide/diagnostic";
import { diagnosticsOf } from "../ide/diagnostics";
import { unusedIn } from "../ide/unused/unused";
import type { Outcome } from "./checker";
import { rangeIn, type Document } from "./documents";
import type { Server } from "./server";

const SEVERITIES: Record<Severity, lsp.DiagnosticSeverity> = {
  error: lsp.DiagnosticSeverity.Error,
  warning: lsp.DiagnosticSeverity.Warning,
  information: lsp.DiagnosticSeverity.Information,
  hint: lsp.DiagnosticSeverity.Hint,
};

function canFade({ client }: Server): boolean {
  return client.textDocument?.publishDiagnostics?.tagSupport?.valueSet.includes(lsp.DiagnosticTag.Unnecessary) ?? false;
}

/** Beside ocaml-lsp, the compiler's own warnings say the same. */
function fadesUnused(server: Server, { kind }: Document): boolean {
  return canFade(server) && server.serves(kind, "common") && server.settings.severity.unused !== "off";
}

/** Undefined when the user has switched its code off. */
export function toProtocol(
  server: Server,
  document: Pick<Document, "text">,
  found: Diagnostic,
): lsp.Diagnostic | undefined {
  const severity = server.settings.severity[found.code] ?? found.severity;
  if (severity === "off") return undefined;
  const supported = server.client.textDocument?.publishDiagnostics;
  const related = found.related.flatMap((place) => {
    const location = server.documents.locate(place);
    return location ? [{ location, message: place.message }] : [];
  });
  const inWords = related.map(
    ({ location, message }) =>
      `\n${decodeURIComponent(location.uri.split("/").at(-1)!)}:${location.range.start.line + 1}: ${message}`,
  );
  const faded = found.unnecessary && canFade(server);
  return {
    range: rangeIn(document.text, found.at),
    severity: SEVERITIES[severity],
    code: found.code,
    source: "venn",
    message: supported?.relatedInformation ? found.message : found.message + inWords.join(""),
    tags: faded ? [lsp.DiagnosticTag.Unnecessary] : undefined,
    relatedInformation: supported?.relatedInformation && related.length > 0 ? related : undefined,
  };
}

export class Publisher {
  private readonly published = new WeakMap<
    Document,
    { version: number; diagnostics: lsp.Diagnostic[]; outcome: Outcome }
  >();

  private readonly statuses = new WeakMap<Document, string>();

  constructor(private readonly server: Server) {}

  /** `venn/status`, for a client that asks for it: how much of the document Venn sees. */
  private publishStatus(document: Document, outcome: Outcome): void {
    const { client, workspace, connection } = this.server;
    if (!(client.experimental as { vennStatus?: boolean } | undefined)?.vennStatus) return;
    const seen =
      "error" in outcome
        ? { bindings: 0, checked: 0, missingLibraries: [], obstacles: [outcome.error] }
        : { ...coverageOf(workspace, outcome), obstacles: obstaclesIn(workspace, outcome) };
    if (this.statuses.get(document) === JSON.stringify(seen)) return;
    this.statuses.set(document, JSON.stringify(seen));
    void connection.sendNotification("venn/status", { uri: document.text.uri, ...seen });
  }

  publish(document: Document, outcome: Outcome): void {
    const diagnostics = this.diagnose(document, outcome);
    const { uri, version } = document.text;
    const last = this.published.get(document);
    this.published.set(document, { version, diagnostics, outcome });
    if (last?.version !== version || JSON.stringify(last.diagnostics) !== JSON.stringify(diagnostics)) {
      void this.server.connection.sendDiagnostics({ uri, version, diagnostics });
    }
    this.publishStatus(document, outcome);
    // The editor asks again after its own edits, but cannot know that one in another file has changed these types.
    const rechecked = outcome !== last?.outcome && "rechecked" in outcome && outcome.rechecked > 0;
    if (rechecked && last?.version === version) this.server.refreshViews();
  }

  withdraw(document: Document): void {
    if (!this.published.delete(document)) return;
    void this.server.connection.sendDiagnostics({ uri: document.text.uri, diagnostics: [] });
  }

  private diagnose(document: Document, outcome: Outcome): lsp.Diagnostic[] {
    const convert = (all: Diagnostic[]): lsp.Diagnostic[] =>
      all.flatMap((found) => toProtocol(this.server, document, found) ?? []);
    const start = { start: 0, end: 0 };
    if ("error" in outcome) {
      if (outcome.fault) this.server.logFault(outcome.fault);
      return convert([diagnostic(outcome.fault ? "internal-error" : "syntax-error", start, outcome.error)]);
    }
    try {
      const { workspace } = this.server;
      const unused = fadesUnused(this.server, document) ? unusedIn(workspace, outcome) : [];
      return convert([...diagnosticsOf(workspace, outcome), ...unused]);
    } catch (fault) {
      return this.diagnose(document, { error: `Venn failed on this file: ${fault}`, fault });
    }
  }
}
