import { join } from "node:path";
import { expect, it } from "vitest";
import { Random } from "../../src/core/random";
import { describeWithSharedData, SHARED } from "../support/shared-data";
import { kernel } from "./support";

/** Everyone agrees with twelve statements. The other four divide two camps, and some people pass. */
function poll() {
  const random = new Random(1);
  const statements = Array.from({ length: 16 }, (_, index) => index);
  const people = Array.from({ length: 40 }, (_, person) => {
    const stance = (statement) => (statement < 12 || statement % 2 === person % 2 ? 1 : -1);
    const votes = statements.map((statement) => (random.below(20) === 0 ? 0 : stance(statement)));
    return [`p${person}`, 10 + random.below(40), random.below(2), ...votes];
  });
  return [["participant", "seen", "panel", ...statements], ...people].join("\n");
}

const advisedCommand = ({ notices }) => notices.at(-1).split("try: ")[1];

it("leads from one dominant cluster to a poll's camps, past its counts and passes", async () => {
  const { json } = kernel({ "poll.csv": poll() });
  const advised = advisedCommand(await json("cluster poll.csv"));
  expect(advised).toContain("--drop panel --missing 0 --sign column-mean --weighted");
  const { rowClusters } = (await json(advised)).clustering;
  const [one, other] = rowClusters;
  expect(one).not.toBe(other);
  expect(rowClusters).toEqual(rowClusters.map((_, person) => (person % 2 === 0 ? one : other)));
});

describeWithSharedData("the Brexit poll", () => {
  it("falls into Polis's own two groups, by the command that a first try suggests", async () => {
    const { json, run, read } = kernel();
    const first = await json(
      `cluster "${join(SHARED, "data/polis-brexit/participants-votes.csv")}"`,
    );
    await run(`camps = ${advisedCommand(first)} --k 2 --out camps.csv --out camps.json`);
    const { clustering, matrix } = JSON.parse(read("camps.json"));
    expect(matrix.totalWeight).toBeCloseTo(2527.5, 1);
    expect(clustering.agreements).toBeGreaterThanOrEqual(1843.05);

    const [header, ...members] = read("camps.csv")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const [cluster, group] = ["cluster", "group-id"].map((name) => header.indexOf(name));
    const grouped = members.filter((member) => member[0] === "row" && member[group] !== "");
    const share = (offset) =>
      grouped.filter((one) => Number(one[cluster]) === 1 + ((Number(one[group]) + offset) % 2))
        .length / grouped.length;
    expect(grouped).toHaveLength(197);
    expect(Math.max(share(0), share(1))).toBeGreaterThanOrEqual(0.88);
  });
});
