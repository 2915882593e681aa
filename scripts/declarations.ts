/** Writes `dist/api.d.ts`, and the declarations that it imports, for the npm package. */
import { readFile, writeFile } from "node:fs/promises";
import ts from "typescript";
import { script } from "./script";

script(async () => {
  const modules = new Set(["./index"]);
  for (const name of modules) {
    if (!/^\.\/[\w-]+$/.test(name)) throw new Error(`The API's types must not depend on ${name}.`);
    const fileName = `src/api/${name}.ts`;
    const { outputText, diagnostics = [] } = ts.transpileDeclaration(
      await readFile(fileName, "utf8"),
      { fileName, reportDiagnostics: true },
    );
    for (const { messageText } of diagnostics) {
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
    }
    await writeFile(`dist/${name === "./index" ? "api" : name}.d.ts`, outputText);
    for (const imported of ts.preProcessFile(outputText).importedFiles)
      modules.add(imported.fileName);
  }
});
