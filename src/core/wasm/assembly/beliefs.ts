// One step of approximate message passing on a graph of signs. `../../methods/best/beliefs.ts` has
// the model. A message is 32 floats, one for each cluster, of which the first `clusters` count: a multiple of 4.
import { at, Graph, put } from "./shared/records";

const MESSAGE_BYTES: usize = 128;
/** No single edge may rule a cluster out. */
const LEAST_LIKELIHOOD: f32 = 0.1;

@unmanaged
class Beliefs {
  /** For each vertex, the logarithm of the likelihood that it sends along a −, then along a +. */
  messages: usize;
  clusters: i32;
  /** Room for one message. */
  field: usize;
  /** Each of these is two floats: that for a −, then that for a +. */
  couplings: usize;
  /** What share of a vertex's own last message comes back to it along one edge. */
  echoes: usize;
  /** Sums, to which each vertex adds the share that it will send back. */
  responses: usize;
}

/**
 * Renews each vertex's messages from those of its neighbours, and labels it with its likeliest
 * cluster. Returns the sum of those clusters' probabilities.
 */
export function passMessages(
  graph: Graph,
  labels: usize,
  beliefs: Beliefs,
  first: i32,
  last: i32,
): f64 {
  const field = beliefs.field;
  let certainty: f64 = 0;
  for (let vertex = first; vertex < last; vertex++) {
    gatherField(graph, beliefs, vertex);
    let likeliest = 0;
    let highest = load<f32>(field);
    for (let cluster = 1; cluster < beliefs.clusters; cluster++) {
      const height = load<f32>(field + (cluster << 2));
      likeliest = select(cluster, likeliest, height > highest);
      highest = select(height, highest, height > highest);
    }
    put(labels, vertex, likeliest);

    let sums = f32x4.splat(0);
    for (let offset: usize = 0; offset < <usize>(beliefs.clusters << 2); offset += 16) {
      const odds = inline.always(exp(f32x4.sub(v128.load(field + offset), f32x4.splat(highest))));
      v128.store(field + offset, odds);
      sums = f32x4.add(sums, odds);
    }
    const share: f32 = 1 / sumOfLanes(sums);
    send(beliefs, vertex, 0, share);
    send(beliefs, vertex, 1, share);
    certainty += share;
  }
  return certainty;
}

function messageOf(messages: usize, vertex: i32, sign: i32): usize {
  return messages + <usize>(2 * vertex + sign) * MESSAGE_BYTES;
}

/** The sum of the messages that reach a vertex, less the echo of its own. */
function gatherField(graph: Graph, beliefs: Beliefs, vertex: i32): void {
  const neighbour = graph.neighbour;
  const weight = graph.weight;
  const messages = beliefs.messages;
  const begin = at(graph.start, vertex);
  const end = at(graph.start, vertex + 1);
  for (let strip: usize = 0; strip < MESSAGE_BYTES; strip += 64) {
    let sum0 = f32x4.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let positives = 0;
    for (let edge = begin; edge < end; edge++) {
      const sign = <i32>(at(weight, edge) > 0);
      const source = messageOf(messages, at(neighbour, edge), sign) + strip;
      positives += sign;
      sum0 = f32x4.add(sum0, v128.load(source));
      sum1 = f32x4.add(sum1, v128.load(source, 16));
      sum2 = f32x4.add(sum2, v128.load(source, 32));
      sum3 = f32x4.add(sum3, v128.load(source, 48));
    }
    const field = beliefs.field + strip;
    v128.store(field, sum0);
    v128.store(field, sum1, 16);
    v128.store(field, sum2, 32);
    v128.store(field, sum3, 48);
    for (let sign = 0; sign < 2; sign++) {
      const edges = <f32>select(positives, end - begin - positives, sign);
      const echo = f32x4.splat(edges * load<f32>(beliefs.echoes + (sign << 2)));
      const own = messageOf(messages, vertex, sign) + strip;
      for (let offset: usize = 0; offset < 64; offset += 16) {
        const echoed = f32x4.mul(echo, v128.load(own + offset));
        v128.store(field + offset, f32x4.sub(v128.load(field + offset), echoed));
      }
    }
  }
}

/** The field holds the vertex's odds, which `share` turns into probabilities. */
function send(beliefs: Beliefs, vertex: i32, sign: i32, share: f32): void {
  const message = messageOf(beliefs.messages, vertex, sign);
  const coupling = load<f32>(beliefs.couplings + (sign << 2));
  const clusters = <f32>beliefs.clusters;
  let responses = f32x4.splat(0);
  for (let offset: usize = 0; offset < <usize>(beliefs.clusters << 2); offset += 16) {
    const chance = f32x4.mul(v128.load(beliefs.field + offset), f32x4.splat(share));
    const rise = f32x4.mul(chance, f32x4.splat(coupling * clusters));
    const likelihood = f32x4.pmax(
      f32x4.add(rise, f32x4.splat(1 - coupling)),
      f32x4.splat(LEAST_LIKELIHOOD),
    );
    v128.store(message + offset, inline.always(log(likelihood)));
    const variance = f32x4.mul(rise, f32x4.sub(f32x4.splat(1), chance));
    responses = f32x4.add(responses, f32x4.div(variance, likelihood));
  }
  const total = beliefs.responses + (sign << 2);
  store<f32>(total, load<f32>(total) + sumOfLanes(responses) / (clusters - 1));
}

function sumOfLanes(lanes: v128): f32 {
  const pairs = f32x4.add(lanes, f32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

/** eˣ to five digits, for x ≤ 0. Below e⁻³⁰ it is that, which keeps clear of the slow denormal floats. */
function exp(x: v128): v128 {
  const power = f32x4.mul(f32x4.pmax(x, f32x4.splat(-30)), f32x4.splat(<f32>Math.LOG2E));
  const whole = f32x4.nearest(power);
  const rest = f32x4.mul(f32x4.sub(power, whole), f32x4.splat(<f32>Math.LN2));
  let series = f32x4.add(f32x4.splat(1.0 / 6), f32x4.mul(rest, f32x4.splat(1.0 / 24)));
  series = f32x4.add(f32x4.splat(1.0 / 2), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(1), f32x4.mul(rest, series));
  series = f32x4.add(f32x4.splat(1), f32x4.mul(rest, series));
  return i32x4.add(series, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23));
}

/** ln x to five digits, for a normal x > 0: its exponent, and a series for the factor between √½ and √2. */
function log(x: v128): v128 {
  const exponent = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const factor = i32x4.sub(x, i32x4.shl(exponent, 23));
  const ratio = f32x4.div(f32x4.sub(factor, f32x4.splat(1)), f32x4.add(factor, f32x4.splat(1)));
  const square = f32x4.mul(ratio, ratio);
  let series = f32x4.add(f32x4.splat(2.0 / 3), f32x4.mul(square, f32x4.splat(2.0 / 5)));
  series = f32x4.mul(ratio, f32x4.add(f32x4.splat(2), f32x4.mul(square, series)));
  return f32x4.add(series, f32x4.mul(f32x4.convert_i32x4_s(exponent), f32x4.splat(<f32>Math.LN2)));
}
