// Paths as a CI service wants them.

import { isAbsolute, relative, resolve, sep } from "node:path";
import { disk } from "../host/files";

/** From the root of the checkout, with forward slashes. Nothing for a file outside it. */
export function pathInRepository(path: string): string | undefined {
  const root = disk.realPath(resolve(process.env.GITHUB_WORKSPACE || ""));
  const steps = relative(root, disk.realPath(resolve(path))).split(sep);
  return steps[0] === ".." || isAbsolute(steps.join(sep)) ? undefined : steps.join("/");
}
