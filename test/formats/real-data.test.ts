import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { totals } from "../../src/core/model/matrix";
import { SHARED, describeWithSharedData } from "../support/shared-data";
import { expectToBeRead } from "./expectation";
import { fileSource, readPath } from "./sources";

const SUMMARIES = ["group-id", "n-comments", "n-votes", "n-agree", "n-disagree"];

describeWithSharedData("real files", () => {
  const data = (path: string) => join(SHARED, "data", path);

  it("are each read as expected", { timeout: 120_000 }, async () => {
    const cases = JSON.parse(readFileSync(join(SHARED, "inputs/expected.json"), "utf8"));
    for (const expected of cases) await expectToBeRead(SHARED, expected);
  });

  it("weigh the Brexit poll's votes by their distance from each statement's mean", async () => {
    const options = {
      drop: SUMMARIES,
      missing: ["0"],
      sign: "column-mean",
      weighted: true,
    } as const;
    const poll = await readPath(data("polis-brexit/participants-votes.csv"), options);
    const { positiveWeight, negativeWeight } = totals(poll.matrix);
    expect(positiveWeight + negativeWeight).toBeCloseTo(2527.5, 1);
    expect(poll.reading.valueKind).toBe("votes");
    expect(poll.rows.annotations.map(({ name }) => name)).toEqual(SUMMARIES);
  });

  it("give a Polis export the same matrix with its summaries named, or without", async () => {
    const path = data("polis-brexit/participants-votes.csv");
    const [plain, named] = [await readPath(path), await readPath(path, { drop: SUMMARIES })];
    expect(plain.matrix).toEqual(named.matrix);
    expect(plain.rows).toEqual(named.rows);
  });

  it.each([
    ["ml-100k/u.data", "ml-100k/u.item", "543", "Misérables, Les (1995)", "Drama|Musical"],
    [
      "ml-latest-small/ratings.csv",
      "ml-latest-small/movies.csv",
      "11",
      "American President, The (1995)",
      "Comedy|Drama|Romance",
    ],
  ])("give %s its films' titles", async (ratings, films, id, title, genres) => {
    const { columns, notices } = await readPath(data(ratings), {
      columnInfo: fileSource(data(films)),
    });
    const place = columns.ids.indexOf(id);
    expect(columns.titles?.[place]).toBe(title);
    expect(columns.titles).not.toContain("");
    expect(columns.annotations.find(({ name }) => name === "genres")?.values[place]).toBe(genres);
    expect(notices).toEqual([]);
  });

  it("give Polis's statements their text", async () => {
    const columnInfo = fileSource(data("polis-brexit/comments.csv"));
    const poll = await readPath(data("polis-brexit/participants-votes.csv"), {
      drop: SUMMARIES,
      columnInfo,
    });
    expect(poll.columns.titles?.[36]).toMatch(/^Opposition to Brexit as a whole/);
  });
});
