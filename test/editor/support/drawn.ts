import { decode } from "fast-png";
import type { Frame } from "playwright-core";
import { DARK, LIGHT } from "../../../src/render/palette";

/** Two groups, dealt alternately: a chessboard in the file, and four blocks once it is clustered. */
export function chessboard(size = 12): string {
  const places = Array.from({ length: size }, (_, place) => place);
  const rows = places.map((row) => [
    `r${row}`,
    ...places.map((column) => ((row + column) % 2 ? -1 : 1)),
  ]);
  return [["id", ...places.map((column) => `c${column}`)], ...rows].join("\n") + "\n";
}

export const TWO_BLOCKS = ["+-", "-+"];

/** The sign that fills each quarter of the heatmap on the screen, or "?" where neither does. */
export async function quarters(view: Frame, theme: "light" | "dark" = "light"): Promise<string[]> {
  const picture = await view
    .getByRole("img", { name: /^Heatmap/ })
    .first()
    .screenshot();
  const { data, width, channels } = decode(picture);
  const { plus, minus } = theme === "light" ? LIGHT : DARK;
  const points: { x: number; y: number; isPlus: boolean }[] = [];
  for (let pixel = 0; pixel * channels < data.length; pixel++) {
    const [red, green, blue] = data.subarray(pixel * channels, (pixel + 1) * channels);
    const colour = `#${((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")}`;
    if (colour !== plus && colour !== minus) continue;
    points.push({ x: pixel % width, y: Math.floor(pixel / width), isPlus: colour === plus });
  }
  const middle = (axis: "x" | "y"): number =>
    points.reduce((sum, point) => sum + point[axis], 0) / points.length;
  const [across, down] = [middle("x"), middle("y")];
  const sign = (isLow: boolean, isRight: boolean): string => {
    const inside = points.filter(({ x, y }) => y > down === isLow && x > across === isRight);
    const share = inside.filter(({ isPlus }) => isPlus).length / inside.length;
    return share > 0.95 ? "+" : share < 0.05 ? "-" : "?";
  };
  return [false, true].map((isLow) => sign(isLow, false) + sign(isLow, true));
}

/** WCAG's contrast ratio of a computed colour, such as "rgba(0, 0, 0, 0.7)", on a solid one. */
export function contrastOf(colour: string, background: string): number {
  const [front, back] = [colour, background].map((text) => text.match(/[\d.]+/g).map(Number));
  const alpha = front[3] ?? 1;
  const shown = back.map((behind, at) => alpha * front[at] + (1 - alpha) * behind);
  const linear = (level: number) =>
    level <= 10 ? level / 255 / 12.92 : ((level / 255 + 0.055) / 1.055) ** 2.4;
  const [first, second] = [shown, back].map(
    ([red, green, blue]) =>
      0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue) + 0.05,
  );
  return Math.max(first, second) / Math.min(first, second);
}
