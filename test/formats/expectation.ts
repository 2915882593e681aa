import { join } from "node:path";
import { expect } from "vitest";
import { InputError } from "../../src/core/errors";
import { countsOf, readPath } from "./sources";

const LISTS = ["drop", "missing", "positive", "negative"];

function optionsOf(args: string[]) {
  const pairs = args.flatMap((flag, at) => (at % 2 === 0 ? [[flag.slice(2), args[at + 1]]] : []));
  return Object.fromEntries(
    pairs.map(([name, value]) => [name, LISTS.includes(name) ? value.split(",") : value]),
  );
}

/** One item of an expected.json: fields of the matrix and a part of a notice, or the parts of an error. */
export async function expectToBeRead(folder, { file, args = [], error, notice, ...matrix }) {
  const outcome = await readPath(join(folder, file), optionsOf(args)).catch((thrown) => thrown);
  if (error) {
    expect.soft(outcome, file).toBeInstanceOf(InputError);
    for (const part of error) expect.soft(outcome.message, file).toContain(part);
  } else if (outcome instanceof Error) expect.soft(outcome, file).toBeUndefined();
  else {
    expect.soft(countsOf(outcome), file).toMatchObject(matrix);
    if (notice)
      expect.soft(outcome.notices.join("\n").toLowerCase(), file).toContain(notice.toLowerCase());
  }
}
