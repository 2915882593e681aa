import { resolve } from "node:path";
import { expect, test } from "vitest";
import { fromLabels } from "../../../src/core/model/clustering";
import { bilinear } from "../../../src/core/methods/paper/bilinear";
import { pivot } from "../../../src/core/methods/paper/pivot";
import { agreements } from "../../../src/core/model/score";
import { readPath } from "../../formats/sources";
import { onThreads } from "../../support/pool";
import { describeWithSharedData, SHARED } from "../../support/shared-data";

async function medianOfThree(method, path, options) {
  const { matrix } = await readPath(resolve(SHARED, "data", path));
  const scores = [];
  for (const seed of [201, 202, 203]) {
    const { labels } = await onThreads(2, (pool) => method(matrix, { ...options, seed }, pool));
    scores.push(agreements(matrix, fromLabels(matrix, labels)));
  }
  return scores.sort((first, second) => first - second)[1];
}

describeWithSharedData("the paper's MovieLens table", () => {
  test.each([
    ["ml-100k/u.data", 68_141],
    ["ml-1m/ratings.tsv.gz", 694_366],
  ])("bilinear reaches it on %s", async (path, inThePaper) => {
    const options = { k: 10, rank: 4, samples: 10_000 };
    expect(await medianOfThree(bilinear, path, options)).toBeGreaterThanOrEqual(inThePaper);
  });

  test("pivot is near its 46,134 on 100K", async () => {
    const score = await medianOfThree(pivot, "ml-100k/u.data", { restarts: 50 });
    expect(score).toBeGreaterThanOrEqual(45_500);
    expect(score).toBeLessThanOrEqual(47_500);
  });
});
