/** The aids for typing a cell. What they say comes from the engine's table of commands. */
import {
  Diagnostic,
  Disposable,
  Hover,
  languages,
  MarkdownString,
  SemanticTokensBuilder,
} from "vscode";
import { SemanticTokensLegend, workspace, type SemanticTokens, type TextDocument } from "vscode";
import { VERBS } from "../../engine/verbs";
import { diagnose, highlight, hover } from "../../language/assist";
import type { TokenKind } from "../../language/syntax";
import { LANGUAGE } from "../ids";
import type { Controller } from "../notebook/controller";
import { completionsAt } from "./completion";
import { editorRange } from "./range";

/** The grammar colours the rest, which needs no knowledge of the verbs. */
const TOKEN_TYPES: Partial<Record<TokenKind, string>> = {
  verb: "keyword",
  name: "class",
  source: "string",
};
const LEGEND = new SemanticTokensLegend(Object.values(TOKEN_TYPES));

export function registerLanguage(controller: Controller): Disposable {
  return Disposable.from(
    languages.registerDocumentSemanticTokensProvider(
      LANGUAGE,
      { provideDocumentSemanticTokens: colours },
      LEGEND,
    ),
    languages.registerCompletionItemProvider(
      LANGUAGE,
      { provideCompletionItems: (cell, position) => completionsAt(cell, position, controller) },
      ..."-/,=",
    ),
    languages.registerHoverProvider(LANGUAGE, {
      provideHover(cell, position) {
        const help = hover(cell.getText(), cell.offsetAt(position), VERBS);
        return help && new Hover(new MarkdownString(help.markdown), editorRange(cell, help));
      },
    }),
    underlineErrors(),
  );
}

function colours(cell: TextDocument): SemanticTokens {
  const builder = new SemanticTokensBuilder(LEGEND);
  for (const token of highlight(cell.getText(), VERBS)) {
    const type = TOKEN_TYPES[token.kind];
    if (type) builder.push(editorRange(cell, token), type);
  }
  return builder.build();
}

function underlineErrors(): Disposable {
  const errors = languages.createDiagnosticCollection(LANGUAGE);
  const check = (cell: TextDocument): void => {
    if (cell.languageId !== LANGUAGE) return;
    const problems = diagnose(cell.getText(), VERBS);
    errors.set(
      cell.uri,
      problems.map((problem) => new Diagnostic(editorRange(cell, problem), problem.message)),
    );
  };
  workspace.textDocuments.forEach(check);
  return Disposable.from(
    errors,
    workspace.onDidOpenTextDocument(check),
    workspace.onDidChangeTextDocument(({ document }) => check(document)),
    workspace.onDidCloseTextDocument(({ uri }) => errors.delete(uri)),
  );
}
