// What the search kernels share. `graphRecord` in `../../graph.ts` writes a `Graph`, field for field.

@unmanaged
export class Graph {
  vertices: i32;
  start: usize;
  neighbour: usize;
  weight: usize;
  rowMass: usize;
  columnMass: usize;
  penalty: f64;
}

export function at(array: usize, index: i32): i32 {
  return load<i32>(array + ((<usize>index) << 2));
}

export function put(array: usize, index: i32, value: i32): void {
  store<i32>(array + ((<usize>index) << 2), value);
}

export function add(array: usize, index: i32, amount: i32): void {
  const address = array + ((<usize>index) << 2);
  store<i32>(address, load<i32>(address) + amount);
}

/** One step of a linear congruential generator, whose high bits are good enough to pick noise. */
export function nextRandom(state: u32): u32 {
  return state * 1664525 + 1013904223;
}

/** The address of a random one of the first 4,096 numbers of `noise`. */
export function noiseAt(noise: usize, state: u32): usize {
  return noise + ((<usize>(state >> 20)) << 2);
}
