// `venn check` for tests of what it says, and not of its process, which takes longer to start than a small check.
// `npm test` calls it in this process. The sweep gives the same tests to the bundle.

import fs from "node:fs";
import { mock } from "node:test";
import { runProgram } from "../../server/src/cli/program";
import { IS_SWEEP } from "../sweep";
import { BARE_ENVIRONMENT, venn as spawnVenn } from "./command";

interface Options {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string | Buffer;
}

/** Stands in for the descriptors 0 to 2 until the mocks are reset, and gives what is written to each. */
function redirect(input: Buffer) {
  const { readSync, writeSync } = fs;
  const written: Record<number, Buffer[]> = { 1: [], 2: [] };
  let read = 0;
  mock.method(fs, "readSync", (descriptor, buffer, ...rest) => {
    if (descriptor !== 0) return readSync(descriptor, buffer, ...rest);
    const length = input.copy(buffer, 0, read);
    read += length;
    return length;
  });
  mock.method(fs, "writeSync", (descriptor, bytes, ...rest) => {
    if (!written[descriptor]) return writeSync(descriptor, bytes, ...rest);
    written[descriptor].push(Buffer.from(bytes));
    return bytes.length;
  });
  return (descriptor: number) => Buffer.concat(written[descriptor]).toString();
}

async function callVenn(args: string[], { cwd = ".", env, input = "" }: Options) {
  const outer = { cwd: process.cwd(), env: process.env, exitCode: process.exitCode };
  const textOf = redirect(Buffer.from(input));
  try {
    process.chdir(cwd);
    // The descriptors may be those of a real terminal.
    process.env = { ...BARE_ENVIRONMENT, TERM: "dumb", ...env };
    await runProgram(args);
    return { status: process.exitCode, stdout: textOf(1), stderr: textOf(2) };
  } finally {
    mock.reset();
    process.chdir(outer.cwd);
    process.env = outer.env;
    process.exitCode = outer.exitCode;
  }
}

export async function venn(args: string[], options: Options = {}) {
  return IS_SWEEP ? spawnVenn(args, options) : callVenn(args, options);
}

export async function report(args: string[], options?: Options) {
  return JSON.parse((await venn(["check", "--format", "json", ...args], options)).stdout).files;
}
