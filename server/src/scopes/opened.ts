// `open`, and what is left of the names around it when the module cannot be seen.

import type { Entry, Namespace } from "./entries";
import type { Environment, Shared } from "./environment";
import { enumerateMembers, Layer } from "./environment";
import type { Found, Module } from "./module";

function words(text: string): ReadonlySet<string> {
  return new Set(text.split(" "));
}

// A library that gave these another meaning would make ordinary code unreadable, so few do.
const FIXED: Partial<Record<Namespace, ReadonlySet<string>>> = {
  type: words(
    "int int32 int64 nativeint float char string bytes bool unit exn list option array lazy_t ref any empty dynamic",
  ),
  constructor: words("() true false [] :: None Some Not_found Failure Invalid_argument Exit End_of_file"),
  field: words("contents"),
  value: words("raise raise_notrace failwith invalid_arg ignore ref fst snd |> @@"),
};

// `M.(a + b)` is the usual way to use other operators, but a whole file seldom goes without these.
const FIXED_IN_A_FILE = words("+ - * / ~- +. -. *. /. ~-. mod = <> < > <= >= == != && || not ^ @ ! := incr decr");

/** A module that is a file of the project, and not of the standard library. */
export interface ProjectModule {
  readonly inProject?: boolean;
  /** True where dune puts no alias in front of it. */
  readonly isUnwrapped?: boolean;
}

export class Opened extends Layer {
  /** `local` is true inside an expression. For an `include`, `declared` holds the types that it cannot replace. */
  constructor(
    parent: Environment,
    readonly module: Module,
    private readonly local: boolean,
    private readonly declared?: ReadonlySet<Entry>,
  ) {
    super(parent);
  }

  override lookup(space: Namespace, name: string): Found {
    const member = this.module.member(space, name);
    if (member && member.kind !== "unknown") return member;
    if (member && "isMember" in member && !FIXED[space]?.has(name)) return member;
    const outer = this.parent.lookup(space, name);
    if (!member || !outer) return member ?? outer;
    if (outer.kind === "unknown") return space === "module" ? outer : member;
    return member.shadows && !this.survives(outer) ? member : outer;
  }

  override mayHide(entry: Entry): boolean {
    const member = this.module.member(entry.kind, entry.name);
    return member ? member.kind === "unknown" && !!member.shadows : this.parent.mayHide(entry);
  }

  /** Whether an entry from further out is taken to keep its meaning under a module that might bind anything. */
  private survives(entry: Entry): boolean {
    if (FIXED[entry.kind]?.has(entry.name) || (entry as ProjectModule).inProject) return true;
    // Nearly every module has a `t`.
    if (entry.kind === "type" && !(this.declared?.has(entry) ?? entry.name !== "t")) return false;
    if (this.parent.bindsLocally(entry)) return true;
    const isOwn = entry.definition?.file === this.viewpoint.file;
    // `M.{ ... }` is written for the fields of `M`.
    if (entry.kind === "field" && this.local && !this.declared) return false;
    if (entry.kind !== "value") return isOwn;
    // A file that has its own `+` opens a library to get the usual one back.
    return !this.local && isOwn !== FIXED_IN_A_FILE.has(entry.name);
  }

  override collect(space: Shared, name: string, into: Entry[]): void {
    for (const entry of this.module.members(space, name)) into.push(entry);
    this.parent.collect(space, name, into);
  }

  override enumerate(space: Namespace, into: Entry[]): void {
    enumerateMembers(this.module, space, into);
    this.parent.enumerate(space, into);
  }
}
