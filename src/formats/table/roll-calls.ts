import type { Job } from "../job";
import { LIMITS } from "../limits";
import { plainName } from "./field-names";
import type { LongFields } from "./fields";
import type { Frame } from "./frame";
import { IdCoder } from "./id-cells";
import type { Row } from "./table";

export function isVoteview({ header = [] }: Frame, { value }: LongFields): boolean {
  const names = header.map(plainName);
  const hasIds = names.includes("icpsr") && names.includes("rollnumber");
  return hasIds && value !== undefined && names[value] === "castcode";
}

/** The fields that together name a roll call, if the header has them all. */
export function rollCallFields(header: readonly string[]): number[] | undefined {
  const names = header.map(plainName);
  const fields = ["congress", "chamber", "rollnumber"].map((name) => names.indexOf(name));
  const found = fields.filter((field) => field >= 0);
  return fields[2] >= 0 && found.length > 1 ? found : undefined;
}

/**
 * Each chamber of each congress numbers its roll calls from 1. Where a file has several, the ids
 * say which is meant, as in "114-Senate-1".
 */
export function rollCallCoder(
  frame: Frame,
  column: number,
  job: Job,
): { code(row: Row): number; ids(): string[] } | undefined {
  const fields = rollCallFields(frame.header ?? []);
  if (fields?.at(-1) !== column) return undefined;
  const parts = new IdCoder(job, "column");
  const codes = new Map<number, number>();
  const rollCalls: string[][] = [];
  const sessions = new Map<number, number>();
  const sessionFields = fields.slice(0, -1).map((field) => frame.margin + field);
  const radix = LIMITS.columns[0];
  return {
    code(row) {
      let sessionKey = 0;
      for (const field of sessionFields) sessionKey = sessionKey * radix + row.code(field, parts);
      const session = placeIn(sessions, sessionKey);
      const code = placeIn(codes, session * radix + row.code(frame.margin + column, parts));
      rollCalls[code] ??= fields.map((field) => row.text(frame.margin + field));
      return code;
    },
    ids: () => rollCalls.map((texts) => texts.slice(sessions.size > 1 ? 0 : -1).join("-")),
  };
}

function placeIn(places: Map<number, number>, key: number): number {
  let place = places.get(key);
  if (place === undefined) places.set(key, (place = places.size));
  return place;
}
