import { COMPRESSIONS } from "./bytes/compression";
import { Content } from "./bytes/content";
import type { RawMatrix } from "./entries";
import { refuseForeign } from "./foreign";
import type { Format } from "./format";
import { type Job, fault } from "./job";
import { checkLimit } from "./limits";
import { delimitedText } from "./readers/delimited-text";
import type { Source } from "./source";
import type { Table } from "./table/table";

/**
 * Reads a source by the first of `formats` that knows it. A table can be scanned only within `use`,
 * whose job names the file that was read and the unit in which its places are counted.
 */
export function readAs<T>(
  formats: readonly Format[],
  source: Source,
  parent: Job,
  use: (held: Table | RawMatrix, format: Format, job: Job) => Promise<T>,
  depth = 1,
): Promise<T> {
  const opening = { ...parent, name: source.name };
  return Content.use(source, opening, async (content) => {
    const format = await recognise(formats, content, opening);
    const unit = format.unit ?? (format.kind === "text" ? "line" : "row");
    const job = { ...opening, unit };
    const held = await format.read(content, job);
    if (!("source" in held)) return use(held, format, job);
    // An archive may hold itself.
    checkLimit("nesting", depth, parent.name);
    return readAs(formats, held.source, { ...job, options: held.options }, use, depth + 1);
  });
}

async function recognise(formats: readonly Format[], content: Content, job: Job): Promise<Format> {
  const bySignature = async (kind: Format["kind"]): Promise<Format | undefined> => {
    for (const format of formats) {
      if (format.kind !== kind || !format.signature?.test(content.opening)) continue;
      if (await (format.confirms?.(content, job) ?? true)) return format;
    }
    return undefined;
  };
  const binary = await bySignature("binary");
  if (binary) return binary;

  refuseForeign(content.opening, job);
  await content.decodeAsText();
  requireText(content.opening, job);
  const ending = endingOf(job.name);
  return (
    (await bySignature("text")) ??
    formats.find(({ claimsEndings, endings }) => claimsEndings && endings.includes(ending)) ??
    delimitedText
  );
}

/** What comes before the ending of any compression. */
function endingOf(name: string): string {
  const parts = name.toLowerCase().split(".").slice(1);
  return parts.findLast((part) => !COMPRESSIONS.some(({ ending }) => ending === part)) ?? "";
}

function requireText(opening: string, job: Job): void {
  // eslint-disable-next-line no-control-regex -- text has next to none of these
  const controls = opening.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  if (controls > 2 + opening.length / 50) {
    throw fault(job, "this is neither text nor a format that Bicluster reads. Save it as CSV.");
  }
}
