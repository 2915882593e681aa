import type { Annotation } from "../../core/model/dataset";
import type { Content } from "../bytes/content";
import { distinct } from "../counting";
import { EntryList, type RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault, placeOf } from "../job";
import { LIMITS, checkLimit } from "../limits";
import { type Row, cellsOf } from "../table/table";
import { Scanner } from "../text/scanner";
import { ValueTable } from "../values/value-table";
import { countText, quoted } from "../message-parts";

/** The lines that describe the samples, beside their characteristics. The rest are about the lab. */
const DESCRIBING = /^!Sample_(source_name|organism|molecule|platform_id|description)(_ch\d)?$/i;

/** GEO's series matrix: lines about the series and its samples, then a row for each probe. */
export const geoSeries: Format = {
  kind: "text",
  endings: ["txt"],
  signature: /^\s*"?!Series_\w+"?\t/i,
  options: [],
  read: readSeries,
};

async function readSeries({ stream }: Content, job: Job): Promise<RawMatrix> {
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const aboutSamples: string[][] = [];
  const ids: string[] = [];
  let samples: string[] | undefined;
  let part = "heading" as "heading" | "table" | "end";

  const readProbe = (row: Row, width: number): void => {
    if (row.length < width || (row.length > width && cellsOf(row).slice(width).some(Boolean))) {
      const found = `${quoted(row.text(0))} has ${countText(row.length, "field")}`;
      throw fault(
        job,
        `${found}, but the header has ${countText(width)}. Fetch the file again.`,
        row.line,
      );
    }
    const probe = ids.push(row.text(0)) - 1;
    if (probe >= LIMITS.rows[0]) checkLimit("rows", probe + 1, placeOf(job, row.line));
    for (let field = 1; field < width; field++) {
      if (!row.isEmpty(field)) entries.add(probe, field - 1, values.read(row, field));
    }
  };
  await new Scanner({ delimiter: "\t", hasQuotes: true }, job).scanAll(stream.chunks(), (row) => {
    const name = row.text(0).toLowerCase();
    if (name === "" || part === "end") return;
    if (name === "!series_matrix_table_begin") part = "table";
    else if (name === "!series_matrix_table_end") part = "end";
    else if (part === "heading") aboutSamples.push(cellsOf(row));
    else if (samples) readProbe(row, samples.length + 1);
    else samples = cellsOf(row).slice(1).filter(Boolean);
  });

  if (part !== "end")
    throw fault(job, "the file ends before !series_matrix_table_end. Fetch it again.");
  if (!samples || ids.length === 0) {
    throw fault(
      job,
      "this GEO series matrix describes its samples, but holds no values, as is usual for sequencing. Take the counts from the series' supplementary files.",
    );
  }
  return {
    format: "GEO series matrix",
    layout: "wide",
    convention: "gct",
    rows: { ids, annotations: [] },
    columns: { ids: samples, ...describeSamples(aboutSamples, samples.length) },
    entries,
    values,
  };
}

/** A characteristic is "name: value". GEO may put different names on one line, so each cell is filed by its own. */
function describeSamples(
  lines: readonly string[][],
  count: number,
): { titles?: string[]; annotations: Annotation[] } {
  const found = new Map<string, string[]>();
  const file = (name: string, sample: number, value: string): void => {
    const values = found.get(name) ?? new Array<string>(count).fill("");
    values[sample] = values[sample] ? `${values[sample]}; ${value}` : value;
    found.set(name, values);
  };
  let titles: string[] | undefined;
  for (const [label, ...rest] of lines) {
    const cells = rest.slice(0, count);
    const isCharacteristic = /^!Sample_characteristics/i.test(label);
    if (/^!Sample_title$/i.test(label) && cells.length === count) titles = cells;
    if (!isCharacteristic && !(DESCRIBING.test(label) && distinct(cells) > 1)) continue;
    const lineName = label.replace(/^!Sample_|_ch1$/gi, "").replaceAll("_", " ");
    const channel = /_ch[2-9]$/i.test(label) ? ` ${label.slice(-3)}` : "";
    cells.forEach((cell, sample) => {
      const colon = isCharacteristic ? cell.indexOf(":") : -1;
      const name = colon > 0 ? cell.slice(0, colon).trim() + channel : lineName;
      if (cell) file(name, sample, cell.slice(colon + 1).trim());
    });
  }
  const annotations = [...found].map(([name, values]) => ({ name, values }));
  return { ...(titles && { titles }), annotations };
}
