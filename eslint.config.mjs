import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { builtinModules } from "node:module";
import typescript from "typescript-eslint";

/** Each layer of server/src, with the layers that it may import. */
const base = ["syntax", "types", "scopes", "modules"];
const engine = [...base, "project", "preprocess", "kinded", "infer", "calculus"];
const layers = {
  syntax: [],
  types: [],
  project: ["syntax"],
  preprocess: ["syntax", "project"],
  scopes: ["syntax", "types"],
  modules: ["syntax", "types", "scopes"],
  kinded: base,
  infer: [...base, "kinded"],
  calculus: base,
  workspace: engine,
  ide: [...engine, "workspace"],
  host: ["project", "workspace"],
  lsp: [...engine, "workspace", "ide", "host"],
  cli: [...engine, "workspace", "ide", "host", "lsp"],
};
const outer = ["host", "lsp", "cli"];

function confine([layer, allowed]) {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})/`, message: `${layer}/ may import only: ${allowed.join(", ")}.` },
  ];
  if (layer !== "lsp") patterns.push({ regex: "^vscode", message: "Only lsp/ knows the protocol." });
  const rules = { "no-restricted-imports": ["error", { patterns }] };
  if (!outer.includes(layer)) {
    const message = "Only host/, lsp/ and cli/ know Node.";
    patterns.push({ regex: `^(node:|(${builtinModules.join("|")})$)`, message });
    const globals = ["process", "Buffer", "console", "require", "setImmediate"];
    rules["no-restricted-globals"] = ["error", ...globals.map((name) => ({ name, message }))];
  }
  return { files: [`server/src/${layer}/**`], rules };
}

export default defineConfig(
  { ignores: ["dist", ".cache"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-explicit-any": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["**/*.cjs"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: "readonly", process: "readonly" } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  { files: ["**/*.mjs"], languageOptions: { globals: { console: "readonly", process: "readonly" } } },
  {
    files: ["server/src/**", "client/src/**", "scripts/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  Object.entries(layers).map(confine),
  {
    files: ["server/src/modules/*.ts"],
    ignores: ["server/src/modules/context.ts"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: "MemberExpression[property.name=/^(memo|records)$/], ImportDeclaration[source.value=/^..cache./]",
          message: "The rules reach the cache only through the functions of ./cache.",
        },
      ],
    },
  },
);
