/** The state of a search by leaders' moves. `leaderSweep` in `anneal.ts` writes it, field for field. */
@unmanaged
export class Followers {
  /** Where vertex 0's row of gains would stand. Only the followers have rows, and podiums. */
  table: usize;
  width: i32;
  /** How many of the slots may be used. */
  slots: i32;
  podiums: usize;
  /** Room for two rows of 32-bit gains. */
  scratch: usize;
  /** For each leader, the sweeps that it may still skip. */
  rest: usize;
  /** One number, to which sweeps add the edges that they touch. */
  work: usize;
  /** Not 0 if the table and the podiums are those of `sign-table.ts`, and not `weight-table.ts`. */
  hasSigns: i32;
}
