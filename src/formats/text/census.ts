import { Content } from "../bytes/content";
import type { Job } from "../job";
import { LIMITS, checkLimit } from "../limits";
import type { Row, Visit } from "../table/table";
import { type Dialect, Scanner } from "./scanner";

/** How the lines of a table become entries. */
export interface Body {
  readonly layout: "wide" | "long";
  readonly firstLine: number;
}

/** So many bytes tell well enough how many lines the rest will have. */
const ENOUGH_BYTES = 2 ** 22;
/** A file that is on course for this share of a limit is counted. */
const NEAR = 0.8;

/**
 * Visits every row. To read up to a limit takes gigabytes, and to count takes none, so a file that
 * is on course to pass one is first counted to its end, if it can be read twice.
 */
export function scanWithinLimits(
  content: Content,
  dialect: Dialect,
  body: Body | undefined,
  visit: Visit,
  job: Job,
): Promise<void> {
  const scanner = new Scanner(dialect, job);
  async function* chunks(): AsyncGenerator<Uint8Array> {
    let uncounted = content.source.isRepeatable ? body : undefined;
    let passed = 0;
    for await (const chunk of content.stream.chunks()) {
      yield chunk;
      passed += chunk.length;
      if (!uncounted || passed < ENOUGH_BYTES) continue;
      const lines = (scanner.line * (content.likelySize ?? 0)) / passed;
      const share =
        uncounted.layout === "long"
          ? lines / LIMITS.entries[0]
          : Math.max(lines / LIMITS.rows[0], (lines * scanner.length) / LIMITS.entries[0]);
      if (share < NEAR) continue;
      await count(content, dialect, uncounted, job);
      uncounted = undefined;
    }
  }
  return scanner.scanAll(chunks(), visit);
}

function count(
  { source }: Content,
  dialect: Dialect,
  { layout, firstLine }: Body,
  job: Job,
): Promise<void> {
  // One field may hold ids, and the dropped ones hold no entries either.
  const describing = 1 + (job.options.drop?.length ?? 0);
  let [rows, entries] = [0, 0];
  const visit = (row: Row): void => {
    if (row.line < firstLine || row.length < 2) return;
    let filled = 0;
    for (let field = 0; field < row.length; field++) if (!row.isEmpty(field)) filled++;
    if (filled === 0) return;
    entries += layout === "long" ? 1 : filled - describing;
    if (entries > LIMITS.entries[0]) checkLimit("entries", entries, job.name);
    if (layout === "wide" && ++rows > LIMITS.rows[0]) checkLimit("rows", rows, job.name);
  };
  return Content.use(source, job, async (again) => {
    await again.decodeAsText();
    await new Scanner(dialect, job).scanAll(again.stream.chunks(), visit);
  });
}
