// A row of gains has one slot for each cluster: a multiple of 4, and at most 64.
import { at } from "./records";

/** The gain in a slot that may not be used: too low ever to reach a podium's top. */
export const BARRED: i32 = -(1 << 30);

/**
 * The usable slot with the highest gain plus temperature × noise. With Gumbel noise, that is a draw from
 * the Boltzmann distribution. At zero temperature, a tie stays at `from`.
 */
export function drawSlot(
  gains: usize,
  usable: i32,
  from: i32,
  noise: usize,
  temperature: f32,
): i32 {
  // Noise is positive, so the winning score is too, and positive floats order as integers do. The
  // slot rides in the score's lowest bits, so one maximum finds both.
  const staying = i32x4.splat(at(gains, from));
  const heat = f32x4.splat(temperature);
  let slots = i32x4(0, 1, 2, 3);
  let best = i32x4.splat(0);
  for (let offset: usize = 0; offset < (<usize>usable) << 2; offset += 16) {
    const gain = f32x4.convert_i32x4_s(i32x4.sub(v128.load(gains + offset), staying));
    const score = f32x4.add(gain, f32x4.mul(heat, v128.load(noise + offset)));
    const tagged = v128.or(v128.andnot(score, i32x4.splat(63)), slots);
    best = i32x4.max_s(best, v128.and(tagged, i32x4.lt_s(slots, i32x4.splat(usable))));
    slots = i32x4.add(slots, i32x4.splat(4));
  }
  best = i32x4.max_s(best, i32x4.shuffle(best, best, 2, 3, 0, 1));
  best = i32x4.max_s(best, i32x4.shuffle(best, best, 1, 0, 3, 2));
  const winner = i32x4.extract_lane(best, 0);
  return select(winner & 63, from, winner > 63);
}

/** The two highest gains in a row, and the slot of the first. */
@unmanaged
export class Podium {
  first: i32;
  second: i32;
  slot: i32;
}

/** Finds each lane's two highest gains, then folds the four lanes in half, twice. */
export function rank(row: usize, rowBytes: usize, podium: Podium): void {
  let first = v128.load(row);
  let second = i32x4.splat(i32.MIN_VALUE);
  let slots = i32x4(0, 1, 2, 3);
  let firstSlots = slots;
  for (let offset: usize = 16; offset < rowBytes; offset += 16) {
    const gains = v128.load(row + offset);
    slots = i32x4.add(slots, i32x4.splat(4));
    firstSlots = i32x4.max_s(firstSlots, v128.and(slots, i32x4.gt_s(gains, first)));
    second = i32x4.max_s(second, i32x4.min_s(first, gains));
    first = i32x4.max_s(first, gains);
  }
  const lanes = first;
  let other = i32x4.shuffle(first, first, 2, 3, 0, 1);
  second = i32x4.max_s(second, i32x4.min_s(first, other));
  second = i32x4.max_s(second, i32x4.shuffle(second, second, 2, 3, 0, 1));
  first = i32x4.max_s(first, other);
  other = i32x4.shuffle(first, first, 1, 0, 3, 2);
  second = i32x4.max_s(second, i32x4.min_s(first, other));
  second = i32x4.max_s(second, i32x4.shuffle(second, second, 1, 0, 3, 2));
  first = i32x4.max_s(first, other);
  let slot = v128.and(firstSlots, i32x4.eq(lanes, first));
  slot = i32x4.max_s(slot, i32x4.shuffle(slot, slot, 2, 3, 0, 1));
  slot = i32x4.max_s(slot, i32x4.shuffle(slot, slot, 1, 0, 3, 2));
  podium.first = i32x4.extract_lane(first, 0);
  podium.second = i32x4.extract_lane(second, 0);
  podium.slot = i32x4.extract_lane(slot, 0);
}
