/** A sheet as a vector PDF, with its text as text and its font embedded. */
import { oneLine } from "../../result/wording";
import type { Assets } from "../assets";
import { pointsIn } from "./paper";
import { BASELINE, cellRuns, DASHES, type Cells, type Paint, type Shape } from "./scene";
import type { Sheet } from "./svg";

type Page = PDFKit.PDFDocument;

/** Each letter stays a glyph of its own, to be edited in a drawing program. */
const LETTERING = { features: { liga: false } as never, lineBreak: false };

export async function pdfDocument(sheet: Sheet, assets: Assets): Promise<Uint8Array> {
  const [{ PDFDocument }, font] = await Promise.all([
    import("../libraries/pdfkit"),
    assets("font.ttf"),
  ]);
  const { width, height } = pointsIn(sheet);
  const page = new PDFDocument({
    size: [width, height],
    margin: 0,
    // The types know only a font's path, where the library also takes its bytes.
    font: font as never,
    pdfVersion: "1.4",
    info: { Title: oneLine(sheet.title), Creator: "Bicluster" },
  });
  page.scale(width / sheet.width);
  for (const shape of sheet.shapes) {
    page.save();
    draw(page, shape);
    page.restore();
  }
  const chunks: BlobPart[] = [];
  await new Promise((resolve, reject) => {
    page.on("data", (chunk: BlobPart) => chunks.push(chunk));
    page.on("end", resolve).on("error", reject).end();
  });
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

function draw(page: Page, shape: Shape): void {
  switch (shape.kind) {
    case "cells":
      return drawCells(page, shape);
    case "rectangle":
      return paint(page, shape, () => page.rect(shape.x, shape.y, shape.width, shape.height));
    case "circle":
      return paint(page, shape, () => page.circle(shape.x, shape.y, shape.radius));
    case "line":
      if (shape.points.length < 2) return;
      return paint(page, shape, () =>
        shape.points.forEach(({ x, y }, at) => (at ? page.lineTo(x, y) : page.moveTo(x, y))),
      );
    case "text": {
      const { x, y, text, size, fill, anchor, upright } = shape;
      page.fontSize(size).fillColor(fill).translate(x, y);
      if (upright) page.rotate(-90);
      const before =
        page.widthOfString(text, LETTERING) * (anchor === "middle" ? 0.5 : anchor ? 1 : 0);
      page.text(text, -before, BASELINE * size, { ...LETTERING, baseline: "alphabetic" });
    }
  }
}

/** PDF allows no change of colour or pen between a path and its painting, so those come first. */
function paint(
  page: Page,
  { fill, stroke, thickness, opacity, dashed }: Paint,
  trace: () => void,
): void {
  if (!fill && !stroke) return;
  if (fill) page.fillColor(fill);
  if (stroke) page.strokeColor(stroke).lineWidth(thickness ?? 1);
  if (opacity !== undefined) page.opacity(opacity);
  if (dashed) page.dash(DASHES[0], { space: DASHES[1] });
  trace();
  if (fill && stroke) page.fillAndStroke();
  else if (fill) page.fill();
  else page.stroke();
}

/** One path for each colour, in tenths of a unit, as whole numbers keep the file small. */
function drawCells(page: Page, cells: Cells): void {
  const [xs, ys] = [cells.xs, cells.ys].map((edges) => edges.map((edge) => Math.round(10 * edge)));
  const paths = new Map<string, string>();
  cellRuns({ ...cells, xs, ys }, (colour, x, y, toX, toY) =>
    paths.set(colour, `${paths.get(colour) ?? ""}${x} ${y} ${toX - x} ${toY - y} re\n`),
  );
  page.scale(0.1);
  for (const [colour, path] of paths) page.fillColor(colour).addContent(path).fill();
}
