/** A sheet as a PNG, through resvg. */
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import { InputError } from "../../core/errors";
import type { Assets } from "../assets";
import { pixelsIn } from "./paper";
import { FONT } from "./scene";
import { svgDocument, type Sheet } from "./svg";

/** They take 4 bytes each, twice over, in memory that WebAssembly never gives back. */
const MOST_PIXELS = 80_000_000;
const INCHES_PER_METRE = 1000 / 25.4;
/** A PNG's signature and its header chunk. */
const HEAD = 33;

/** resvg may be started only once in a thread. */
let started: Promise<void> | undefined;

export async function rasterise(sheet: Sheet, assets: Assets, dpi?: number): Promise<Uint8Array> {
  const pixels = pixelsIn(sheet, dpi);
  if (pixels.width * pixels.height > MOST_PIXELS) {
    throw new InputError("That PNG would be too large. Give a lower --dpi, or write a .pdf.");
  }
  if (!started) {
    const code = await assets("resvg.wasm");
    started ??= initWasm(code);
  }
  const [font] = await Promise.all([assets("font.ttf"), started]);
  const renderer = new Resvg(svgDocument({ ...sheet, unit: undefined }), {
    fitTo: { mode: "width", value: pixels.width },
    font: { fontBuffers: [font], defaultFontFamily: FONT },
  });
  const image = renderer.render();
  try {
    return withResolution(image.asPng(), pixels.dpi);
  } finally {
    image.free();
    renderer.free();
  }
}

/** Adds the pHYs chunk, from which a word processor or a journal's checker takes the real size. */
function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const at of [8, 12]) fields.setUint32(at, Math.round(dpi * INCHES_PER_METRE));
  chunk[16] = 1; // The unit is the metre.
  fields.setUint32(17, crc32(chunk.subarray(4, 17)));
  const whole = new Uint8Array(png.length + chunk.length);
  whole.set(png.subarray(0, HEAD));
  whole.set(chunk, HEAD);
  whole.set(png.subarray(HEAD), HEAD + chunk.length);
  return whole;
}

function crc32(bytes: Uint8Array): number {
  let sum = -1;
  for (const byte of bytes) {
    sum ^= byte;
    for (let bit = 0; bit < 8; bit++) sum = (sum >>> 1) ^ (0xedb88320 & -(sum & 1));
  }
  return ~sum >>> 0;
}
