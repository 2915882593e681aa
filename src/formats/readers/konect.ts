import type { Content } from "../bytes/content";
import { EntryList, type RawMatrix } from "../entries";
import type { Format } from "../format";
import { type Job, fault } from "../job";
import { IdCoder } from "../table/id-cells";
import { cellsOf } from "../table/table";
import { Scanner } from "../text/scanner";
import { ValueTable } from "../values/value-table";
import { delimitedText } from "./delimited-text";
import { countText, quoted } from "../message-parts";

/**
 * A KONECT edge list: two ids, then perhaps a weight and a time. Its first line says whether the
 * network has two sides ("bip"), or one, with edges that run one way ("asym") or both ("sym").
 */
export const konect: Format = {
  kind: "text",
  endings: [],
  // As in out.moreno_crime. A shorter ending is some other program's output, such as out.png.
  fileNames: ["out.?????*"],
  signature: /^%\s*(bip|sym|asym)\s/i,
  // An option about tables asks for it to be read as a plain one.
  confirms: (_, { options }) => delimitedText.options.every((name) => options[name] === undefined),
  options: [],
  read: readKonect,
};

async function readKonect({ stream, opening }: Content, job: Job): Promise<RawMatrix> {
  const [, sides, promised] =
    /^%\s*(\w+).*(?:[\r\n]+%\s*(\d+)\s+\d+\s+\d+\s)?/.exec(opening.toLowerCase()) ?? [];
  const rows = new IdCoder(job, "row");
  const columns = sides === "bip" ? new IdCoder(job, "column") : rows;
  const values = new ValueTable(job);
  const entries = new EntryList(job);
  const listed = values.ofNumber(1, 1);
  let edges = 0;

  await new Scanner({ delimiter: " ", hasQuotes: false }, job).scanAll(stream.chunks(), (line) => {
    if (line.length === 0 || (Number.isNaN(line.number(0)) && line.text(0).startsWith("%"))) return;
    if (line.length < 2 || line.length > 4) {
      const text = quoted(cellsOf(line).join(" "));
      throw fault(
        job,
        `${text} should be two ids, and at most a weight and a time. Correct it.`,
        line.line,
      );
    }
    const row = line.code(0, rows);
    const column = line.code(1, columns);
    const code = line.length > 2 ? values.read(line, 2) : listed;
    entries.add(row, column, code);
    if (sides === "sym" && row !== column) entries.add(column, row, code);
    edges++;
  });

  if (edges < Number(promised)) {
    job.notices.push(
      `The header promises ${countText(Number(promised), "edge")}, but there are ${countText(edges)}. The file may be cut short.`,
    );
  }
  return {
    format: "KONECT edge list",
    layout: "long",
    rows: { ids: rows.ids, annotations: [] },
    columns: { ids: columns.ids, annotations: [] },
    entries,
    values,
  };
}
