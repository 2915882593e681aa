import { Range, type TextDocument } from "vscode";
import type { TextRange } from "../../language/syntax";

export function editorRange(cell: TextDocument, { start, end }: TextRange): Range {
  return new Range(cell.positionAt(start), cell.positionAt(end));
}
