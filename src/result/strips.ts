/** Annotations as a few categories, to be drawn in colour and counted in each cluster. */
import { maxOf } from "../core/extremes";
import { UNMATCHED } from "../core/model/clustering";
import type { Annotation } from "../core/model/dataset";
import type { Strip } from "./schema";
import { clip, numeral, oneLine } from "./wording";

type Categories = Pick<Strip, "categories" | "limits" | "separator" | "prominent">;

const MOST_CATEGORIES = 7;
const MOST_STRIPS = 24;
const LONGEST_CATEGORY = 60;
const MOST_CODES = 30;
const RANGES = 4;
/** MovieLens and many databases part a list of values so. */
const SEPARATOR = "|";

/** The annotations that suit a strip, those that follow the clusters most closely first. */
export function findStrips(
  annotations: readonly Annotation[],
  clusters: Int32Array | undefined,
  listed: number,
): Strip[] {
  return annotations
    .flatMap(({ name, values }, annotation) => {
      const found = findCategories(values);
      if (!found) return [];
      const makeUp = Array.from({ length: listed }, () =>
        new Array<number>(found.categories.length + 1).fill(0),
      );
      clusters?.forEach((cluster, member) => {
        if (cluster === UNMATCHED || cluster > listed) return;
        const own = categoriesOf(found, values[member]);
        for (const category of own.length ? own : [found.categories.length])
          makeUp[cluster - 1][category]++;
      });
      return [{ name: clip(name, LONGEST_CATEGORY), annotation, ...found, makeUp }];
    })
    .sort((first, second) => predictability(second) - predictability(first))
    .slice(0, MOST_STRIPS);
}

/** The places of a member's values among the categories, or one past them for any other. */
export function categoriesOf(
  { categories, limits, separator }: Categories,
  value: string,
): number[] {
  if (value === "") return [];
  const found = limits
    ? [limits.findIndex((limit) => Number(value) <= limit)]
    : partsOf(value, separator).map((part) => categories.indexOf(clip(part, LONGEST_CATEGORY)));
  const known = found.filter((place) => place >= 0);
  return known.length > 0 ? known : [categories.length];
}

/** Gives all that a value says: each of several parts, or the range in which a quantity lies. */
export function labeller(values: readonly string[]): (value: string) => string[] {
  const separator = separatorOf(values);
  const numbers = Float64Array.from(values.filter(Boolean), Number).sort();
  const distinct = new Set(numbers).size;
  // Whole numbers that are few, or that count up from 0 or 1, are taken for codes.
  const areCodes =
    numbers.every(Number.isInteger) &&
    (distinct <= MOST_CODES || (numbers[0] >= 0 && numbers[numbers.length - 1] <= distinct));
  if (areCodes || distinct <= MOST_CATEGORIES || !numbers.every(Number.isFinite)) {
    return (value) => (value === "" ? [] : partsOf(value, separator));
  }
  const ranges = findRanges(numbers);
  return (value) => categoriesOf(ranges, value).map((place) => ranges.categories[place]);
}

function separatorOf(values: readonly string[]): string | undefined {
  return values.some((value) => value.includes(SEPARATOR)) ? SEPARATOR : undefined;
}

function partsOf(value: string, separator: string | undefined): string[] {
  if (!separator) return [value];
  return [...new Set(value.split(separator).map((part) => part.trim()))].filter(Boolean);
}

function findCategories(values: readonly string[]): Categories | undefined {
  const separator = separatorOf(values);
  const given = values.filter((value) => value !== "");
  const known = separator ? given.flatMap((value) => partsOf(value, separator)) : given;
  const counts = new Map<string, number>();
  for (const value of known) counts.set(value, (counts.get(value) ?? 0) + 1);
  if (counts.size < 2) return undefined;
  if (
    !separator &&
    counts.size > MOST_CATEGORIES &&
    known.every((value) => Number.isFinite(Number(value)))
  ) {
    return findRanges(Float64Array.from(known, Number).sort());
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_CATEGORIES);
  const covered = commonest.reduce((sum, [, count]) => sum + count, 0);
  if (covered < known.length / 3 || commonest[0][1] === 1) return undefined;
  const categories = commonest.map(([value]) => clip(value, LONGEST_CATEGORY));
  // Bare flags, such as 0 and 1, tell a reader nothing unasked, nor does a tally that is mostly 0.
  const isFlag = categories.every((category) => category === "0" || category === "1");
  const isTally = categories[0] === "0" && commonest[0][1] > (3 / 4) * known.length;
  const prominent = !isFlag && !isTally && covered >= (separator ? 1 / 2 : 2 / 3) * known.length;
  return { categories, separator, prominent };
}

function findRanges(ascending: Float64Array): Categories {
  const quantile = (part: number): number =>
    ascending[Math.ceil(((part + 1) * ascending.length) / RANGES) - 1];
  const limits = [...new Set(Array.from({ length: RANGES }, (_, part) => quantile(part)))];
  const categories = limits.map((limit, part) => {
    const lowest = ascending.find((value) => part === 0 || value > limits[part - 1]);
    return lowest === limit ? `${limit}` : `${lowest} to ${limit}`;
  });
  return { categories, limits, prominent: false };
}

/** Goodman and Kruskal's λ: the share of wrong guesses of a category that the clusters prevent. */
function predictability({ categories, makeUp }: Strip): number {
  const overall = categories.map((_, at) => makeUp.reduce((sum, counts) => sum + counts[at], 0));
  const total = overall.reduce((sum, count) => sum + count, 0);
  const blind = maxOf(overall);
  const informed = makeUp.reduce((sum, counts) => sum + maxOf(counts.slice(0, -1)), 0);
  return total === blind ? 0 : (informed - blind) / (total - blind);
}

/** Such as "R (54), D (1)": a cluster's commonest categories. */
export function makeUpText({ categories, makeUp }: Strip, cluster: number, most: number): string {
  return categories
    .map((name, at) => ({ name, count: makeUp[cluster - 1]?.[at] ?? 0 }))
    .filter(({ count }) => count > 0)
    .sort((first, second) => second.count - first.count)
    .slice(0, most)
    .map(({ name, count }) => `${oneLine(name)} (${numeral(count)})`)
    .join(", ");
}
