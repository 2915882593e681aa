import { Content } from "../bytes/content";
import { type Job, decoding } from "../job";
import type { Source } from "../source";

export type Attributes = Partial<Record<string, string>>;

/** Names come without their prefixes, which each program chooses for itself. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** Visits a part of a workbook as it is unpacked, so that its XML is never held whole. */
export async function scanXml(part: Source, visitor: XmlVisitor, job: Job): Promise<void> {
  const { Parser } = await import("saxen");
  const parser = new Parser();
  parser.on("openTag", (name, attributes, decode) =>
    visitor.open(unprefixed(name), () => {
      const plain: Attributes = {};
      const raw = attributes();
      for (const key in raw) plain[unprefixed(key)] = decode(raw[key] ?? "");
      return plain;
    }),
  );
  parser.on("closeTag", (name) => visitor.close?.(unprefixed(name)));
  parser.on("text", (text, decode) => visitor.text?.(decode(text)));
  parser.on("cdata", (text) => visitor.text?.(text));

  // XML says itself how it is encoded, whatever --encoding says.
  await Content.use(part, { ...job, options: {} }, async (content) => {
    await content.decodeAsText();
    const decoder = new TextDecoder();
    await decoding(job, "workbook", async () => {
      for await (const chunk of content.stream.chunks())
        parser.write(decoder.decode(chunk, { stream: true }));
      parser.end();
    });
  });
}

function unprefixed(name: string): string {
  const colon = name.indexOf(":");
  return colon < 0 ? name : name.slice(colon + 1);
}

/** Gathers the text of a cell or a shared string from its runs, and leaves out guides to its sound. */
export class RunText implements XmlVisitor {
  private gathered = "";
  private isInText = false;
  private isInGuide = false;

  open(name: string): void {
    if (name === "rPh") this.isInGuide = true;
    this.isInText = (name === "t" || name === "v") && !this.isInGuide;
  }

  close(name: string): void {
    if (name === "rPh") this.isInGuide = false;
    this.isInText = false;
  }

  text(text: string): void {
    if (this.isInText) this.gathered += text;
  }

  /** What has been gathered since the last time. Excel writes a control character as `_x000D_`. */
  take(): string {
    const { gathered } = this;
    this.gathered = "";
    const unescaped = gathered.includes("_x")
      ? gathered.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)))
      : gathered;
    return unescaped.trim();
  }
}
