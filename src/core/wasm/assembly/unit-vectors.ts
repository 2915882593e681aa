/** Kernels for the relaxation and its certificate. `../algebra-kernels.ts` says what each does. */

/** The bytes of a vector that fit the registers at once. The shortest vectors fill half of them. */
const STRIP: usize = 128;

/** The byte offset, among 4-byte entries, that stands at `position` of `start`. */
function offsetAt(start: usize, position: usize): usize {
  return load<usize>(start + (position << 2)) << 2;
}

/** The products of 16 floats and the 16 at `other`, added up into four lanes. */
function products(own0: v128, own1: v128, own2: v128, own3: v128, other: usize): v128 {
  const low = f32x4.add(f32x4.mul(own0, v128.load(other)), f32x4.mul(own1, v128.load(other, 16)));
  const high = f32x4.add(
    f32x4.mul(own2, v128.load(other, 32)),
    f32x4.mul(own3, v128.load(other, 48)),
  );
  return f32x4.add(low, high);
}

/** The sum of the lanes, in every lane. */
function acrossLanes(lanes: v128): v128 {
  const pairs = f32x4.add(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2));
}

/** The inner product of two vectors of `stride` bytes, in every lane. */
function innerProduct(first: usize, second: usize, stride: usize): v128 {
  let sum = f32x4.splat(0);
  for (let strip: usize = 0; strip < stride; strip += 64) {
    const own = first + strip;
    const part = inline.always(
      products(
        v128.load(own),
        v128.load(own, 16),
        v128.load(own, 32),
        v128.load(own, 48),
        second + strip,
      ),
    );
    sum = f32x4.add(sum, part);
  }
  return inline.always(acrossLanes(sum));
}

/** On vectors, because the scalar minimum and maximum branch on NaN. */
function clip(value: v128, lowest: v128): v128 {
  return f32x4.pmin(f32x4.pmax(value, lowest), f32x4.splat(0));
}

export function adjustWeights(
  start: usize,
  index: usize,
  first: usize,
  last: usize,
  dimension: usize,
  lineVectors: usize,
  crossVectors: usize,
  given: usize,
  current: usize,
  ahead: usize,
  step: f32,
  shift: f32,
): f64 {
  const stride = dimension << 2;
  const steps = f32x4.splat(step);
  const shifts = f32x4.splat(shift);
  let total: f64 = 0;
  for (let line = first; line < last; line++) {
    const begin = inline.always(offsetAt(start, 2 * line));
    const end = inline.always(offsetAt(start, 2 * line + 1));
    noteCosines(index, begin, end, stride, lineVectors + line * stride, crossVectors, ahead);
    let sums = f32x4.splat(0);
    for (let entry = begin; entry < end;) {
      // Four entries at once, and the last few singly: those after them may be another thread's.
      const areFour = entry + 16 <= end;
      const cosine = inline.always(loadEntries(ahead + entry, areFour));
      const lowest = inline.always(loadEntries(given + entry, areFour));
      const before = inline.always(loadEntries(current + entry, areFour));
      const gain = f32x4.mul(lowest, f32x4.add(cosine, shifts));
      const after = inline.always(clip(f32x4.add(before, f32x4.mul(steps, gain)), lowest));
      const further = inline.always(clip(f32x4.sub(f32x4.add(after, after), before), lowest));
      inline.always(storeEntries(current + entry, after, areFour));
      inline.always(storeEntries(ahead + entry, further, areFour));
      const loss = f32x4.pmin(gain, f32x4.splat(0));
      sums = f32x4.add(sums, f32x4.sub(loss, f32x4.mul(further, cosine)));
      entry += areFour ? 16 : 4;
    }
    total += f32x4.extract_lane(inline.always(acrossLanes(sums)), 0);
  }
  return total;
}

function loadEntries(address: usize, areFour: bool): v128 {
  return areFour ? v128.load(address) : v128.load32_zero(address);
}

function storeEntries(address: usize, entries: v128, areFour: bool): void {
  if (areFour) v128.store(address, entries);
  else v128.store32_lane(address, entries, 0);
}

