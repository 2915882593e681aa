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

/** By how much the gain at `from` beats that in every other usable slot. */
export function leadOf(gains: usize, usable: i32, from: i32): i32 {
  const barred = i32x4.splat(BARRED);
  let slots = i32x4(0, 1, 2, 3);
  let rival = barred;
  for (let offset: usize = 0; offset < (<usize>usable) << 2; offset += 16) {
    const isUsable = i32x4.lt_s(slots, i32x4.splat(usable));
    const isRival = v128.andnot(isUsable, i32x4.eq(slots, i32x4.splat(from)));
    rival = i32x4.max_s(rival, v128.bitselect(v128.load(gains + offset), barred, isRival));
    slots = i32x4.add(slots, i32x4.splat(4));
  }
  rival = i32x4.max_s(rival, i32x4.shuffle(rival, rival, 2, 3, 0, 1));
  rival = i32x4.max_s(rival, i32x4.shuffle(rival, rival, 1, 0, 3, 2));
  return at(gains, from) - i32x4.extract_lane(rival, 0);
}
