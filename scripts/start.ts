// `npm start`, once the build is done: shows one example, packages the extension and says how to install it.

import { execSync, spawnSync } from "node:child_process";
import { resolve } from "node:path";

const EXAMPLE = "examples/1-errors.venn";

console.log(`Venn is built. It now checks ${EXAMPLE}, which leaves out a case on purpose.`);
console.log("You will see the type of each binding, then the mistake, then how to install the VS Code extension.\n");

const args = ["dist/venn.js", "check", "--types", EXAMPLE];
console.log(`$ node ${args.join(" ")}\n`);
const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
// Status 1 says that errors were found.
if (status !== 0 && status !== 1) process.exit(status ?? 2);
console.log("\nFor the other examples, a dune project among them: node dist/venn.js check examples\n");

execSync("tsx scripts/vsix.ts", { stdio: "inherit" });
console.log(`Install it with:\n\n  code --install-extension "${resolve("dist/venn.vsix")}"\n`);
