import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { UNWATCHED } from "../../src/core/monitor";
import type { ReaderOptions } from "../../src/formats/reader-options";
import { CannotTell } from "../../src/formats/question";
import { readTextTable } from "../../src/formats/text-table";
import { sourceFromText } from "../../src/formats/source";
import { writeMatrix } from "../../src/formats/write";
import { FIXTURES, readPath, readText, signsOf } from "./sources";

const fixture = (name: string, options?: ReaderOptions) => readPath(join(FIXTURES, name), options);

describe("options overrule detection", () => {
  it.each<[string, ReaderOptions, string]>([
    ["1 2 5\n1 3 1\n2 2 1", { layout: "wide" }, "--+ -+- ---"],
    ["a,p,5\nb,q,1", { layout: "long" }, "+. .-"],
    ["r~1~-1\ns~-1~1", { delimiter: "~" }, "+- -+"],
    ["r→1→-1\ns→-1→1", { delimiter: "→" }, "+- -+"],
    ["r\t1\t-1\ns\t-1\t1", { delimiter: "tab" }, "+- -+"],
    ["1,-1\n-1,1\n1,1", { header: true }, "-+ ++"],
    ["0,1,2\n1,-1,1", { header: false }, ".++ +-+"],
    ["1,1,-1\n1,-1,1", { ids: true }, "+- -+"],
    ["id,a\n2,-1\n-3,1", { ids: false }, "+- -+"],
    ["n,what,who\n5,a,u\n1,b,u\n4,b,v", { row: "WHO", column: "2", value: "n" }, "+- .+"],
    ["id,age,a,b\nr,31,1,-1\ns,45,-1,1", { drop: ["age"] }, "+- -+"],
  ])("%j with %j", async (text, options, signs) => {
    expect(signsOf(await readText(text, options)).join(" ")).toBe(signs);
  });

  it("picks a sheet or an array by name or position", async () => {
    expect(signsOf(await fixture("offset.xlsx", { sheet: "q & a" }))).toEqual(["+-", "--"]);
    expect(signsOf(await fixture("two-arrays.npz", { sheet: "2" }))).toEqual(["-+.", ".-+"]);
    await expect(fixture("offset.xlsx", { sheet: "3" })).rejects.toThrow('one of "Votes", "Q & A"');
  });

  it.each<[ReaderOptions, string]>([
    [{ value: "stars" }, 'one of "user", "item", "rating", or a position from 1 to 3'],
    [{ row: "user", column: "1" }, "different fields"],
    [{ row: "user", layout: "wide" }, "Give one kind"],
    [{ delimiter: "" }, "--delimiter cannot be"],
  ])("refuses %j", async (options, message) => {
    await expect(fixture("ratings-header.csv", options)).rejects.toThrow(message);
  });

  it("says when an option does not apply", async () => {
    const { notices } = await fixture("pattern.mtx", { header: true });
    expect(notices).toEqual(["--header does not apply to this file."]);
  });
});

describe("questions", () => {
  it.each([
    ["own-words.csv", ['"like" is +', '"dislike" is −'], "+- +."],
    ["own-words-grid.csv", ['"scrap" is −', '"keep" is +'], "+- --"],
    ["crosses.csv", ['"x" is +, and an empty cell is −'], "+-+ -+-"],
    ["dash-among-ratings.csv", ['"-" is missing'], "+.- -+-"],
    ["several-values.csv", ["size: 3, 1, 2"], "+- -."],
  ])("lead from %s to a matrix", async (name, answers, signs) => {
    let options: ReaderOptions = {};
    for (const answer of answers) {
      const question: CannotTell = await fixture(name, options).catch((error) => error);
      expect(question).toBeInstanceOf(CannotTell);
      options = { ...options, ...question.choices.find(({ label }) => label === answer)?.options };
    }
    expect(signsOf(await fixture(name, options)).join(" ")).toBe(signs);
  });
});

describe("--column-info", () => {
  const columnsWith = (info: string) =>
    readText("user,item,rating\nu,2,5\nu,1,1\nv,7,4", { columnInfo: sourceFromText("info", info) });

  it.each([
    ["a header", "movieId,title,genres\n1,Up,Comedy\n2,Heat,Crime|Drama\n7,Jaws,Horror"],
    ["no header", "0::Big::Comedy\n1::Up::Comedy\n2::Heat::Crime|Drama\n7::Jaws::Horror"],
    [
      "an index and late ids",
      ",genres,name,film-id\n0,Comedy,Up,1\n1,Crime|Drama,Heat,2\n2,Horror,Jaws,7",
    ],
  ])("matches by id in a file with %s", async (_, info) => {
    expect((await columnsWith(info)).columns).toEqual({
      ids: ["2", "1", "7"],
      titles: ["Heat", "Up", "Jaws"],
      annotations: [{ name: "genres", values: ["Crime|Drama", "Comedy", "Horror"] }],
    });
  });

  it("says which ids it lacks, and refuses a file that has none of them", async () => {
    const { columns, notices } = await columnsWith("id,title\n1,Up\n2,Heat");
    expect(columns.titles).toEqual(["Heat", "Up", ""]);
    expect(notices).toEqual(['info says nothing of 1 column: "7".']);
    await expect(columnsWith("id,title\nu,Ann")).rejects.toThrow("no field holds the column ids");
  });
});

it("reads a table of text, with its lines and without its guards", async () => {
  const text = "# note\nside;id;cluster\nrow;'=1;B\n\nrow;c;B\nrow;a;0\nrow;b;0";
  const table = await readTextTable(sourceFromText("t", text), UNWATCHED);
  expect(table.header).toEqual(["side", "id", "cluster"]);
  expect(table.rows.map((cells) => cells[1])).toEqual(["=1", "c", "a", "b"]);
  expect(table.lines).toEqual([3, 5, 6, 7]);
});

describe("writing", () => {
  it("keeps a wide table's annotations, and says when a format loses them", async () => {
    const dataset = await fixture("party-column.csv");
    const text = [...writeMatrix(dataset, "csv").chunks].join("");
    expect(text).toBe("id,party,v1,v2\np,Red,1,-1\nq,Blue,-1,1\nr,Red,1,1\n");
    expect(writeMatrix(dataset, "tsv").notices.join()).toContain("annotations of the rows");
  });

  it("keeps repeated ids apart in a long table", async () => {
    const dataset = await fixture("repeated-ids.csv");
    const back = await readText([...writeMatrix(dataset, "tsv").chunks].join(""));
    expect(back.rows.ids).toEqual(["g", "g (2)", "h"]);
    expect(signsOf(back)).toEqual(signsOf(dataset));
  });
});
