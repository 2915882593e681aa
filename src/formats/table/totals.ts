import type { Job } from "../job";
import { quoted } from "../wording";
import type { Grid } from "./wide";

const TOTAL = /^(grand |column )?(totals?|sums?|all):?$/i;

/** Leaves out a last row of totals. Its name is not proof enough: it must hold the sums. */
export function dropTotals({ ids, lines, described, entries, values }: Grid, job: Job): void {
  const last = ids.length - 1;
  if (last < 2 || !TOTAL.test(ids[last])) return;
  const numbers = values.numbers();
  const sums = new Map<number, number>();
  const matches: boolean[] = [];
  let start = 0;
  for (let entry = 0; entry < entries.length; entry++) {
    const number = numbers[entries.codes[entry]];
    const sum = sums.get(entries.columns[entry]) ?? 0;
    if (entries.rows[entry] < last) {
      sums.set(entries.columns[entry], sum + (number || 0));
      start = entry + 1;
    } else if (!Number.isNaN(number))
      matches.push(Math.abs(number - sum) <= 0.01 * Math.abs(sum) + 1e-9);
  }
  const name = `The last row, ${quoted(ids[last])},`;
  if (!matches.every(Boolean)) {
    job.notices.push(`${name} was read as data. If it sums up the others, remove it.`);
    return;
  }
  job.notices.push(`${name} holds the columns' sums, and was left out.`);
  entries.length = start;
  for (const list of [ids, lines, ...described.values()]) list.pop();
}
