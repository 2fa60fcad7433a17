// A search across a project may need any file checked, and cannot pause. So it is rehearsed on a view that does no
// such work and only lists it. That work is then done step by step, and the search is tried again.

import type { Need, Workspace } from "./analysis";

/** Checking one file for its facts makes its users stale, so a round can leave work for the next. */
const MOST_ROUNDS = 12;

/** Work that pauses often, with the fraction done. */
export type Paced<Result> = Generator<number, Result>;

interface Chore {
  readonly workspace: Workspace;
  readonly file: string;
  readonly need: Need;
}

export function* prepare({ workspace, file, need }: Chore, fraction: number): Paced<void> {
  if (need === "tree") workspace.treeOf(file);
  else for (const steps = workspace.analyseInSteps(file, need === "facts"); !steps.next().done;) yield fraction;
  yield fraction;
}

/** What `search` makes of a file that is not ready is dropped, and so is a fault that comes of it. */
export function* rehearsed<Result>(workspace: Workspace, search: (view: Workspace) => Result): Paced<Result> {
  const chores = new Map<string, Chore>();
  // It lasts over the rounds, or its files would never be ready.
  let scratch: Workspace | undefined;
  const viewOf = (real: Workspace): Workspace => {
    const lacks = (file: string, need: Need): boolean => {
      if (real.isReady(file, need)) return false;
      chores.set(`${need} ${file}`, { workspace: real, file, need });
      return true;
    };
    const overrides: Partial<Workspace> = {
      treeOf: (file) => (lacks(file, "tree") ? undefined : real.treeOf(file)),
      analyse: (file, withFacts) =>
        lacks(file, withFacts ? "facts" : "problems")
          ? { error: "It is not checked yet." }
          : real.analyse(file, withFacts),
      supposing: (texts) => {
        if (chores.size) throw new Error("The texts rest on files that are not checked yet.");
        return viewOf((scratch ??= real.supposing(texts)));
      },
    };
    return Object.assign(Object.create(real) as Workspace, overrides);
  };
  for (let round = 0; round < MOST_ROUNDS; round++) {
    try {
      const answer = search(viewOf(workspace));
      if (!chores.size) return answer;
    } catch (fault) {
      if (!chores.size) throw fault;
    }
    for (const [index, chore] of [...chores.values()].entries())
      yield* prepare(chore, 1 - (1 - index / chores.size / 2) / 2 ** round);
    chores.clear();
  }
  return search(workspace);
}
