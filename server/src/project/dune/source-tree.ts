// The folders that dune would scan, each with its files and its stanzas.

import { kindOf } from "../names";
import type { Reader } from "../reader";
import type { List, Sexp } from "../sexp";
import { argumentsOf, headOf, isList, textOf, words } from "../sexp";
import type { DuneProject } from "./dune-project";
import { readDuneProject } from "./dune-project";
import { satisfies } from "./sets";

export interface Stanza {
  readonly kind: string;
  readonly fields: Sexp[];
  readonly file: string;
  readonly at: List;
}

export interface Folder {
  /** As dune sees it, which may be through a link. */
  readonly path: string;
  readonly name: string;
  readonly realPath: string;
  /** Its place under `_build`. */
  readonly built: string;
  readonly parent: Folder | undefined;
  readonly project: DuneProject;
  readonly isVendored: boolean;
  /** Dune reads no file of such a folder, though a `subdir` above can give it stanzas. */
  readonly isDataOnly: boolean;
  /** Each file's name, with its real path. */
  readonly files: ReadonlyMap<string, string>;
  readonly stanzas: readonly Stanza[];
  readonly children: Folder[];
  /** Why some of its stanzas may be lost, as a clause. */
  readonly damage: string | undefined;
}

interface Visit extends Pick<Folder, "path" | "name" | "realPath" | "built" | "parent" | "isVendored" | "isDataOnly"> {
  readonly inherited: readonly Stanza[];
}

const MOST_FOLDERS = 50_000;
const IN_OCAML_SYNTAX = "(* -*- tuareg -*- *)";

export function fieldsOfAll(stanzas: readonly Stanza[], ...kinds: string[]): Sexp[][] {
  return stanzas.filter(({ kind }) => kinds.includes(kind)).map(({ fields }) => fields);
}

export class SourceTree {
  /** By `path`. A folder comes before those inside it. */
  readonly folders = new Map<string, Folder>();
  /** The dune files that were read, also those that others include. */
  readonly described = new Set<string>();
  readonly realPaths = new Set<string>();

  constructor(
    private readonly reader: Reader,
    root: string,
    /** Files that are open in the editor, and may not be on the disk yet. */
    private readonly unsavedIn: (folder: string) => readonly string[],
  ) {
    const built = reader.resolve(root, "_build/default");
    const start = { path: root, realPath: root, name: "", built, isVendored: false, isDataOnly: false };
    const direct: Visit[] = [{ ...start, parent: undefined, inherited: [] }];
    // A folder that is reached in two ways is read once, and by its own name if it can be.
    const linked: Visit[] = [];
    for (let next; this.folders.size < MOST_FOLDERS && (next = direct.pop() ?? linked.shift());) {
      if (this.realPaths.has(next.realPath)) continue;
      for (const inner of this.enter(next).reverse()) (inner.realPath === inner.path ? direct : linked).push(inner);
    }
  }

  private enter(visit: Visit): Visit[] {
    const { reader } = this;
    const { path, parent, isDataOnly } = visit;
    const isProject = !isDataOnly && reader.has(path, "dune-project");
    const project = parent && !isProject ? parent.project : this.projectAt(path, isProject);
    const names = isDataOnly ? [] : project.acceptsDuneFile ? ["dune-file", "dune"] : ["dune"];
    const own = names.find((name) => reader.has(path, name));
    const damages: string[] = [];
    const stanzas = [...visit.inherited, ...(own ? this.read(reader.resolve(path, own), [], damages) : [])];
    if (visit.inherited.some(({ file }) => reader.problems.has(file))) damages.push("its dune file is malformed");
    const folder = {
      ...visit,
      project,
      stanzas,
      files: this.filesOf(visit, stanzas),
      children: [],
      damage: damages[0],
    };
    this.folders.set(path, folder);
    this.realPaths.add(visit.realPath);
    parent?.children.push(folder);
    return this.innerFolders(folder);
  }

  private projectAt(folder: string, hasFile: boolean): DuneProject {
    const file = this.reader.resolve(folder, "dune-project");
    if (hasFile) this.described.add(file);
    return readDuneProject(folder, hasFile ? this.reader.sexps(file) : []);
  }

