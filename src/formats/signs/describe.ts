import type { Reading } from "../../core/model/dataset";
import type { Job } from "../job";
import { rounded } from "../wording";
import type { Rule } from "./rule";
import type { Meanings } from "./meanings";

const MOST_SHOWN = 5;

/** The rule in words. `threshold` matters only where all entries share one. */
export function describeRule(
  { test, background }: Rule,
  words: string,
  threshold: number,
  layout: Reading["layout"],
  job: Job,
): string {
  const { weighted } = job.options;
  const above = (what: string): string => `above ${what} is +; the rest is −`;
  const parts = words ? [words] : [];

  if (typeof test === "number") parts.push(above(String(test).replace(/^-/, "−")));
  else if (test === "mean" || test === "median")
    parts.push(above(`the ${test}, ${rounded(threshold)},`));
  else if (test === "row-mean") parts.push(above("its row's mean"));
  else if (test === "column-mean") parts.push(above("its column's mean"));
  else if (test === "own") parts.push("above 0 is +; below 0 is −; 0 is missing");
  else if (test === "nonzero") parts.push("not 0 is +; 0 is −");
  else if (test === "listed") parts.push("a listed pair is +");

  if (background < 0)
    parts.push(layout === "long" ? "an unlisted pair is −" : "an empty cell is −");
  if (weighted && test !== "signs") {
    const hasOne = typeof test === "number" || /mean|median/.test(test);
    parts.push(`each weighs its distance from ${hasOne ? "that threshold" : "0"}`);
    if (test === "nonzero") parts.push("a − weighs 1");
  }
  return parts.join("; ");
}

/** Words that are not final signs stand for numbers, which the threshold divides. */
export function describeWords({ signs, usesVoteview }: Meanings, areFinal: boolean): string {
  if (signs.count === 0) return "";
  const unit = areFinal ? "" : "1";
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
