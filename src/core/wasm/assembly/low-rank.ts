/** Kernels for the truncated SVD and the paper's oracle. `../algebra-kernels.ts` says what each does. */

function addScaled(sum: v128, factor: v128, vector: v128): v128 {
  return f32x4.add(sum, f32x4.mul(factor, vector));
}

function promotePair(address: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(address));
}

export function multiplyBlock(
  start: usize,
  neighbour: usize,
  weight: usize,
  first: usize,
  last: usize,
  width: usize,
  block: usize,
  mass: usize,
  shift: usize,
  product: usize,
): void {
  const stride = width << 2;
  for (let vertex = first; vertex < last; vertex++) {
    const begin = load<usize>(start + (vertex << 2)) << 2;
    const end = load<usize>(start + (vertex << 2), 4) << 2;
    const share = f32x4.convert_i32x4_s(v128.load32_splat(mass + (vertex << 2)));
    for (let strip: usize = 0; strip < stride; strip += 32) {
      let low = f32x4.mul(share, v128.load(shift + strip));
      let high = f32x4.mul(share, v128.load(shift + strip, 16));
      for (let edge = begin; edge < end; edge += 4) {
        const factor = f32x4.convert_i32x4_s(v128.load32_splat(weight + edge));
        const source = block + strip + load<usize>(neighbour + edge) * stride;
        low = inline.always(addScaled(low, factor, v128.load(source)));
        high = inline.always(addScaled(high, factor, v128.load(source, 16)));
      }
      v128.store(product + vertex * stride + strip, low);
      v128.store(product + vertex * stride + strip, high, 16);
    }
  }
}

export function addGram(block: usize, first: usize, last: usize, width: usize, gram: usize): void {
  const stride = width << 2;
  for (let line = block + first * stride; line < block + last * stride; line += stride) {
    let cell = gram;
    for (let left = line; left < line + stride; left += 4) {
      const factor = f64x2.splat(load<f32>(left));
      for (let right = line; right < line + stride; right += 16, cell += 32) {
        const low = f64x2.mul(factor, inline.always(promotePair(right)));
        const high = f64x2.mul(factor, inline.always(promotePair(right + 8)));
        v128.store(cell, f64x2.add(v128.load(cell), low));
        v128.store(cell, f64x2.add(v128.load(cell, 16), high), 16);
      }
    }
  }
}

export function transformBlock(
  block: usize,
  first: usize,
  last: usize,
  width: usize,
  transform: usize,
  product: usize,
): void {
  const stride = width << 2;
  for (let line = first * stride; line < last * stride; line += stride) {
    for (let strip: usize = 0; strip < stride; strip += 16) {
      let low = f64x2.splat(0);
      let high = low;
      for (let offset: usize = 0; offset < stride; offset += 4) {
        const factor = f64x2.splat(load<f32>(block + line + offset));
        const source = transform + ((offset * width + strip) << 1);
        low = f64x2.add(low, f64x2.mul(factor, v128.load(source)));
        high = f64x2.add(high, f64x2.mul(factor, v128.load(source, 16)));
      }
      v128.store64_lane(product + line + strip, f32x4.demote_f64x2_zero(low), 0);
      v128.store64_lane(product + line + strip, f32x4.demote_f64x2_zero(high), 0, 8);
    }
  }
}

/** Candidates come in ascending order, so a maximum stands in for the slower select. */
function labelIfAbove(label: v128, candidate: v128, score: v128, best: v128): v128 {
  return i32x4.max_s(label, v128.and(candidate, f32x4.gt(score, best)));
}

export function assignPoints(
  tiles: usize,
  tileCount: usize,
  rank: usize,
  directions: usize,
  width: usize,
  k: usize,
  labels: usize,
): f64 {
  let total: f64 = 0;
  for (let index: usize = 0; index < tileCount; index++) {
    const tile = tiles + ((index * rank) << 6);
    const tileEnd = tile + (rank << 6);
    let best0 = f32x4.splat(-Infinity);
    let best1 = best0;
    let best2 = best0;
    let best3 = best0;
    let label0 = i32x4.splat(0);
    let label1 = label0;
    let label2 = label0;
    let label3 = label0;
    for (let cluster: usize = 0; cluster < k; cluster++) {
      let direction = directions + ((cluster * width) << 2);
      let factor = v128.load32_splat(direction);
      let score0 = f32x4.mul(factor, v128.load(tile));
      let score1 = f32x4.mul(factor, v128.load(tile, 16));
      let score2 = f32x4.mul(factor, v128.load(tile, 32));
      let score3 = f32x4.mul(factor, v128.load(tile, 48));
      for (let line = tile + 64; line < tileEnd; line += 64) {
        direction += 4;
        factor = v128.load32_splat(direction);
        score0 = inline.always(addScaled(score0, factor, v128.load(line)));
        score1 = inline.always(addScaled(score1, factor, v128.load(line, 16)));
        score2 = inline.always(addScaled(score2, factor, v128.load(line, 32)));
        score3 = inline.always(addScaled(score3, factor, v128.load(line, 48)));
      }
      const candidate = i32x4.splat(<i32>cluster);
      label0 = inline.always(labelIfAbove(label0, candidate, score0, best0));
      label1 = inline.always(labelIfAbove(label1, candidate, score1, best1));
      label2 = inline.always(labelIfAbove(label2, candidate, score2, best2));
      label3 = inline.always(labelIfAbove(label3, candidate, score3, best3));
      best0 = f32x4.pmax(best0, score0);
      best1 = f32x4.pmax(best1, score1);
      best2 = f32x4.pmax(best2, score2);
      best3 = f32x4.pmax(best3, score3);
    }
    const target = labels + (index << 6);
    v128.store(target, label0);
    v128.store(target, label1, 16);
    v128.store(target, label2, 32);
    v128.store(target, label3, 48);
    const sum = f32x4.add(f32x4.add(best0, best1), f32x4.add(best2, best3));
    total +=
      f32x4.extract_lane(sum, 0) +
      f32x4.extract_lane(sum, 1) +
      (f32x4.extract_lane(sum, 2) + f32x4.extract_lane(sum, 3));
  }
  return total;
}

function addPoint(point: usize, sum: usize): void {
  v128.store(sum, f32x4.add(v128.load(sum), v128.load(point)));
}

export function addByLabel(
  points: usize,
  count: usize,
  width: usize,
  labels: usize,
  k: usize,
  sums: usize,
): void {
  const stride = width << 2;
  const bank = k * stride;
  const end = labels + (count << 2);
  for (let strip: usize = 0; strip < stride; strip += 16) {
    const first = sums + strip;
    let point = points + strip;
    for (let label = labels; label < end; label += 16, point += 4 * stride) {
      inline.always(addPoint(point, first + load<usize>(label) * stride));
      inline.always(addPoint(point + stride, first + bank + load<usize>(label, 4) * stride));
      inline.always(
        addPoint(point + 2 * stride, first + 2 * bank + load<usize>(label, 8) * stride),
      );
      inline.always(
        addPoint(point + 3 * stride, first + 3 * bank + load<usize>(label, 12) * stride),
      );
    }
  }
}
