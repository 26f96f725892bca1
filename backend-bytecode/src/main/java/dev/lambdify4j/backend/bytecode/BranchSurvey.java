package dev.lambdify4j.backend.bytecode;

/**
 * Times the scalar loop of a kernel with branches. Their estimate takes each to run for half of the
 * elements, but a scalar loop is the faster code if the costly ones are rare.
 *
 * <p>Threads update the fields without locking. A lost update can only pick a slower code.
 */
final class BranchSurvey {
  /** By then C2 has compiled the scalar loop. */
  private static final long NANOS = 200_000_000;

  private final double gain;
  private long spent;
  private double best = Double.POSITIVE_INFINITY;

  /** Takes what loops over blocks are estimated to save, in nanoseconds an element. */
  BranchSurvey(double gain) {
    this.gain = gain;
  }

  void add(long nanos, long elements) {
    spent += nanos;
    best = Math.min(best, (double) nanos / (double) elements);
  }

  boolean isDone() {
    return spent >= NANOS;
  }

  /** Nothing saves more time than the scalar loop takes; the half allows for a faster processor. */
  boolean bearsOutTheEstimate() {
    return best >= gain / 2;
  }
}
