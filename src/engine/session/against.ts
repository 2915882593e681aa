/** What `--against` names: an annotation, or else an earlier result. */
import { InputError } from "../../core/errors";
import type { Dataset } from "../../core/model/dataset";
import { earlierClusters } from "../../formats/prepare/keeping";
import { quotedList } from "../../formats/message-parts";
import { exists, locate } from "../../node/files/paths";
import type { Known } from "../../result/cross-table";
import { SIDES } from "../../core/model/sides";
import type { Context } from "./context";
import { membershipsIn } from "./memberships";

export async function knownFrom(
  sources: readonly string[],
  dataset: Dataset,
  context: Context,
): Promise<Known[]> {
  const known: Known[][] = [];
  for (const source of sources) {
    const annotations = annotationsNamed(source, dataset);
    known.push(annotations.length > 0 ? annotations : await earlier(source, dataset, context));
  }
  return known.flat();
}

function annotationsNamed(wanted: string, dataset: Dataset): Known[] {
  const all = SIDES.flatMap((side) => dataset[side].annotations.map((one) => ({ ...one, side })));
  const exact = all.filter(({ name }) => name === wanted);
  if (exact.length > 0) return exact;
  return all.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase());
}

async function earlier(source: string, dataset: Dataset, context: Context): Promise<Known[]> {
  const { folder } = context.settings;
  if (!context.names.has(source) && !exists(locate(source, folder ?? "/"))) {
    const names = SIDES.flatMap((side) => dataset[side].annotations.map(({ name }) => name));
    const advice = names.length
      ? `The annotations are ${quotedList(names)}.`
      : "This table has no annotations. Add some with --row-info or --column-info.";
    throw new InputError(`--against ${source} is no annotation, result or file. ${advice}`);
  }
  const { members } = await membershipsIn(source, context);
  const known = SIDES.map((side) => {
    const clusters = earlierClusters(members, side, dataset[side].ids);
    const values = clusters.map((cluster) =>
      cluster === "0" ? "unmatched" : cluster.replace(/^-?\d+$/, "was $&"),
    );
    return { name: source, side, values };
  }).filter(({ values }) => values.some(Boolean));
  if (known.length > 0) return known;
  throw new InputError(`${source} has none of this table's ids. Give a result of the same data.`);
}
