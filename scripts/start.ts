// `npm start`, once the build is done: shows the examples, packages the extension and says how to install it.

import { execSync, spawnSync } from "node:child_process";
import { resolve } from "node:path";

const args = ["dist/venn.js", "check", "--types", "examples"];
console.log(`$ node ${args.join(" ")}\n`);
const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
// Status 1 says that errors were found, and the examples hold some on purpose.
if (status !== 0 && status !== 1) process.exit(status ?? 2);
console.log("\nThe mistakes in examples/ are there to show what Venn finds.\n");

execSync("tsx scripts/vsix.ts", { stdio: "inherit" });
console.log(`Install it with:\n\n  code --install-extension "${resolve("dist/venn.vsix")}"\n`);
