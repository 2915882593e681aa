/** The same profiles by every way in: the summary, the JSON, the CSV and the library. */
import { createRequire } from "node:module";
import { join } from "node:path";
import Papa from "papaparse";
import { expect, it } from "vitest";
import { Random } from "../../src/core/random";
import { kernel } from "../engine/support";
import { DIST } from "../support/pool";

const library = createRequire(import.meta.url)(join(DIST, "api.js"));

/** Sixty voters in two camps, who follow their camp on ten motions with the chance `loyalty`. */
function poll(loyalty: number, [yes, no] = ["Yea", "Nay"]): string {
  const random = new Random(1);
  const motions = Array.from({ length: 10 }, (_, motion) => motion);
  const lines = Array.from({ length: 60 }, (_, voter) => {
    const camp = Number(voter >= 35);
    const votes = motions.map((motion) => (motion % 2 === camp) === random.uniform() < loyalty);
    return [`v${voter}`, ["Left", "Right"][camp], ...votes.map((vote) => (vote ? yes : no))];
  });
  return [["id", "camp", ...motions.map((motion) => `m${motion}`)], ...lines].join("\n");
}

const AS_VOTES = [["Yea", "Nay"], "Favours +ID +\\d+% Yea of 35 "] as const;

it.each([
  ["agreements", ...AS_VOTES],
  ["contrast", ...AS_VOTES],
  ["profile", ...AS_VOTES],
  ["modularity", ["1", "0"], "Hubs [^]*More often +ID +in \\d+ of 35 rows"],
])("under %s", async (objective, answers, phrase) => {
  const { run, read, path } = kernel({ "poll.csv": poll(0.95, answers) });
  const files = "--out r.json --profiles p.csv --against camp";
  const [{ text }] = await run(`cluster poll.csv --objective ${objective} --k 2 ${files}`);
  const { profiles, crossTables } = JSON.parse(read("r.json"));
  const [left] = profiles.groups;
  expect(left).toMatchObject({ members: 35, name: "Left" });
  expect(left.favours.map(({ id }) => id).sort()).toEqual(["m0", "m2", "m4", "m6", "m8"]);
  expect(crossTables).toMatchObject([{ name: "camp", adjustedRand: expect.closeTo(1) }]);

  const [{ id, inside }] = left.favours;
  expect(text).toMatch(new RegExp(`Group 1, 35 rows: Left\n +${phrase.replace("ID", id)}`));
  expect(text).toContain("Against camp: adjusted Rand index 1.00, over 60 rows");
  const [line] = Papa.parse(read("p.csv"), { header: true, dynamicTyping: true }).data;
  expect(line).toMatchObject({ cluster: 1, group: "Left", list: "favours", id, ...inside });
  const result = await library.cluster(await library.read(path("poll.csv")), { objective, k: 2 });
  expect(result.profiles).toEqual(profiles);
});

it("gives groups in noise no traits and no names", async () => {
  const { json, path } = kernel({ "poll.csv": poll(0.5) });
  const command = "cluster poll.csv --objective profile --k 2";
  const traits = ({ profiles }) =>
    profiles.groups.flatMap(({ name, favours, rejects }) => [name || [], favours, rejects].flat());
  // The search has made its groups differ, so only the test against chance can tell.
  expect(traits(await json(command))).not.toEqual([]);
  const tested = await json(`${command} --evidence`);
  expect([tested.evidence.verdict, traits(tested)]).toEqual(["none", []]);
  expect(traits(await library.groups(await library.read(path("poll.csv"))))).toEqual([]);
});

it("takes the user's names for the groups into every file", async () => {
  const { run, read } = kernel({ "poll.csv": poll(0.95) });
  const files = "--out r.csv --out r.svg --out r.json --profiles p.csv";
  await run(`cluster poll.csv --k 2 --group-names Doves,Hawks,Owls ${files}`);
  for (const name of ["r.csv", "r.svg", "r.json", "p.csv"]) expect(read(name)).toContain("Hawks");
  expect(JSON.parse(read("r.json")).notices.at(-1)).toMatch(/3 names, for 2 groups/);
});
