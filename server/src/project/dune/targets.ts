// The files of a folder as its stanzas see them: those in the source tree, and the targets of its rules.

import { cppoLineOf } from "../actions";
import type { Origin, Term } from "../graph";
import { baseName } from "../names";
import type { Sexp } from "../sexp";
import { argumentsOf, field, headOf, isList, textOf, word, words } from "../sexp";
import type { Context } from "./context";
import { selectionsOf } from "./requirements";
import { globMatcher } from "./sets";
import type { Folder, SourceTree, Stanza } from "./source-tree";
import type { Variables } from "./variables";
import { expand, isExpanded, termsOf } from "./variables";

export interface Contents {
  readonly files: Map<string, Origin>;
  /** Why there may be more, as a clause. */
  doubt: string | undefined;
}

/** Actions whose first argument is a file that they write. */
const WRITING = ["with-stdout-to", "with-stderr-to", "with-outputs-to", "write-file"];
const COPYING = ["copy", "copy#", "copy-and-add-line-directive"];
const RULE_FIELDS = ["action", "target", "targets", "deps", "mode", "alias", "aliases", "enabled_if", "package"];
const UNKNOWN_TARGETS = "a stanza beside it makes files that only a build could name";

function inferredTargets(action: Term): string[] {
  if (typeof action === "string" || action[0] === "no-infer") return [];
  const [head, first, second] = action;
  const own = WRITING.includes(head as string) ? first : COPYING.includes(head as string) ? second : undefined;
  return [...(typeof own === "string" ? [own] : []), ...action.flatMap(inferredTargets)];
}

/** The file that the action copies to the target, if that is all that it does to it. */
function copiedTo(target: string, action: Term): string | undefined {
  if (typeof action === "string") return undefined;
  const [head, first, second] = action;
  if (head === "progn") return action.map((part) => copiedTo(target, part)).find(Boolean);
  if (COPYING.includes(head as string) && second === target && typeof first === "string") return first;
  const isCat = head === "with-stdout-to" && first === target && second?.[0] === "cat" && second.length === 2;
  return isCat && typeof second[1] === "string" ? second[1] : undefined;
}

export class Targets {
  private readonly known = new Map<Folder, Contents>();

  constructor(
    private readonly context: Context,
    private readonly tree: SourceTree,
  ) {}

  of(folder: Folder): Contents {
    let contents = this.known.get(folder);
    if (contents) return contents;
    const files = new Map([...folder.files].map(([name, path]): [string, Origin] => [name, { kind: "file", path }]));
    // Folders that copy from each other see what is known so far.
    this.known.set(folder, (contents = { files, doubt: undefined }));
    const { stanzas } = folder;
    const isGenerator = ({ kind }: Stanza): boolean => ["ocamllex", "ocamlyacc", "menhir"].includes(kind);
    // A grammar can itself be a copy.
    for (const stanza of [...stanzas.filter((one) => !isGenerator(one)), ...stanzas.filter(isGenerator)])
      this.add(folder, stanza, contents);
    return contents;
  }

  private add(folder: Folder, { kind, fields }: Stanza, contents: Contents): void {
    const put = (name: string, origin: Origin): void => {
      // A source file with a target's name is a promoted target, or stands in for it.
      if (!folder.files.has(name)) contents.files.set(name, origin);
    };
    for (const { target, chosen } of selectionsOf(this.context, folder, fields))
      put(target, (chosen && this.originAt(folder, chosen)) || this.made(folder, target, "select", []));
    if (!this.context.isEnabled(folder, fields)) return;
    if (kind === "rule") this.addRule(folder, fields, put);
    else if (kind === "copy_files" || kind === "copy_files#") contents.doubt ??= this.addCopies(folder, fields, put);
    else if (kind === "ocamllex" || kind === "ocamlyacc" || kind === "menhir")
      this.addGenerated(folder, kind, fields, put);
    else if (kind === "generate_sites_module" || kind.endsWith(".extraction"))
      for (const name of words(field(fields, "module") ?? field(fields, "extracted_modules")))
        put(`${name}.ml`, this.made(folder, `${name}.ml`, kind, []));
    else if (kind === "dynamic_include") contents.doubt ??= UNKNOWN_TARGETS;
  }

  private made(folder: Folder, target: string, action: Term, inputs: string[]): Origin {
    const { reader } = this.context;
    const isBuilt = /\.ml[ily]?$/.test(target) && reader.has(folder.built, target);
    return { kind: "rule", action, inputs, built: isBuilt ? reader.resolve(folder.built, target) : undefined };
  }

  private filesAt(path: string): ReadonlyMap<string, Origin> {
    const { reader } = this.context;
    const scanned = this.tree.folders.get(path);
    if (scanned) return this.of(scanned).files;
    const names = [...reader.entries(path).keys()].filter((name) => reader.has(path, name));
    return new Map(names.map((name) => [name, { kind: "file", path: reader.realPath(reader.resolve(path, name)) }]));
  }

