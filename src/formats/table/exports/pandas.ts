import { distinct, range } from "../../counting";
import { stacked } from "../heading";
import type { Recogniser } from "./known-export";

const MOST_LEVELS = 5;

/**
 * pandas' `to_csv` or `to_excel`, with several levels of column names. Each level has a row, and
 * then comes one with the names of the index and nothing else.
 */
export const pandas: Recogniser = ({ lines, above }) => {
  const [top] = lines;
  const endOf = (cells: readonly string[]): number => cells.findLastIndex(Boolean) + 1;
  const width = endOf(lines[1] ?? []);
  const levels = lines
    .slice(0, MOST_LEVELS + 1)
    .findIndex((cells, at) => at > 0 && endOf(cells) < width);
  if (levels < 2 || lines.length < levels + 2 || above.some((cells) => cells.length >= width))
    return undefined;

  const indexNames = lines[levels].slice(0, endOf(lines[levels]));
  const depth = indexNames.length;
  const rows = lines
    .slice(0, levels)
    .map((cells) => range(0, width).map((field) => cells[field] ?? ""));
  const groups = rows[0].slice(depth);
  // A level's name stands alone above the index, and the outer level's labels repeat.
  const areLevels =
    top.length >= width &&
    groups[0] &&
    distinct(groups.filter(Boolean)) < groups.length &&
    rows.every((cells) => cells.slice(0, depth).filter(Boolean).length <= 1) &&
    indexNames.every((name) => /^\D+\d?$/.test(name));
  if (!areLevels) return undefined;
  const { names, annotations } = stacked(rows, depth);
  // A row of values may have an empty one below it. Their ids are then like those that follow.
  const formOf = (id = ""): string => id.replace(/\p{L}/gu, "a").replace(/\d+/g, "0");
  const areIds = distinct(lines.slice(levels - 1, levels + 2).map(([id]) => formOf(id))) === 1;
  const areLabels = rows.slice(1).every((cells) => cells.slice(depth).every(Boolean));
  if (areIds || !areLabels || distinct(names.slice(depth)) < groups.length) return undefined;
  return {
    name: "a table from pandas, with several levels of names",
    heading: { height: levels + 1, names: [...indexNames, ...names.slice(depth)], annotations },
    idField: 0,
    describing: range(1, depth),
    noticeOn: () =>
      `The first ${levels + 1} rows were read as the levels of names that pandas writes.`,
  };
};
