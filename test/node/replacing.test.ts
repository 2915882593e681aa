import { chmodSync, chownSync, readdirSync, statSync } from "node:fs";
import { rename } from "node:fs/promises";
import { afterEach, expect, it, vi } from "vitest";
import { writeAtomically } from "../../src/node/files/atomic";
import { chosenPath } from "../../src/node/files/paths";
import { scratch } from "../engine/support";

// Only Windows refuses to replace a file that is open, so here its refusal is played.
vi.mock("node:fs/promises", { spy: true });
vi.mock("node:timers/promises", () => ({ setTimeout: async () => undefined }));
afterEach(() => void vi.mocked(rename).mockReset());

const refusal = (code: string) => Object.assign(new Error(code), { code, syscall: "rename" });

it.each(["EPERM", "EACCES", "EBUSY"])(
  "waits for a scanner that holds the file: %s",
  async (code) => {
    const { path, read } = scratch({ "r.csv": "old" });
    vi.mocked(rename).mockRejectedValueOnce(refusal(code)).mockRejectedValueOnce(refusal(code));
    await writeAtomically(chosenPath(path("r.csv")), "new");
    expect(read("r.csv")).toBe("new");
  },
);

it.each([
  ["EPERM", /r.csv: another program has it open/, 10],
  ["ENOSPC", /r.csv: the disk is full/, 1],
])("gives up on a lasting %s, and leaves only the old file", async (code, message, tries) => {
  const { folder, path, read } = scratch({ "r.csv": "old" });
  const before = readdirSync(folder);
  vi.mocked(rename).mockRejectedValue(refusal(code));
  await expect(writeAtomically(chosenPath(path("r.csv")), "new")).rejects.toThrow(message);
  expect(rename).toHaveBeenCalledTimes(tries);
  expect([read("r.csv"), readdirSync(folder)]).toEqual(["old", before]);
});

it.skipIf(process.platform === "win32").each([0o600, 0o664, 0o777])(
  "keeps the mode %i whatever the umask, and the owner",
  async (mode) => {
    const file = scratch({ "r.csv": "old" }).path("r.csv");
    if (process.getuid() === 0) chownSync(file, 1234, 5678);
    chmodSync(file, mode);
    const before = statSync(file);
    await writeAtomically(chosenPath(file), "new");
    expect(statSync(file)).toMatchObject({
      size: 3,
      mode: before.mode,
      uid: before.uid,
      gid: before.gid,
    });
  },
);
