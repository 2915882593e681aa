/** The files that a command's output options ask for. */
import { InputError } from "../../core/errors";
import { flagOf, pick } from "../../language/option";
import { endingOf } from "../../language/value-types";
import { FIGURE, FIGURE_FORMATS, type FigureOptions } from "../../render/figure/options";
import type { OutputOptions } from "../output-options";

export interface Delivery {
  readonly path: string;
  /** Which writer it needs. */
  readonly ending: string;
  readonly figure?: FigureOptions;
}

/** Refuses an option that no file would heed. */
export function deliveriesOf(options: OutputOptions): Delivery[] {
  const { out = [], profiles, certificate } = options;
  const figure = pick(options, FIGURE);
  const endings = out.map(endingOf);
  const [key] = Object.keys(figure);
  if (key && !FIGURE_FORMATS.some((format) => endings.includes(format))) {
    throw new InputError(
      `${flagOf(key)} is for a figure. Add --out with a .pdf, .svg or .png file.`,
    );
  }
  if (figure.dpi && !endings.includes("png")) {
    throw new InputError("--dpi is for a .png file. A .pdf or .svg figure is sharp at any size.");
  }
  const further = Object.entries({ profiles, certificate }).flatMap(([ending, path]) =>
    path === undefined ? [] : [{ path, ending }],
  );
  const twice = further.find(({ path }) => out.includes(path));
  if (twice) {
    throw new InputError(
      `--out and ${flagOf(twice.ending)} both name ${twice.path}. Give each a file of its own.`,
    );
  }
  return [...out.map((path, at) => ({ path, ending: endings[at], figure })), ...further];
}
