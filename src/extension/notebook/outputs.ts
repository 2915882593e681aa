import { NotebookCellOutput, NotebookCellOutputItem, type NotebookCellExecution } from "vscode";
import { EngineError, type Failure } from "../../engine/failure";
import type { Output } from "../../engine/calls";
import { REPORT_MIME } from "../../stored/version";
import { messageOf } from "../notify";

/** The outputs of one run of a cell. */
export class CellOutputs {
  private readonly byCommand = new Map<number, NotebookCellOutput>();

  constructor(private readonly execution: NotebookCellExecution) {
    send(execution.clearOutput());
  }

  show({ index, report, png, text }: Output): void {
    const items = [
      ...(report ? [NotebookCellOutputItem.text(JSON.stringify(report), REPORT_MIME)] : []),
      ...(png ? [new NotebookCellOutputItem(png, "image/png")] : []),
      NotebookCellOutputItem.text(text),
    ];
    const earlier = this.byCommand.get(index);
    if (earlier) send(this.execution.replaceOutputItems(items, earlier));
    else this.byCommand.set(index, this.append(items));
  }

  showFailure(error: unknown): Failure["kind"] {
    const { kind, message, span }: Failure =
      error instanceof EngineError ? error : { kind: "fault", message: messageOf(error) };
    const { document } = this.execution.cell;
    const name =
      span && document.lineCount > 1 ? `Line ${document.positionAt(span.start).line + 1}` : "Error";
    this.append([
      kind === "cancelled"
        ? NotebookCellOutputItem.text(message)
        : NotebookCellOutputItem.error({ name, message, stack: "" }),
    ]);
    return kind;
  }

  private append(items: NotebookCellOutputItem[]): NotebookCellOutput {
    const output = new NotebookCellOutput(items);
    send(this.execution.appendOutput(output));
    return output;
  }
}

/** VS Code applies changes in order. One fails only when its cell is gone, with nobody to tell. */
function send(change: Thenable<void>): void {
  change.then(undefined, () => undefined);
}
