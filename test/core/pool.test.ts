import { describe, expect, it } from "vitest";
import { Arena } from "../../src/core/wasm/arena";
import { onThreads } from "../support/pool";

describe("an arena", () => {
  const arenaOf = (maximum) =>
    new Arena(new WebAssembly.Memory({ initial: 1, maximum, shared: true }));

  it("hands out a finished scope's memory again, zeroed", () => {
    const arena = arenaOf(1000);
    const kept = arena.int32(3).fill(7);
    const address = arena.scoped(() => arena.int32(5).fill(9).byteOffset);
    const next = arena.int32(5);
    expect(next.byteOffset).toBe(address);
    expect([...kept, ...next]).toEqual([7, 7, 7, 0, 0, 0, 0, 0]);
  });

  it("says what to try when the memory ends", () => {
    expect(() => arenaOf(100).float64(1e6)).toThrow(/out of memory.*--threads/);
  });
});

it("a failed task fails the tasks that wait behind it", async () => {
  const unknown = { name: "no such task", run: () => 0 };
  const outcomes = await onThreads(2, (pool) =>
    Promise.allSettled([1, 2, 3, 4].map(() => pool.run(unknown, undefined))),
  );
  expect(outcomes.map(({ status }) => status)).toEqual(Array(4).fill("rejected"));
});
