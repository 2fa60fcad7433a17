// Which documents Venn serves.

import { languages, workspace, type Disposable, type TextDocument } from "vscode";

/**
 * Has Venn's grammar and claims no file extension, so that another extension for OCaml always wins. With a dot in the
 * name, its `configurationDefaults` make VS Code lose the defaults of all our settings.
 */
const FALLBACK = "venn-ocaml";
const OCAML = [FALLBACK, "ocaml", "ocaml.interface"];

export const SELECTOR = ["venn", ...OCAML].flatMap((language) =>
  ["file", "untitled"].map((scheme) => ({ language, scheme })),
);

/** The server follows their texts, so that a change applies before it is saved. */
export const BUILD_FILES = ["**/{dune,dune-file,dune-project,dune-workspace}", "**/*.{inc,sexp,mll,mly}"].map(
  (pattern) => ({ pattern, scheme: "file" }),
);

function servesOcaml(): boolean {
  return workspace.getConfiguration("venn").get("ocaml.enable", true);
}

export function isServed(document: TextDocument): boolean {
  return languages.match(SELECTOR, document) > 0 && (document.languageId === "venn" || servesOcaml());
}

/** Gives a language to the `.ml` and `.mli` files that no other extension has claimed. */
export function adoptOcamlFiles(): Disposable[] {
  // A change of language reopens the same object. One that is plain text again is so by the user's choice.
  const adopted = new WeakSet<TextDocument>();
  const adopt = (document: TextDocument): void => {
    const unclaimed = document.languageId === "plaintext" && /\.mli?$/.test(document.uri.path);
    if (!unclaimed || adopted.has(document) || !servesOcaml()) return;
    adopted.add(document);
    void languages.setTextDocumentLanguage(document, FALLBACK);
  };
  const adoptAll = (): void => workspace.textDocuments.forEach(adopt);
  adoptAll();
  return [workspace.onDidOpenTextDocument(adopt), workspace.onDidChangeConfiguration(adoptAll)];
}
