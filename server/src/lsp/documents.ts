// The open documents, and the way between the workspace's files and offsets and the protocol's URIs and positions.

import { extname } from "node:path";
import type { DidChangeTextDocumentParams, Location, Range, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { kindOf, type SourceKind } from "../project/names";
import type { Place } from "../ide/diagnostic";
import type { Span } from "../syntax/tree";
import type { Workspace } from "../workspace/analysis";

export interface Document {
  /** The workspace's key. */
  readonly file: string;
  readonly kind: SourceKind;
  readonly text: TextDocument;
}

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
  private readonly open = new Map<string, Document>();
  /** Those whose latest text the workspace lacks. A burst of edits reaches it as one. */
  private readonly unsent = new Set<Document>();
  /** Line tables of the closed files that answers have pointed into, until the next change. */
  private readonly closed = new Map<string, TextDocument>();

  constructor(private readonly workspace: Workspace) {}

  all(): Document[] {
    return [...this.open.values()];
  }

  at(uri: string): Document | undefined {
    return this.open.get(fileOf(uri));
  }

  add({ uri, languageId, version, text }: TextDocumentItem): Document | undefined {
    const file = fileOf(uri);
    const kind = kindOfDocument(file, languageId);
    if (!kind) return undefined;
    const document = { file, kind, text: TextDocument.create(uri, languageId, version, text) };
    this.open.set(file, document);
    this.unsent.add(document);
    return document;
  }

  edit(document: Document, { contentChanges, textDocument }: DidChangeTextDocumentParams): void {
    TextDocument.update(document.text, contentChanges, textDocument.version);
    this.unsent.add(document);
  }

  remove(document: Document): void {
    this.open.delete(document.file);
    this.unsent.delete(document);
    this.workspace.close(document.file);
  }

  /** Brings the workspace up to date with the editor. */
  flush(): void {
    for (const document of this.unsent) {
      this.unsent.delete(document);
      this.workspace.setText(document.file, document.text.getText(), document.kind);
      this.closed.clear();
    }
  }

  /** The version that an edit of the file applies to; null when it is not open. */
  versionOf(file: string): number | null {
    return this.open.get(file)?.text.version ?? null;
  }

  /** Undefined for a place with no text, such as one in the built-in prelude. */
  locate({ file, at }: Place): Location | undefined {
    const text = this.open.get(file)?.text ?? this.closedText(file);
    return text && { uri: text.uri, range: rangeIn(text, at) };
  }

  locateAll(places: Place[]): Location[] {
    return places.flatMap((place) => this.locate(place) ?? []);
  }

  private closedText(file: string): TextDocument | undefined {
    const source = file === "" ? undefined : this.workspace.treeOf(file)?.text;
    if (source === undefined) return undefined;
    if (this.closed.get(file)?.getText() !== source) {
      this.closed.set(file, TextDocument.create(URI.file(file).toString(), "", 0, source));
    }
    return this.closed.get(file);
  }
}
