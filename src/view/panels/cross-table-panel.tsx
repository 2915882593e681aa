/** The groups against an annotation or an earlier result. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { blend, inkOn } from "../../render/palette";
import { maxOf } from "../../core/extremes";
import { crossTableCells, crossTableTitle } from "../../result/cross-table";
import { groupLabel } from "../../result/groups";
import type { Comparison, CrossTableQuery } from "../../result/queries";
import type { MatrixResult } from "../../result/result";
import type { CrossTable } from "../../result/schema";
import { SIDES, type Side } from "../../core/model/sides";
import { oneLine } from "../../result/wording";
import { useAnswer } from "../answers";
import type { Explorer, ExplorerProps } from "../explorer";
import { useLook } from "../theme";
import { CopyButton } from "../widgets";
import { asTabSeparated } from "./members-panel";

interface Offer {
  readonly label: string;
  /** The table itself if the command asked for it, and else how to ask for it. */
  readonly table: CrossTable | (() => CrossTableQuery);
}

function clustersOf(earlier: MatrixResult, side: Side, name: string): Comparison {
  const { ids, cluster } = earlier.details()[side];
  const labels = Array.from(cluster, (one) => groupLabel(earlier.summary, one));
  return { name, ids, labels };
}

/** The annotations in the picture come first, in its order, and then the others that could be in it. */
function offersFor({ summary, result, host, choices }: Explorer): Offer[] {
  const asked = (summary.crossTables ?? []).map((table) => ({
    label: `${table.name}, of the ${table.side} (as asked)`,
    table,
  }));
  const annotations = SIDES.flatMap((side) =>
    result.details()[side].annotations.map(({ name }, against) => {
      const strip = summary.strips[side].findIndex(({ annotation }) => annotation === against);
      const shown = choices.framing.strips[side];
      const rank = shown.includes(strip) ? shown.indexOf(strip) : shown.length + Number(strip < 0);
      return {
        label: `${name}, of the ${side}`,
        table: () => ({ kind: "crossTable", side, against }) as const,
        rank,
      };
    }),
  ).sort((a, b) => a.rank - b.rank);
  const earlier = (host.earlier ?? []).flatMap(({ label, result }) =>
    SIDES.map((side) => ({
      label: `${label}, of the ${side}`,
      table: () =>
        ({ kind: "crossTable", side, against: clustersOf(result(), side, label) }) as const,
    })),
  );
  return [...asked, ...annotations, ...earlier];
}

export function CrossTablePanel({ explorer }: ExplorerProps): JSX.Element {
  const offers = offersFor(explorer);
  const [label, setLabel] = useState<string>();
  const chosen = offers.find((offer) => offer.label === label) ?? offers.at(0);
  const wanted = chosen?.table;
  const answered = useAnswer<"crossTable">(
    explorer,
    typeof wanted === "function" ? wanted() : undefined,
  );
  if (!chosen) {
    return (
      <p class="caption">
        Nothing else is known of the rows or the columns. Add a table about them with --row-info or
        --column-info, or name an earlier result with --against.
      </p>
    );
  }
  const table = typeof wanted === "function" ? answered?.answer.table : wanted;
  const cells = table && crossTableCells(table, (cluster) => groupLabel(explorer.summary, cluster));
  return (
    <>
      <div class="toolbar">
        <select
          aria-label="Compare the groups with"
          value={chosen.label}
          onChange={({ currentTarget }) => setLabel(currentTarget.value)}
        >
          {offers.map((offer) => (
            <option value={offer.label}>{oneLine(offer.label)}</option>
          ))}
        </select>
        {cells && (
          <CopyButton
            host={explorer.host}
            name="Copy the cross-table"
            text={() => asTabSeparated(cells)}
          />
        )}
        <span role="status">
          {table
            ? oneLine(crossTableTitle(table))
            : answered?.isFinal &&
              "Only some of the members were saved. Run the command again to compare them all."}
        </span>
        {table && <small>1 is the same grouping, and chance gives about 0.</small>}
      </div>
      {table && cells && <Counts table={table} cells={cells} />}
    </>
  );
}

function Counts({
  table,
  cells: [header, ...lines],
}: {
  readonly table: CrossTable;
  readonly cells: readonly string[][];
}): JSX.Element {
  const { paper, palette } = useLook();
  const most = maxOf(table.counts.flat(), 1);
  const shade = (count = 0): JSX.CSSProperties => {
    const background = blend(paper, palette.plus, Math.sqrt(count / most));
    return { background, color: inkOn(background) };
  };
  return (
    <div class="scroller members">
      <table class="cross" aria-label="Cross-table">
        <thead>
          <tr>{header.map((name, at) => (at ? <th scope="col">{oneLine(name)}</th> : <td />))}</tr>
        </thead>
        <tbody>
          {lines.map(([name, ...figures], line) => (
            <tr>
              <th scope="row">{oneLine(name)}</th>
              {figures.map((text, at) => (
                <td style={shade(table.counts[line][at])}>{text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
