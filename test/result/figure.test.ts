import { decode } from "fast-png";
import { getDocumentProxy } from "unpdf";
import { describe, expect, it } from "vitest";
import { exportResult } from "../../src/render/export";
import { layOutFigure } from "../../src/render/figure/figure";
import { PALETTE_NAMES } from "../../src/render/figure/options";
import { PALETTES } from "../../src/render/figure/paper";
import { PRINT } from "../../src/render/figure/scene";
import { fromGrid } from "../support/matrices";
import {
  assets,
  datasetOf,
  HOSTILE,
  hostileResult,
  plantedResult,
  resultOf,
  smallVote,
  solutionOf,
} from "./results";

const written = (result, format, figure = {}, onNotice?) =>
  exportResult(result, format, assets, { figure, onNotice });
const svgOf = async (result, figure = {}) =>
  new TextDecoder().decode(await written(result, "svg", figure));
const lettersOf = (result, figure = {}) =>
  layOutFigure(result, undefined, figure).shapes.filter(({ kind }) => kind === "text");
const textsOf = (result, figure = {}) => lettersOf(result, figure).map(({ text }) => text);

/** As pdf.js reads it. */
async function pageOf(result, figure = {}) {
  const pdf = await getDocumentProxy(await written(result, "pdf", figure));
  const page = await pdf.getPage(1);
  const { items } = await page.getTextContent();
  return { pages: pdf.numPages, points: page.view.slice(2), items };
}

function pair({ source = "t.csv", ids = ["a", "b"] }) {
  const matrix = fromGrid([
    [1, -1],
    [-1, 1],
  ]);
  const dataset = datasetOf(matrix, { rows: { ids, annotations: [] } });
  const reading = { ...dataset.reading, source };
  return resultOf({ ...dataset, reading }, solutionOf(matrix, [1, 2], [1, 2]));
}

describe("a PDF", () => {
  it("is one page of the size asked for, with its names as text of the size asked for", async () => {
    const figure = { width: "4in", height: "254pt", fontSize: 8, title: "Two blocs" };
    const { pages, points, items } = await pageOf(smallVote(), figure);
    expect([pages, ...points]).toEqual([1, expect.closeTo(288), expect.closeTo(254)]);
    expect(items.map(({ str }) => str)).toEqual(
      expect.arrayContaining(["Two blocs", "Eve", "Green"]),
    );
    expect(items.find(({ str }) => str === "Eve").height).toBeCloseTo(8);
  });

  it("holds no bitmap, and carries its font", async () => {
    const file = Buffer.from(await written(plantedResult(300, 200, 0.5), "pdf")).toString("latin1");
    expect(file).not.toContain("/Subtype /Image");
    expect(file).toContain("/FontFile2");
  });

  it("keeps accents, markup and PDF's own marks as text", async () => {
    const words = async (result) => (await pageOf(result)).items.map(({ str }) => str);
    expect(await words(hostileResult())).toContain(HOSTILE[1]);
    const ids = ["Żółć Ελλάς", ") Tj \\ ("];
    expect(await words(pair({ ids }))).toEqual(expect.arrayContaining(ids));
  });

  it("says so when the font lacks a script", async () => {
    const notices = [];
    await written(pair({ ids: ["東京", "b"] }), "pdf", {}, (notice) => notices.push(notice));
    expect(notices).toEqual([expect.stringMatching(/lacks letters such as 東.*\.svg/)]);
  });
});

