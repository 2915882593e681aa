import type { Result } from "../../result/result";
import { counted, numeral } from "../../result/wording";
import type { NamedValue } from "../calls";
import type { Value } from "./context";

/** Beside the newest, unnamed values are kept for their views while they stay within both limits. */
const MOST_UNNAMED = 32;
const MOST_UNNAMED_ENTRIES = 20_000_000;

/** The values that a session holds: by name for cells, and by their report's id for views. */
export class HeldValues {
  readonly names = new Map<string, Value>();
  /** Oldest first. */
  private readonly held = new Map<string, Value>();

  hold(id: string, value: Value, name?: string): void {
    if (name !== undefined) {
      const replaced = this.names.get(name);
      for (const [oldId, old] of this.held) if (old === replaced) this.held.delete(oldId);
      this.names.set(name, value);
    }
    this.held.delete(id);
    this.held.set(id, value);
    this.trim(id);
  }

  /** Puts a changed value in the place of one that is held, under its names too. */
  revise(id: string, change: (value: Value) => Value): void {
    const old = this.held.get(id);
    if (!old) return;
    const value = change(old);
    this.held.set(id, value);
    for (const [name, named] of this.names) if (named === old) this.names.set(name, value);
  }

  find(id: string | undefined): Value | undefined {
    return id === undefined ? undefined : this.held.get(id);
  }

  listNames(): NamedValue[] {
    const ids = new Map([...this.held].map(([id, value]) => [value, id]));
    return [...this.names].map(([name, value]) => ({
      name,
      shape: shapeOf(value.result),
      reportId: ids.get(value) ?? "",
    }));
  }

  private trim(newest: string): void {
    const named = new Set(this.names.values());
    // A matrix that is held anyway costs nothing more.
    const paidFor = new Set([...named].map(({ subject }) => subject));
    const unnamed = [...this.held].filter(([, value]) => !named.has(value)).reverse();
    let entries = 0;
    unnamed.forEach(([id, { subject }], age) => {
      if (!paidFor.has(subject)) entries += subject?.dataset.matrix.weights.length ?? 0;
      paidFor.add(subject);
      const isOver = age >= MOST_UNNAMED || entries > MOST_UNNAMED_ENTRIES;
      if (isOver && id !== newest) this.held.delete(id);
    });
  }
}

/** A value in a few words, such as "clustering, 101 × 645, 2 clusters". */
function shapeOf(result: Result): string {
  if (result.kind === "study") return result.study.title;
  const { matrix, clustering } = result.summary;
  const size = `${result.kind}, ${numeral(matrix.rows)} × ${numeral(matrix.columns)}`;
  return clustering ? `${size}, ${counted(clustering.clusters, "cluster")}` : size;
}
