// The user's settings, as the server takes them.

import { extensions, workspace } from "vscode";

const OCAML_PLATFORM = "ocamllabs.ocaml-platform";

/** Only the editor knows who Venn's neighbours are, so `auto` is decided here. */
export function serverSettings(): object {
  const settings = workspace.getConfiguration("venn");
  const chosen = settings.get<string>("ocaml.features");
  const automatic = extensions.getExtension(OCAML_PLATFORM) ? "own" : "all";
  return {
    ocaml: { ...settings.get<object>("ocaml"), features: chosen === "auto" ? automatic : chosen },
    inlayHints: settings.get("inlayHints"),
    codeLens: settings.get("codeLens"),
    checkClosedFiles: settings.get("checkClosedFiles"),
    severity: settings.get("severity"),
    budget: settings.get("budget"),
  };
}
