import { type Job, fault } from "../job";
import type { Source } from "../source";
import { ByteStream, hasSignature, watchedChunks } from "./byte-stream";
import { withoutWideCharacters } from "./encoding";
import { refuseForeign } from "../foreign";
import { gunzip } from "./gzip";

export type Kind = "zip" | "parquet" | "npy" | "mtx" | "gct" | "konect" | "json" | "delimited";

const HEAD = 1024;

const SIGNATURES: readonly (readonly [Kind, string])[] = [
  ["zip", "PK\x03\x04"],
  ["parquet", "PAR1\x15"],
  ["npy", "\x93NUMPY"],
];

const OPENINGS: readonly (readonly [Kind, RegExp])[] = [
  ["mtx", /^\s*%+\s*MatrixMarket/i],
  ["gct", /^"?#1\.[23]"?[\s,;]*?[\r\n]/],
  ["konect", /^%\s*(bip|sym|asym)\s/i],
  ["json", /^\s*(```\w*\s+)?(\/\/.*[\r\n]\s*)*(\[\s*([[{\]"]|-?[\d.]+\s*,\s*[-\d])|\{\s*["}])/],
];

/** Unpacks and decodes a source, tells its kind from its contents, and closes it after `read`. */
export async function withBytes<T>(
  source: Source,
  job: Job,
  read: (stream: ByteStream, kind: Kind) => Promise<T>,
): Promise<T> {
  const layers = [new ByteStream(watchedChunks(source, job))];
  try {
    if (hasSignature(await layers[0].peek(2), "\x1f\x8b")) {
      layers.unshift(new ByteStream(gunzip(layers[0], job)));
    }
    const head = await layers[0].peek(HEAD);
    const binary = SIGNATURES.find(([, signature]) => hasSignature(head, signature));
    if (binary) return await read(layers[0], binary[0]);

    refuseForeign(head, job);
    layers.unshift(await withoutWideCharacters(layers[0]));
    return await read(layers[0], kindOfText((await layers[0].peek(HEAD)).subarray(0, HEAD), job));
  } finally {
    for (const layer of layers) await layer.close();
  }
}

function kindOfText(head: Uint8Array, job: Job): Kind {
  const controls = head.filter((byte) => byte < 9 || (byte > 13 && byte < 26)).length;
  if (controls > 2 + head.length / 50) {
    throw fault(job, "this is neither text nor a format that Bicluster reads. Save it as CSV.");
  }
  const text = String.fromCharCode(...head);
  const opening = OPENINGS.find(([, pattern]) => pattern.test(text));
  if (opening) return opening[0];
  if (/\.mtx(\.gz)?$/i.test(job.name)) return "mtx";
  return /\.jsonl?(\.gz)?$/i.test(job.name) ? "json" : "delimited";
}
