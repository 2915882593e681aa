/** Kernels for the relaxation and its certificate. `../algebra-kernels.ts` says what each does. */

/** The byte offset, among 4-byte entries, that stands at `position` of `start`. */
function offsetAt(start: usize, position: usize): usize {
  return load<usize>(start + (position << 2)) << 2;
}

/** The inner product of two vectors of `stride` bytes, in every lane. */
function innerProduct(first: usize, second: usize, stride: usize): v128 {
  let sum = f32x4.splat(0);
  for (let strip: usize = 0; strip < stride; strip += 64) {
    const left = first + strip;
    const right = second + strip;
    const low = f32x4.add(
      f32x4.mul(v128.load(left), v128.load(right)),
      f32x4.mul(v128.load(left, 16), v128.load(right, 16)),
    );
    const high = f32x4.add(
      f32x4.mul(v128.load(left, 32), v128.load(right, 32)),
      f32x4.mul(v128.load(left, 48), v128.load(right, 48)),
    );
    sum = f32x4.add(sum, f32x4.add(low, high));
  }
  sum = f32x4.add(sum, v128.shuffle<f32>(sum, sum, 2, 3, 0, 1));
  return f32x4.add(sum, v128.shuffle<f32>(sum, sum, 1, 0, 3, 2));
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
    const own = lineVectors + line * stride;
    const end = inline.always(offsetAt(start, 2 * line + 1));
    let sum = f32x4.splat(0);
    for (let entry = inline.always(offsetAt(start, 2 * line)); entry < end; entry += 4) {
      const other = crossVectors + load<usize>(index + entry) * stride;
      const cosine = inline.always(innerProduct(own, other, stride));
      const lowest = v128.load32_zero(given + entry);
      const before = v128.load32_zero(current + entry);
      const gain = f32x4.mul(lowest, f32x4.add(cosine, shifts));
      const after = inline.always(clip(f32x4.add(before, f32x4.mul(steps, gain)), lowest));
      const further = inline.always(clip(f32x4.sub(f32x4.add(after, after), before), lowest));
      v128.store32_lane(current + entry, after, 0);
      v128.store32_lane(ahead + entry, further, 0);
      const loss = f32x4.pmin(gain, f32x4.splat(0));
      sum = f32x4.add(sum, f32x4.sub(loss, f32x4.mul(further, cosine)));
    }
    total += f32x4.extract_lane(sum, 0);
  }
  return total;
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
    for (let strip: usize = 0; strip < stride; strip += 64) {
      const strips = crossVectors + strip;
      let sum0 = f32x4.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let entry = begin; entry < end; entry += 4) {
        const factor = v128.load32_splat(weight + entry);
        const other = strips + load<usize>(index + entry) * stride;
        sum0 = f32x4.add(sum0, f32x4.mul(factor, v128.load(other)));
        sum1 = f32x4.add(sum1, f32x4.mul(factor, v128.load(other, 16)));
        sum2 = f32x4.add(sum2, f32x4.mul(factor, v128.load(other, 32)));
        sum3 = f32x4.add(sum3, f32x4.mul(factor, v128.load(other, 48)));
      }
      const target = sums + (line - first) * stride + strip;
      v128.store(target, sum0);
      v128.store(target, sum1, 16);
      v128.store(target, sum2, 32);
      v128.store(target, sum3, 48);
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
    for (let strip: usize = 0; strip < stride; strip += 64) {
      const strips = sums + strip;
      const own = lineVectors + line * stride + strip;
      const own0 = v128.load(own);
      const own1 = v128.load(own, 16);
      const own2 = v128.load(own, 32);
      const own3 = v128.load(own, 48);
      for (let entry = begin; entry < end; entry += 4) {
        const factor = v128.load32_splat(weight + entry);
        const sum = strips + load<usize>(index + entry) * stride;
        v128.store(sum, f32x4.add(v128.load(sum), f32x4.mul(factor, own0)));
        v128.store(sum, f32x4.add(v128.load(sum, 16), f32x4.mul(factor, own1)), 16);
        v128.store(sum, f32x4.add(v128.load(sum, 32), f32x4.mul(factor, own2)), 32);
        v128.store(sum, f32x4.add(v128.load(sum, 48), f32x4.mul(factor, own3)), 48);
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
    let even: f64 = 0;
    let odd: f64 = 0;
    let entry = begin;
    for (; entry + 4 < end; entry += 8) {
      even += inline.always(termAt(index, weight, entry, vector));
      odd += inline.always(termAt(index + 4, weight + 4, entry, vector));
    }
    if (entry < end) even += inline.always(termAt(index, weight, entry, vector));
    const factor = (even + odd) / <f64>load<f32>(lineSizes + (line << 2));
    for (entry = begin; entry < end; entry += 4) {
      const cell = result + (load<usize>(index + entry) << 3);
      store<f64>(cell, load<f64>(cell) + factor * <f64>load<f32>(weight + entry));
    }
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
