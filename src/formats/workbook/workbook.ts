import type { Archive } from "../bytes/zip";
import type { Job } from "../job";
import { checkLimit } from "../limits";
import type { Source } from "../source";
import { type Attributes, RunText, scanXml } from "./xml";

export interface SheetTab {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
  readonly isChart: boolean;
}

/** What the sheets of an `.xlsx` file share. */
export interface Workbook {
  readonly sheets: readonly SheetTab[];
  readonly strings: readonly string[];
  /** By the number of a style: whether it shows a number as a date. */
  readonly isDateStyle: readonly boolean[];
  /** Whether days count from 1904, as old Macs counted them, and not from 1900. */
  readonly countsFrom1904: boolean;
  /** Whether its writer asks for every formula to be calculated on opening. */
  readonly isStale: boolean;
  /** Refuses a part that would take what has been unpacked over the limit. */
  part(path: string): Promise<Source>;
}

const WORKBOOK = "xl/workbook.xml";
const RELATIONS = "xl/_rels/workbook.xml.rels";
/** The numbers of the formats of dates and times that are built in. */
const DATE_FORMAT = /^(1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

/** The names of a workbook's parts ignore case. */
function pathIn({ paths }: Archive, wanted: string): string | undefined {
  return paths.find((path) => path.replaceAll("\\", "/").toLowerCase() === wanted.toLowerCase());
}

export function isWorkbook(archive: Archive): boolean {
  return [WORKBOOK, RELATIONS].every((path) => pathIn(archive, path));
}

export async function openWorkbook(archive: Archive, job: Job): Promise<Workbook> {
  let unpacked = 0;
  const part = async (path: string): Promise<Source> => {
    const source = await archive.open(pathIn(archive, path) ?? path);
    checkLimit("workbook", (unpacked += source.size ?? 0), job.name);
    return source;
  };
  const tagsIn = async (path: string): Promise<(name: string) => Attributes[]> => {
    const tags: [string, Attributes][] = [];
    await scanXml(
      await part(path),
      { open: (name, attributes) => tags.push([name, attributes()]) },
      job,
    );
    return (wanted) => tags.filter(([name]) => name === wanted).map(([, attributes]) => attributes);
  };

  const index = await tagsIn(WORKBOOK);
  const relations = (await tagsIn(RELATIONS))("Relationship").map(
    ({ Id, Type = "", Target = "" }) => ({
      id: Id,
      type: Type.replace(/.*\//, ""),
      path: Target.startsWith("/")
        ? Target.slice(1)
        : `xl/${Target.replace(/^(\.\/|\.\.\/xl\/)/, "")}`,
    }),
  );
  const sheets = index("sheet").map(({ name = "", id, state = "visible" }) => {
    const { type, path = name } = relations.find((relation) => relation.id === id) ?? {};
    return { name, path, isHidden: state !== "visible", isChart: type === "chartsheet" };
  });
  const shared = async (type: string): Promise<Source | undefined> => {
    const path = relations.find((relation) => relation.type === type)?.path ?? `xl/${type}.xml`;
    return pathIn(archive, path) ? part(path) : undefined;
  };
  const [strings, styles] = [await shared("sharedStrings"), await shared("styles")];
  const isSet = (tag: string, flag: string): boolean =>
    /^(1|true)$/.test(index(tag)[0]?.[flag] ?? "");
  return {
    sheets,
    strings: strings ? await readStrings(strings, job) : [],
    isDateStyle: styles ? await findDateStyles(styles, job) : [],
    countsFrom1904: isSet("workbookPr", "date1904"),
    isStale: isSet("calcPr", "fullCalcOnLoad"),
    part,
  };
}

async function readStrings(part: Source, job: Job): Promise<string[]> {
  const strings: string[] = [];
  const runs = new RunText();
  const close = (name: string): void => {
    runs.close(name);
    if (name === "si") strings.push(runs.take());
  };
  await scanXml(
    part,
    { open: (name) => runs.open(name), text: (text) => runs.text(text), close },
    job,
  );
  return strings;
}

async function findDateStyles(part: Source, job: Job): Promise<boolean[]> {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: string[] = [];
  let isInCellStyles = false;
  await scanXml(
    part,
    {
      open(name, attributes) {
        if (name === "cellXfs") isInCellStyles = true;
        if (name === "xf" && isInCellStyles) formats.push(attributes().numFmtId ?? "");
        if (name !== "numFmt") return;
        const { numFmtId, formatCode } = attributes();
        if (!codes.has(numFmtId)) codes.set(numFmtId, formatCode);
      },
      close: (name) => (isInCellStyles &&= name !== "cellXfs"),
    },
    job,
  );
  return formats.map((format) => {
    // Letters in quotes or brackets, or after \, _ or *, are shown as they are, or name a colour.
    const letters = codes.get(format)?.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
    return letters === undefined ? DATE_FORMAT.test(format) : /[dmyhs]/i.test(letters);
  });
}
