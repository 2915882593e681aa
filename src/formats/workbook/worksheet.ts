import { type Job, fault } from "../job";
import { checkLimit } from "../limits";
import { quoted } from "../message-parts";
import type { SheetTab, Workbook } from "./workbook";
import { type Attributes, RunText, type XmlVisitor, scanXml } from "./xml";

type Cell = string | number | boolean | Date;

export interface Worksheet {
  /** Empty rows and cells are holes. */
  readonly rows: (Cell | undefined)[][];
  readonly width: number;
  /** How many cells hold numbers, and how many errors such as #DIV/0!. */
  readonly numbers: number;
  readonly errors: number;
  /** Formulas that a program wrote, and no spreadsheet has calculated. */
  readonly uncalculated: { readonly count: number; readonly first: string };
}

const DAY = 86_400_000;

export async function readWorksheet(
  sheet: SheetTab,
  workbook: Workbook,
  job: Job,
): Promise<Worksheet> {
  const cells = new SheetVisitor(workbook, job);
  await scanXml(await workbook.part(sheet.path), cells, job);
  cells.dropPlaceholders();
  return cells;
}

/** A row or a cell with no address follows the one before it. */
class SheetVisitor implements XmlVisitor, Worksheet {
  readonly rows: (Cell | undefined)[][] = [];
  width = 0;
  numbers = 0;
  errors = 0;
  readonly uncalculated = { count: 0, first: "" };
  private row = -1;
  private column = -1;
  private cell: Attributes = {};
  private hasFormula = false;
  private hasValue = false;
  private readonly runs = new RunText();
  /** The rows and columns of the formulas, for as long as every one has the value 0. */
  private zeroFormulas?: [number, number][];

  constructor(
    private readonly workbook: Workbook,
    private readonly job: Job,
  ) {
    if (workbook.isStale) this.zeroFormulas = [];
  }

  open(name: string, attributes: () => Attributes): void {
    this.runs.open(name);
    if (name === "c") {
      this.cell = attributes();
      this.hasFormula = this.hasValue = false;
      this.moveTo(this.cell.r);
    } else if (name === "v") this.hasValue = true;
    else if (name === "f") this.hasFormula = true;
    else if (name === "row") {
      const { r } = attributes();
      this.row = r === undefined ? this.row + 1 : Number(r) - 1;
      this.column = -1;
    }
  }

  text(text: string): void {
    this.runs.text(text);
  }

  close(name: string): void {
    this.runs.close(name);
    if (name !== "c") return;
    const { row, column, job } = this;
    const value = this.valueOf(this.runs.take());
    if (this.hasFormula && value === 0) this.zeroFormulas?.push([row, column]);
    else if (this.hasFormula) this.zeroFormulas = undefined;
    if (value === undefined || value === "") return;

    if (!(Number.isInteger(row) && row >= 0)) throw this.damaged("has no row");
    if (row >= this.rows.length || column >= this.width) {
      const height = Math.max(this.rows.length, row + 1);
      this.width = Math.max(this.width, column + 1);
      checkLimit("rows", height, job.name);
      checkLimit("cells", height * this.width, job.name);
    }
    if (typeof value === "number") this.numbers++;
    (this.rows[row] ??= [])[column] = value;
  }

  /** XlsxWriter stores 0 for every formula, and leaves it to the spreadsheet to calculate them. */
  dropPlaceholders(): void {
    for (const [row, column] of this.zeroFormulas ?? []) {
      this.rows[row][column] = undefined;
      this.numbers--;
      this.noteUncalculated(row, column);
    }
  }

  private moveTo(address: string | undefined): void {
    if (address === undefined) return void this.column++;
    let [column, at] = [0, 0];
    for (; address.charCodeAt(at) >= 65; at++) column = 26 * column + (address.charCodeAt(at) & 31);
    this.column = at > 0 ? column - 1 : this.column + 1;
    if (at < address.length) this.row = Number(address.slice(at)) - 1;
  }

  private valueOf(text: string): Cell | undefined {
    const { t: type = "n", s: style = 0 } = this.cell;
    const { strings, isDateStyle, countsFrom1904 } = this.workbook;
    if (text === "") {
      const gaveEmptyText = type === "str" && this.hasValue;
      if (this.hasFormula && !gaveEmptyText) this.noteUncalculated(this.row, this.column);
      return undefined;
    }
    if (type === "e") return void this.errors++;
    if (type === "b") return text === "1" || text === "true";
    if (type === "d") return text.replace(/T00:00:00(\.0+)?Z?$/, "");
    if (type === "s") {
      const string = strings[Number(text)];
      if (string === undefined)
        throw this.damaged(`names a text, ${quoted(text)}, that is missing`);
      return string;
    }
    const number = type === "n" ? Number(text) : NaN;
    if (Number.isNaN(number)) return text;
    if (!isDateStyle[Number(style)]) return number;
    const dayZero = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    return new Date(dayZero + Math.round(number * DAY));
  }

  private noteUncalculated(row: number, column: number): void {
    if (this.uncalculated.count++ === 0) this.uncalculated.first = addressOf(row, column);
  }

  private damaged(trouble: string): Error {
    return fault(this.job, `this workbook is damaged: a cell ${trouble}. Save it again.`);
  }
}

function addressOf(row: number, column: number): string {
  let letters = "";
  for (let rest = column + 1; rest > 0 && letters.length < 8; rest = Math.floor((rest - 1) / 26))
    letters = String.fromCharCode(65 + ((rest - 1) % 26)) + letters;
  return `${letters}${row + 1}`;
}
