import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** The folders of `src`, in the order that data moves, each with the folders it may import. */
const MAY_IMPORT = {
  core: [],
  formats: ["core"],
  result: ["core"],
  stored: ["core", "result"],
  render: ["core", "result", "stored"],
  engine: ["core", "formats", "result", "stored", "render"],
  view: ["core", "result", "stored", "render"],
  extension: ["engine", "result", "stored", "render"],
  cli: ["engine"],
  api: ["core", "formats", "result", "stored", "render", "engine"],
};
const MAY_USE_NODE = ["engine", "extension", "cli", "api"];

const borders = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const others = Object.keys(MAY_IMPORT).filter((name) => ![folder, ...allowed].includes(name));
  const forbidden = [
    `^(\\.\\./)+(${others.join("|")})(/|$)`,
    ...(folder === "extension" ? [] : ["^vscode$"]),
    ...(MAY_USE_NODE.includes(folder) ? [] : ["^node:"]),
  ];
  const message = `This crosses a border of src/${folder}: see docs/architecture.md.`;
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: forbidden.map((regex) => ({ regex, message })) },
      ],
    },
  };
});

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["{src,scripts,bench}/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["{src,scripts,bench}/**/*.ts"],
    ignores: ["src/core/wasm/assembly/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  borders,
);
