/** The rows or the columns of a group, to sort, to copy, and to go on with. */
import Papa from "papaparse";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { protect } from "../../core/spreadsheet-text";
import { scoresSigns } from "../../result/facts";
import { groupLabel } from "../../result/groups";
import type { Member, MemberSort, MembersQuery } from "../../result/queries";
import type { Summary } from "../../result/schema";
import type { Side } from "../../core/model/sides";
import { keeping, leavingOut } from "../../result/steps";
import { counted, fixed, numeral, oneLine } from "../../result/wording";
import { askOnce, useAnswer } from "../answers";
import type { ExplorerProps } from "../explorer";
import { hasTypicalRows } from "../traits";
import { pointOut, selectCluster, zoomToCluster } from "../navigation";
import { listedMembers } from "../selection";
import { Choice, CopyButton, memberName, shareText } from "../widgets";

const PAGE = 100;
const MOST_ANNOTATIONS = 3;

/** A column of figures. What is shown of it is also what is copied. */
interface Column {
  readonly heading: string;
  /** What a copy calls it. */
  readonly field: string;
  readonly help: string;
  readonly sort?: MemberSort;
  readonly value: (member: Member) => number | null;
  readonly text: (value: number | null) => string;
}

function columnsFor(summary: Summary, side: Side, example?: Member): Column[] {
  const { clustering, matrix } = summary;
  const share = (
    heading: string,
    sort: "agreeing" | "typical" | "inside" | "outside",
    help: string,
  ): Column => ({
    heading,
    field: sort,
    help,
    sort,
    value: (member) => member[sort],
    text: shareText,
  });
  const whole = (value: number | null): string => numeral(value ?? 0);
  const entries: Column = {
    heading: "Entries",
    field: "entries",
    help: "Its entries that are + or −",
    value: (member) => member.entries,
    text: whole,
  };
  if (!clustering) {
    return [
      {
        heading: "Place",
        field: "place",
        help: "Its place in the file",
        sort: "position",
        value: ({ index }) => index + 1,
        text: whole,
      },
      { ...share("Share of +", "outside", "Among its entries"), field: "positive" },
      entries,
    ];
  }
  return [
    {
      heading: "Group",
      field: "cluster",
      help: "The order of the picture",
      sort: "position",
      value: ({ cluster }) => cluster,
      text: (cluster) => String(cluster || "none"),
    },
    {
      heading: "Margin",
      field: "margin",
      help: "The score lost if it alone moved to its next best group",
      sort: "margin",
      value: ({ margin }) => margin,
      text: (margin) =>
        margin && Math.abs(margin) >= 0.1 && (matrix.weighted || margin % 1)
          ? fixed(margin, 2)
          : whole(margin),
    },
    ...(scoresSigns(summary)
      ? [share("Agree", "agreeing", "The share of its entries that agree with the clustering")]
      : []),
    ...(side === "rows" && hasTypicalRows(summary)
      ? [
          share(
            "Typical",
            "typical",
            "The share of its entries that go with most of its group's rows",
          ),
        ]
      : []),
    share("+ inside", "inside", "The share of + among its entries in its own group"),
    share("+ outside", "outside", "The share of + among its other entries"),
    ...(example?.measures ?? []).map(({ name, help }, place): Column => ({
      heading: name,
      field: name,
      help,
      value: ({ measures }) => measures[place].value,
      text: (value) => (value === null ? "–" : fixed(value, 2)),
    })),
    entries,
  ];
}

type Order = Pick<MembersQuery, "sort" | "descending">;

export function MembersPanel({ explorer }: ExplorerProps): JSX.Element {
  const { side, cluster } = explorer.choices;
  const { summary, host } = explorer;
  const [wanted, setOrder] = useState<Order>({ sort: "position", descending: false });
  const order =
    side === "columns" && wanted.sort === "typical"
      ? ({ sort: "position", descending: false } as const)
      : wanted;
  const scope = `${side} ${cluster}`;
  const [extent, setExtent] = useState({ scope, limit: PAGE });
  const limit = extent.scope === scope ? extent.limit : PAGE;
  const query: MembersQuery = { kind: "members", side, cluster, ...order, offset: 0, limit };
  const answered = useAnswer<"members">(explorer, query);
  const page = answered?.answer;
  const sortBy = (sort: MemberSort): void => {
    const highestFirst = ["margin", "inside", "outside"].includes(sort);
    setOrder({ sort, descending: sort === order.sort ? !order.descending : highestFirst });
  };
  const copied = async (): Promise<string> => {
    const { members } = await askOnce(explorer, { ...query, limit: Number.MAX_SAFE_INTEGER });
    return asSpreadsheet(members, columnsFor(summary, side, members[0]));
  };
  return (
    <>
      <div class="toolbar">
        <Choice
          name="Side"
          labels={{ rows: "Rows", columns: "Columns" }}
          chosen={side}
          choose={(side) => explorer.choose({ side })}
        />
        {summary.clustering && <GroupChoice explorer={explorer} />}
        <CopyButton host={host} name="Copy the members" text={copied} />
        <span class="caption" role="status">
          {page && counted(page.total, side.slice(0, -1))}
          {page?.partial && " were saved. Run the command again for the rest."}
        </span>
      </div>
      <div class="scroller members" key={scope}>
        {answered && (
          <MemberTable
            explorer={explorer}
            members={answered.answer.members}
            query={answered.query}
            sortBy={sortBy}
          />
        )}
        {page && page.total > page.members.length && (
          <button type="button" onClick={() => setExtent({ scope, limit: limit + 4 * PAGE })}>
            Show more
          </button>
        )}
      </div>
    </>
  );
}

