import { InputError } from "../../core/errors";
import type { RawMatrix } from "../entries";
import { type Job, fault } from "../job";
import { offeringSheets } from "../sheet";
import { findMatrixFrame } from "./find-frame";
import { chooseLayout } from "./layout";
import { readLong } from "./long";
import type { Table } from "./table";
import { readWide } from "./wide";

/** Any table as a matrix, whichever way it is laid out. */
export async function readMatrixTable(table: Table, job: Job): Promise<RawMatrix> {
  try {
    const frame = findMatrixFrame(table, job);
    if (frame.rows.length === 0)
      throw fault(
        job,
        "there is a header, but no rows of values. Check that the file is complete.",
      );
    const layout = chooseLayout(table, frame, job);
    table.checkSize?.(layout, frame.firstLine);
    return await (layout === "long" ? readLong : readWide)(table, frame, job);
  } catch (error) {
    const { otherSheets = [] } = table;
    throw error instanceof InputError && otherSheets.length > 0
      ? offeringSheets(error, otherSheets)
      : error;
  }
}
