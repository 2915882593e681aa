/** Small counts over lists, for the guesses about a table. */

/** Of equally common items, the one that got there last. */
export function commonest<T>(items: readonly T[]): T | undefined {
  const counts = new Map<T, number>();
  let best: T | undefined;
  let most = 0;
  for (const item of items) {
    const count = (counts.get(item) ?? 0) + 1;
    counts.set(item, count);
    if (count >= most) [best, most] = [item, count];
  }
  return best;
}

/** 0 for an empty list. */
export function shareOf<T>(items: readonly T[], test: (item: T, at: number) => boolean): number {
  return items.filter(test).length / (items.length || 1);
}

export function distinct(items: readonly unknown[]): number {
  return new Set(items).size;
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: Math.max(to - from, 0) }, (_, step) => from + step);
}

/** Ids for rows or columns that have none: their places, from 1. */
export function numbered(count: number): string[] {
  const ids = new Array<string>(count);
  for (let at = 0; at < count; at++) ids[at] = String(at + 1);
  return ids;
}
