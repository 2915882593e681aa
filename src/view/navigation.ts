/** Moving about the picture, and choosing things in it. */
import type { Framing, Member, Span } from "../result/queries";
import type { Side } from "../core/model/sides";
import { lengthOf, wholeFraming } from "../result/span";
import { askOnce } from "./answers";
import type { Explorer } from "./explorer";

/** Few enough members that each has room for its label. */
const CLOSE_UP = 20;

export function reframe(explorer: Explorer, changes: Partial<Framing>): void {
  explorer.choose({ framing: { ...explorer.choices.framing, ...changes } });
}

/** Moves to the nearest whole places inside the matrix. */
export function moveTo(explorer: Explorer, wanted: (side: Side, now: Span) => Span): void {
  const fitted = (side: Side): Span => {
    const size = explorer.summary.matrix[side];
    const span = wanted(side, explorer.choices.framing[side]);
    const length = Math.min(Math.max(Math.round(lengthOf(span)), 1), size);
    const from = Math.min(Math.max(Math.round(span.from), 0), size - length);
    return { from, to: from + length };
  };
  reframe(explorer, { rows: fitted("rows"), columns: fitted("columns") });
}

export function showAll(explorer: Explorer): void {
  moveTo(explorer, (side) => wholeFraming(explorer.summary)[side]);
}

/**
 * Keeps still the point at the given shares of each side. A side whose members can already be told
 * apart waits for the other, so that a long, thin matrix comes out even.
 */
export function zoom(explorer: Explorer, factor: number, fixed = naturalCentre(explorer)): void {
  const { framing } = explorer.choices;
  const longest = Math.max(lengthOf(framing.rows), lengthOf(framing.columns)) / factor;
  moveTo(explorer, (side, now) => {
    const length = lengthOf(now);
    const next =
      factor > 1
        ? Math.floor(Math.max(length / factor, Math.min(length, CLOSE_UP, longest)))
        : Math.ceil(length / factor);
    const from = now.from + fixed[side] * (length - Math.max(next, 1));
    return { from, to: from + next };
  });
}

/** The corner while it is in sight, as the firmest members are there and the middle may be empty. */
function naturalCentre(explorer: Explorer): Record<Side, number> {
  const { order, rows, columns } = explorer.choices.framing;
  const share = ({ from }: Span): number => (order === "clusters" && from === 0 ? 0 : 0.5);
  return { rows: share(rows), columns: share(columns) };
}

/** By shares of what is in sight, and by one place at least. */
export function pan(explorer: Explorer, shares: Record<Side, number>): void {
  moveTo(explorer, (side, now) => {
    const shift = Math.sign(shares[side]) * Math.ceil(Math.abs(shares[side]) * lengthOf(now));
    return { from: now.from + shift, to: now.to + shift };
  });
}

export function pointOut(explorer: Explorer, found: Member): void {
  explorer.choose({ found });
  const place = explorer.choices.framing.order === "clusters" ? found.position : found.index;
  const whole = wholeFraming(explorer.summary);
  moveTo(explorer, (side) =>
    side === found.side ? { from: place - CLOSE_UP / 2, to: place + CLOSE_UP / 2 } : whole[side],
  );
}

export function selectCluster(explorer: Explorer, cluster: number | undefined): void {
  explorer.choose({ cluster, panel: "Members" });
}

export async function zoomToCluster(explorer: Explorer, cluster: number): Promise<void> {
  const spanOf = async (side: Side): Promise<Span> => {
    const first = {
      side,
      cluster,
      sort: "position",
      descending: false,
      offset: 0,
      limit: 1,
    } as const;
    const { members, total } = await askOnce(explorer, { kind: "members", ...first });
    if (total === 0) return wholeFraming(explorer.summary)[side];
    const size = explorer.summary.clustering?.largest[cluster - 1]?.[side] ?? total;
    return {
      from: members[0].position,
      to: cluster ? members[0].position + size : explorer.summary.matrix[side],
    };
  };
  const [rows, columns] = await Promise.all([spanOf("rows"), spanOf("columns")]);
  reframe(explorer, { order: "clusters", rows, columns });
}
