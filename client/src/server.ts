// The connection to `venn lsp`.

import type { Location, LogOutputChannel, Position, TextDocument, Uri } from "vscode";
import * as lsp from "vscode-languageclient/node";
import { BUILD_FILES, SELECTOR } from "./languages";
import { serverSettings } from "./settings";
import type { Sight, Status } from "./status";

interface Sources<Place = Location> {
  locations: Place[];
  complete: boolean;
}

export class Server {
  private client: lsp.LanguageClient;
  private started: Promise<void>;

  constructor(
    private readonly command: string,
    private readonly log: LogOutputChannel,
    private readonly status: Status,
  ) {
    this.client = this.createClient();
    this.started = this.start();
  }

  private createClient(): lsp.LanguageClient {
    const client = new lsp.LanguageClient(
      "venn",
      "Venn",
      { module: this.command, args: ["lsp"], transport: lsp.TransportKind.stdio },
      {
        documentSelector: [...SELECTOR, ...BUILD_FILES],
        outputChannel: this.log,
        initializationOptions: serverSettings,
        middleware: { workspace: { configuration: ({ items }) => items.map(serverSettings) } },
      },
    );
    client.registerFeature({
      fillClientCapabilities: (capabilities) => void (capabilities.experimental = { vennStatus: true }),
      initialize: () => undefined,
      getState: () => ({ kind: "static" }),
      clear: () => undefined,
    });
    client.onNotification("venn/status", (sight: Sight) => this.status.note(sight));
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      const notRunning = newState === lsp.State.Starting ? "starting" : "stopped";
      this.status.set(newState === lsp.State.Running ? "running" : notRunning);
    });
    return client;
  }

  private start(): Promise<void> {
    return this.client.start().catch((error) => this.log.error(`The server did not start: ${error}`));
  }

  async stop(): Promise<void> {
    await this.started;
    await this.client.dispose().catch((error) => this.log.warn(`The server did not stop by itself: ${error}`));
  }

  /** A client that has failed cannot start again, so each restart makes a new one. */
  restart(): Promise<void> {
    this.started = this.stop().then(() => {
      this.client = this.createClient();
      return this.start();
    });
    return this.started;
  }

  async sendSettings(): Promise<void> {
    await this.started;
    if (!this.client.isRunning()) return;
    const settings = { venn: serverSettings() };
    await this.client.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings });
  }

  async projectOf(document: TextDocument): Promise<string | null> {
    await this.started;
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    return this.client.sendRequest<string | null>("venn/project", { textDocument });
  }

  async counterpartOf(document: TextDocument): Promise<Uri | undefined> {
    await this.started;
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(document);
    const uri = await this.client.sendRequest<string | null>("venn/counterpart", { textDocument });
    return uri ? this.client.protocol2CodeConverter.asUri(uri) : undefined;
  }

  async sourcesAt(document: TextDocument, position: Position): Promise<Sources | undefined> {
    await this.started;
    const params = this.client.code2ProtocolConverter.asTextDocumentPositionParams(document, position);
    const sources = await this.client.sendRequest<Sources<lsp.Location> | null>("venn/sources", params);
    if (!sources) return undefined;
    return { ...sources, locations: await this.client.protocol2CodeConverter.asReferences(sources.locations) };
  }
}
