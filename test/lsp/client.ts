// An editor for tests and benchmarks. It drives the bundled server over standard input and output, and fails on any
// byte there that is not protocol.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { BARE_ENVIRONMENT, folderWith, VENN } from "../cli/command";

export const FULL_CAPABILITIES = {
  general: { positionEncodings: ["utf-8", "utf-16"] },
  window: { workDoneProgress: true },
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ["create"] },
    didChangeWatchedFiles: { dynamicRegistration: true },
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
  },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1, 2] }, versionSupport: true },
    hover: { contentFormat: ["markdown", "plaintext"] },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor"] } },
      isPreferredSupport: true,
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
    completion: { completionItem: { documentationFormat: ["markdown"] } },
    signatureHelp: {
      signatureInformation: { documentationFormat: ["markdown"], parameterInformation: { labelOffsetSupport: true } },
    },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
  },
};

/** A message's fields are whatever JSON holds. */
type Json = ReturnType<typeof JSON.parse>;

export class Client {
  readonly process;
  readonly exited: Promise<number>;
  /** Every request and notification of the server, in order. A long benchmark may empty it. */
  readonly received: Json[] = [];
  /** Those that are open. */
  readonly documents = new Set<OpenDocument>();
  /** The answer to `workspace/configuration`. */
  settings: Json = null;
  capabilities: Json;
  lastId = 0;
  private readonly events = new EventEmitter().setMaxListeners(0);
  private input = Buffer.alloc(0);

  constructor(
    readonly root = folderWith(),
    { env = BARE_ENVIRONMENT as NodeJS.ProcessEnv, node = [] as string[] } = {},
  ) {
    this.process = spawn(process.execPath, [...node, VENN, "lsp", "--stdio"], {
      env,
      stdio: ["pipe", "pipe", "inherit"],
    });
    this.process.stdout.on("data", (chunk) => this.read(chunk));
    this.exited = once(this.process, "close").then(([status]) => status);
  }

  async initialize(params = {}) {
    const workspaceFolders = [{ name: "project", uri: pathToFileURL(this.root).href }];
    const defaults = { processId: process.pid, rootUri: null, workspaceFolders, capabilities: FULL_CAPABILITIES };
    this.capabilities = (await this.request("initialize", { ...defaults, ...params })).capabilities;
    this.notify("initialized", {});
    return this;
  }

  uriOf(name: string) {
    return name.startsWith("untitled:") ? name : pathToFileURL(join(this.root, name)).href;
  }

  open(name: string, text: string, languageId = name.endsWith(".venn") ? "venn" : "ocaml") {
    const uri = this.uriOf(name);
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
    const document = new OpenDocument(this, TextDocument.create(uri, languageId, 1, text));
    this.documents.add(document);
    return document;
  }

  configure(settings) {
    this.settings = settings;
    this.notify("workspace/didChangeConfiguration", { settings: null });
  }

  notify(method: string, params?) {
    this.send(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  /** Rejects with the error's `code` and `message`. */
  async request(method: string, params?): Promise<Json> {
    const id = ++this.lastId;
    this.send(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    const { result, error } = await this.response(id);
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return result;
  }

  async response(id: number | null): Promise<Json> {
    return (await once(this.events, `response ${id}`))[0];
  }

  send(body: string) {
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  /** The parameters of the latest message with this method that `about` selects, as soon as they satisfy `holds`. */
  async latest(method: string, about = (_: Json): unknown => true, holds = (_: Json): unknown => true): Promise<Json> {
    for (;;) {
      const message = this.received.findLast((message) => message.method === method && about(message.params));
      if (message && holds(message.params)) return message.params;
      await once(this.events, method);
    }
  }

  async stop() {
    await this.request("shutdown");
    this.notify("exit");
    return this.exited;
  }

  /** Requests of the server that are still on their way then get no answer, which would meet a closed pipe. */
  kill() {
    this.process.stdin.destroy();
    this.process.kill();
  }

  private read(chunk: Buffer) {
    this.input = Buffer.concat([this.input, chunk]);
    for (let end; (end = this.input.indexOf("\r\n\r\n")) >= 0;) {
      const header = /^Content-Length: (\d+)$/.exec(this.input.toString("ascii", 0, end));
      assert.ok(header, `Not protocol: ${this.input.toString("utf8", 0, end)}`);
      const next = end + 4 + Number(header[1]);
      if (this.input.length < next) return;
      this.dispatch(JSON.parse(this.input.toString("utf8", end + 4, next)));
      this.input = this.input.subarray(next);
    }
  }

  private dispatch(message) {
    if (!message.method) return void this.events.emit(`response ${message.id}`, message);
    this.received.push(message);
    if ("id" in message && this.process.stdin.writable) {
      const result = message.method === "workspace/configuration" ? [this.settings] : null;
      this.send(JSON.stringify({ jsonrpc: "2.0", id: message.id, result }));
    }
    this.events.emit(message.method);
  }
}

/** A place is given as a piece of the text, with `‸` for the cursor if that is not at its start. */
export class OpenDocument {
  constructor(
    private readonly client: Client,
    readonly text: TextDocument,
  ) {}

  get id() {
    return { textDocument: { uri: this.text.uri } };
  }

  offsetOf(piece: string) {
    const offset = this.text.getText().indexOf(piece.replace("‸", ""));
    assert.ok(offset >= 0, `${piece} is not in the document`);
    return offset + Math.max(0, piece.indexOf("‸"));
  }

  at(piece: string) {
    return { ...this.id, position: this.text.positionAt(this.offsetOf(piece)) };
  }

  ask(method: string, piece?: string, more = {}) {
    return this.client.request(`textDocument/${method}`, { ...(piece ? this.at(piece) : this.id), ...more });
  }

  get whole() {
    return { start: { line: 0, character: 0 }, end: this.text.positionAt(Infinity) };
  }

  edit(start: number, end: number, text: string) {
    this.prepareEdit(start, end, text)();
  }

  /** Changes the client's copy, and gives the function that tells the server. */
  prepareEdit(start: number, end: number, text: string) {
    const contentChanges = [{ range: { start: this.text.positionAt(start), end: this.text.positionAt(end) }, text }];
    TextDocument.update(this.text, contentChanges, this.text.version + 1);
    const { uri, version } = this.text;
    return () => this.client.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges });
  }

  replace(piece: string, text: string) {
    this.edit(this.offsetOf(piece), this.offsetOf(piece) + piece.length, text);
  }

  /** Makes this document's part of a workspace edit. */
  apply({ changes, documentChanges }) {
    const edits = changes?.[this.text.uri] ?? documentChanges.find((c) => c.textDocument.uri === this.text.uri).edits;
    this.edit(0, this.text.getText().length, TextDocument.applyEdits(this.text, edits));
  }

  /** Those of the current version; with `count`, as soon as there are that many. */
  async diagnostics(count?: number): Promise<Json[]> {
    const published = await this.client.latest(
      "textDocument/publishDiagnostics",
      ({ uri }) => uri === this.text.uri,
      ({ version, diagnostics }) =>
        version === this.text.version && diagnostics.length === (count ?? diagnostics.length),
    );
    return published.diagnostics;
  }

  close() {
    this.client.documents.delete(this);
    this.client.notify("textDocument/didClose", this.id);
  }
}
