// One text can stand for several files. A top-level module named `File...` is a file of its own, with its signature as
// the interface, and one with `Unseen` in its name can be kept from Venn. What is not in a file is blank there, so an offset
// means the same in each file and in the whole text, which is what is run and shrunk.

import { posix } from "node:path";
import { DEFAULT_BUDGET } from "../../server/src/infer/item";
import type { Problem } from "../../server/src/infer/problems";
import { isError } from "../../server/src/infer/problems";
import { parse } from "../../server/src/syntax/parse";
import type { Item, ModuleBinding, Span } from "../../server/src/syntax/tree";
import type { Analysis, FileSystem, Unit } from "../../server/src/workspace/analysis";
import { createWorkspace } from "../../server/src/workspace/workspace";
import type { Program } from "./generator/program";

export type DeadCase = Extract<Problem, { kind: "dead-case" }>;

/** What Venn says of a program. */
export interface Checked {
  /** Those of the whole text. */
  readonly items: readonly Item[];
  readonly main: Analysis;
  readonly units: readonly Unit[];
  readonly syntaxErrors: readonly string[];
  readonly problems: readonly Problem[];
  /** The items before the first error, which are a well-typed program, and their dead cases. */
  readonly accepted: readonly Item[];
  readonly deadCases: readonly DeadCase[];
}

interface File {
  readonly path: string;
  readonly text: string;
  /** The module that it stands for. */
  readonly item?: Item;
}

const ROOT = "/program";

export const hasUnseenModule = ({ text }: Program): boolean => /^module \w*Unseen/m.test(text);

function keeping(text: string, spans: readonly Span[]): string {
  const kept = spans.reduce((done, { start, end }) => done.padEnd(start) + text.slice(start, end), "");
  return `${kept}\n`;
}

function moduleNamed(item: Item, word: string): ModuleBinding | undefined {
  return item.kind === "moduleItem" && item.bindings[0].name?.text.includes(word) ? item.bindings[0] : undefined;
}

function filesOfModule(text: string, item: Item, { name, module }: ModuleBinding): File[] {
  const [body, type] = module?.kind === "ascription" ? [module.module, module.type] : [module, undefined];
  const stem = `${ROOT}/${name?.text.replace("F", "f")}`;
  const implementation = {
    path: `${stem}.ml`,
    text: keeping(text, body?.kind === "structure" ? body.items : []),
    item,
  };
  if (type?.kind !== "signature") return [implementation];
  return [{ path: `${stem}.mli`, text: keeping(text, type.items), item }, implementation];
}

/** The main file comes last. */
function filesOf({ text, dialect }: Program, items: readonly Item[], hidesUnseen: boolean): File[] {
  const seen = items.filter((item) => !(hidesUnseen && moduleNamed(item, "Unseen")));
  const others = seen.flatMap((item) => {
    const binding = moduleNamed(item, "File");
    return binding ? filesOfModule(text, item, binding) : [];
  });
  const own = seen.filter((item) => !moduleNamed(item, "File"));
  return [...others, { path: `${ROOT}/main.${dialect}`, text: keeping(text, own) }];
}

function analyse(files: readonly File[]): Analysis[] {
  const disk: FileSystem = {
    read(path) {
      const file = files.find((one) => one.path === path);
      return file && new TextEncoder().encode(file.text);
    },
    list: (folder) =>
      folder === ROOT ? files.map(({ path }) => ({ name: posix.basename(path), isFolder: false })) : [],
    join: posix.join,
    folderOf: posix.dirname,
  };
  const options = { roots: [ROOT], includes: [], standardLibrary: () => undefined, budget: DEFAULT_BUDGET };
  const workspace = createWorkspace(disk, options);
  return files.map(({ path }) => {
    const analysis = workspace.analyse(path);
    if ("error" in analysis) throw new Error(analysis.error);
    return analysis;
  });
}

export function checkProgram(program: Program, hidesUnseen = false): Checked {
  const { text, dialect } = program;
  const isSplit = hidesUnseen || /^module File/m.test(text);
  const whole = isSplit ? parse(text, { dialect, isInterface: false }) : undefined;
  const files = whole ? filesOf(program, whole.items, hidesUnseen) : [{ path: `${ROOT}/main.${dialect}`, text }];
  const analyses = analyse(files);
  const main = analyses[analyses.length - 1];
  const { items, problems: syntaxErrors } = whole ?? main.tree;
  const placed = analyses.flatMap(({ units, problems }, index) =>
    [...units, { item: undefined, problems }].flatMap((unit) =>
      unit.problems.map((problem) => ({ problem, start: (files[index].item ?? unit.item ?? problem.at).start })),
    ),
  );
  const firstError = Math.min(...placed.filter(({ problem }) => isError(problem)).map(({ start }) => start));
  const accepted = items.filter(({ end }) => end <= firstError);
  const acceptedUpTo = accepted.at(-1)?.end ?? 0;
  return {
    items,
    main,
    units: analyses.flatMap(({ units }) => units),
    syntaxErrors: syntaxErrors.map(({ message }) => message),
    problems: placed.map(({ problem }) => problem),
    accepted,
    deadCases: placed.flatMap(({ problem, start }) =>
      problem.kind === "dead-case" && start < acceptedUpTo ? problem : [],
    ),
  };
}
