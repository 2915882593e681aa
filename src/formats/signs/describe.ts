import type { Reading } from "../../core/model/dataset";
import type { Job } from "../job";
import { thresholdText } from "../message-parts";
import type { Rule } from "./rule";
import type { Meanings } from "../values/meanings";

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
    parts.push(above(`the ${test}, ${thresholdText(threshold)},`));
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
export function describeWords(
  { signs, usesVoteview }: Meanings,
  areFinal: boolean,
  weighted = false,
): string {
  if (signs.count === 0) return "";
  const unit = areFinal ? "" : "1";
  if (usesVoteview) {
    return `Voteview's cast codes 1 to 3 are +${unit}; 4 to 6 are −${unit}; the others are missing`;
  }
  const inOrder = signs.spellings.toSorted(
    (one, other) => one.step - other.step || Number(one.text) - Number(other.text) || 0,
  );
  const [lowest, highest] = [inOrder[0], inOrder[inOrder.length - 1]];
  const isScale = Math.max(-lowest.step, highest.step) > 1;
  if (isScale && !areFinal) {
    return `the scale runs from ${lowest.text}, ${thresholdText(lowest.step)}, to ${highest.text}, ${thresholdText(highest.step)}`;
  }
  const clause = (side: 1 | -1): string[] => {
    const texts = inOrder.filter(({ step }) => step * side > 0).map(({ text }) => text);
    const list = texts
      .slice(0, MOST_SHOWN)
      .map((text) => (/^[+−-]$/.test(text) ? `"${text}"` : text))
      .join(", ");
    const more = texts.length > MOST_SHOWN ? " and others" : "";
    const verb = texts.length > 1 ? "are" : "is";
    return texts.length === 0 ? [] : [`${list}${more} ${verb} ${side > 0 ? "+" : "−"}${unit}`];
  };
  const weights = isScale && weighted ? ["each weighs its steps from the middle"] : [];
  return [...clause(1), ...clause(-1), ...weights].join("; ");
}
