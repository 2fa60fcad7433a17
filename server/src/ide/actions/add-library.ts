// List the library that has a module in the file's stanza.
//
//   before: (executable (name main) (libraries shop))          Yojson.Safe.from_string
//   after:  (executable (name main) (libraries shop yojson))

import type { Place } from "../../project/graph";
import type { List, Sexp } from "../../project/sexp";
import { headOf, isList, parseSexps } from "../../project/sexp";
import type { Finding } from "../diagnostics/finding";
import { librariesOffering } from "../diagnostics/unbound-name";
import { unseenModule } from "../diagnostics/unsupported";
import type { Action, Edit } from "./action";
import { action } from "./action";

function listAt(items: readonly Sexp[], start: number): List | undefined {
  const around = items.filter(isList).find((list) => list.start <= start && start < list.end);
  return around && (around.start === start ? around : listAt(around.items, start));
}

/** After the last item of the list, on a line of its own if that has one. */
function appended(file: string, text: string, { items }: List, addition: string): Edit {
  const { start, end } = items[items.length - 1];
  const gap = /\r?\n[ \t]*$/.exec(text.slice(items.at(-2)?.end ?? start, start))?.[0] ?? " ";
  return { file, at: { start: end, end }, text: gap + addition };
}

function listing({ file, at }: Place, text: string, library: string): Edit[] {
  const stanza = listAt(parseSexps(text).sexps, at.start);
  const libraries = stanza?.items.filter(isList).find((item) => headOf(item) === "libraries");
  const name = /^[\w.-]+$/.test(library) ? library : JSON.stringify(library);
  return stanza ? [appended(file, text, libraries ?? stanza, libraries ? name : `(libraries ${name})`)] : [];
}

export function addLibrary(finding: Finding): Action[] {
  const { site, problem, diagnostic } = finding;
  // Where Venn cannot be sure that a module does not exist, it gives only a hint, and the fix may still be the one.
  const unseen = site && problem?.kind === "unsupported" ? unseenModule(site, problem.at) : undefined;
  const libraries = site && unseen ? librariesOffering(site, unseen) : (finding.libraries ?? []);
  const stanza = libraries.length ? site?.workspace.graph.memberOf(site.analysis.file)?.component.stanza : undefined;
  if (!site || !stanza) return [];
  return libraries.map(({ names: [name] }) => {
    const edits = (): Edit[] => listing(stanza, site.workspace.textOf(stanza.file) ?? "", name);
    const options = { diagnostic, preferred: libraries.length === 1 };
    return action(`add-library:${name}`, stanza.at, `Add ${name} to the stanza's libraries`, edits, options);
  });
}
