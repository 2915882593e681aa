import { type Job, fault } from "../job";
import { ByteStream, hasSignature } from "./byte-stream";

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/**
 * Drops a byte-order mark, and turns UTF-16, or the encoding that the user names, into UTF-8. A mark
 * outranks the option. Other bytes pass as they are.
 */
export async function asUtf8(stream: ByteStream, job: Job): Promise<ByteStream> {
  const head = await stream.peek(256);
  if (hasSignature(head, "\xef\xbb\xbf")) {
    stream.skip(3);
    return stream;
  }
  const wide = wideEncodingOf(head.subarray(0, 256));
  const encoding = wide ?? job.options.encoding;
  if (!encoding) return stream;
  return new ByteStream(transcoded(stream, new TextDecoder(encoding, { fatal: !wide }), job));
}

function wideEncodingOf(head: Uint8Array): string | undefined {
  if (hasSignature(head, "\xff\xfe")) return "utf-16le";
  if (hasSignature(head, "\xfe\xff")) return "utf-16be";
  // With no mark, the separators and digits give it away: every other byte of theirs is 0.
  const [even, odd] = [0, 1].map(
    (parity) => head.filter((byte, at) => byte === 0 && at % 2 === parity).length,
  );
  if (Math.max(even, odd) <= head.length / 4 + 4 * Math.min(even, odd)) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

async function* transcoded(
  stream: ByteStream,
  decoder: TextDecoder,
  job: Job,
): AsyncGenerator<Uint8Array> {
  const encoder = new TextEncoder();
  const recoded = (chunk?: Uint8Array): Uint8Array => {
    try {
      return encoder.encode(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw fault(job, `this is not ${decoder.encoding} text. Give another --encoding, or none.`);
    }
  };
  for await (const chunk of stream.chunks()) yield recoded(chunk);
  yield recoded();
}

const LEGACY_NOTICE =
  "The text is not UTF-8, and was read as Windows-1252. If names look wrong, give its --encoding.";

/** UTF-8 where the bytes are valid as that, and else Windows-1252, with a notice. */
export function decodeText(bytes: Uint8Array, notices: string[]): string {
  try {
    return utf8.decode(bytes);
  } catch {
    if (!notices.includes(LEGACY_NOTICE)) notices.push(LEGACY_NOTICE);
    // Unless it streams, Node 20 decodes this as Latin-1, which lacks € and the curly quotes.
    return new TextDecoder("windows-1252").decode(bytes, { stream: true });
  }
}
