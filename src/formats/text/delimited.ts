import { type ByteStream, joined } from "../bytes/byte-stream";
import type { Content } from "../bytes/content";
import { type Job, placeOf } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { Sampler, type Table } from "../table/table";
import { type LineLayout, scanWithinLimits } from "./census";
import { chosenDelimiter, describeDialect, detectDelimiter, dialectOf } from "./delimiter";
import { type Dialect, Scanner, wholeLines } from "./scanner";

const HEAD_BYTES = 2 ** 18;
const HEAD_LINES = 12;
const TRIAL = { rows: 60, cells: 1000 };

/** Excel's way to name the delimiter. */
const SEPARATOR_LINE = /^"?sep=([^\r\n])"?\1*(?=[\r\n])/i;

/** Delimited text as a table. A format that fixes the dialect gives it. */
export async function delimitedTable(content: Content, job: Job, fixed?: Dialect): Promise<Table> {
  const { stream, opening } = content;
  const declared = SEPARATOR_LINE.exec(opening);
  // The line's end stays, so that later lines keep their numbers.
  stream.skip(declared?.[0].length ?? 0);

  const { head, isWhole } = await firstLines(stream, job);
  const sampled = (dialect: Dialect, sampler: Sampler): boolean => {
    const scanner = new Scanner(dialect, job);
    return scanner.scan(head, sampler.add, () => !sampler.isFull) === head.length;
  };
  const detected = (): string =>
    detectDelimiter(
      new TextDecoder().decode(head.subarray(0, HEAD_BYTES)),
      (delimiter) => {
        const sampler = new Sampler(TRIAL);
        sampled(dialectOf(delimiter), sampler);
        return sampler.rows;
      },
      job,
    );

  const { delimiter } = job.options;
  const dialect =
    delimiter === undefined
      ? (fixed ?? dialectOf(declared?.[1] ?? detected()))
      : dialectOf(chosenDelimiter(delimiter, job));
  const sampler = new Sampler();
  const isAllSampled = sampled(dialect, sampler) && isWhole;
  let body: LineLayout | undefined;
  return {
    format: describeDialect(dialect),
    delimiter: dialect.delimiter,
    structure: "free",
    sample: sampler.rows,
    isPartial: !isAllSampled,
    checkSize: (layout, firstLine) => void (body = { layout, firstLine }),
    scan: (visit, shortcut) => scanWithinLimits(content, dialect, body, { visit, shortcut }, job),
  };
}

/** Whole lines from the start: enough of them to judge by, even if they are very long. */
async function firstLines(
  stream: ByteStream,
  job: Job,
): Promise<{ head: Uint8Array; isWhole: boolean }> {
  for (let wanted = HEAD_BYTES; ; wanted *= 4) {
    const bytes = await stream.peek(wanted + 1);
    if (bytes.length <= wanted) return { head: joined([bytes, Uint8Array.of(10)]), isWhole: true };
    const head = wholeLines(bytes.subarray(0, wanted));
    const lines = countLines(head);
    if (lines === 0) checkLimit("line", bytes.length, placeOf(job, 1));
    if (lines >= HEAD_LINES || wanted >= LIMITS.line[0]) return { head, isWhole: false };
  }
}

/** Counts no further than is needed, and leaves out empty lines. */
function countLines(bytes: Uint8Array): number {
  const endsLine = (at: number): boolean => bytes[at] === 10 || bytes[at] === 13;
  let lines = 0;
  for (let at = 1; at < bytes.length && lines < HEAD_LINES; at++) {
    if (endsLine(at) && !endsLine(at - 1)) lines++;
  }
  return lines;
}
