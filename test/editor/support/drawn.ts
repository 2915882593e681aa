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
