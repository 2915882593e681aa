/** Each file is tiny and invented, and has the structure of a common export. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "vitest";
import { expectToBeRead } from "./expectation";

const FOLDER = join("test", "fixtures", "exports");

it.each(JSON.parse(readFileSync(join(FOLDER, "expected.json"), "utf8")))(
  "reads $file as expected",
  (expected) => expectToBeRead(FOLDER, expected),
);
