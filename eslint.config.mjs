import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** Calls that are easily handed more arguments than the stack holds. */
const VARIADIC = "max|min|push|unshift|splice|concat|append|replaceChildren|fromCharCode";

export default defineConfig(
  { ignores: ["dist", ".cache", ".vscode-test"] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ["{src,scripts,bench}/**/*.{ts,tsx}"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["{src,scripts,bench}/**/*.{ts,tsx}"],
    ignores: ["src/core/wasm/assembly/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/await-thenable": "error",
      "@typescript-eslint/no-floating-promises": "error",
      "@typescript-eslint/no-misused-promises": "error",
    },
  },
  {
    files: ["src/**/*.{ts,tsx}"],
    rules: {
      "no-restricted-syntax": [
        "error",
        {
          selector: `CallExpression[callee.property.name=/^(${VARIADIC})$/] > SpreadElement`,
          message: "A long list overflows the stack here. Use a loop, or src/core/extremes.ts.",
        },
      ],
    },
  },
  {
    // .dependency-cruiser.mjs holds the imports. These would reach Node without one.
    files: ["src/engine/**"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "require", "__dirname"] },
  },
);
