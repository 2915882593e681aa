/** The short lists of a profile. */
import type { Dataset } from "../../core/model/dataset";
import type { Trait } from "../schema";
import type { Side } from "../../core/model/sides";
import { clip } from "../wording";

/** Enough for a poll's statement. */
const LONGEST_NAME = 280;

/** Keeps the few items with the highest scores. Of equals, the first to come stays ahead. */
export class Ranking<Item> {
  private readonly kept: { score: number; item: Item }[] = [];

  constructor(private readonly most: number) {}

  admits(score: number): boolean {
    return this.kept.length < this.most || score > this.kept[this.most - 1].score;
  }

  add(score: number, item: Item): void {
    this.kept.splice(this.kept.findLastIndex((one) => one.score >= score) + 1, 0, { score, item });
    this.kept.splice(this.most);
  }

  best(): Item[] {
    return this.kept.map(({ item }) => item);
  }
}

export function identify(
  dataset: Dataset,
  side: Side,
  index: number,
): Pick<Trait, "side" | "index" | "id" | "name"> {
  const { ids, titles } = dataset[side];
  const [id, name] = [ids[index], titles?.[index] || ids[index]];
  return { side, index, id: clip(id, LONGEST_NAME), name: clip(name, LONGEST_NAME) };
}