describe("a figure", () => {
  it("has its real size as a PNG and as an SVG", async () => {
    const png = decode(
      await written(smallVote(), "png", { width: "3in", height: "4in", dpi: 100 }),
    );
    expect(png).toMatchObject({ width: 300, height: 400, resolution: { x: 3937, unit: 1 } });
    expect(await svgOf(smallVote(), { width: "3in" })).toMatch(/^<svg [^>]*width="216(\.0+)?pt"/);
  });

  it.each(["/home/ann/secret/t.csv", "C:\\Users\\secret\\t.csv", "../secret/t.csv/"])(
    "names the file of %s, and not its folders",
    async (source) => {
      const svg = await svgOf(pair({ source }));
      expect(svg).toContain(">t.csv");
      expect(svg).not.toContain("secret");
    },
  );

  it("breaks its title where the user did, and puts a name on one line", () => {
    const texts = textsOf(pair({ ids: ["up\r\nand down", "b"] }), { title: "Figure 2\nBlocs" });
    expect(texts.slice(0, 2)).toEqual(["Figure 2", "Blocs"]);
    expect(texts).toContain("up and down");
  });

  it("shows the title, the names and the tracks that are asked for", () => {
    const shown = (figure) => {
      const all = textsOf(smallVote(), figure).join("\n");
      return ["agreements", "Eve", "Roads", "by party", "by coast"].filter((one) =>
        all.includes(one),
      );
    };
    expect(shown({})).toHaveLength(5);
    expect(shown({ title: "none", names: "rows", tracks: ["coast"] })).toEqual(["Eve", "by coast"]);
    expect(shown({ names: "none", tracks: ["none"] })).toEqual(["agreements"]);
  });

  it.each(PALETTE_NAMES)("takes the palette %s", async (palette) => {
    const svg = await svgOf(smallVote(), { palette });
    for (const colour of [PALETTES[palette].plus, PALETTES[palette].minus])
      expect(svg).toContain(`<path fill="${colour}"`);
  });

  it.each(["60mm", "89mm", "183mm"])("keeps its text on a page %s wide", (width) => {
    const result = smallVote();
    const groupNames = ["A very long name, ".repeat(9), "B"];
    const sheet = layOutFigure(
      { ...result, summary: { ...result.summary, groupNames } },
      undefined,
      { width },
    );
    const level = sheet.shapes.filter(
      ({ kind, upright, anchor }) => kind === "text" && !upright && !anchor,
    );
    for (const { x, text, size } of level)
      expect(x + PRINT.textWidth(text, size), text).toBeLessThanOrEqual(sheet.width);
  });

  it("says what it had no room for, and refuses what it cannot draw", () => {
    const { notices } = layOutFigure(plantedResult(300, 200, 0.5), undefined, {
      names: "rows",
      width: "89mm",
      height: "89mm",
    });
    expect(notices).toEqual([expect.stringMatching(/no room to name each of 300 rows/)]);
    expect(() => textsOf(smallVote(), { height: "20mm", fontSize: 20 })).toThrow(/larger --height/);
    expect(() => textsOf(smallVote(), { tracks: ["age"] })).toThrow(/takes party, coast or none/);
  });

  it("marks the ends of a scale that values lie past", () => {
    const matrix = fromGrid(Array.from({ length: 100 }, (_, row) => [row + 1, -row - 1]));
    const dataset = datasetOf(matrix);
    const result = resultOf({
      ...dataset,
      reading: { ...dataset.reading, valueKind: "measurements" },
    });
    expect(textsOf(result, { show: "values" })).toEqual(expect.arrayContaining(["≤ −96", "≥ 96"]));
  });

  it("grows to give every name the size that was asked for", () => {
    const names = lettersOf(plantedResult(100, 10, 1), { fontSize: 9 }).filter(
      ({ role }) => role === "row-label",
    );
    expect(names.map(({ size }) => size)).toEqual(new Array(100).fill(11));
  });

  it("names beside a large group what the group favours", () => {
    const result = plantedResult(3000, 200, 0.5, 2);
    const { profiles } = result.summary;
    const [first, second] = profiles.groups;
    const { ids, cluster, position } = result.details().rows;
    const index = position.indexOf(500);
    const favours = [{ ...first.favours[0], side: "rows", index }];
    const summary = {
      ...result.summary,
      profiles: { ...profiles, groups: [{ ...first, favours }, second] },
    };
    const rows = { ...result.details().rows, titles: ids.map((id) => `Gene ${id}`) };
    const named = { ...result, summary, details: () => ({ ...result.details(), rows }) };
    expect(cluster[index]).toBe(1);
    expect(lettersOf(named).find(({ role }) => role === "firmest").text).toBe(`Gene ${ids[index]}`);
  });
});
