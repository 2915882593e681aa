/** What we use of the libraries that come without types. */

declare module "@openpgp/unbzip2-stream" {
  export default function unpack(packed: ReadableStream<Uint8Array>): ReadableStream<Uint8Array>;
}

declare module "lz4js" {
  export function decompress(frame: Uint8Array, length: number): Uint8Array;
}

declare module "saxen" {
  type Unescape = (text: string) => string;
  type Attributes = () => Partial<Record<string, string>>;

  export class Parser {
    on(
      event: "openTag",
      hook: (name: string, attributes: Attributes, decode: Unescape) => void,
    ): void;
    on(event: "closeTag" | "cdata", hook: (nameOrText: string) => void): void;
    on(event: "text", hook: (text: string, decode: Unescape) => void): void;
    write(xml: string): void;
    end(): void;
  }
}