  private originAt(folder: Folder, file: string): Origin | undefined {
    const { reader } = this.context;
    const path = reader.resolve(folder.path, file);
    return this.filesAt(reader.files.folderOf(path)).get(baseName(path));
  }

  private addRule(folder: Folder, fields: readonly Sexp[], put: (name: string, origin: Origin) => void): void {
    const outer = this.context.variables(folder);
    const listed = (items: readonly Sexp[] = []): string[] =>
      items.flatMap((item) => {
        if (!isList(item)) return expand(item.text, outer);
        return headOf(item) === "file" || headOf(item)?.startsWith(":") ? listed(argumentsOf(item)) : [];
      });
    const dependencies = field(fields, "deps");
    const targets = listed(field(fields, "targets") ?? field(fields, "target"));
    const variables: Variables = (name, argument) => {
      if (name === "target" || name === "targets") return targets;
      const named = name === "deps" ? dependencies : field(dependencies, `:${name}`);
      return named ? listed(named) : outer(name, argument);
    };
    const isLong = RULE_FIELDS.some((name) => field(fields, name));
    const written = (isLong ? field(fields, "action") : fields) ?? [];
    const [action = []] = termsOf(written, variables);
    const mentioned = words(written).flatMap((text) => /^%\{dep:(.*)\}$/.exec(text)?.[1] ?? []);
    const inputs = [...listed(dependencies), ...mentioned].filter(isExpanded);
    const paths = inputs.map((input) => this.context.reader.resolve(folder.path, input));
    for (const target of new Set([...targets, ...inferredTargets(action)])) {
      const copied = copiedTo(target, action);
      const name = target.replace(/^\.\//, "");
      const original = copied ? this.originAt(folder, copied) : this.throughCppo(folder, action);
      put(name, original ?? this.made(folder, name, action, paths));
    }
  }

  /** The file that the action gives to cppo. Venn reads that, and not what a build made of it. */
  private throughCppo(folder: Folder, action: Term): Origin | undefined {
    const inputs = cppoLineOf(action)?.filter(
      (word, index, line) => !word.startsWith("-") && !/^-[DUIVox]$/.test(line[index - 1]),
    );
    const origin = inputs?.length === 1 ? this.originAt(folder, inputs[0]) : undefined;
    return origin?.kind === "file" && !origin.through ? { ...origin, through: action } : undefined;
  }

  /** Gives a doubt when the files cannot be told. */
  private addCopies(
    folder: Folder,
    fields: readonly Sexp[],
    put: (name: string, origin: Origin) => void,
  ): string | undefined {
    const { reader } = this.context;
    const [glob = ""] = expand(textOf(fields[0]) ?? word(fields, "files") ?? "", this.context.variables(folder));
    if (!isExpanded(glob)) return UNKNOWN_TARGETS;
    const cut = glob.lastIndexOf("/") + 1;
    const from = reader.resolve(folder.path, glob.slice(0, Math.max(0, cut - 1)) || ".");
    const matches = globMatcher(glob.slice(cut));
    const onlySources = field(fields, "only_sources") && this.context.isEnabled(folder, fields, "only_sources");
    const scanned = this.tree.folders.get(from);
    for (const [name, origin] of [...this.filesAt(from)])
      if (matches(name) && (!onlySources || !scanned || scanned.files.has(name))) put(name, origin);
    // A folder that is not there is a target itself.
    return scanned ? this.of(scanned).doubt : reader.entries(from).size ? undefined : UNKNOWN_TARGETS;
  }

  private addGenerated(
    folder: Folder,
    tool: string,
    fields: readonly Sexp[],
    put: (name: string, origin: Origin) => void,
  ): void {
    const { context } = this;
    const names = context.set(folder, field(fields, "modules") ?? fields.filter((one) => !isList(one)), []).elements;
    const merged = word(fields, "merge_into");
    const menhirFlags = tool === "menhir" ? context.set(folder, field(fields, "flags") ?? [], []).elements : undefined;
    for (const parts of merged ? [names] : names.map((name) => [name])) {
      const origins = parts.map((part) => this.originAt(folder, `${part}.${tool === "ocamllex" ? "mll" : "mly"}`));
      const paths = origins.flatMap((one) =>
        one?.kind === "file" ? one.path : (one?.kind === "rule" && one.built) || [],
      );
      const stem = merged ?? parts[0];
      const isReadable = paths.length > 0 && paths.length === parts.length;
      const made = this.made(folder, `${stem}.ml`, tool, paths);
      put(`${stem}.ml`, isReadable && tool === "ocamllex" ? { kind: "lexer", path: paths[0] } : made);
      if (tool === "ocamllex") continue;
      put(
        `${stem}.mli`,
        isReadable ? { kind: "parser", paths, menhirFlags } : this.made(folder, `${stem}.mli`, tool, []),
      );
    }
  }
}
