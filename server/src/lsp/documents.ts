// The open documents, and the way between the workspace's files and offsets and the protocol's URIs and positions.

import { extname, sep } from "node:path";
import type { DidChangeTextDocumentParams, Location, Range, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { isBuildFile, isPath, kindOf, type SourceKind } from "../project/names";
import type { Place } from "../ide/diagnostic";
import type { Span } from "../syntax/tree";
import type { Workspace } from "../workspace/analysis";

/** A source, or else a dune file, a lexer or a grammar. */
interface OpenFile {
  /** The workspace's key. */
  readonly file: string;
  readonly kind?: SourceKind;
  readonly text: TextDocument;
}

export interface Document extends OpenFile {
  readonly kind: SourceKind;
}

const isDocument = (open: OpenFile | undefined): open is Document => open?.kind !== undefined;

const OCAML_LANGUAGES: Record<string, SourceKind> = { ocaml: "ml", "venn-ocaml": "ml", "ocaml.interface": "mli" };

/** Most messages are about the same file as the one before. */
let latest = { uri: "", file: "" };

/** Editors spell one path's URI in several ways, so a file's key is its path. */
export function fileOf(uri: string): string {
  if (uri !== latest.uri) latest = { uri, file: uri.startsWith("file:") ? URI.parse(uri).fsPath : uri };
  return latest.file;
}

function kindOfDocument(file: string, languageId: string): SourceKind | undefined {
  if (languageId === "venn") return kindOf(file) ?? "venn";
  // Some editors also call lexer and parser definitions `ocaml`.
  if (isBuildFile(file)) return undefined;
  return extname(file) === "" && Object.hasOwn(OCAML_LANGUAGES, languageId)
    ? OCAML_LANGUAGES[languageId]
    : kindOf(file);
}

export function rangeIn(text: TextDocument, at: Span): Range {
  return { start: text.positionAt(at.start), end: text.positionAt(at.end) };
}

export function spanIn(text: TextDocument, range: Range): Span {
  return { start: text.offsetAt(range.start), end: text.offsetAt(range.end) };
}

export class Documents {
  /** By the path as the editor gives it. With symbolic links, two may be one file. */
  private readonly open = new Map<string, OpenFile>();
  /** Those whose latest text the workspace lacks. A burst of edits reaches it as one. */
  private readonly unsent = new Set<OpenFile>();
  /** Line tables of the closed files that answers have pointed into, until the next change. */
  private readonly closed = new Map<string, TextDocument>();
  /** The workspace folders, as the editor gives them. */
  roots: readonly string[] = [];

  constructor(private readonly workspace: Workspace) {}

  all(): Document[] {
    return [...this.open.values()].filter(isDocument);
  }

  buildFiles(): string[] {
    return [...this.open.values()].filter(({ kind }) => !kind).map(({ file }) => file);
  }

  at(uri: string): Document | undefined {
    const open = this.open.get(fileOf(uri));
    return isDocument(open) ? open : undefined;
  }

  add({ uri, languageId, version, text }: TextDocumentItem): void {
    const path = fileOf(uri);
    const kind = kindOfDocument(path, languageId);
    if (!kind && !(isPath(path) && isBuildFile(path))) return;
    const open = { file: this.workspace.keyOf(path), kind, text: TextDocument.create(uri, languageId, version, text) };
    this.open.set(path, open);
    this.unsent.add(open);
  }

  /** False for a file that is of no concern. */
  edit({ contentChanges, textDocument }: DidChangeTextDocumentParams): boolean {
    const open = this.open.get(fileOf(textDocument.uri));
    if (!open) return false;
    TextDocument.update(open.text, contentChanges, textDocument.version);
    this.unsent.add(open);
    return true;
  }

  remove(uri: string): void {
    const open = this.open.get(fileOf(uri));
    if (!open) return;
    this.open.delete(fileOf(uri));
    this.unsent.delete(open);
    const twin = this.openAs(open.file);
    if (twin) this.unsent.add(twin);
    else if (open.kind) this.workspace.close(open.file);
    else this.workspace.setBuildText(open.file, undefined);
  }

  /** Brings the workspace up to date with the editor. */
  flush(): void {
    for (const open of this.unsent) {
      this.unsent.delete(open);
      if (open.kind) this.workspace.setText(open.file, open.text.getText(), open.kind);
      else this.workspace.setBuildText(open.file, open.text.getText());
      this.closed.clear();
    }
  }

  private openAs(file: string): OpenFile | undefined {
    return this.open.get(file) ?? [...this.open.values()].find((open) => open.file === file);
  }

  /** The version that an edit of the file applies to; null when it is not open. */
  versionOf(file: string): number | null {
    return this.openAs(file)?.text.version ?? null;
  }

  /** Undefined for a place with no text, such as one in the built-in prelude. */
  locate(place: Place): Location | undefined {
    const { file, at } = this.workspace.writtenPlace(place);
    const source = file === "" ? undefined : this.workspace.textOf(file);
    const text = source === undefined ? undefined : this.textOf(file, source);
    return text && { uri: text.uri, range: rangeIn(text, at) };
  }

  locateAll(places: Place[]): Location[] {
    return places.flatMap((place) => this.locate(place) ?? []);
  }

  /** The open document, or else one that holds `source`. */
  textOf(file: string, source: string): TextDocument {
    const open = this.openAs(file)?.text;
    if (open) return open;
    let closed = this.closed.get(file);
    if (closed?.getText() !== source)
      this.closed.set(file, (closed = TextDocument.create(URI.file(this.spelled(file)).toString(), "", 0, source)));
    return closed;
  }

  /** In a folder that was opened through a link, the editor would take the real path for another file. */
  private spelled(file: string): string {
    for (const root of this.roots) {
      const real = this.workspace.graph.reader.realPath(root);
      if (file.startsWith(real + sep)) return root + file.slice(real.length);
    }
    return file;
  }
}
