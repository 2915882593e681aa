/** Writes `dist/api.d.ts`, and the declarations that it imports, for the npm package. */
import { readFile, writeFile } from "node:fs/promises";
import ts from "typescript";
import { OPTIONS } from "../src/api/options";
import { optionMeaning } from "../src/language/usage";
import type { OptionGroup } from "../src/language/option";
import { script } from "./script";

async function declarationsOf(fileName: string): Promise<string> {
  const { outputText, diagnostics = [] } = ts.transpileDeclaration(
    await readFile(fileName, "utf8"),
    { fileName, reportDiagnostics: true },
  );
  for (const { messageText } of diagnostics) {
    throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`);
  }
  return outputText;
}

/** The source computes these types from the options' entries. Users get them written out. */
function optionDeclarations(fileName: string): string {
  const program = ts.createProgram([fileName], { strict: true, types: [] });
  const checker = program.getTypeChecker();
  const aliases = program.getSourceFile(fileName)?.statements.filter(ts.isTypeAliasDeclaration);
  const interfaces = Object.entries<OptionGroup>(OPTIONS).map(([name, group]) => {
    const alias = aliases?.find((one) => one.name.text === name);
    if (!alias) throw new Error(`${fileName} declares no type ${name}.`);
    const fields = checker.getPropertiesOfType(checker.getTypeAtLocation(alias)).map((field) => {
      const entry = group[field.name];
      const comment = entry
        ? optionMeaning(entry)
        : ts.displayPartsToString(field.getDocumentationComment(checker));
      const flags = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.InTypeAlias;
      const type = checker.typeToString(checker.getTypeOfSymbol(field), undefined, flags);
      return `  /** ${comment} */\n  readonly ${field.name}?: ${type};\n`;
    });
    return `export interface ${name} {\n${fields.join("")}}\n`;
  });
  return ['import type { Clusters } from "./types";\n', ...interfaces].join("\n");
}

script(async () => {
  const modules = new Set(["./index"]);
  for (const name of modules) {
    if (!/^\.\/[\w-]+$/.test(name)) throw new Error(`The API's types must not depend on ${name}.`);
    const fileName = `src/api/${name}.ts`;
    const text = await (name === "./options" ? optionDeclarations : declarationsOf)(fileName);
    await writeFile(`dist/${name === "./index" ? "api" : name}.d.ts`, text);
    for (const imported of ts.preProcessFile(text).importedFiles) modules.add(imported.fileName);
  }
});
