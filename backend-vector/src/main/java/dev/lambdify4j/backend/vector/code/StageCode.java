package dev.lambdify4j.backend.vector.code;

/** What a generated loop implements. */
interface StageCode {
  /**
   * Computes a range of elements. Vector code finishes its last vector, so the arrays need room.
   *
   * @param slots for each port, its place among the arrays and offsets
   * @return a bit for each {@link Routine#CHUNK} elements among which a lane was flagged
   */
  long run(Object[] arrays, int[] offsets, int[] slots, int from, int to);
}
