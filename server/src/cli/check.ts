// `venn check`.

import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { disk, kindOf } from "../host/files";
import { findStandardLibrary, isStandardLibrary } from "../host/standard-library";
import { DEFAULT_BUDGET } from "../infer/item";
import { decodeSource } from "../syntax/decode";
import { LineIndex } from "../syntax/lines";
import { hasParserRunOutOfStack } from "../syntax/parse";
import type { Span } from "../syntax/tree";
import { hasRunOutOfStack, isOutOfStack } from "../types/session";
import type { Analysis, Workspace } from "../workspace/analysis";
import { createWorkspace } from "../workspace/workspace";
import { inputsOf, readStandardInput, rootsOf, type Input } from "./inputs";
import { JsonFormat } from "./json-format";
import { complain, paintFor, STDERR, STDOUT, write } from "./output";
import { Progress } from "./progress";
import { fileReport, type FileReport } from "./report";
import { findingsOf, type System } from "./systems";
import { placeOf, TextFormat } from "./text-format";
import { hasLargeStack } from "./worker";

export const EXIT = { clean: 0, errors: 1, unusable: 2 };

export interface CheckOptions {
  types?: boolean;
  hints?: boolean;
  format: "text" | "json";
  system: System;
  include?: string[];
  stdlib?: string;
  budget: number;
  stdinName: string;
}

const hasErrors = (report: FileReport): boolean => report.diagnostics.some(({ severity }) => severity === "error");

function workspaceFor(paths: string[], inputs: Input[], options: CheckOptions): Workspace {
  const roots = rootsOf(paths);
  const standardLibrary = (): string | undefined => {
    const untrusted = [...new Set([...roots, ...inputs.map(({ file }) => dirname(file))])];
    const folder = findStandardLibrary(options.stdlib, untrusted);
    if (folder === undefined || isStandardLibrary(folder)) return folder && resolve(folder);
    complain(`${folder} holds no stdlib.mli, so the built-in prelude stands in for it.`);
    return undefined;
  };
  const includes = (options.include ?? []).map((folder) => resolve(folder));
  return createWorkspace(disk, { roots, includes, standardLibrary, budget: options.budget });
}

function analyse(workspace: Workspace, input: Input, step: (fraction: number) => void): Analysis | { error: string } {
  if (input.error) return { error: input.error };
  if (input.isStandardInput) {
    const decoded = decodeSource(readStandardInput());
    if ("error" in decoded) return decoded;
    workspace.setText(input.file, decoded.text, kindOf(input.file));
  }
  const steps = workspace.analyseInSteps(input.file);
  for (let next = steps.next(); ; next = steps.next()) {
    if (next.done) return next.value;
    step(next.value);
  }
}

function reportOn(workspace: Workspace, path: string, analysis: Analysis, options: CheckOptions): FileReport {
  const findings = findingsOf(options.system, workspace, analysis, options.budget);
  return fileReport(workspace, analysis.file, { path, lines: new LineIndex(analysis.tree.text) }, findings);
}

const SMALL_FILE_BYTES = 200_000;

/** One file's report is written at once, so its check can start again if the stack runs out. */
function suitsSmallStack([input, ...others]: Input[]): boolean {
  return !others.length && !input.isStandardInput && (!!input.error || statSync(input.file).size <= SMALL_FILE_BYTES);
}

/** The exit status, or nothing when the check needs a larger stack. It has then written no report. */
export function check(paths: string[], options: CheckOptions): number | undefined {
  const inputs = inputsOf(paths, options.stdinName);
  if (!hasLargeStack && !suitsSmallStack(inputs)) return undefined;
  const workspace = workspaceFor(
    paths.map((path) => (path === "-" ? options.stdinName : path)),
    inputs,
    options,
  );
  const format = options.format === "json" ? new JsonFormat() : new TextFormat(paintFor(STDOUT), options);
  const progress = new Progress(inputs.length);
  let status = EXIT.clean;
  const checkOne = (input: Input, index: number): string => {
    const analysis = analyse(workspace, input, (fraction) => progress.show(index, input.path, fraction));
    if ("error" in analysis) return giveUp(input, analysis.error);
    const report = reportOn(workspace, input.path, analysis, options);
    if (hasErrors(report)) status = Math.max(status, EXIT.errors);
    return format.file(report);
  };
  const giveUp = ({ path }: Input, error: string): string => {
    status = EXIT.unusable;
    progress.clear();
    complain(`${path}: ${error}`);
    return format.unreadable(path, error);
  };
  for (const [index, input] of inputs.entries()) {
    let text: string;
    try {
      text = checkOne(input, index);
    } catch (fault) {
      text = isOutOfStack(fault) && !hasLargeStack ? "" : giveUp(input, `Venn failed on this file: ${fault}`);
    }
    if (!hasLargeStack && (hasRunOutOfStack() || hasParserRunOutOfStack())) return void progress.clear();
    if (text !== "") progress.clear();
    write(STDOUT, text);
  }
  progress.clear();
  write(STDOUT, format.end());
  return status;
}

/** Checks one file and shows its diagnostics on standard error. A number is the exit status with which to refuse it. */
export function checkBeforeRunning(path: string): { analysis: Analysis; locate(at: Span): string } | number {
  const options: CheckOptions = { format: "text", system: "venn", budget: DEFAULT_BUDGET, stdinName: "stdin.venn" };
  const inputs = inputsOf([path], options.stdinName);
  const workspace = workspaceFor([path], inputs, options);
  const isProgram = inputs.length === 1 && kindOf(path) === "venn" && inputs[0].file === resolve(path);
  const error = isProgram ? inputs[0].error : "Only a .venn file can be run.";
  // The evaluator needs the facts, to know what each name stands for.
  const analysis = error ? { error } : workspace.analyse(inputs[0].file, true);
  if ("error" in analysis) {
    complain(`${path}: ${analysis.error}`);
    return EXIT.unusable;
  }
  const report = reportOn(workspace, path, analysis, options);
  write(STDERR, new TextFormat(paintFor(STDERR), {}).file(report));
  if (!hasErrors(report)) return { analysis, locate: (at) => placeOf(report, at) };
  complain(`${path} has errors, so it was not run.`);
  return EXIT.errors;
}
