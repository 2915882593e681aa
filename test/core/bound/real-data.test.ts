import { resolve } from "node:path";
import { expect, test } from "vitest";
import { upperBound } from "../../../src/core/bound/bound";
import { readPath } from "../../formats/sources";
import { complement } from "../../support/matrices";
import { onThreads } from "../../support/pool";
import { describeWithSharedData, SHARED } from "../../support/shared-data";

describeWithSharedData("the default bound on real data", () => {
  test.each([
    ["data/ml-100k/u.data", 70_539, 72_700],
    ["data/ml-1m/ratings.tsv.gz", 707_303, 721_000],
    ["data/ml-latest-small/ratings.csv", 75_557, 79_000],
    ["data/signed/senate.tsv", 21_270, 22_000],
    ["data/signed/house.tsv", 89_647, 91_400],
    ["data/signed/bonanza.tsv", 35_851, 35_860],
    ["data/signed/review.tsv", 1_103, 1_135],
    ["samples/senate-109.csv", 48_847, 50_700],
    ["data/ecology/M_PL_001.csv", 8_276, 8_400],
    ["data/genes/all_aml_train.gct", 161_030, 171_000],
    ["data/konect/out.moreno_crime_crime", 456_299, 456_500],
  ])("of %s lies between the best known, %i, and %i", async (path, found, most) => {
    const { matrix } = await readPath(resolve(SHARED, path));
    for (const seed of [201, 202]) {
      const { value } = await onThreads(2, (pool) =>
        upperBound(matrix, { seed, found: complement(matrix, found) }, pool),
      );
      expect(value).toBeGreaterThanOrEqual(found);
      expect(value).toBeLessThanOrEqual(most);
    }
  });
});