/** Writes each entry's inner product of `own` and its cross's vector into `cosines`. */
function noteCosines(
  index: usize,
  begin: usize,
  end: usize,
  stride: usize,
  own: usize,
  crossVectors: usize,
  cosines: usize,
): void {
  if (stride != STRIP) {
    for (let entry = begin; entry < end; entry += 4) {
      const other = crossVectors + load<usize>(index + entry) * stride;
      v128.store32_lane(cosines + entry, inline.always(innerProduct(own, other, stride)), 0);
    }
    return;
  }
  const own0 = v128.load(own);
  const own1 = v128.load(own, 16);
  const own2 = v128.load(own, 32);
  const own3 = v128.load(own, 48);
  const own4 = v128.load(own, 64);
  const own5 = v128.load(own, 80);
  const own6 = v128.load(own, 96);
  const own7 = v128.load(own, 112);
  for (let entry = begin; entry < end; entry += 4) {
    const other = crossVectors + load<usize>(index + entry) * STRIP;
    const low = inline.always(products(own0, own1, own2, own3, other));
    const high = inline.always(products(own4, own5, own6, own7, other + 64));
    v128.store32_lane(cosines + entry, inline.always(acrossLanes(f32x4.add(low, high))), 0);
  }
}

export function measureCosines(
  start: usize,
  index: usize,
  first: usize,
  last: usize,
  dimension: usize,
  lineVectors: usize,
  crossVectors: usize,
  cosines: usize,
): void {
  const stride = dimension << 2;
  for (let line = first; line < last; line++) {
    const own = lineVectors + line * stride;
    const end = inline.always(offsetAt(start, 2 * line + 2));
    const begin = inline.always(offsetAt(start, 2 * line));
    noteCosines(index, begin, end, stride, own, crossVectors, cosines);
  }
}

export function gatherVectors(
  start: usize,
  index: usize,
  weight: usize,
  first: usize,
  last: usize,
  dimension: usize,
  crossVectors: usize,
  sums: usize,
): void {
  const stride = dimension << 2;
  for (let line = first; line < last; line++) {
    const begin = inline.always(offsetAt(start, 2 * line));
    const end = inline.always(offsetAt(start, 2 * line + 2));
    for (let strip: usize = 0; strip < stride; strip += STRIP) {
      const strips = crossVectors + strip;
      let sum0 = f32x4.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      let sum4 = sum0;
      let sum5 = sum0;
      let sum6 = sum0;
      let sum7 = sum0;
      for (let entry = begin; entry < end; entry += 4) {
        const factor = v128.load32_splat(weight + entry);
        const other = strips + load<usize>(index + entry) * stride;
        sum0 = f32x4.add(sum0, f32x4.mul(factor, v128.load(other)));
        sum1 = f32x4.add(sum1, f32x4.mul(factor, v128.load(other, 16)));
        sum2 = f32x4.add(sum2, f32x4.mul(factor, v128.load(other, 32)));
        sum3 = f32x4.add(sum3, f32x4.mul(factor, v128.load(other, 48)));
        if (stride < STRIP) continue;
        sum4 = f32x4.add(sum4, f32x4.mul(factor, v128.load(other, 64)));
        sum5 = f32x4.add(sum5, f32x4.mul(factor, v128.load(other, 80)));
        sum6 = f32x4.add(sum6, f32x4.mul(factor, v128.load(other, 96)));
        sum7 = f32x4.add(sum7, f32x4.mul(factor, v128.load(other, 112)));
      }
      const target = sums + (line - first) * stride + strip;
      v128.store(target, sum0);
      v128.store(target, sum1, 16);
      v128.store(target, sum2, 32);
      v128.store(target, sum3, 48);
      if (stride < STRIP) continue;
      v128.store(target, sum4, 64);
      v128.store(target, sum5, 80);
      v128.store(target, sum6, 96);
      v128.store(target, sum7, 112);
    }
  }
}

export function scatterVectors(
  start: usize,
  index: usize,
  weight: usize,
  first: usize,
  last: usize,
  dimension: usize,
  lineVectors: usize,
  sums: usize,
): void {
  const stride = dimension << 2;
  for (let line = first; line < last; line++) {
    const begin = inline.always(offsetAt(start, 2 * line));
    const end = inline.always(offsetAt(start, 2 * line + 2));
    for (let strip: usize = 0; strip < stride; strip += STRIP) {
      const strips = sums + strip;
      const own = lineVectors + line * stride + strip;
      const upper = own + min<usize>(stride - 64, 64);
      const own0 = v128.load(own);
      const own1 = v128.load(own, 16);
      const own2 = v128.load(own, 32);
      const own3 = v128.load(own, 48);
      const own4 = v128.load(upper);
      const own5 = v128.load(upper, 16);
      const own6 = v128.load(upper, 32);
      const own7 = v128.load(upper, 48);
      for (let entry = begin; entry < end; entry += 4) {
        const factor = v128.load32_splat(weight + entry);
        const sum = strips + load<usize>(index + entry) * stride;
        v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(factor, own0)));
        v128.store(sum, f32x4.add(v128.load(sum, 16), f32x4.mul(factor, own1)), 16);
        v128.store(sum, f32x4.add(v128.load(sum, 32), f32x4.mul(factor, own2)), 32);
        v128.store(sum, f32x4.add(v128.load(sum, 48), f32x4.mul(factor, own3)), 48);
        if (stride < STRIP) continue;
        v128.store(sum, f32x4.add(v128.load(sum, 64), f32x4.mul(factor, own4)), 64);
        v128.store(sum, f32x4.add(v128.load(sum, 80), f32x4.mul(factor, own5)), 80);
        v128.store(sum, f32x4.add(v128.load(sum, 96), f32x4.mul(factor, own6)), 96);
        v128.store(sum, f32x4.add(v128.load(sum, 112), f32x4.mul(factor, own7)), 112);
      }
    }
  }
}

