/** The groups from afar: a table of them all, their sizes, and the balance of signs in each block. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { inkOn, signColours } from "../../render/palette";
import { clusterHeader, clusterLines, type ClusterLine } from "../../result/facts";
import { LEVELS } from "../../result/raster";
import { groupLabel } from "../../result/groups";
import type { Block, Chart, ClusteringSummary, Summary } from "../../result/schema";
import { counted, numeral, oneLine, percent } from "../../result/wording";
import { ChartView } from "../chart-view";
import type { ExplorerProps } from "../explorer";
import { selectCluster } from "../navigation";
import { useLook } from "../theme";

const FEW = 7;
const MOST_BARS = 20;
const AGREE_HELP = "The share of the entries in its rows that agree: + inside it, or − outside it";

export function SizesPanel({ explorer }: ExplorerProps): JSX.Element {
  const { summary } = explorer;
  const { clustering } = summary;
  return (
    <div class="charts">
      <ClusterTable explorer={explorer} />
      {clustering && <ChartView chart={sizeChart(clustering)} />}
      {clustering && <BlockTable summary={summary} clustering={clustering} />}
    </div>
  );
}

function ClusterTable({ explorer }: ExplorerProps): JSX.Element {
  const { summary } = explorer;
  const [most, setMost] = useState(FEW);
  const head = ({ cluster, cells: [name] }: ClusterLine): JSX.Element | string => {
    if (cluster === undefined && most > FEW) return name;
    const label =
      cluster === undefined ? `List the ${name} clusters` : oneLine(groupLabel(summary, cluster));
    const open = (): void =>
      cluster === undefined ? setMost(Infinity) : selectCluster(explorer, cluster);
    return (
      <button type="button" class="link accent" aria-label={label} title={label} onClick={open}>
        {name}
      </button>
    );
  };
  return (
    <div class="scroller clusters">
      <table aria-label="Clusters">
        <thead>
          <tr>
            {clusterHeader(summary).map((name) => (
              <th scope="col" title={name === "Agree" ? AGREE_HELP : undefined}>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {clusterLines(summary, most).map((line) => (
            <tr>
              <th scope="row">{head(line)}</th>
              {line.cells.slice(1).map((text) => (
                <td>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A table, so that a screen reader can read what the colours show. */
function BlockTable(props: {
  readonly summary: Summary;
  readonly clustering: ClusteringSummary;
}): JSX.Element {
  const { blocks, clusters, unmatched } = props.clustering;
  const colours = signColours(useLook().palette, props.summary, "signs");
  const last = blocks.length - 1;
  const name = (group: number): string => (group < last ? String(group + 1) : "rest");
  const groups = (leftOver: number): number[] =>
    [...blocks.keys()].slice(0, clusters > last || leftOver ? undefined : last);
  const [down, across] = [groups(unmatched.rows), groups(unmatched.columns)];
  const cell = ({ positive, negative }: Block): JSX.Element => {
    const entries = positive + negative;
    const background = colours[Math.round((2 * LEVELS * positive) / entries)];
    return (
      <td
        title={`${numeral(positive)} +, ${numeral(negative)} −`}
        style={entries ? { background, color: inkOn(background) } : undefined}
      >
        {percent(positive, entries, 0)}
      </td>
    );
  };
  return (
    <figure>
      <figcaption>
        Share of + in each block<small>rows' group down, columns' across</small>
      </figcaption>
      <div class="scroller">
        <table class="blocks" aria-label="Blocks" style={{ "--columns": across.length }}>
          <tbody>
            <tr>
              <td />
              {across.map((group) => (
                <th scope="col">{name(group)}</th>
              ))}
            </tr>
            {down.map((group) => (
              <tr>
                <th scope="row">{name(group)}</th>
                {across.map((other) => cell(blocks[group][other]))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </figure>
  );
}

function sizeChart({ largest, clusters }: ClusteringSummary): Chart {
  const shown = largest.slice(0, MOST_BARS);
  return {
    title: "Cluster sizes",
    kind: "bars",
    xTitle:
      shown.length < clusters
        ? `The ${shown.length} largest of ${counted(clusters, "cluster")}`
        : "Cluster",
    yTitle: "Members",
    x: shown.map((_, place) => String(place + 1)),
    series: [
      { name: "Rows", y: shown.map(({ rows }) => rows) },
      { name: "Columns", y: shown.map(({ columns }) => columns) },
    ],
    levels: [],
  };
}
