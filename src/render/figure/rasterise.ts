/** An SVG figure as a PNG, through resvg. */
import { initWasm, Resvg } from "@resvg/resvg-wasm";
import type { Assets } from "../assets";
import { FONT } from "./scene";

/** resvg may be started only once in a thread. */
let started: Promise<void> | undefined;

export async function rasterise(svg: string, zoom: number, assets: Assets): Promise<Uint8Array> {
  if (!started) {
    const code = await assets("resvg.wasm");
    started ??= initWasm(code);
  }
  const [font] = await Promise.all([assets("font.ttf"), started]);
  const renderer = new Resvg(svg, {
    fitTo: { mode: "zoom", value: zoom },
    font: { fontBuffers: [font], defaultFontFamily: FONT },
  });
  const image = renderer.render();
  try {
    return image.asPng();
  } finally {
    image.free();
    renderer.free();
  }
}
