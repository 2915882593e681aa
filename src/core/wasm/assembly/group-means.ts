// Kernels for groups of rows that are fitted by their means. `../profile-kernels.ts` says what each does.
import { at } from "./shared/records";

/** A table has a line of `width` floats for each column or row, one for each group. */
@unmanaged
class Mixture {
  start: usize;
  index: usize;
  residuals: usize;
  width: usize;
  sums: usize;
  counts: usize;
  shares: usize;
}

function residualAt(mixture: Mixture, entry: i32): v128 {
  return v128.load32_splat(mixture.residuals + ((<usize>entry) << 2));
}

export function scoreRows(mixture: Mixture, means: usize, first: i32, last: i32): void {
  const stride = mixture.width << 2;
  const index = mixture.index;
  const half = f32x4.splat(0.5);
  for (let row = first; row < last; row++) {
    const end = at(mixture.start, row + 1);
    for (let strip: usize = 0; strip < stride; strip += 16) {
      let score = f32x4.splat(0);
      for (let entry = at(mixture.start, row); entry < end; entry++) {
        const mean = v128.load(means + <usize>at(index, entry) * stride + strip);
        const excess = f32x4.sub(residualAt(mixture, entry), f32x4.mul(half, mean));
        score = f32x4.add(score, f32x4.mul(mean, excess));
      }
      v128.store(mixture.shares + <usize>row * stride + strip, score);
    }
  }
}

export function addRows(mixture: Mixture, sign: f32, first: i32, last: i32): void {
  const stride = mixture.width << 2;
  const index = mixture.index;
  const sums = mixture.sums;
  const counts = mixture.counts;
  for (let row = first; row < last; row++) {
    const end = at(mixture.start, row + 1);
    for (let strip: usize = 0; strip < stride; strip += 16) {
      const shares = v128.load(mixture.shares + <usize>row * stride + strip);
      if (!v128.any_true(shares)) continue;
      const signed = f32x4.mul(shares, f32x4.splat(sign));
      for (let entry = at(mixture.start, row); entry < end; entry++) {
        const place = <usize>at(index, entry) * stride + strip;
        const amount = f32x4.mul(signed, residualAt(mixture, entry));
        v128.store(sums + place, f32x4.add(v128.load(sums + place), amount));
        v128.store(counts + place, f32x4.add(v128.load(counts + place), signed));
      }
    }
  }
}

export function weighJoining(mixture: Mixture, row: i32, gains: usize): void {
  const stride = mixture.width << 2;
  const end = at(mixture.start, row + 1);
  const one = f32x4.splat(1);
  for (let strip: usize = 0; strip < stride; strip += 16) {
    const own = v128.load(mixture.shares + <usize>row * stride + strip);
    let gain = f32x4.splat(0);
    for (let entry = at(mixture.start, row); entry < end; entry++) {
      const place = <usize>at(mixture.index, entry) * stride + strip;
      const residual = residualAt(mixture, entry);
      const sum = f32x4.sub(v128.load(mixture.sums + place), f32x4.mul(own, residual));
      const count = f32x4.sub(v128.load(mixture.counts + place), own);
      // (s + r)²/(c + 1) − s²/c = r² − (r − s/c)² · c/(c + 1), which cancels less.
      const error = f32x4.sub(f32x4.mul(residual, count), sum);
      const cost = f32x4.div(f32x4.mul(error, error), f32x4.mul(count, f32x4.add(count, one)));
      gain = f32x4.add(gain, f32x4.sub(f32x4.mul(residual, residual), cost));
    }
    v128.store(gains + strip, gain);
  }
}
