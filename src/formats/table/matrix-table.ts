import type { RawMatrix } from "../entries";
import type { Job } from "../job";
import { findFrame } from "./frame";
import { chooseLayout } from "./layout";
import { readLong } from "./long";
import type { Table } from "./table";
import { readWide } from "./wide";

/** Any table as a matrix, whichever way it is laid out. */
export function readMatrixTable(table: Table, job: Job): Promise<RawMatrix> {
  const frame = findFrame(table, job);
  const read = chooseLayout(table, frame, job) === "long" ? readLong : readWide;
  return read(table, frame, job);
}
