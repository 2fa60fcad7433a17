// What a package says about one of its libraries, in either of the two formats.

import type { Component, Modules, Requirement } from "../graph";

export interface Layout extends Pick<Component, "wrapper" | "isAlsoUnwrapped"> {
  readonly modules: Modules;
}

export interface Description {
  readonly name: string;
  readonly folder: string;
  readonly requires: readonly Requirement[];
  readonly runtimeLibraries: readonly string[];
  readonly implements?: string;
  /** It lists a folder, so it waits until the library is used. */
  layout(): Layout;
}

/** A library that only stands for others. */
export function standingFor(name: string, folder: string, others: readonly string[]): Description {
  return {
    name,
    folder,
    requires: others.map((other) => ({ name: other, isExported: true })),
    runtimeLibraries: [],
    layout: () => ({ wrapper: undefined, isAlsoUnwrapped: false, modules: new Map() }),
  };
}
