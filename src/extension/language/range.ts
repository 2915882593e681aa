import { Range, type TextDocument } from "vscode";
import type { Span } from "../../language/syntax";

export function editorRange(cell: TextDocument, { start, end }: Span): Range {
  return new Range(cell.positionAt(start), cell.positionAt(end));
}
