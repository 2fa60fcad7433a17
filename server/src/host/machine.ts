// What the project layer needs to know of this machine.

import { homedir } from "node:os";
import type { Machine } from "../project/installed/toolchain";
import { isStandardLibrary } from "./standard-library";

/** OCaml's names, where they are not Node's. */
const SYSTEMS: Record<string, string> = { darwin: "macosx", win32: "mingw64" };
const ARCHITECTURES: Record<string, string> = { x64: "amd64", ia32: "i386", ppc64: "power", riscv64: "riscv" };

/** `chosen` is the standard library that a setting names, if any. */
export function thisMachine(chosen: string | undefined, complain: (message: string) => void): Machine {
  const { arch, platform, env } = process;
  const named = chosen || env.OCAMLLIB;
  if (named && !isStandardLibrary(named))
    complain(`${named} holds no stdlib.mli, so the built-in prelude stands in for it.`);
  return {
    environment: { ...env, HOME: homedir() },
    platform: {
      os_type: platform === "win32" ? "Win32" : "Unix",
      system: SYSTEMS[platform] ?? platform,
      architecture: ARCHITECTURES[arch] ?? arch,
      arch_sixtyfour: String(/64|s390x/.test(arch)),
    },
    chosenStandardLibrary: chosen || undefined,
  };
}