  private filesOf({ path, realPath }: Visit, stanzas: readonly Stanza[]): Map<string, string> {
    const { reader } = this;
    const [wanted] = fieldsOfAll(stanzas, "files");
    const files = new Map<string, string>();
    for (const { name, isFolder, isLink } of reader.entries(path).values()) {
      if (isFolder || (wanted && !satisfies(wanted, name, true))) continue;
      const file = reader.files.join(realPath, name);
      files.set(name, isLink && kindOf(reader.realPath(file)) === kindOf(name) ? reader.realPath(file) : file);
    }
    for (const name of this.unsavedIn(realPath)) if (!files.has(name)) files.set(name, reader.resolve(realPath, name));
    return files;
  }

  /** `including` are the files that are being read already. */
  private read(file: string, including: readonly string[], damages: string[]): Stanza[] {
    const { reader } = this;
    this.described.add(file);
    if (reader.text(file)?.startsWith(IN_OCAML_SYNTAX)) {
      damages.push("its dune file is a program, which Venn does not run");
      return [];
    }
    const stanzas = this.stanzasOf(reader.sexps(file), file, [...including, file], damages);
    if (reader.problems.has(file)) damages.push("its dune file is malformed");
    return stanzas;
  }

  private stanzasOf(sexps: readonly Sexp[], file: string, including: string[], damages: string[]): Stanza[] {
    const { reader } = this;
    return sexps.flatMap((at) => {
      const [kind, fields] = [headOf(at), argumentsOf(at)];
      if (kind === undefined || !isList(at)) {
        reader.complain(file, at, "A stanza is expected here, such as (library ...).");
        return [];
      }
      if (kind !== "include") return { kind, fields, file, at };
      const included = reader.resolve(reader.files.folderOf(file), textOf(fields[0]) ?? "");
      if (including.includes(included)) reader.complain(file, at, "This file includes itself.");
      else if (reader.text(included) === undefined) reader.complain(file, at, "The included file cannot be read.");
      else return this.read(included, including, damages);
      return [];
    });
  }

  /** What the `subdir` stanzas give to each folder directly inside. */
  private bequests({ path, stanzas }: Folder): Map<string, Stanza[]> {
    const bequests = new Map<string, Stanza[]>();
    for (const stanza of stanzas.filter(({ kind }) => kind === "subdir")) {
      const [place, ...contents] = stanza.fields;
      const [name, ...deeper] = (textOf(place) ?? "").split("/").filter((step) => step && step !== ".");
      if (name === undefined || name === "..") continue;
      const given = deeper.length
        ? [{ ...stanza, fields: [{ ...place, text: deeper.join("/"), isQuoted: true }, ...contents] }]
        : contents.flatMap((one) => this.givenTo(this.reader.resolve(path, name), one, stanza.file));
      bequests.set(name, [...(bequests.get(name) ?? []), ...given]);
    }
    return bequests;
  }

  /** Inside a `subdir`, an `include` starts from that folder. */
  private givenTo(folder: string, sexp: Sexp, file: string): Stanza[] {
    if (headOf(sexp) !== "include") return this.stanzasOf([sexp], file, [file], []);
    return this.read(this.reader.resolve(folder, words(argumentsOf(sexp))[0] ?? ""), [file], []);
  }

  private innerFolders(folder: Folder): Visit[] {
    const { reader } = this;
    const { path, stanzas, project } = folder;
    const bequests = this.bequests(folder);
    const entries = reader.entries(path);
    const present = [...entries.values()].filter(({ isFolder }) => isFolder).map(({ name }) => name);
    const names = (name: string, ...kinds: string[]): boolean =>
      fieldsOfAll(stanzas, ...kinds).some((set) => satisfies(set, name, !/^[._]/.test(name)));
    return [...new Set([...present, ...bequests.keys()])].sort().flatMap((name) => {
      const inherited = bequests.get(name) ?? [];
      const isChosen = fieldsOfAll(stanzas, "dirs").length ? names(name, "dirs") : !/^[._]/.test(name);
      const isVendored = folder.isVendored || names(name, "vendored_dirs");
      const isCram = project.hasCramTests && name.endsWith(".t");
      const isDataOnly = folder.isDataOnly || isCram || names(name, "data_only_dirs", "ignored_subdirs");
      const isForeign = name === "_build" || (name === "node_modules" && !isVendored);
      if (!inherited.length && (!isChosen || isDataOnly || isForeign)) return [];
      const [inner, real, built] = [path, folder.realPath, folder.built].map((base) => reader.files.join(base, name));
      const realPath = entries.get(name)?.isLink ? reader.realPath(real) : real;
      return { path: inner, name, realPath, built, parent: folder, isVendored, isDataOnly, inherited };
    });
  }
}
