// What the stanzas of one workspace are evaluated in: the variables, the profile and the flags of `env`.

import type { Installed } from "../installed/installed";
import { baseName } from "../names";
import type { Reader } from "../reader";
import type { Sexp } from "../sexp";
import { argumentsOf, field, headOf, parseSexps, word } from "../sexp";
import { orderedSet } from "./sets";
import type { Folder } from "./source-tree";
import { fieldsOfAll } from "./source-tree";
import type { Variables } from "./variables";
import { expand, holds, isExpanded } from "./variables";

/** `isWhole` is false when a part of the set is known only to a build. */
export interface Evaluated {
  readonly elements: string[];
  readonly isWhole: boolean;
}

const FLAG_FIELDS = ["flags", "ocamlc_flags"];

export class Context {
  private readonly profile: string;
  private readonly settings: readonly Sexp[];

  constructor(
    readonly reader: Reader,
    private readonly root: string,
    readonly installed: Installed,
    readonly isAvailable: (library: string, from: Folder) => boolean,
  ) {
    this.settings = reader.has(root, "dune-workspace") ? reader.sexps(reader.resolve(root, "dune-workspace")) : [];
    this.profile = installed.toolchain.environment.DUNE_PROFILE || (word(this.settings, "profile") ?? "dev");
  }

  /** The text of a source file, or else of a target that has been built. */
  private contents(folder: Folder, file: string): string | undefined {
    const { reader } = this;
    const paths = [folder.path, folder.built].map((base) => reader.resolve(base, file));
    const path = paths.find((one) => reader.has(reader.files.folderOf(one), baseName(one)));
    return path && reader.text(path);
  }

  variables(folder: Folder): Variables {
    return (name, argument) => {
      const value = this.variable(folder, name, argument);
      return typeof value === "string" ? [value] : value;
    };
  }

  private variable(folder: Folder, name: string, argument: string): string | string[] | undefined {
    switch (name) {
      case "profile":
        return this.profile;
      case "context_name":
        return "default";
      case "project_root":
        return folder.project.folder;
      case "workspace_root":
        return this.root;
      case "dep":
      case "bin":
        return argument;
      case "lib-available":
        return String(this.isAvailable(argument, folder));
      case "env": {
        const [variable, ...otherwise] = argument.split("=");
        return this.installed.toolchain.environment[variable] ?? otherwise.join("=");
      }
      case "read":
        return this.contents(folder, argument);
      case "read-lines":
      case "read-strings":
        return this.contents(folder, argument)?.split(/\r?\n/).filter(Boolean);
      case "ocaml-config":
        return this.installed.compiler.get(argument);
      default:
        return this.installed.compiler.get(name === "ocaml_version" ? "version" : name);
    }
  }

  /** A condition that only a build could decide is taken to hold. */
  isEnabled(folder: Folder, fields: readonly Sexp[], name: string = "enabled_if"): boolean {
    const [condition] = field(fields, name) ?? [];
    return !condition || holds(condition, this.variables(folder)) !== false;
  }

  set(folder: Folder, items: readonly Sexp[], standard: string[], spell?: (text: string) => string[]): Evaluated {
    const variables = this.variables(folder);
    let isWhole = true;
    const elements = orderedSet(items, {
      standard,
      element: (text) => {
        const expanded = expand(text, variables);
        isWhole &&= expanded.every(isExpanded);
        return spell ? expanded.filter(isExpanded).flatMap(spell) : expanded;
      },
      include: (file) => {
        const text = this.contents(folder, expand(file, variables)[0] ?? "");
        isWhole &&= text !== undefined;
        return parseSexps(text ?? "").sexps;
      },
    });
    return { elements, isWhole };
  }

  /** The settings of the first case of an `env` that fits the profile. */
  private chosen(cases: readonly Sexp[] | undefined): Sexp[] {
    return argumentsOf(cases?.find((one) => headOf(one) === "_" || headOf(one) === this.profile));
  }

  /** The command line of a stanza. Dune's own defaults are left out, since they change nothing that Venn reads. */
  flags(folder: Folder, fields: readonly Sexp[]): Evaluated {
    const layers: [Folder, readonly Sexp[]][] = [[folder, fields]];
    for (let outer: Folder | undefined = folder; outer?.project === folder.project; outer = outer.parent)
      layers.unshift([outer, this.chosen(fieldsOfAll(outer.stanzas, "env")[0])]);
    layers.unshift([layers[0][0], this.chosen(field(this.settings, "env"))]);
    const parts = FLAG_FIELDS.map((name) =>
      layers.reduce<Evaluated>(
        (standard, [place, settings]) => {
          const items = field(settings, name);
          const own = items && this.set(place, items, standard.elements);
          return own ? { elements: own.elements, isWhole: own.isWhole && standard.isWhole } : standard;
        },
        { elements: [], isWhole: true },
      ),
    );
    const elements = [...parts.flatMap((part) => part.elements), ...(folder.isVendored ? ["-w", "-a"] : [])];
    return { elements, isWhole: parts.every((part) => part.isWhole) };
  }
}