function lengthOf(vector: usize, stride: usize): f32 {
  return sqrt(f32x4.extract_lane(inline.always(innerProduct(vector, vector, stride)), 0));
}

export function turnVectors(
  first: usize,
  last: usize,
  dimension: usize,
  vectors: usize,
  sums: usize,
  masses: usize,
  lengths: usize,
  damping: f32,
  overshoot: f32,
): f64 {
  const stride = dimension << 2;
  let total: f64 = 0;
  for (let vertex = first; vertex < last; vertex++) {
    const own = vectors + vertex * stride;
    const sum = sums + (vertex - first) * stride;
    const length = inline.always(lengthOf(sum, stride));
    store<f32>(lengths + (vertex << 2), length);
    total += f32x4.extract_lane(inline.always(innerProduct(own, sum, stride)), 0);
    const keep = f32x4.splat(damping * load<f32>(masses + (vertex << 2)) - overshoot * length);
    for (let part: usize = 0; part < stride; part += 16) {
      const kept = f32x4.mul(keep, v128.load(own + part));
      v128.store(sum + part, f32x4.add(v128.load(sum + part), kept));
    }
    const norm = inline.always(lengthOf(sum, stride));
    if (norm < 1e-15) continue;
    const scale = f32x4.splat(1 / norm);
    for (let part: usize = 0; part < stride; part += 16)
      v128.store(own + part, f32x4.mul(scale, v128.load(sum + part)));
  }
  return total;
}

export function addFloats(target: usize, source: usize, count: usize): void {
  for (let part: usize = 0; part < count << 2; part += 16)
    v128.store(target + part, f32x4.add(v128.load(target + part), v128.load(source + part)));
}

function termAt(index: usize, weight: usize, entry: usize, vector: usize): f64 {
  return <f64>load<f32>(weight + entry) * load<f64>(vector + (load<usize>(index + entry) << 3));
}

export function addGramProduct(
  start: usize,
  index: usize,
  weight: usize,
  first: usize,
  last: usize,
  lineSizes: usize,
  vector: usize,
  result: usize,
): void {
  for (let line = first; line < last; line++) {
    const begin = inline.always(offsetAt(start, 2 * line));
    const end = inline.always(offsetAt(start, 2 * line + 2));
    if (begin == end) continue;
    let even: f64 = 0;
    let odd: f64 = 0;
    let entry = begin;
    for (; entry + 4 < end; entry += 8) {
      even += inline.always(termAt(index, weight, entry, vector));
      odd += inline.always(termAt(index + 4, weight + 4, entry, vector));
    }
    if (entry < end) even += inline.always(termAt(index, weight, entry, vector));
    const factor = (even + odd) / <f64>load<f32>(lineSizes + (line << 2));
    entry = begin;
    // V8 would divide anew for each entry, were the loop's test at its top.
    do {
      const cell = result + (load<usize>(index + entry) << 3);
      store<f64>(cell, load<f64>(cell) + factor * <f64>load<f32>(weight + entry));
      entry += 4;
    } while (entry < end);
  }
}

export function addHalfGram(
  start: usize,
  index: usize,
  weight: usize,
  first: usize,
  last: usize,
  lineSizes: usize,
  order: usize,
  half: usize,
): void {
  for (let line = first; line < last; line++) {
    const end = inline.always(offsetAt(start, 2 * line + 2));
    const size = <f64>load<f32>(lineSizes + (line << 2));
    for (let entry = inline.always(offsetAt(start, 2 * line)); entry < end; entry += 4) {
      const factor = <f64>load<f32>(weight + entry) / size;
      const cells = half + ((load<usize>(index + entry) * order) << 3);
      for (let other = entry; other < end; other += 4) {
        const cell = cells + (load<usize>(index + other) << 3);
        store<f64>(cell, load<f64>(cell) + factor * <f64>load<f32>(weight + other));
      }
    }
  }
}
