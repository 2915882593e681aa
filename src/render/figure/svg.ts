/** The few SVG elements that the figures are made of. */
import { escapeMarkup } from "../page";
import type { Key } from "../palette";
import { clip, plain } from "../../result/wording";

export const INK = "#1f2328";
export const MUTED = "#59636e";
export const RULE = "#c8ccd1";
export const FONT = "DejaVu Sans";

type Attributes = Record<string, string | number | undefined>;

/** Some elements, and the room that they take. */
export interface Drawing {
  readonly markup: string;
  readonly width: number;
  readonly height: number;
}

/** `markup` is trusted. Text must go through `text`. */
export function element(name: string, attributes: Attributes, markup = ""): string {
  const pairs = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === "number" ? Number(value.toFixed(2)) : escapeMarkup(value)}"`;
  });
  return `<${name}${pairs.join("")}${markup ? `>${markup}</${name}>` : "/>"}\n`;
}

export function rectangle(
  x: number,
  y: number,
  width: number,
  height: number,
  style: Attributes,
): string {
  return element("rect", { x, y, width, height, ...style });
}

export function line(x1: number, y1: number, x2: number, y2: number, style: Attributes): string {
  return element("line", { x1, y1, x2, y2, ...style });
}

export interface TextStyle {
  readonly size?: number;
  readonly fill?: string;
  readonly anchor?: "middle" | "end";
  /** Reads upwards. */
  readonly upright?: boolean;
}

/** The middle of the letters' height lies on the point. */
export function text(x: number, y: number, words: string, style: TextStyle = {}): string {
  const { size = 11, fill = INK, anchor, upright } = style;
  const transform = upright ? `rotate(-90 ${x.toFixed(2)} ${y.toFixed(2)})` : undefined;
  const attributes = {
    x,
    y: y + 0.36 * size,
    "font-size": size,
    fill,
    "text-anchor": anchor,
    transform,
  };
  return element("text", attributes, escapeMarkup(plain(words)));
}

/** Near enough for laying out, and on the wide side. */
export function textWidth(words: string, size: number): number {
  const ems = (letter: string): number => {
    if (/[ijlft.,:;'|!() ]/.test(letter)) return 0.37;
    if (/[mwMW%@]|[^ -ӿ]/u.test(letter)) return 1;
    return /[A-Z+<=>#&]/.test(letter) ? 0.73 : 0.62;
  };
  return size * [...plain(words)].reduce((sum, letter) => sum + ems(letter), 0);
}

export function paragraph(words: string, width: number, size: number, fill = INK): Drawing {
  const lines: string[] = [];
  for (const word of words.split(" ").map((one) => clip(one, Math.floor(width / size / 0.65)))) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const markup = lines.map((one, at) => text(0, (at + 0.5) * 1.4 * size, one, { size, fill }));
  return { markup: markup.join(""), width, height: lines.length * 1.4 * size };
}

const KEY_HEIGHT = 18;

/** Keys side by side, in as many lines as they need. */
export function legend(title: string, keys: readonly Key[], width: number): Drawing {
  let markup = title && text(0, KEY_HEIGHT / 2, title, { fill: MUTED });
  const indent = title ? Math.min(textWidth(title, 11) + 10, width / 2) : 0;
  let [x, y] = [title ? textWidth(title, 11) + 10 : 0, KEY_HEIGHT / 2];
  for (const { label, colour, dashed } of keys) {
    const name = clip(label, 36);
    const room = 32 + textWidth(name, 11);
    if (x > indent && x + room > width) [x, y] = [indent, y + KEY_HEIGHT];
    markup += dashed
      ? line(x, y, x + 11, y, { stroke: colour, "stroke-width": 2, "stroke-dasharray": "4 3" })
      : rectangle(x, y - 5.5, 11, 11, {
          fill: colour ?? "none",
          stroke: colour ? undefined : RULE,
        });
    markup += text(x + 16, y, name);
    x += room;
  }
  return { markup, width, height: y + KEY_HEIGHT / 2 };
}

/** One above another. A number is a gap. */
export function stack(parts: readonly (Drawing | number)[]): Drawing {
  let [markup, width, height] = ["", 0, 0];
  for (const part of parts) {
    if (typeof part === "number") {
      height += part;
      continue;
    }
    markup += element("g", { transform: `translate(0 ${Math.round(height)})` }, part.markup);
    width = Math.max(width, part.width);
    height += part.height;
  }
  return { markup, width, height };
}

const PADDING = 20;

export function svgDocument(title: string, description: string, drawing: Drawing): string {
  const [width, height] = [drawing.width, drawing.height].map(
    (size) => Math.ceil(size) + 2 * PADDING,
  );
  const contents = [
    element("title", {}, escapeMarkup(plain(title))),
    element("desc", {}, escapeMarkup(plain(description))),
    rectangle(0, 0, width, height, { fill: "#ffffff" }),
    element("g", { transform: `translate(${PADDING} ${PADDING})` }, drawing.markup),
  ];
  return element(
    "svg",
    {
      xmlns: "http://www.w3.org/2000/svg",
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      "font-family": `${FONT}, Verdana, sans-serif`,
    },
    contents.join(""),
  );
}
