/** All that a heatmap needs for one framing: its cells, cluster boxes, labels and strips. */
import { UNMATCHED } from "../core/model/clustering";
import { InputError } from "../core/errors";
import { allBoxes, bandsOf, isVisible } from "./borders";
import { nameOf, placeOf, type Details } from "./details";
import type { Edge, Framing, Picture, PictureQuery } from "./queries";
import type { MatrixResult } from "./result";
import { SIDES, type Side, type Summary } from "./schema";
import { binsOver, lengthOf } from "./span";
import { categoryOf } from "./strips";
import { cropTile, drawTile } from "./tile";
import { clip } from "./wording";

const MOST_LABELS = 200;
const LONGEST_LABEL = 80;

export function wholeFraming({ matrix, strips, clustering }: Summary): Framing {
  return {
    order: clustering ? "clusters" : "file",
    show: "signs",
    rows: { from: 0, to: matrix.rows },
    columns: { from: 0, to: matrix.columns },
    strips: {
      rows: strips.rows.findIndex(({ prominent }) => prominent),
      columns: strips.columns.findIndex(({ prominent }) => prominent),
    },
  };
}

export function drawPicture(result: MatrixResult, query: PictureQuery): Picture {
  const { summary } = result;
  const details = result.details();
  const { framing } = query;
  const { order, show } = framing;
  const stored = details.overview?.find((one) => one.order === order && one.show === show);
  const tile = details.entries
    ? drawTile(summary, details, details.entries.matrix, query)
    : stored && cropTile(stored.tile, query);
  if (!tile) throw new InputError("This saved result does not hold that picture. Run it again.");
  const pixelsPerCell = Math.max(query.height / tile.rows.count, query.width / tile.columns.count);
  const pixels = { rows: query.height, columns: query.width };
  const boxes = order === "clusters" ? allBoxes(summary, details) : [];
  const [rows, columns] = SIDES.map((side) => ({
    ...drawEdge(summary, details, side, framing, pixels[side]),
    bands: bandsOf(boxes, side, framing[side], pixels[side]),
  }));
  return {
    tile,
    boxes: boxes.filter(
      (box) =>
        box.cluster !== UNMATCHED &&
        SIDES.every((side) => isVisible(box[side], framing[side], pixels[side])),
    ),
    rows,
    columns,
    coarse: !details.entries && pixelsPerCell > 6,
  };
}

function drawEdge(
  summary: Summary,
  details: Details,
  side: Side,
  framing: Framing,
  pixels: number,
): Omit<Edge, "bands"> {
  const roster = details[side];
  const span = framing[side];
  const strip = summary.strips[side][framing.strips[side]];
  const bins = binsOver(span, pixels / 2);
  const kinds = strip ? strip.categories.length + 1 : 0;
  const votes = new Int32Array(bins.count * kinds);
  const labels = new Array<string>(lengthOf(span) <= MOST_LABELS ? lengthOf(span) : 0).fill("");
  for (let slot = 0; slot < roster.ids.length; slot++) {
    const offset = placeOf(roster, slot, framing.order) - span.from;
    if (offset < 0 || offset >= lengthOf(span)) continue;
    if (labels.length > 0) labels[offset] = clip(nameOf(roster, slot), LONGEST_LABEL);
    if (!strip) continue;
    const category = categoryOf(strip, roster.annotations[strip.annotation].values[slot]);
    if (category >= 0) votes[Math.floor(offset / bins.step) * kinds + category]++;
  }
  if (!strip) return { labels };
  const categories = Array.from({ length: bins.count }, (_, bin) => {
    const ofBin = votes.subarray(bin * kinds, (bin + 1) * kinds);
    return ofBin.indexOf(Math.max(1, ...ofBin));
  });
  return { labels, strip: { bins, categories } };
}
