// `venn check`.

import { statSync } from "node:fs";
import { coverageOf } from "../ide/coverage";
import { kindOf } from "../project/names";
import { DEFAULT_BUDGET } from "../infer/item";
import { decodeSource } from "../syntax/decode";
import { LineIndex } from "../syntax/lines";
import { hasParserRunOutOfStack } from "../syntax/parse";
import type { Span } from "../syntax/tree";
import { hasRunOutOfStack, isOutOfStack } from "../types/session";
import type { Analysis, Workspace } from "../workspace/analysis";
import { GithubFormat } from "./github-format";
import { inputsOf, readStandardInput, STANDARD_INPUT, type Input } from "./inputs";
import { JsonFormat } from "./json-format";
import { complain, paintFor, STDERR, STDOUT, write } from "./output";
import { Progress } from "./progress";
import { fileReport, projectReports, type FileReport, type Format, type Summary } from "./report";
import { SarifFormat } from "./sarif-format";
import { findingsOf, type System } from "./systems";
import { placeOf, TextFormat } from "./text-format";
import { hasLargeStack } from "./worker";
import { currentProject, workspaceFor, type LibraryOptions } from "./workspace";

export const EXIT = { clean: 0, errors: 1, unusable: 2 };

export interface CheckOptions extends LibraryOptions {
  types?: boolean;
  hints?: boolean;
  denyWarnings?: boolean;
  format: "text" | "json" | "github" | "sarif";
  system: System;
  budget: number;
  stdinName: string;
}

const hasErrors = (report: FileReport): boolean => report.diagnostics.some(({ severity }) => severity === "error");

const hasWarnings = (report: FileReport): boolean => report.diagnostics.some(({ severity }) => severity === "warning");

function formatFor(options: CheckOptions): Format {
  switch (options.format) {
    case "text":
      return new TextFormat(paintFor(STDOUT), options);
    case "json":
      return new JsonFormat();
    case "github":
      return new GithubFormat(options.hints ?? false);
    case "sarif":
      return new SarifFormat(options.hints ?? false);
  }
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
function suitsSmallStack([path, ...others]: string[]): boolean {
  if (others.length || path === STANDARD_INPUT) return false;
  try {
    const status = statSync(path);
    return !status.isDirectory() && status.size <= SMALL_FILE_BYTES;
  } catch {
    return true;
  }
}

function count(summary: Summary, workspace: Workspace, analysis: Analysis): void {
  const { bindings, checked, missingLibraries } = coverageOf(workspace, analysis);
  summary.files++;
  summary.bindings += bindings;
  summary.checked += checked;
  summary.missingLibraries = [...new Set([...summary.missingLibraries, ...missingLibraries])].sort();
}

/** The exit status, or nothing when the check needs a larger stack. It has then written no report. */
export function check(given: string[], options: CheckOptions): number | undefined {
  const paths = given.length > 0 ? given : [currentProject()];
  if (!hasLargeStack && !suitsSmallStack(paths)) return undefined;
  const named = paths.map((path) => (path === STANDARD_INPUT ? options.stdinName : path));
  const workspace = workspaceFor(named, options, options.budget);
  const found = inputsOf(workspace, paths, options.stdinName);
  const inputs = found.filter(({ isLeftOut }) => !isLeftOut);
  const leftOut = found.filter(({ isLeftOut }) => isLeftOut).map(({ path }) => path);
  const summary: Summary = { files: 0, bindings: 0, checked: 0, missingLibraries: [], leftOut };
  const format = formatFor(options);
  const progress = new Progress(inputs.length);
  let status = EXIT.clean;
  const checkOne = (input: Input, index: number): string => {
    const analysis = analyse(workspace, input, (fraction) => progress.show(index, input.path, fraction));
    if ("error" in analysis) return giveUp(input, analysis.error);
    const text = describe(reportOn(workspace, input.path, analysis, options));
    count(summary, workspace, analysis);
    return text;
  };
  const describe = (report: FileReport): string => {
    if (hasErrors(report) || (options.denyWarnings && hasWarnings(report))) status = Math.max(status, EXIT.errors);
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
    // An interface comes right after its implementation, and its hints need that.
    if (index > 0 && !inputs[index - 1].error) workspace.release(inputs[index - 1].file);
  }
  progress.clear();
  write(STDOUT, projectReports(workspace).map(describe).join("") + format.end(summary));
  return status;
}

/** Checks one file and shows its diagnostics on standard error. A number is the exit status with which to refuse it. */
export function checkBeforeRunning(path: string): { analysis: Analysis; locate(at: Span): string } | number {
  const options: CheckOptions = { format: "text", system: "venn", budget: DEFAULT_BUDGET, stdinName: "stdin.venn" };
  const workspace = workspaceFor([path], options, options.budget);
  const inputs = inputsOf(workspace, [path], options.stdinName);
  const isProgram = kindOf(path) === "venn" && inputs[0].path === path;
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
