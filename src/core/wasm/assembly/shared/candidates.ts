import { at, put } from "./records";

/**
 * Adds `amount` to a cluster's sum, lists the cluster if it is new, and returns how many are listed.
 * A sum is kept doubled. Its lowest bit marks its cluster as listed, so that listing needs no branch.
 */
export function offer(sums: usize, candidates: usize, count: i32, cluster: i32, amount: i32): i32 {
  const sum = at(sums, cluster);
  put(sums, cluster, (sum | 1) + (amount << 1));
  put(candidates, count, cluster);
  return count + (~sum & 1);
}
