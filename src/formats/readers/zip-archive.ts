import { type Archive, ZIP_SIGNATURE, openZip } from "../bytes/zip";
import type { Format, ArchiveMember } from "../format";
import { type Job, fault } from "../job";
import { CannotTell } from "../question";
import { chooseSheet } from "../sheet";
import { quoted, quotedList, typed } from "../message-parts";
import { tenXMatrices } from "./ten-x";

const SPREADSHEET = /^(content\.xml|xl\/workbook\.bin|Index\/Document\.iwa)$/;
/** What systems add to an archive, and what comes with data to explain it. */
const NOT_DATA =
  /(^|\/)(\.|__MACOSX\/|(readme|licen[cs]e|citation|copying|md5sums?)([._-][^/]*)?$|(Thumbs\.db|desktop\.ini)$)|\.(md|pdf|docx?|html?|png|jpe?g)$/i;
const MOST_CHOICES = 50;

/** A zip archive around a table or a 10x folder. Of several tables, `--sheet` names one. */
export const zipArchive: Format = {
  kind: "binary",
  endings: ["zip"],
  signature: ZIP_SIGNATURE,
  options: ["header", "sheet"],
  read: async (content, job) => chooseMember(await content.container(openZip), job),
};

async function chooseMember(archive: Archive, job: Job): Promise<ArchiveMember> {
  if (archive.paths.some((path) => SPREADSHEET.test(path))) {
    throw fault(
      job,
      "this is an .ods, .xlsb or Numbers file, which Bicluster does not read. Save it as .xlsx or .csv.",
    );
  }
  const files = archive.paths.filter((path) => !NOT_DATA.test(path));
  const matrices = tenXMatrices(files);
  const paths = matrices.length > 0 ? matrices : files;
  if (paths.length === 0)
    throw fault(job, "this zip archive holds no table. Check that it is the right one.");

  // Folders are left out of the names, unless they alone tell two files apart.
  const bare = paths.map((path) => path.replace(/.*\//, ""));
  const names = new Set(bare).size === bare.length ? bare : paths;
  const { sheet, ...withoutSheet } = job.options;
  if (paths.length === 1 && sheet !== names[0])
    return { source: await archive.open(paths[0]), options: job.options };
  if (sheet === undefined) {
    throw new CannotTell(
      `${job.name}: this zip archive holds several files (${quotedList(names)}). Name one, as in ${typed("sheet", names[0])}.`,
      "Which file in the archive is the matrix?",
      names
        .slice(0, MOST_CHOICES)
        .map((name) => ({ label: quoted(name), options: { sheet: name } })),
    );
  }
  return {
    source: await archive.open(paths[chooseSheet(names, "file", job)]),
    options: withoutSheet,
  };
}
