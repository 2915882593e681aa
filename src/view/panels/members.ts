/** The rows or the columns of a cluster, to sort and to copy. */
import Papa from "papaparse";
import { protect } from "../../core/spreadsheet-text";
import type { Member, MemberPage, MemberSort, MembersQuery } from "../../result/queries";
import type { Summary } from "../../result/schema";
import { counted, fixed, numeral, plain } from "../../result/wording";
import { button, create, fill, type Child } from "../dom";
import { pointOut, selectCluster, zoomToCluster } from "../navigation";
import { askOnce, channel } from "../queries";
import type { Explorer } from "../state";
import { choice, clusterName, copyButton, memberName } from "../widgets";
import { shareText, TYPICAL_HELP } from "./highlights";

const PAGE = 100;
const MOST_ANNOTATIONS = 3;
const PICTURE_ORDER = { sort: "position", descending: false } as const;

interface Field {
  readonly heading: string;
  readonly sort: MemberSort;
  readonly help: string;
  readonly text: (member: Member, summary: Summary) => string;
}

const CLUSTERED: readonly Field[] = [
  {
    heading: "Cluster",
    sort: "position",
    help: "The order of the picture",
    text: ({ cluster }) => (cluster ? String(cluster) : "none"),
  },
  {
    heading: "Margin",
    sort: "margin",
    help: "The agreements lost if it alone moved to its next best cluster",
    text: ({ margin }, { matrix }) =>
      matrix.weighted && Math.abs(margin) >= 0.1 ? fixed(margin, 2) : numeral(margin),
  },
  {
    heading: "Agree",
    sort: "agreeing",
    help: "The share of its entries that agree with the clustering",
    text: ({ agreeing }) => shareText(agreeing),
  },
  {
    heading: "Typical",
    sort: "typical",
    help: TYPICAL_HELP,
    text: ({ typical }) => shareText(typical),
  },
  {
    heading: "+ inside",
    sort: "inside",
    help: "The share of + among its entries in its own cluster",
    text: ({ inside }) => shareText(inside),
  },
  {
    heading: "+ outside",
    sort: "outside",
    help: "The share of + among its other entries",
    text: ({ outside }) => shareText(outside),
  },
];

const UNCLUSTERED: readonly Field[] = [
  {
    heading: "Place",
    sort: "position",
    help: "Its place in the file",
    text: ({ index }) => numeral(index + 1),
  },
  {
    heading: "Share of +",
    sort: "outside",
    help: "Among its entries",
    text: ({ outside }) => shareText(outside),
  },
];

export function memberList(explorer: Explorer): HTMLElement {
  const { state, summary, host } = explorer;
  let order: Pick<MembersQuery, "sort" | "descending"> = PICTURE_ORDER;
  let limit = PAGE;
  const query = (): MembersQuery => {
    const { side, cluster } = state.value;
    return { kind: "members", side, cluster, ...order, offset: 0, limit };
  };
  const sortBy = (sort: MemberSort): void => {
    const highestFirst = ["margin", "inside", "outside"].includes(sort);
    order = { sort, descending: sort === order.sort ? !order.descending : highestFirst };
    scroller.scrollTop = 0;
    ask(query());
  };
  const showMore = (): void => {
    limit += 4 * PAGE;
    ask(query());
  };
  const scroller = create("div", { class: "scroller members" });
  const status = create("span", { class: "caption", role: "status" });
  const ask = channel<"members">(explorer, (page, asked) => {
    const more =
      page.total > page.members.length && button("Show more", showMore, { "data-key": "more" });
    fill(scroller, memberTable(explorer, page, asked, sortBy), more);
    const saved = page.partial ? " were saved. Run the command again for the rest." : "";
    status.textContent = counted(page.total, asked.side === "rows" ? "row" : "column") + saved;
  });

  const sides = choice("Side", { rows: "Rows", columns: "Columns" }, (side) => state.set({ side }));
  const scope = create("span", { class: "scope" });
  const copy = copyButton(host, "Copy the members", async () => {
    const { members } = await askOnce(explorer, { ...query(), limit: Number.MAX_SAFE_INTEGER });
    return asSpreadsheet(members, summary.clustering !== undefined);
  });
  state.watch(["side", "cluster"], () => {
    sides.show(state.value.side);
    if (state.value.side === "columns" && order.sort === "typical") order = PICTURE_ORDER;
    fill(scope, summary.clustering && clusterChoice(explorer));
    [limit, scroller.scrollTop] = [PAGE, 0];
    ask(query());
  });
  return create(
    "div",
    {},
    create("div", { class: "toolbar" }, sides.element, scope, copy, status),
    scroller,
  );
}

