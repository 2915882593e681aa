import { cp, mkdtemp, realpath, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** A new folder with the samples. By default its name is one that breaks careless code. */
export async function sampleFolder(name = "données 表"): Promise<string> {
  const folder = join(await realpath(await mkdtemp(join(tmpdir(), "bicluster-"))), name);
  await cp("samples", folder, { recursive: true });
  return folder;
}

export async function removeSampleFolder(folder: string): Promise<void> {
  await rm(dirname(folder), { recursive: true, force: true });
}
