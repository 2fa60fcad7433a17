// What a declaration needs to know of its surroundings.

import type { Dialect } from "../../syntax/tree";
import type { Reporter } from "../contracts";
import type { Environment } from "../environment";
import type { Found } from "../module";
import type { TypeGroup } from "./type-group";

/** The file that some syntax is written in. */
export interface Origin {
  readonly file: string;
  readonly dialect: Dialect;
  /** The module that the file is to other files. */
  readonly name: string;
  /** True for a module of the standard library. */
  readonly standard: boolean;
}

/** Where one declaration stands. */
export interface Site {
  readonly engine: Origin;
  readonly path: readonly string[];
  readonly scope: Environment;
  readonly reporter: Reporter;
  /** True when no one reads the problems. */
  readonly isSilent: boolean;
  /** Types that join it are only named: their definitions wait until it is closed. */
  readonly openGroup?: TypeGroup;
  /** The type that a `with` constraint gives the name. */
  imposed(name: string): Found;
  /** What the module that is matched against the signature has under the name. */
  witnessed(space: "type" | "constructor" | "moduleType", name: string): Found;
}
