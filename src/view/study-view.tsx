/** The view of a sweep, a comparison or an experiment. */
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { StudyTable } from "../result/schema";
import { invocationOf, type Step } from "../result/steps";
import { oneLine } from "../result/wording";
import type { StudyReport } from "../stored/report";
import { ChartView } from "./chart-view";
import { Header, useSteps } from "./header";
import type { Host } from "./host";
import { Facts } from "./widgets";

interface StudyProps {
  readonly report: StudyReport;
  readonly host: Host;
  readonly onDrawn: () => void;
}

export function StudyView({ report, host, onDrawn }: StudyProps): JSX.Element {
  const { title, finding, facts, charts, tables, command } = report.study;
  const [goOn, remark] = useSteps(host, command, report.id);
  useEffect(onDrawn, []);
  const isSweep = invocationOf(command).verb === "sweep";
  return (
    <>
      <Header
        report={report}
        result={{ ...report, figures: report.figures ?? {} }}
        headline={{ claim: title, quality: "" }}
        host={host}
        goOn={goOn}
      />
      {remark}
      {finding && <p>{oneLine(finding)}</p>}
      <div class="charts">
        {charts.map((chart) => (
          <ChartView chart={chart} />
        ))}
        {tables.map((table) => (
          <TableView table={table} goOn={isSweep ? goOn : undefined} />
        ))}
      </div>
      <footer>
        <Facts host={host} facts={facts} command={command} />
      </footer>
    </>
  );
}

/** With `goOn`, each row is named by a k, and leads to the groups for that k. */
function TableView({
  table,
  goOn,
}: {
  readonly table: StudyTable;
  readonly goOn?: (step: Step) => void;
}): JSX.Element {
  const { title, header, rows, marked } = table;
  const link = (k: string): JSX.Element => (
    <button
      type="button"
      class="link accent"
      title={`Show the groups for k = ${k}`}
      onClick={() => goOn?.({ label: `k = ${k}`, changes: { k } })}
    >
      {k}
    </button>
  );
  return (
    <figure>
      <figcaption>{oneLine(title)}</figcaption>
      <div class="scroller">
        <table aria-label={oneLine(title)}>
          <thead>
            <tr>
              {header.map((name) => (
                <th scope="col">{oneLine(name)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(([name, ...figures], place) => (
              <tr class={place === marked ? "selected" : undefined}>
                <th scope="row">{goOn ? link(oneLine(name)) : oneLine(name)}</th>
                {figures.map((text) => (
                  <td>{oneLine(text)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}
