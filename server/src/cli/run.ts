// `venn run`.

import { getHeapStatistics } from "node:v8";
import type { Settings } from "../calculus/term/environment";
import type { Outcome } from "../calculus/eval/machine";
import { Run } from "../calculus/eval/run";
import { show } from "../calculus/eval/show";
import type { Host } from "../calculus/eval/values";
import { Constructed, Halt } from "../calculus/eval/values";
import type { Analysis } from "../workspace/analysis";
import { checkBeforeRunning } from "./check";
import { harmlessLine, STDERR, STDOUT, write } from "./output";

/** As for an OCaml program that ends with an exception. */
const EXIT_FAILED = 2;
/** Node cannot recover once its heap is full. */
const USABLE_SHARE_OF_HEAP = 0.75;

function isMemoryShort(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit * USABLE_SHARE_OF_HEAP;
}

/** The program's output is its own, so its bytes go out unchanged, and at once. */
const HOST: Host = {
  print(text) {
    if (!write(STDOUT, Buffer.from(text, "latin1"))) throw new Halt("exit", "0");
  },
  printError: (text) => void write(STDERR, Buffer.from(text, "latin1")),
};

/** What the lowering needs of the checker's findings. */
export function settingsOf({ tree, units }: Analysis, file: string): Settings {
  const references = new Map(units.flatMap((unit) => [...unit.references]));
  const omittedLabels = new Map(units.flatMap(({ facts }) => [...(facts?.omittedLabels ?? [])]));
  return { text: tree.text, file, entryOf: (name) => references.get(name), omittedLabels };
}

function explain(outcome: Exclude<Outcome, { kind: "value" }>): string {
  switch (outcome.kind) {
    case "exception": {
      const { value } = outcome;
      const overflow = value instanceof Constructed && value.of.name === "Stack_overflow" && !value.of.declared;
      return overflow
        ? "stack overflow: the recursion is too deep, and may never end"
        : `uncaught exception ${show(value)}`;
    }
    case "unsupported":
      return `cannot run ${outcome.message}`;
    case "out-of-memory":
      return `out of memory: ${outcome.message}`;
    default:
      return `the program is stuck: ${outcome.message}`;
  }
}

/** Checks a file, evaluates it, and gives the exit status. */
export function runFile(path: string): number {
  const checked = checkBeforeRunning(path);
  if (typeof checked === "number") return checked;
  const run = new Run({ host: HOST, isMemoryShort }, settingsOf(checked.analysis, path));
  const outcome = run.execute(checked.analysis.tree.items);
  if (outcome.kind === "value") return 0;
  if (outcome.kind === "exit") return Number(outcome.message);
  const place = outcome.at ? checked.locate(outcome.at) : path;
  write(STDERR, `${harmlessLine(`${place}: ${explain(outcome)}`)}\n`);
  return EXIT_FAILED;
}
