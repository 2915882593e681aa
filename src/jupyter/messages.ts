/** Jupyter's messages as signed frames (jupyter_client's "Messaging in Jupyter", version 5.3). */
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";
import * as v from "valibot";

export const PROTOCOL_VERSION = "5.3";

const DELIMITER = Buffer.from("<IDS|MSG>");
/** So many signatures are remembered, to refuse a message that is sent again. */
const MOST_REMEMBERED = 2 ** 16;

const HEADER = v.looseObject({ msg_id: v.string(), msg_type: v.string() });

export interface Message {
  /** The frames before the delimiter, which a reply repeats. */
  readonly route: readonly Buffer[];
  readonly header: v.InferOutput<typeof HEADER>;
  readonly content: unknown;
}

export class Signer {
  private readonly session = randomUUID();
  private readonly seen = new Set<string>();

  /** An empty key turns signing off, as the protocol says. */
  constructor(
    private readonly key: string,
    private readonly hash: string,
  ) {
    // An unknown hash fails here, and not at the first message.
    this.signatureOf([]);
  }

  /** Throws unless the message is well formed, bears the key's signature, and is new. */
  decode(frames: readonly Buffer[]): Message {
    const start = frames.findIndex((frame) => frame.equals(DELIMITER));
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    if (start < 0 || parts.length < 4) throw new Error("it is incomplete");
    if (this.key) this.verify(signature, parts);
    const [header, , , content] = parts.map((part): unknown => JSON.parse(part.toString()));
    return { route: frames.slice(0, start), header: v.parse(HEADER, header), content };
  }

  encode(route: readonly Buffer[], type: string, content: object, parent?: Message): Buffer[] {
    const header = {
      msg_id: randomUUID(),
      msg_type: type,
      session: this.session,
      username: "kernel",
      date: new Date().toISOString(),
      version: PROTOCOL_VERSION,
    };
    const parts = [header, parent?.header ?? {}, {}, content].map((part) =>
      Buffer.from(JSON.stringify(part)),
    );
    return [...route, DELIMITER, Buffer.from(this.signatureOf(parts)), ...parts];
  }

  private verify(signature: Buffer, parts: readonly Buffer[]): void {
    const expected = this.signatureOf(parts);
    const matches =
      signature.length === expected.length && timingSafeEqual(signature, Buffer.from(expected));
    if (!matches) throw new Error("its signature is wrong");
    if (this.seen.has(expected)) throw new Error("it has come before");
    this.seen.add(expected);
    const [oldest] = this.seen;
    if (this.seen.size > MOST_REMEMBERED) this.seen.delete(oldest);
  }

  private signatureOf(parts: readonly Buffer[]): string {
    if (!this.key) return "";
    const hmac = createHmac(this.hash, this.key);
    for (const part of parts) hmac.update(part);
    return hmac.digest("hex");
  }
}
