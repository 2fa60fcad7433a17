// The command line. Each subcommand loads its code only when it is chosen.

import { parentPort } from "node:worker_threads";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { isFolder } from "../host/files";
import { kindOf } from "../project/names";
import { isStandardLibrary } from "../host/standard-library";
import { VERSION } from "../host/version";
import { DEFAULT_BUDGET } from "../infer/item";
import { harmless, STDERR, STDOUT, write } from "./output";
import { startWorker } from "./worker";

const BAD_CALL = 2;

function demand(holds: unknown, text: string, sentence: string): string {
  if (!holds) throw new InvalidArgumentError(sentence);
  return text;
}

const steps = (text: string): number =>
  Number(demand(/^[1-9]\d{0,14}$/.test(text), text, "It must be a positive whole number."));
const folders = (text: string, earlier: string[] = []): string[] => [
  ...earlier,
  demand(isFolder(text), text, "There is no such folder."),
];
const library = (text: string): string => demand(isStandardLibrary(text), text, "It holds no stdlib.mli.");
const sourceName = (text: string): string => demand(kindOf(text), text, "It must end in .venn, .ml or .mli.");

const include = (): Option =>
  new Option("-I, --include <folder>", "look for modules and packages in this folder too (repeatable)").argParser(
    folders,
  );
const stdlib = (): Option =>
  new Option("--stdlib <folder>", "OCaml's standard library (default: that of opam or of the system)").argParser(
    library,
  );

function createProgram(): Command {
  const program = new Command("venn")
    .description("Set-theoretic types for OCaml's syntax: tells exactly which tags can reach each place.")
    .version(VERSION)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => void write(STDOUT, text),
      writeErr: (text) => void write(STDERR, harmless(text)),
    });
  program
    .command("check")
    .description("check .venn, .ml and .mli files")
    .argument(
      "[path...]",
      "files and folders, or - for standard input (default: the project around the current folder)",
    )
    .option("--types", "print the type of each binding")
    .option("--hints", "show hints, which otherwise are only counted")
    .option("--deny-warnings", "exit with status 1 on a warning too")
    .addOption(
      new Option("--format <format>", "the form of the report")
        .choices(["text", "json", "github", "sarif"])
        .default("text"),
    )
    .addOption(new Option("--system <system>", "the type system").choices(["venn", "kinded", "paper"]).default("venn"))
    .addOption(include())
    .addOption(stdlib())
    .option("--budget <steps>", "the work that one binding may take", steps, DEFAULT_BUDGET)
    .option("--stdin-name <path>", "the file that standard input stands for", sourceName, "stdin.venn")
    .addHelpText("after", "\nExit status: 0 without errors, 1 with errors, 2 for a bad call or an unreadable file.")
    .action(async (paths, options) => {
      const status = (await import("./check")).check(paths, options);
      if (status === undefined) startWorker();
      else process.exitCode = status;
    });
  program
    .command("project")
    .description("show the stanzas and libraries that Venn finds, and where")
    .argument("[path]", "a folder or a file", ".")
    .addOption(include())
    .addOption(stdlib())
    .action(async (path, options) => {
      process.exitCode = (await import("./project")).showProject(path, options);
    });
  program
    .command("run")
    .description("check a .venn file, then evaluate it")
    .argument("<file>", "the program")
    .action(async (path) => {
      process.exitCode = (await import("./run")).runFile(path);
    });
  program
    .command("lsp")
    .description("serve the Language Server Protocol")
    .option("--stdio", "on standard input and output (the default)")
    .option("--clientProcessId <id>", "exit when this process does")
    .action(async () => {
      if (!parentPort) return startWorker();
      (await import("../lsp/start")).startServer(parentPort, (text) => void write(STDOUT, text));
    });
  return program;
}

export async function runProgram(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : BAD_CALL;
  }
}
