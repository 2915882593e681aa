/** One report, whatever its kind, or the reason why it cannot be shown. */
import { render, type JSX } from "preact";
import { useErrorBoundary, useMemo, useRef, useState } from "preact/hooks";
import { parseReport } from "../stored/restore";
import type { ChoiceMemory } from "./explorer";
import type { Host } from "./host";
import { MatrixView } from "./matrix-view";
import { StudyView } from "./study-view";
import { LookContext, usePageLook } from "./theme";
import { Alert, errorText } from "./widgets";

export interface Surroundings {
  readonly host: Host;
  readonly memory: ChoiceMemory;
}

interface ReportProps extends Surroundings {
  /** Gives the report as it came from a file or a message, and may throw. */
  readonly read: () => unknown;
}

export function showReport(
  element: Element,
  surroundings: Surroundings,
  read: () => unknown,
): void {
  render(<ReportView {...surroundings} read={read} />, element);
}

export function removeReport(element: Element): void {
  render(null, element);
}

/** Its `data-state` is "drawing", "drawn" or "failed". */
export function ReportView(props: ReportProps): JSX.Element {
  const { read } = props;
  const look = usePageLook();
  // Each is kept with the report that it is about, so that the next report starts afresh.
  const [failure, setFailure] = useState<{ read: unknown; error: unknown }>();
  useErrorBoundary((error) => setFailure({ read, error }));
  const root = useRef<HTMLDivElement>(null);
  const mark = (state: string): void => root.current?.setAttribute("data-state", state);
  const hasFailed = failure?.read === read;
  return (
    <div
      key={hasFailed}
      ref={root}
      class="bicluster"
      role="group"
      aria-label="Bicluster result"
      data-state={hasFailed ? "failed" : "drawing"}
    >
      <LookContext.Provider value={look}>
        {hasFailed ? (
          <Alert message={reasonFor(failure.error)} />
        ) : (
          <Contents {...props} mark={mark} />
        )}
      </LookContext.Provider>
    </div>
  );
}

function reasonFor(error: unknown): string {
  return error instanceof SyntaxError
    ? "This saved result is damaged. Run its command again."
    : errorText(error);
}

function Contents({
  read,
  host,
  memory,
  mark,
}: ReportProps & { mark(state: string): void }): JSX.Element {
  const report = useMemo(() => parseReport(read()), [read]);
  // A report with the same id, as when the bound follows, keeps its view.
  const key = report.id ?? report;
  useMemo(() => mark("drawing"), [key]);
  const common = { host, onDrawn: () => mark("drawn") };
  return report.kind === "study" ? (
    <StudyView key={key} report={report} {...common} />
  ) : (
    <MatrixView key={key} report={report} memory={memory} {...common} />
  );
}
