import {
  differenceCiede2000,
  filterDeficiencyDeuter,
  filterDeficiencyProt,
  filterDeficiencyTrit,
} from "culori";
import { describe, expect, it } from "vitest";
import { PALETTES } from "../../src/render/figure/paper";
import { DARK, LIGHT, stripColours } from "../../src/render/palette";

const difference = differenceCiede2000();

describe.each([
  ["protanopia", filterDeficiencyProt(1)],
  ["deuteranopia", filterDeficiencyDeuter(1)],
  ["tritanopia", filterDeficiencyTrit(1)],
])("with %s", (_, seen) => {
  /** In CIEDE2000, where about 2 can just be seen. */
  const closest = (colours) =>
    colours
      .flatMap((one, at) => colours.slice(0, at).map((other) => difference(seen(one), seen(other))))
      .reduce((least, one) => Math.min(least, one));

  it.each(Object.entries({ ...PALETTES, dark: DARK }))(
    "the colours of %s stay apart",
    (name, palette) => {
      expect(closest([palette.plus, palette.minus, palette.neutral])).toBeGreaterThan(20);
      for (const colours of [palette.amounts, palette.groups])
        expect(closest(colours)).toBeGreaterThan(8);
      // Seven greys cannot lie as far apart as seven colours.
      expect(closest(palette.categories)).toBeGreaterThan(name === "grey" ? 5 : 8);
    },
  );
});

it("gives a category one colour, whether it is a row's or a column's", () => {
  const ofRows = { name: "kind", categories: ["a", "b", "c"] };
  const [a, , c] = stripColours(LIGHT, ofRows, "rows");
  const ofColumns = { name: "kind", categories: ["c", "a"] };
  expect(stripColours(LIGHT, ofColumns, "columns", [ofRows])).toEqual([c, a, LIGHT.other]);
});
