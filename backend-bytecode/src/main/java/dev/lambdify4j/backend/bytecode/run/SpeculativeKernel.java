package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;

/**
 * Runs code that assumes ordinary numbers, and general code where they turn out not to be.
 *
 * <p>Threads update the fields without locking. A lost update can only cost time.
 */
public final class SpeculativeKernel implements CompiledKernel {
  private static final int LONGEST_PAUSE = 1 << 16;

  private final BlockKernel optimist;
  private final CompiledKernel general;

  /** How many elements go to the general code after a surprise. It doubles while those go on. */
  private int pause;

  /** How many of those are left. */
  private int owed;

  /** Takes two codes that give the same bits wherever the first is not surprised. */
  public SpeculativeKernel(BlockKernel optimist, CompiledKernel general) {
    this.optimist = optimist;
    this.general = general;
  }

  @Override
  public void run(Batch batch) {
    int length = batch.length();
    int done = 0;
    int left = owed;
    while (true) {
      if (left > 0) {
        int count = Math.min(left, length - done);
        owed = left - count;
        general.run(optimist.range(batch, done, count));
        done += count;
      }
      if (done == length) {
        return;
      }
      int reached = optimist.runUntilSurprised(optimist.range(batch, done, length - done));
      done += reached;
      if (reached > 0 && pause != 0) {
        pause = 0;
      }
      if (done == length) {
        return;
      }
      left = Math.min(LONGEST_PAUSE, Math.max(optimist.blockLength(), 2 * pause));
      pause = left;
    }
  }
}
