// What the handlers of one connection share.

import {
  CodeLensRefreshRequest,
  LSPErrorCodes,
  ResponseError,
  type CancellationToken,
  type ClientCapabilities,
  type Connection,
  type TextDocumentIdentifier,
  type TextDocumentPositionParams,
} from "vscode-languageserver";
import { WatchedDisk } from "../host/watched-disk";
import { kindOf } from "../project/names";
import type { SourceTree } from "../syntax/tree";
import type { Analysis, Workspace } from "../workspace/analysis";
import type { Paced } from "../workspace/rehearsal";
import { createWorkspace } from "../workspace/workspace";
import { Checker, type Outcome } from "./checker";
import { ClosedFiles } from "./closed-files";
import { Publisher } from "./diagnostics";
import { Documents, type Document } from "./documents";
import { ProjectPublisher } from "./project-diagnostics";
import { QuickRequests } from "./quick-requests";
import { searchProject } from "./search";
import { DEFAULT_SETTINGS, type Settings } from "./settings";
import type { Transport } from "./transport";

/** Whether a feature is Venn's alone, or one that ocaml-lsp has too. */
export type Feature = "own" | "common";

export class Server {
  readonly connection: Connection;
  readonly disk = new WatchedDisk();
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly publisher = new Publisher(this);
  readonly quickRequests = new QuickRequests(this);
  readonly checker: Checker;
  readonly closedFiles: ClosedFiles;
  client: ClientCapabilities = {};
  settings: Settings = DEFAULT_SETTINGS;
  private hasAskedForLenses = false;

  constructor(readonly transport: Transport) {
    const options = { roots: [], includes: [], standardLibrary: () => undefined, budget: this.settings.budget };
    this.connection = transport.connection;
    this.workspace = createWorkspace(this.disk, options);
    this.documents = new Documents(this.workspace);
    this.closedFiles = new ClosedFiles(this);
    const projectPublisher = new ProjectPublisher(this);
    this.checker = new Checker(
      transport,
      this.workspace,
      this.documents,
      this.quickRequests.interlude,
      this.publisher.publish.bind(this.publisher),
      () => {
        projectPublisher.publish();
        this.closedFiles.resume();
      },
    );
  }

  serves(kind: Document["kind"] | undefined, feature: Feature): boolean {
    const { enable, features } = this.settings.ocaml;
    return kind === "venn" || (enable && (feature === "own" || features === "all"));
  }

  /** Some editors have lenses and leave them off, so a function keeps its inlay hint until lenses are asked for. */
  get showsLenses(): boolean {
    const { codeLens, inlayHints } = this.settings;
    return this.hasAskedForLenses && codeLens.functions && inlayHints.topLevelBindings;
  }

  noteLensRequest(): void {
    if (this.hasAskedForLenses) return;
    this.hasAskedForLenses = true;
    this.refreshViews();
  }

  /** Finding and renaming tags is Venn's own. */
  featureAt({ textDocument, position }: TextDocumentPositionParams): Feature {
    const before = {
      start: { line: position.line, character: 0 },
      end: { ...position, character: position.character + 1 },
    };
    const text = this.documents.at(textDocument.uri)?.text.getText(before) ?? "";
    return /`[\p{L}\p{N}_']*.?$/u.test(text) ? "own" : "common";
  }

  /** Must follow every change to what the workspace sees. */
  recheck(edited?: Document): void {
    const served = this.documents.all().filter(({ kind }) => this.serves(kind, "own"));
    this.checker.restart(served, edited);
  }

  invalidate(files: string[]): void {
    for (const file of new Set(files)) {
      this.workspace.invalidate(file);
      if (kindOf(file)) this.closedFiles.noteChange(file);
    }
    if (files.length > 0) this.recheck();
  }

  catchUpWithDisk(): void {
    this.invalidate(this.disk.changes());
  }

  /** Answers a request that needs types, once the document is checked. */
  withAnalysis<Result>(
    { textDocument }: { textDocument: TextDocumentIdentifier },
    token: CancellationToken,
    feature: Feature,
    answer: (analysis: Analysis, document: Document) => Result,
  ): Promise<Result | null> | Result | null {
    const document = this.documents.at(textDocument.uri);
    if (!document || !this.serves(document.kind, feature)) return null;
    const from = (outcome: Outcome): Result | null =>
      "error" in outcome ? null : this.withWorkspace(() => answer(outcome, document));
    if (this.workspace.isAside) return from(this.workspace.analyse(document.file));
    return this.checker.outcomeOf(document, token).then(from);
  }

  /** The same for a request that may read many files. */
  async withProject<Result>(
    { textDocument }: { textDocument: TextDocumentIdentifier },
    token: CancellationToken,
    feature: Feature,
    answer: (analysis: Analysis, document: Document) => Paced<Result>,
  ): Promise<Result | null> {
    const document = this.documents.at(textDocument.uri);
    if (!document || !this.serves(document.kind, feature)) return null;
    const { version } = document.text;
    return searchProject(this, token, async () => {
      if (this.documents.at(textDocument.uri) !== document || document.text.version !== version)
        throw new ResponseError(LSPErrorCodes.ContentModified, "The document has changed.");
      const outcome = await this.checker.outcomeOf(document, token);
      return (function* (): Paced<Result | null> {
        return "error" in outcome ? null : yield* answer(outcome, document);
      })();
    });
  }

  /** Answers a request that needs only the syntax, without waiting for a check. */
  withTree<Result>(
    { textDocument }: { textDocument: TextDocumentIdentifier },
    answer: (tree: SourceTree, document: Document) => Result,
  ): Result | null {
    const document = this.documents.at(textDocument.uri);
    if (!document || !this.serves(document.kind, "common")) return null;
    return this.withWorkspace(() => {
      const tree = this.workspace.treeOf(document.file);
      return tree ? answer(tree, document) : null;
    });
  }

  /** A fault fails this request alone. */
  withWorkspace<Result>(answer: () => Result): Result {
    if (this.workspace.isAside) return answer();
    try {
      this.documents.flush();
      return answer();
    } catch (fault) {
      if (fault instanceof ResponseError) throw fault;
      this.logFault(fault);
      throw new ResponseError(LSPErrorCodes.RequestFailed, `Venn failed on this request: ${fault}`);
    }
  }

  /** Has the editor ask again for what it shows beside the text. */
  refreshViews(): void {
    const { inlayHint, semanticTokens } = this.connection.languages;
    const log = (error: unknown): void => this.connection.console.warn(`The editor did not refresh: ${error}`);
    if (this.client.workspace?.inlayHint?.refreshSupport) inlayHint.refresh().catch(log);
    if (this.client.workspace?.codeLens?.refreshSupport)
      this.connection.sendRequest(CodeLensRefreshRequest.type).catch(log);
    if (this.client.workspace?.semanticTokens?.refreshSupport) Promise.resolve(semanticTokens.refresh()).catch(log);
  }

  logFault(fault: unknown): void {
    this.connection.console.error(fault instanceof Error ? (fault.stack ?? fault.message) : String(fault));
  }
}
