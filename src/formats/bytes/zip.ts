import { type Job, checkIn, decoding } from "../job";
import { type Limit, checkLimit } from "../limits";
import { joined } from "./byte-stream";
import type { Content } from "./content";

// eslint-disable-next-line no-control-regex -- these are the bytes that the files start with
export const ZIP_SIGNATURE = /^PK\x03\x04/;

/** A zip archive, which is what `.xlsx` and `.npz` files are. */
export interface Archive {
  readonly names: readonly string[];
  unpack(names: readonly string[], limit: Limit): Promise<Record<string, Uint8Array<ArrayBuffer>>>;
}

/** Deflate grows a piece at most about a thousandfold, so each step stays short. */
const PIECE = 2 ** 16;

export async function openZip({ stream }: Content, job: Job): Promise<Archive> {
  const bytes = await stream.whole("binary", job);
  const { unzipSync, Unzip, UnzipInflate } = await import("fflate");
  const sizes = new Map<string, number>();
  await decoding(job, "zip archive", () =>
    unzipSync(bytes, { filter: ({ name, originalSize }) => !sizes.set(name, originalSize) }),
  );

  // The directory's sizes allow an early refusal, but they may lie, so the bytes are counted too.
  const unpack: Archive["unpack"] = async (names, limit) => {
    checkLimit(
      limit,
      names.reduce((sum, name) => sum + (sizes.get(name) ?? 0), 0),
      job.name,
    );
    const pieces = new Map(names.map((name) => [name, { parts: [] as Uint8Array[], length: 0 }]));
    let failure: Error | undefined;
    const unzip = new Unzip((file) => {
      const unpacked = pieces.get(file.name);
      if (!unpacked) return;
      file.ondata = (error, part) => {
        failure ??= error ?? undefined;
        if (error) return;
        unpacked.parts.push(part);
        unpacked.length += part.length;
        if (unpacked.length > (sizes.get(file.name) ?? 0))
          failure ??= new Error(`${file.name} is longer than it claims`);
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    return decoding(job, "zip archive", () => {
      for (let at = 0; at < bytes.length; at += PIECE) {
        checkIn(job, "Unpacking", at / bytes.length);
        unzip.push(bytes.subarray(at, at + PIECE), at + PIECE >= bytes.length);
        if (failure) throw failure;
      }
      const short = [...pieces].find(([name, { length }]) => length !== sizes.get(name));
      if (short) throw new Error(`${short[0]} is incomplete`);
      return Object.fromEntries([...pieces].map(([name, { parts }]) => [name, joined(parts)]));
    });
  };
  return { names: [...sizes.keys()], unpack };
}
