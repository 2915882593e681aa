/** Each row's and column's cluster, from a name, a result JSON, or a table. */
import * as v from "valibot";
import { InputError } from "../../core/errors";
import type { Membership } from "../../formats/prepare/preparation";
import { sourceFromBytes } from "../../formats/source";
import { readTextTable, type TextTable } from "../../formats/text-table";
import { locate } from "../../node/files/paths";
import { openFile, parseJson, readBytes, type Reader } from "../../node/files/sources";
import type { Context } from "./context";
import { requireFileOrName } from "./unknown-name";

interface Memberships {
  readonly members: readonly Membership[];
  /** Whether they come from a table that another program may have written. */
  readonly areForeign?: boolean;
}

const IDS = v.array(v.string());
const CLUSTERS = v.array(v.pipe(v.number(), v.integer()));
const RESULT = v.object({
  version: v.literal(1),
  matrix: v.object({ rowIds: IDS, columnIds: IDS }),
  clustering: v.object({ rowClusters: CLUSTERS, columnClusters: CLUSTERS }),
});

export async function membershipsIn(source: string, context: Context): Promise<Memberships> {
  const named = context.names.get(source);
  if (!named) {
    requireFileOrName(source, context);
    return membershipsInFile(source, context.settings.folder, context);
  }
  if (!named.clustering || !named.subject) throw new InputError(`${source} is no clustering.`);
  const { rows, columns } = named.subject.dataset;
  return {
    members: listed(source, { rowIds: rows.ids, columnIds: columns.ids }, named.clustering),
  };
}

export async function membershipsInFile(
  path: string,
  folder: string | undefined,
  reader: Reader,
): Promise<Memberships> {
  const bytes = await readBytes(openFile(locate(path, folder), reader));
  if (/^\s*\{/.test(new TextDecoder().decode(bytes.subarray(0, 100)))) {
    return { members: fromJson(path, bytes) };
  }
  const table = await readTextTable(sourceFromBytes(path, bytes), reader.monitor);
  return { members: fromTable(path, table), areForeign: !table.header.includes("margin") };
}

function fromJson(source: string, bytes: Uint8Array): Membership[] {
  const parsed = v.safeParse(RESULT, parseJson(source, bytes));
  if (parsed.success) return listed(source, parsed.output.matrix, parsed.output.clustering);
  const field = v.getDotPath(parsed.issues[0]) ?? "clustering";
  const advice = field === "version" ? "Update Bicluster." : "Give one that cluster --out wrote.";
  throw new InputError(`${source} is not a result that can be read: see its "${field}". ${advice}`);
}

function listed(
  where: string,
  ids: Record<"rowIds" | "columnIds", readonly string[]>,
  clusters: Record<"rowClusters" | "columnClusters", ArrayLike<number>>,
): Membership[] {
  return (["row", "column"] as const).flatMap((side) => {
    const [names, numbers] = [ids[`${side}Ids`], clusters[`${side}Clusters`]];
    if (names.length !== numbers.length) {
      throw new InputError(
        `${where} has ${names.length} ${side}s, but ${numbers.length} clusters.`,
      );
    }
    return names.map((id, index) => ({ where, side, id, index, cluster: String(numbers[index]) }));
  });
}

function fromTable(source: string, { header, rows, lines }: TextTable): Membership[] {
  const names = header.map((name) => name.trim().toLowerCase());
  const [side, index, id, cluster] = ["side", "index", "id", "cluster"].map((name) =>
    names.indexOf(name),
  );
  if (cluster < 0 || side < 0 || (id < 0 && index < 0)) {
    throw new InputError(
      `${source} needs a header with side, id and cluster, and then a line for each row and ` +
        `column, such as: row,Alice,1`,
    );
  }
  return rows.map((fields, at) => {
    const where = `${source}, line ${lines[at]}`;
    const which = fields[side].trim().toLowerCase();
    if (which !== "row" && which !== "column") {
      throw new InputError(`${where}: the side is "${fields[side]}". Write row or column.`);
    }
    const label = fields[cluster].trim();
    if (!label) throw new InputError(`${where}: the cluster is empty. Write 0 for none.`);
    return {
      where,
      side: which,
      id: id < 0 ? undefined : fields[id],
      index: index < 0 ? undefined : Number(fields[index]) - 1,
      // Spreadsheets and pandas may write 1 as 1.0.
      cluster: Number.isSafeInteger(Number(label)) ? String(Number(label)) : label,
    };
  });
}
