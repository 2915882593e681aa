/** A drawing as SVG. */
import { plain } from "../../result/wording";
import { escapeMarkup } from "../page";
import {
  BASELINE,
  cellRuns,
  DASHES,
  FONT,
  type Cells,
  type Drawing,
  type Paint,
  type Shape,
} from "./scene";

type Attributes = Record<string, string | number | undefined>;

/** `markup` is trusted. Text must go through `escaped`. */
function element(name: string, attributes: Attributes, markup = ""): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeMarkup(value)}"`;
  });
  return `<${name}${pairs.join("")}${markup ? `>${markup}</${name}>` : "/>"}`;
}

function escaped(text: string): string {
  return escapeMarkup(plain(text));
}

function painted(name: string, attributes: Attributes, paint: Paint): string {
  const { fill = "none", stroke, thickness, opacity, dashed, tip } = paint;
  const style = {
    fill,
    stroke,
    "stroke-width": thickness,
    opacity,
    "stroke-dasharray": dashed ? DASHES.join(" ") : undefined,
  };
  return element(name, { ...attributes, ...style }, tip && element("title", {}, escaped(tip)));
}

/** One path for each colour, in tenths of a point, as whole numbers keep the paths short. */
function cellPaths(cells: Cells): string {
  const [xs, ys] = [cells.xs, cells.ys].map((edges) => edges.map((edge) => Math.round(10 * edge)));
  const paths = new Map<string, string>();
  cellRuns({ ...cells, xs, ys }, (colour, x, y, toX, toY) =>
    paths.set(colour, `${paths.get(colour) ?? ""}M${x} ${y}h${toX - x}v${toY - y}h${x - toX}z`),
  );
  const shapes = [...paths].map(([fill, d]) => element("path", { fill, d }));
  return element(
    "g",
    { transform: "scale(0.1)", "shape-rendering": "crispEdges" },
    shapes.join("\n"),
  );
}

export function shapeMarkup(shape: Shape): string {
  switch (shape.kind) {
    case "cells":
      return cellPaths(shape);
    case "rectangle": {
      const { x, y, width, height } = shape;
      const edges = shape.stroke ? undefined : "crispEdges";
      return painted("rect", { x, y, width, height, "shape-rendering": edges }, shape);
    }
    case "line": {
      const points = shape.points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
      return painted("polyline", { points }, shape);
    }
    case "circle":
      return painted("circle", { cx: shape.x, cy: shape.y, r: shape.radius }, shape);
    case "text": {
      const { x, y, size, fill, anchor, upright, role } = shape;
      const transform = upright ? `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` : undefined;
      const style = { class: role, "font-size": size, fill, "text-anchor": anchor, transform };
      return element("text", { x, y: y + BASELINE * size, ...style }, escaped(shape.text));
    }
  }
}

/** A whole figure, on its paper. */
export interface Sheet extends Drawing {
  readonly title: string;
  readonly description: string;
  /** The points in one of its units, where it has a real size. Otherwise they are pixels. */
  readonly unit?: number;
  /** What was asked for and could not be done. */
  readonly notices: readonly string[];
}

export function svgDocument({ title, description, shapes, width, height, unit }: Sheet): string {
  const outer = (length: number): string | number =>
    unit ? `${Number((length * unit).toFixed(2))}pt` : length;
  const contents = [
    element("title", {}, escaped(title)),
    element("desc", {}, escaped(description)),
    ...shapes.map(shapeMarkup),
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    width: outer(width),
    height: outer(height),
    viewBox: `0 0 ${width} ${height}`,
    "font-family": `${FONT}, Verdana, sans-serif`,
  };
  return `${element("svg", attributes, contents.join("\n"))}\n`;
}
