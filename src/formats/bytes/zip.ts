import type { FileEntry } from "@zip.js/zip.js";
import { type Job, decoding, fault } from "../job";
import { type Folder, type Source, bytesAt } from "../source";
import type { Content } from "./content";

// eslint-disable-next-line no-control-regex -- these are the bytes that the files start with
export const ZIP_SIGNATURE = /^PK\x03\x04/;

/** A zip archive, which is what `.xlsx` and `.npz` files are too. Its files are named by their paths. */
export interface Archive {
  readonly paths: readonly string[];
  open(path: string): Promise<Source>;
}

export async function openZip(content: Content, job: Job): Promise<Archive> {
  const { Reader, ZipReader } = await import("../libraries/zipjs");
  const bytes = await content.seekable();
  const reader = Object.assign(new Reader(undefined), {
    size: bytes.size,
    readUint8Array: async (from: number, length: number) =>
      bytesAt(bytes, from, Math.min(from + length, bytes.size)),
  });
  const entries = await decoding(job, "zip archive", () =>
    new ZipReader(reader, {
      useWebWorkers: false,
      checkSignature: true,
      strictness: "tolerant",
    }).getEntries(),
  );
  const files = new Map(entries.flatMap((file) => (file.directory ? [] : [[file.filename, file]])));
  const paths = [...files.keys()];

  const open = async (path: string): Promise<Source> => {
    const file = files.get(path);
    if (!file) throw fault(job, `this zip archive lacks ${path}. Save or fetch it again.`);
    if (file.encrypted) throw fault(job, "this zip archive has a password. Unpack it first.");
    return {
      name: `${job.name}/${path}`,
      size: file.uncompressedSize,
      isRepeatable: true,
      folder: folderAt(path.replace(/[^/]*$/, "")),
      chunks: () => unzipped(file, job),
    };
  };
  const folderAt = (prefix: string): Folder => ({
    name: `${job.name}/${prefix}`,
    list: async () =>
      paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length)),
    open: (file) => open(prefix + file),
  });
  return { paths, open };
}

/** The library holds a file to the size and the checksum that the archive's directory gives. */
async function* unzipped(file: FileEntry, job: Job): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new TransformStream<Uint8Array, Uint8Array>();
  const reader = readable.getReader();
  let failure: unknown;
  const written = file.getData(writable).catch((error) => {
    failure = error;
    return reader.cancel().catch(() => undefined);
  });
  const next = async (): Promise<Uint8Array | undefined> => {
    const { value } = await reader.read();
    if (!value) await written;
    if (failure) throw failure;
    return value;
  };
  try {
    for (let chunk; (chunk = await decoding(job, "zip archive", next));) yield chunk;
  } finally {
    await reader.cancel().catch(() => undefined);
  }
}
