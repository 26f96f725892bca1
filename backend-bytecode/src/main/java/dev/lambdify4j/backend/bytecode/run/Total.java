package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.PairwiseFold;
import dev.lambdify4j.backend.bytecode.code.Routine;

/**
 * The memory in which one output is reduced: a block for its values, room for joining them, and
 * what is left of each block of a long row. All lengths are powers of 2. One thread has it.
 */
final class Total {
  /** Two passes shrink a block by this much. */
  private static final int SHRINKAGE = PairwiseFold.MOST_JOINED * PairwiseFold.MOST_JOINED;

  private static final int BLOCKS_BETWEEN_ALIGNMENTS = 1 << 13;

  private final PairwiseFold fold;
  private final int blockLength;
  private final int group;

  /** The elements that a block leaves. */
  private final int kept;

  private final Object[] arrays = new Object[2];
  private final int[] offsets = new int[2];
  private final Object[] results = new Object[2];
  private int capacity;
  private int start;
  private int blocksUntilAlignment = BLOCKS_BETWEEN_ALIGNMENTS / 16;

  Total(PairwiseFold fold, int blockLength) {
    this.fold = fold;
    this.blockLength = blockLength;
    group = fold.group();
    kept = Math.max(group, blockLength / SHRINKAGE);
  }

  static int powerOfTwoFrom(int least) {
    return Integer.highestOneBit(2 * least - 1);
  }

  Object array() {
    return arrays[0];
  }

  /** Returns where the kernel puts the values. */
  int values() {
    return start;
  }

  /** Returns where the kernel puts the values that {@link #joinTail} takes. */
  int spare() {
    return start + blockLength;
  }

  private int partials() {
    return spare() + blockLength / 2;
  }

  /** Makes room for rows of some blocks each, and aligns it if that is due. */
  void prepare(int blocks, int rounds) {
    int needed = kept * powerOfTwoFrom(blocks);
    if (needed > capacity) {
      capacity = needed;
      arrays[0] = fold.kind().newArray(Routine.CHUNK + blockLength * 3 / 2 + capacity);
      arrays[1] = arrays[0];
      results[0] = arrays[0];
    }
    blocksUntilAlignment -= rounds;
    if (blocksUntilAlignment < 0 && group > 1) {
      blocksUntilAlignment = BLOCKS_BETWEEN_ALIGNMENTS;
      start = Aligner.fastest(fold.kind(), 0, group, System::nanoTime, this::joinFrom);
    }
  }

  private void joinFrom(int trial) {
    shrink(trial, trial + blockLength, blockLength, PairwiseFold.MOST_JOINED);
  }

  /** Pads each of some rows of values from its length up to the distance between them. */
  void padRows(int rows, int length, int pitch) {
    for (int row = 0; row < rows && length < pitch; row++) {
      fold.pad(array(), start + row * pitch + length, start + (row + 1) * pitch);
    }
  }

  /** Does the first pass on too few values for a whole round of it, into a place in the block. */
  void joinTail(int length, int place) {
    int round = PairwiseFold.MOST_JOINED * group;
    fold.pad(array(), spare() + length, spare() + round);
    shrink(spare(), start + place, round, PairwiseFold.MOST_JOINED);
  }

  /** Writes the total of each padded row of values. */
  void finishRows(int rows, int pitch, Object target, int offset, int stride) {
    finish(start, spare(), rows, pitch, target, offset, stride);
  }

  /** Takes in the values as one block of a long row. Only the last may be short. */
  void addBlock(int block, int length) {
    int place = partials() + block * kept;
    if (length == blockLength) {
      shrink(start, place, length, length / kept);
    } else {
      int pitch = Math.max(2 * group, powerOfTwoFrom(length));
      padRows(1, length, pitch);
      shrink(start, place, pitch, pitch / group);
      fold.pad(array(), place + group, place + kept);
    }
  }

  /** Writes the total of a long row. */
  void finishBlocks(int blocks, Object target, int offset) {
    int pitch = kept * powerOfTwoFrom(blocks);
    fold.pad(array(), partials() + blocks * kept, partials() + pitch);
    finish(partials(), partials(), 1, pitch, target, offset, 1);
  }

  private void finish(
      int from, int room, int rows, int pitch, Object target, int offset, int stride) {
    offsets[0] = from;
    offsets[1] = room;
    for (int left = pitch; left > group; offsets[0] = room) {
      left /= fold.joinGroups(arrays, offsets, rows * left, left / group);
    }
    results[1] = target;
    int together = stride == 1 ? rows : 1;
    for (int row = 0; row < rows; row += together, offsets[0] += group) {
      offsets[1] = offset + row * stride;
      fold.joinLanes(results, offsets, together);
    }
    results[1] = results[0];
  }

  /** Joins groups until a number of elements has shrunk by a factor. */
  private void shrink(int from, int to, int count, int factor) {
    offsets[0] = from;
    for (int left = factor, elements = count; left > 1; offsets[0] = offsets[1]) {
      offsets[1] = left > PairwiseFold.MOST_JOINED ? spare() : to;
      int joined = fold.joinGroups(arrays, offsets, elements, left);
      left /= joined;
      elements /= joined;
    }
  }
}
