import { expect, it } from "vitest";
import { kernel } from "./support";

const CAMPS = "id,age,town,x,y,z\na,31,3,1,1,-1\nb,45,1,1,1,-1\nc,52,2,-1,-1,1\n";

it.each(["--drop age, town", '--drop "age, town"', "--drop age,town"])(
  "takes %s",
  async (option) => {
    const { matrix } = await kernel({ "c.csv": CAMPS }).json(`load c.csv ${option}`);
    expect(matrix.columnIds).toEqual(["x", "y", "z"]);
  },
);

it.each(["first", "first.json", "first.csv"])(
  "keeps a cluster of the earlier result %s",
  async (earlier) => {
    const { run, json } = kernel({ "c.csv": CAMPS });
    await run("first = cluster c.csv --drop age,town --out first.json --out first.csv");
    const options = `--earlier ${earlier} --keep-rows earlier=1 --keep-columns earlier=1`;
    const { matrix, command } = await json(`cluster first ${options}`);
    expect([matrix.rowIds, matrix.columnIds]).toEqual([
      ["a", "b"],
      ["x", "y"],
    ]);
    expect(command).toContain(options);
  },
);

it("prepares a generated matrix, and gives a command that does so again", async () => {
  const { run, json } = kernel();
  await run("made = generate --rows 8 --columns 6 --k 2");
  const part = await json('load made --keep-rows "planted=group 1"');
  expect(part.matrix.rows).toBe(4);
  expect((await json(part.command)).matrix).toEqual(part.matrix);
  await expect(run("load made --weighted")).rejects.toThrow("was generated");
});
