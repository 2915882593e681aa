/** One place in which reports are shown, one after another. */
import { parseReport, restoreMatrix } from "../stored/restore";
import { create, fill } from "./dom";
import { matrixView, type MatrixView, type Surroundings } from "./explorer";
import { studyView } from "./study";
import { alertBox, messageOf } from "./widgets";

export class ReportView {
  /** Its `data-state` is "drawing", "drawn" or "failed". */
  readonly element = create("div", {
    class: "bicluster",
    role: "group",
    "aria-label": "Bicluster result",
  });
  private lifetime = new AbortController();
  private shown?: { readonly id: string | undefined; readonly view: MatrixView };

  constructor(private readonly surroundings: Surroundings) {}

  /** `read` gives the report as it came from a file or a message, and may throw. */
  show(read: () => unknown): void {
    try {
      this.build(read());
    } catch (error) {
      this.dispose();
      this.element.dataset.state = "failed";
      const isUnreadable = error instanceof SyntaxError;
      fill(
        this.element,
        alertBox(
          isUnreadable ? "This saved result is damaged. Run its command again." : messageOf(error),
        ),
      );
    }
  }

  dispose(): void {
    this.lifetime.abort();
    this.lifetime = new AbortController();
    this.shown = undefined;
  }

  private build(stored: unknown): void {
    const report = parseReport(stored);
    if (report.kind !== "study" && report.id !== undefined && report.id === this.shown?.id) {
      return this.shown.view.describe(report);
    }
    this.dispose();
    const { element, surroundings } = this;
    const { signal } = this.lifetime;
    const onDrawn = (): void => {
      if (!signal.aborted) element.dataset.state = "drawn";
    };
    element.dataset.state = "drawing";
    if (report.kind === "study")
      return fill(element, studyView(report, surroundings.host, signal, onDrawn));
    const view = matrixView(report, restoreMatrix(report), surroundings, signal, onDrawn);
    view.describe(report);
    fill(element, view.parts);
    this.shown = { id: report.id, view };
  }
}