function clusterChoice(explorer: Explorer): Child {
  const { cluster } = explorer.state.value;
  const listed = explorer.summary.clustering?.largest.map((_, place) => place + 1) ?? [];
  const numbers = new Set([...listed, cluster ?? 0, 0]);
  const onchange = (): void =>
    selectCluster(explorer, select.value ? Number(select.value) : undefined);
  const select = create(
    "select",
    { "aria-label": "Cluster to list", "data-key": "cluster", onchange },
    create("option", { value: "" }, "All clusters"),
    [...numbers].map((value) => create("option", { value }, clusterName(value))),
  );
  select.value = String(cluster ?? "");
  return [
    select,
    cluster !== undefined && button("Zoom to it", () => void zoomToCluster(explorer, cluster)),
  ];
}

function memberTable(
  explorer: Explorer,
  { members }: MemberPage,
  { side, sort, descending }: MembersQuery,
  sortBy: (sort: MemberSort) => void,
): HTMLElement {
  const fields = (explorer.summary.clustering ? CLUSTERED : UNCLUSTERED).filter(
    (field) => side === "rows" || field.sort !== "typical",
  );
  const sortable = (field: Omit<Field, "text">): HTMLElement => {
    const direction = field.sort === sort ? (descending ? "descending" : "ascending") : undefined;
    const attributes = { class: "link", title: field.help, "data-key": field.sort };
    return create(
      "th",
      { scope: "col", "aria-sort": direction },
      button(field.heading, () => sortBy(field.sort), attributes),
    );
  };
  const words = (tag: "th" | "td", text: string): HTMLElement =>
    create(tag, { class: "words", title: plain(text) }, plain(text));
  const annotationsOf = (member?: Member): Member["annotations"] =>
    member?.annotations.slice(0, MOST_ANNOTATIONS) ?? [];
  const header = [
    sortable({ heading: "Name", sort: "name", help: "Its title, or else its id" }),
    fields.map(sortable),
    create("th", { scope: "col" }, "Entries"),
    annotationsOf(members[0]).map(({ name }) => words("th", name)),
  ];
  const rows = members.map((member) => {
    const name = [member.title && create("small", {}, `${plain(member.id)} `), memberName(member)];
    const link = button(name, () => pointOut(explorer, member), {
      class: "link name",
      title: memberName(member),
    });
    return create(
      "tr",
      {},
      create("th", { scope: "row" }, link),
      fields.map(({ text }) => create("td", {}, text(member, explorer.summary))),
      create("td", {}, numeral(member.entries)),
      annotationsOf(member).map(({ value }) => words("td", value)),
    );
  });
  return create(
    "table",
    { "aria-label": "Members" },
    create("thead", {}, create("tr", {}, header)),
    create("tbody", {}, rows),
  );
}

/** Tab-separated, with every id kept as text when it is pasted. */
function asSpreadsheet(members: readonly Member[], isClustered: boolean): string {
  const measures = isClustered ? (["cluster", "margin", "agreeing"] as const) : [];
  const names = members.some(({ title }) => title) ? (["id", "title"] as const) : (["id"] as const);
  const annotations = members[0]?.annotations.map(({ name }) => name) ?? [];
  const lines = members.map((member) => [
    ...names.map((name) => protect(member[name])),
    ...measures.map((name) => (member[name] === null ? "" : Number(member[name].toPrecision(6)))),
    ...member.annotations.map(({ value }) => protect(value)),
  ]);
  const header = [...names, ...measures, ...annotations.map(protect)];
  return Papa.unparse([header, ...lines], { delimiter: "\t", newline: "\n" });
}
