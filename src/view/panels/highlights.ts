/** Each large cluster at a glance: the columns that define it, and the rows that fit it least. */
import type { Member, MembersQuery, Share } from "../../result/queries";
import type { ClusterSummary } from "../../result/schema";
import { makeUpText } from "../../result/strips";
import { counted, percent, plain } from "../../result/wording";
import { button, create, fill } from "../dom";
import { pointOut, selectCluster } from "../navigation";
import { channel } from "../queries";
import type { Explorer } from "../state";
import { clusterName, memberName } from "../widgets";

const MOST_CARDS = 4;
const MOST_MEMBERS = 5;
/** A cluster smaller than this share of the largest gets no card. */
const SMALLEST_SHARE = 0.02;

export const TYPICAL_HELP = "The share of its entries that go with most of its cluster's rows";

interface Listing extends Pick<MembersQuery, "side" | "sort" | "descending"> {
  readonly title: string;
  readonly figures: readonly (readonly [heading: string, field: Share, help: string])[];
}

const LISTINGS: readonly Listing[] = [
  {
    title: "Columns that define it",
    side: "columns",
    sort: "distinctness",
    descending: true,
    figures: [
      ["+ here", "inside", "The share of + among this cluster's rows"],
      ["others", "outside", "The share of + among all other rows"],
    ],
  },
  {
    title: "Rows least like the rest",
    side: "rows",
    sort: "typical",
    descending: false,
    figures: [["typical", "typical", TYPICAL_HELP]],
  },
];

export function shareText(share: number | null): string {
  // 29 ÷ 100 × 100 falls short of 29, and percentages round down.
  return share === null ? "–" : percent(Math.min(share + 1e-12, 1), 1, 0);
}

export function highlights(explorer: Explorer): HTMLElement {
  const largest = explorer.summary.clustering?.largest ?? [];
  const size = ({ rows, columns }: ClusterSummary): number => rows + columns;
  const cards = largest
    .slice(0, MOST_CARDS)
    .filter((cluster) => size(cluster) >= SMALLEST_SHARE * size(largest[0]))
    .map((cluster, place) => card(explorer, place + 1, cluster));
  return create("div", {}, titleHint(explorer), create("div", { class: "cards" }, cards));
}

/** Films and statements are often known only by number, with their titles in another file. */
function titleHint(explorer: Explorer): HTMLElement {
  const hint = create(
    "p",
    { class: "caption", hidden: "" },
    "To see titles in place of these numbers, name the file that holds them with --column-info.",
  );
  const ask = channel<"members">(explorer, ({ members }) => {
    hint.hidden = !members.every((member) => /^\d+$/.test(memberName(member)));
  });
  const firmest = { side: "columns", sort: "position", descending: false } as const;
  ask({ kind: "members", ...firmest, offset: 0, limit: MOST_MEMBERS });
  return hint;
}

function card(explorer: Explorer, cluster: number, { rows, columns }: ClusterSummary): HTMLElement {
  const strip = explorer.summary.strips.rows.find(({ prominent }) => prominent);
  const makeUp = strip && makeUpText(strip, cluster, 3);
  const about = `${counted(rows, "row")}, ${counted(columns, "column")}${makeUp ? ` · ${strip.name}: ${makeUp}` : ""}`;
  const name = button(clusterName(cluster), () => selectCluster(explorer, cluster), {
    class: "link",
    "aria-label": `List the members of cluster ${cluster}`,
  });
  return create(
    "section",
    { class: "card", "aria-label": `Highlights of cluster ${cluster}` },
    create("h3", {}, name, create("small", { title: plain(about) }, plain(about))),
    LISTINGS.map((listing) => list(explorer, cluster, listing)),
  );
}

function list(explorer: Explorer, cluster: number, listing: Listing): HTMLElement {
  const { title, figures, ...order } = listing;
  const body = create("tbody");
  const tableRow = (member: Member): HTMLElement => {
    const name = memberName(member);
    const link = button(name, () => pointOut(explorer, member), {
      class: "link name",
      title: name,
    });
    const cells = figures.map(([, field]) => create("td", {}, shareText(member[field])));
    return create("tr", {}, create("th", { scope: "row" }, link), cells);
  };
  const ask = channel<"members">(explorer, ({ members }) => {
    const notable = members.filter(({ typical }) => typical !== 1);
    fill(body, notable.map(tableRow));
    table.hidden = notable.length === 0;
  });
  const headings = figures.map(([heading, , help]) =>
    create("th", { scope: "col", title: help }, heading),
  );
  const head = create(
    "thead",
    {},
    create("tr", {}, create("th", { scope: "col" }, title), headings),
  );
  const table = create("table", { "aria-label": title }, head, body);
  ask({ kind: "members", cluster, ...order, offset: 0, limit: MOST_MEMBERS });
  return table;
}
