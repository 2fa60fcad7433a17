// Applies the settings and the workspace folders, at the start and whenever they change.

import { homedir } from "node:os";
import { resolve } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  DidChangeConfigurationNotification,
  MessageType,
  ShowMessageNotification,
  type InitializeParams,
} from "vscode-languageserver";
import { isFolder } from "../host/files";
import { thisMachine } from "../host/machine";
import { findStandardLibrary } from "../host/standard-library";
import { fileOf } from "./documents";
import type { Server } from "./server";
import { DEFAULT_SETTINGS, isRecord, readSettings, type Settings } from "./settings";

const foldersOf = (uris: string[]): string[] => uris.filter((uri) => uri.startsWith("file:")).map(fileOf);

export class Configuration {
  private roots: string[];
  /** The defaults under the initialization options; the editor's settings lie over these. */
  private readonly base: Settings;
  private applied: unknown;

  constructor(
    private readonly server: Server,
    { workspaceFolders, rootUri, rootPath, initializationOptions }: InitializeParams,
  ) {
    const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : undefined);
    this.roots = uris ? foldersOf(uris) : rootPath ? [rootPath] : [];
    this.base = server.settings = this.read(initializationOptions, DEFAULT_SETTINGS);
    this.configureWorkspace();
    server.connection.onDidChangeConfiguration(({ settings }) =>
      isRecord(settings) && isRecord(settings.venn) ? this.adopt(settings.venn) : this.pull(),
    );
  }

  /** Starts to follow changes. The protocol allows this only after `initialized`. */
  async follow(): Promise<void> {
    const { connection, client } = this.server;
    if (client.workspace?.workspaceFolders) {
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
        const [come, gone] = [added, removed].map((folders) => foldersOf(folders.map(({ uri }) => uri)));
        this.roots = [...this.roots.filter((root) => !gone.includes(root)), ...come];
        this.configureWorkspace();
        this.server.recheck();
      });
    }
    await this.pull();
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration) {
      await connection.client.register(DidChangeConfigurationNotification.type);
    }
  }

  private async pull(): Promise<void> {
    const { connection, client } = this.server;
    if (client.workspace?.configuration) this.adopt(await connection.workspace.getConfiguration("venn"));
  }

  private adopt(given: unknown): void {
    const { server } = this;
    const settings = this.read(given, this.base);
    if (isDeepStrictEqual(settings, server.settings)) return;
    server.settings = settings;
    this.configureWorkspace();
    server.recheck();
    for (const document of server.documents.all()) {
      if (!server.serves(document.kind, "own")) server.publisher.withdraw(document);
    }
    server.refreshViews();
  }

  private read(given: unknown, base: Settings): Settings {
    const { settings, complaints } = readSettings(given, base);
    complaints.forEach((complaint) => this.warn(complaint));
    return settings;
  }

  /** Leaves the workspace and its cache alone unless something that it depends on has changed. */
  private configureWorkspace(): void {
    const { roots } = this;
    const { ocaml, budget } = this.server.settings;
    this.server.documents.roots = roots;
    const absolute = (path: string): string => resolve(roots[0] ?? "", path.replace(/^~(?=$|[\\/])/, homedir));
    const includes = ocaml.libraryFolders.map(absolute);
    const chosen = ocaml.standardLibrary && absolute(ocaml.standardLibrary);
    const wanted = { roots, includes, chosen, budget };
    if (isDeepStrictEqual(wanted, this.applied)) return;
    this.applied = wanted;
    for (const folder of includes) if (!isFolder(folder)) this.warn(`The library folder ${folder} does not exist.`);
    const machine = thisMachine(chosen, (complaint) => this.warn(complaint));
    this.server.workspace.configure({
      roots,
      includes,
      budget,
      machine,
      standardLibrary: () => findStandardLibrary(roots),
    });
  }

  private warn(message: string): void {
    const params = { type: MessageType.Warning, message: `Venn: ${message}` } as const;
    void this.server.connection.sendNotification(ShowMessageNotification.type, params);
  }
}
