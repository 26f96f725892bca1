package dev.lambdify4j.backend.bytecode.code;

/**
 * What a generated loop extends. With many receivers, a class is called faster than an interface.
 */
public abstract class StageCode {
  /**
   * Computes a range of elements. Vector code finishes its last vector, so the arrays need room.
   *
   * @param places what the lines' accesses refer to
   * @return a bit for each {@link Routine#CHUNK} elements among which a lane was flagged
   */
  public abstract long run(Object[] arrays, int[] offsets, int[] places, int from, int to);
}
