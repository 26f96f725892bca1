package dev.lambdify4j.kernel;

import java.util.List;
import java.util.Optional;

/**
 * Instructions that are needed under one condition: the lazy branch.
 *
 * <p>Where the guard is false, the block's values may be anything. Later instructions may still
 * read them, but no output depends on what they read.
 */
public interface Block {
  /** Returns the boolean, from an earlier block, that says which elements need this block. */
  Optional<Instruction> guard();

  /** Returns the instructions in the order in which they run. */
  List<Instruction> instructions();

  /**
   * Tells whether an instruction here can fail, loop or call a user's function. Such a block must
   * not run where its guard is false; any other may.
   */
  boolean hasEffects();

  /** Returns a rough cost for one element, where an addition is 1. */
  long cost();
}
