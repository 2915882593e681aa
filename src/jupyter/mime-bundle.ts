/** An output in the forms that notebooks keep, by MIME type. */
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { Output } from "../engine/calls";
import { readAsset } from "../node/files/sources";
import { freshId } from "../node/unique";
import { escapeMarkup, savedPage } from "../render/page";
import type { Report } from "../stored/report";

/** HTML for whoever runs scripts, and a PNG and text for whoever does not. */
export async function mimeBundle(
  { text, report, png }: Pick<Output, "text" | "report" | "png">,
  assets: string,
): Promise<Record<string, string>> {
  const image = png && Buffer.from(png).toString("base64");
  const still = image
    ? `<img src="data:image/png;base64,${image}" alt="${escapeMarkup(text.split("\n")[0])}">`
    : `<pre>${escapeMarkup(text)}</pre>`;
  return {
    ...(report && { "text/html": await embedded(report, still, assets) }),
    ...(image && { "image/png": image }),
    "text/plain": text,
  };
}

/**
 * Each output holds the whole saved page, packed, so it needs no network and no other output.
 * Where scripts are stripped, as on GitHub or in a notebook that is not trusted, `still` remains.
 */
async function embedded(report: Report, still: string, assets: string): Promise<string> {
  const view = new TextDecoder().decode(await readAsset(assets, "view.js"));
  const page = await promisify(gzip)(await savedPage(report, view));
  const id = `bicluster-${freshId()}`;
  return `<div class="${id}">${still}</div>
<script>(${UNPACK})(".${id}", "${page.toString("base64")}")</script>`;
}

/**
 * Runs in the notebook's page. A frame keeps the notebook's styles and key bindings out. It is
 * light or dark with the notebook, and takes the height of its contents. One output may be
 * on show twice, and JupyterLab loads a frame anew whenever it moves the cell.
 */
const UNPACK = `async (selector, packed) => {
  const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const page = await new Response(stream).text();
  for (const place of document.querySelectorAll(selector + ":not(:has(iframe))")) {
    const frame = Object.assign(document.createElement("iframe"), { title: "Bicluster result" });
    frame.style.cssText = "display: block; width: 100%; height: 480px; border: 0";
    frame.onload = () => {
      const { documentElement: root, body } = frame.contentDocument;
      const followTheme = () => {
        const [red, green, blue] = getComputedStyle(place).color.match(/[\\d.]+/g) ?? [];
        root.style.colorScheme = +red + +green + +blue > 384 ? "dark" : "light";
        frame.style.colorScheme = root.style.colorScheme;
      };
      root.style.background = "none";
      root.style.overflowY = "hidden";
      followTheme();
      new MutationObserver(followTheme).observe(document.body, { attributes: true });
      new frame.contentWindow.ResizeObserver(() => {
        frame.style.height = Math.ceil(body.getBoundingClientRect().height) + "px";
      }).observe(body);
    };
    frame.srcdoc = page;
    place.style.width = "100%";
    place.replaceChildren(frame);
  }
}`;
