import type { RawMatrix } from "../entries";
import type { Job } from "../job";
import { rounded } from "../wording";
import type { Meanings } from "./meanings";
import type { Rule } from "./rule";

const MOST_SHOWN = 5;

/** The rule in words. `threshold` matters only where all entries share one. */
export function describeRule(
  { test, background }: Rule,
  threshold: number,
  raw: RawMatrix,
  meanings: Meanings,
  job: Job,
): string {
  const { weighted, sign } = job.options;
  const above = (what: string): string => `above ${what} is +; the rest is −`;
  const parts: string[] = [];
  if (meanings.signs.count > 0)
    parts.push(describeSigns(meanings, sign === undefined || sign === "nonzero" ? "" : "1"));

  if (typeof test === "number") parts.push(above(String(test).replace(/^-/, "−")));
  else if (test === "mean" || test === "median")
    parts.push(above(`the ${test}, ${rounded(threshold)},`));
  else if (test === "row-mean") parts.push(above("its row's mean"));
  else if (test === "column-mean") parts.push(above("its column's mean"));
  else if (test === "own") parts.push("above 0 is +; below 0 is −; 0 is missing");
  else if (test === "nonzero") parts.push("not 0 is +; 0 is −");
  else if (test === "listed") parts.push("a listed pair is +");

  if (background < 0)
    parts.push(raw.layout === "long" ? "an unlisted pair is −" : "an empty cell is −");
  if (weighted && test !== "signs") {
    const hasOne = typeof test === "number" || /mean|median/.test(test);
    parts.push(`each weighs its distance from ${hasOne ? "that threshold" : "0"}`);
    if (test === "nonzero") parts.push("a − weighs 1");
  }
  return parts.join("; ");
}

function describeSigns({ signs, usesVoteview }: Meanings, unit: string): string {
  if (usesVoteview) {
    return `Voteview's cast codes 1 to 3 are +${unit}; 4 to 6 are −${unit}; the others are missing`;
  }
  const clause = (texts: readonly string[], sign: string): string[] => {
    const shown = texts
      .toSorted((one, other) => Number(one) - Number(other) || 0)
      .slice(0, MOST_SHOWN);
    const list = shown.map((text) => (/^[+−-]$/.test(text) ? `"${text}"` : text)).join(", ");
    const more = texts.length > MOST_SHOWN ? " and others" : "";
    return texts.length === 0
      ? []
      : [`${list}${more} ${texts.length > 1 ? "are" : "is"} ${sign}${unit}`];
  };
  return [...clause(signs.positive, "+"), ...clause(signs.negative, "−")].join("; ");
}
