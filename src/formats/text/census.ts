/**
 * To read a file up to a limit takes gigabytes, and to count it takes little. So a file that is on
 * course to pass a limit is counted to its end first, if it can be read twice.
 */
import { Content } from "../bytes/content";
import type { Job } from "../job";
import { LIMITS, type Limit, checkLimit } from "../limits";
import type { Shortcut, Visit } from "../table/table";
import { type Dialect, Scanner } from "./scanner";

/** How the lines of a table become entries. */
export interface LineLayout {
  readonly layout: "wide" | "long";
  readonly firstLine: number;
}

/** A count of one thing that has a limit, which is shown each line of the body. */
type Count = (line: Scanner) => void;

/** So many bytes tell well enough what the rest will hold. */
const ENOUGH_BYTES = 2 ** 22;
/** A file that is on course for this share of a limit is counted. */
const NEAR = 0.8;

export function scanWithinLimits(
  content: Content,
  dialect: Dialect,
  body: LineLayout | undefined,
  { visit, shortcut }: { visit: Visit; shortcut?: Shortcut },
  job: Job,
): Promise<void> {
  const scanner = new Scanner(dialect, job, shortcut);
  if (!body || !content.source.isRepeatable) return scanner.scanAll(content.stream.chunks(), visit);

  const counted = new Set<Limit>();
  const isDue = (limit: Limit, expected: number): boolean =>
    expected >= NEAR * LIMITS[limit][0] && !counted.has(limit) && Boolean(counted.add(limit));
  const dueCounts = (scale: number): Count[] => {
    const lines = scale * scanner.line;
    const isWide = body.layout === "wide";
    const counts: Count[] = [];
    if (isWide && isDue("rows", lines)) counts.push(lineCount("rows", job));
    if (isDue("entries", isWide ? lines * scanner.length : lines))
      counts.push(isWide ? cellCount(job) : lineCount("entries", job));
    for (const coder of new Set(scanner.crowded.values())) {
      if (!isDue(coder.limit, scale * coder.distinct)) continue;
      const fields = [...scanner.crowded.keys()].filter(
        (field) => scanner.crowded.get(field) === coder,
      );
      counts.push(distinctCount(coder.limit, fields, job));
    }
    return counts;
  };
  const chunks = async function* (): AsyncGenerator<Uint8Array> {
    let passed = 0;
    for await (const chunk of content.stream.chunks()) {
      yield chunk;
      if ((passed += chunk.length) < ENOUGH_BYTES) continue;
      const counts = dueCounts((content.likelySize ?? 0) / passed);
      if (counts.length > 0) await countAll(content, dialect, body, counts, job);
    }
  };
  return scanner.scanAll(chunks(), visit);
}

function countAll(
  { source }: Content,
  dialect: Dialect,
  { firstLine }: LineLayout,
  counts: readonly Count[],
  job: Job,
): Promise<void> {
  return Content.use(source, job, async (again) => {
    await again.decodeAsText();
    const line = new Scanner(dialect, job);
    await line.scanAll(again.stream.chunks(), () => {
      if (line.line < firstLine || line.length < 2) return;
      for (let at = 0; at < counts.length; at++) counts[at](line);
    });
  });
}

function lineCount(limit: Limit, job: Job): Count {
  const [most] = LIMITS[limit];
  let lines = 0;
  return (line) => {
    if (!line.isEmpty(0) && ++lines > most) checkLimit(limit, lines, job.name);
  };
}

function cellCount(job: Job): Count {
  // One field may hold ids, and the dropped ones hold no entries either.
  const describing = 1 + (job.options.drop?.length ?? 0);
  let entries = 0;
  return (line) => {
    let filled = 0;
    for (let field = 0; field < line.length; field++) if (!line.isEmpty(field)) filled++;
    checkLimit("entries", (entries += Math.max(filled - describing, 0)), job.name);
  };
}

/** Keeps only a fingerprint of each text, in a table with open addressing. */
function distinctCount(limit: Limit, fields: readonly number[], job: Job): Count {
  const [most] = LIMITS[limit];
  const seen = new Float64Array(2 ** Math.ceil(Math.log2(1.5 * most)));
  const mask = seen.length - 1;
  let distinct = 0;
  return (line) => {
    for (const field of fields) {
      if (field >= line.length || (limit === "words" && /^[-+]?[\d.,]/.test(line.text(field))))
        continue;
      const print = line.fingerprint(field);
      let slot = (Math.imul(print, 0x9e3779b1) >>> 8) & mask;
      while (seen[slot] !== 0 && seen[slot] !== print) slot = (slot + 1) & mask;
      if (seen[slot] === 0 && ++distinct > most) checkLimit(limit, distinct, job.name);
      seen[slot] = print;
    }
  };
}
