import { readFileSync, readdirSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { describe, expect, it } from "vitest";
import type { Dataset } from "../../src/core/model/dataset";
import { InputError } from "../../src/core/errors";
import { UNWATCHED } from "../../src/core/monitor";
import { readDataset } from "../../src/formats/read";
import { FIXTURES, piecewise, readPath, signsOf } from "./sources";

const ENDING = ".expected.json";
const inputs = readdirSync(FIXTURES).filter((name) => !name.endsWith(ENDING) && name[0] !== ".");

async function outcomeOf(reading: Promise<Dataset>) {
  try {
    const dataset = await reading;
    const [rows, columns] = [dataset.rows, dataset.columns].map((axis) => ({
      ...axis,
      annotations: axis.annotations.length > 0 ? axis.annotations : undefined,
    }));
    const { notices } = dataset;
    return { layout: dataset.reading.layout, signs: signsOf(dataset), rows, columns, notices };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { error: error.message.replace(FIXTURES + sep, "") };
  }
}

describe.each(inputs)("%s", (name) => {
  const path = join(FIXTURES, name);
  const { options = {}, ...expected } = JSON.parse(readFileSync(path + ENDING, "utf8"));

  it("is read as expected, however its bytes arrive", async () => {
    expect(await outcomeOf(readPath(path, options))).toEqual(expected);
    if (statSync(path).isDirectory()) return;
    const trickle = piecewise(name, readFileSync(path), 3);
    expect(await outcomeOf(readDataset(trickle, options, UNWATCHED))).toEqual(expected);
  });
});
