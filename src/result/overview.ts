/** Coarse pictures of the whole matrix, which stand in for entries that are too many to store. */
import type { Details, OverviewTile } from "./details";
import { wholeFraming } from "./picture";
import type { MatrixResult } from "./result";
import { drawTile } from "./tile";

/** Along each side of the picture that is seen first, and of the others. */
const CELLS = { first: 300, others: 200 };
/** About the size at which they will be seen, which sparse data goes by. */
const SIZE = { height: 560, width: 680 };

const known = new WeakMap<Details, readonly OverviewTile[]>();

/** `onPass` is called before each pass over the entries. */
export function overviewOf(result: MatrixResult, onPass?: () => void): readonly OverviewTile[] {
  const details = result.details();
  const overview = known.get(details) ?? drawOverview(result, onPass);
  known.set(details, overview);
  return overview;
}

/** The same result, drawn from its overview. */
export function withoutEntries(result: MatrixResult): MatrixResult {
  const details = { ...result.details(), entries: undefined, overview: overviewOf(result) };
  return { ...result, details: () => details };
}

function drawOverview(result: MatrixResult, onPass?: () => void): readonly OverviewTile[] {
  const details = result.details();
  const matrix = details.entries?.matrix;
  if (!matrix) return details.overview ?? [];
  const whole = wholeFraming(result.summary);
  const isClustered = result.kind === "clustering";
  const orders = isClustered ? (["clusters", "file"] as const) : [whole.order];
  const shows = isClustered ? (["signs", "disagreements"] as const) : [whole.show];
  return orders.flatMap((order) =>
    shows.map((show) => {
      onPass?.();
      const framing = { ...whole, order, show };
      const cells = CELLS[order === whole.order && show === whole.show ? "first" : "others"];
      const query = { kind: "picture", framing, ...SIZE } as const;
      return { order, show, tile: drawTile(result.summary, details, matrix, query, cells) };
    }),
  );
}