function GroupChoice({ explorer }: ExplorerProps): JSX.Element {
  const { summary } = explorer;
  const { cluster, side } = explorer.choices;
  const listed = summary.clustering?.largest.map((_, place) => place + 1) ?? [];
  const what = `the ${side} of ${cluster ? `group ${cluster}` : "no group"}`;
  const members = (): ReturnType<typeof listedMembers> =>
    listedMembers(explorer, cluster ?? 0, [side]);
  return (
    <>
      <select
        aria-label="Group to list"
        value={cluster ?? ""}
        onChange={({ currentTarget: { value } }) =>
          selectCluster(explorer, value ? Number(value) : undefined)
        }
      >
        <option value="">All groups</option>
        {[...new Set([...listed, cluster ?? 0, 0])].map((one) => (
          <option value={one}>{oneLine(groupLabel(summary, one))}</option>
        ))}
      </select>
      {cluster !== undefined && (
        <>
          <button type="button" onClick={() => void zoomToCluster(explorer, cluster)}>
            Zoom to it
          </button>
          <button
            type="button"
            onClick={() => explorer.goOn(members().then((ids) => keeping(`Keep ${what}`, ids)))}
          >
            Keep only these {side}
          </button>
          <button
            type="button"
            onClick={() =>
              explorer.goOn(
                members().then((ids) => leavingOut(`Leave out ${what}`, ids, summary.command)),
              )
            }
          >
            Leave them out
          </button>
        </>
      )}
    </>
  );
}

interface TableProps extends ExplorerProps {
  readonly members: readonly Member[];
  readonly query: MembersQuery;
  readonly sortBy: (sort: MemberSort) => void;
}

function MemberTable({ explorer, members, query, sortBy }: TableProps): JSX.Element {
  const columns = columnsFor(explorer.summary, query.side, members[0]);
  const head = ({
    heading,
    help,
    sort,
  }: Pick<Column, "heading" | "help" | "sort">): JSX.Element => (
    <th
      scope="col"
      title={help}
      aria-sort={sort === query.sort ? (query.descending ? "descending" : "ascending") : undefined}
    >
      {sort ? (
        <button type="button" class="link" onClick={() => sortBy(sort)}>
          {heading}
        </button>
      ) : (
        oneLine(heading)
      )}
    </th>
  );
  const annotationsOf = (member?: Member): Member["annotations"] =>
    member?.annotations.slice(0, MOST_ANNOTATIONS) ?? [];
  return (
    <table aria-label="Members">
      <thead>
        <tr>
          {head({ heading: "Name", sort: "name", help: "Its title, or else its id" })}
          {columns.map(head)}
          {annotationsOf(members[0]).map(({ name }) => (
            <th class="words">{oneLine(name)}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {members.map((member) => (
          <tr>
            <th scope="row">
              <button
                type="button"
                class="link name"
                title={memberName(member)}
                onClick={() => pointOut(explorer, member)}
              >
                {member.title && <small>{oneLine(member.id)} </small>}
                {memberName(member)}
              </button>
            </th>
            {columns.map(({ text, value }) => (
              <td>{text(value(member))}</td>
            ))}
            {annotationsOf(member).map(({ value }) => (
              <td class="words" title={oneLine(value)}>
                {oneLine(value)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** Every text stays text when it is pasted into a spreadsheet. */
export function asTabSeparated(lines: readonly (readonly (string | number)[])[]): string {
  const cells = lines.map((line) =>
    line.map((cell) => (typeof cell === "string" ? protect(cell) : cell)),
  );
  return Papa.unparse(cells, { delimiter: "\t", newline: "\n" });
}

function asSpreadsheet(members: readonly Member[], columns: readonly Column[]): string {
  const names = members.some(({ title }) => title) ? (["id", "title"] as const) : (["id"] as const);
  const annotations = members[0]?.annotations.map(({ name }) => name) ?? [];
  const figure = (value: number | null): number | string =>
    value === null ? "" : Number.isInteger(value) ? value : Number(value.toPrecision(6));
  const lines = members.map((member) => [
    ...names.map((name) => member[name]),
    ...columns.map(({ value }) => figure(value(member))),
    ...member.annotations.map(({ value }) => value),
  ]);
  const header = [...names, ...columns.map(({ field }) => field), ...annotations];
  return asTabSeparated([header, ...lines]);
}
