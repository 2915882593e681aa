import { cp, mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A new folder with the samples. Its path has the spaces and letters that break careless code. */
export async function sampleFolder(): Promise<string> {
  const folder = join(await realpath(await mkdtemp(join(tmpdir(), "bicluster-"))), "données 表");
  await cp("samples", folder, { recursive: true });
  return folder;
}

export async function removeSampleFolder(folder: string): Promise<void> {
  await rm(dirname(folder), { recursive: true, force: true });
}
