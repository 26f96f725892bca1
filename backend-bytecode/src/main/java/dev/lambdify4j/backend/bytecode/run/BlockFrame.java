package dev.lambdify4j.backend.bytecode.run;

import static java.util.Objects.requireNonNull;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.backend.bytecode.code.Routine;
import dev.lambdify4j.backend.bytecode.lane.Kind;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.spi.Batch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The memory of one run: an array and an offset for each slot. One thread has it at a time. */
public final class BlockFrame {
  /** In additions, so a fraction of a millisecond. */
  private static final long WORK_BETWEEN_CHECKPOINTS = 1 << 20;

  /** The collector may move a slab at any time, so its alignment is found again and again. */
  private static final int CHECKPOINTS_BETWEEN_ALIGNMENTS = 16;

  /** A cache line, less the header of an array. */
  private static final int BLOCK_PADDING_BYTES = 64 - 16;

  final Object[] arrays;
  final int[] offsets;

  /** Whether an element has broken what the plan assumes. */
  boolean surprised;

  @Nullable Batch batch;

  private final FrameLayout layout;
  private final int blockLength;
  private final List<int[]> selections = new ArrayList<>();
  private final @Nullable Object[] tailBuffers;
  private long work;
  private long checkpointsUntilAlignment = 1;

  BlockFrame(FrameLayout layout, int blockLength) {
    this.layout = layout;
    this.blockLength = blockLength;
    int firstContent = layout.tableSlot(layout.tables);
    arrays = new Object[firstContent + layout.contents.size()];
    offsets = new int[arrays.length];
    tailBuffers = new Object[layout.ports.size()];
    for (int slab = 0; slab < FrameLayout.FIRST_PORT; slab++) {
      // Uniform values fill whole chunks, so that a block of floats can start at an even position.
      offsets[slab] = (layout.uniforms[slab] + Routine.CHUNK - 1) & -Routine.CHUNK;
      int scratch =
          layout.blocks[slab] == 0 || layout.separatesBlocks()
              ? 0
              : Math.max(layout.blocks[slab] * blockLength, Aligner.ROOM) + Routine.CHUNK;
      arrays[slab] = Access.SLABS.get(slab).newArray(offsets[slab] + scratch);
    }
    layout.constants.forEach(this::setConstant);
    int slot = firstContent;
    for (Object content : layout.contents) {
      if (content instanceof FrameLayout.Pointer pointer && layout.separatesBlocks()) {
        arrays[slot] = newBlock(Access.SLABS.get(pointer.slab()));
      } else if (content instanceof FrameLayout.Pointer pointer) {
        point(slot, pointer);
      } else {
        arrays[slot] = content;
      }
      slot++;
    }
  }

  /**
   * Returns an array that fills whole cache lines. Such neighbours on the heap start alike within a
   * line, so when C2 aligns one access of a loop it aligns them all.
   */
  private Object newBlock(Kind kind) {
    return kind.newArray(blockLength + BLOCK_PADDING_BYTES * Byte.SIZE / kind.width());
  }

  private void point(int slot, FrameLayout.Pointer pointer) {
    arrays[slot] = arrays[pointer.slab()];
    offsets[slot] = offsets[pointer.slab()] + pointer.block() * blockLength;
  }

  /** Copies a slot's first elements to a block, and points the slot there. */
  void moveInto(int slot, FrameLayout.Pointer block, int length) {
    Object source = arrays[slot];
    int offset = offsets[slot];
    point(slot, block);
    System.arraycopy(source, offset, arrays[slot], offsets[slot], length);
  }

  private void setConstant(Instruction constant, Access access) {
    Kind kind = Kind.of(constant.type());
    Object slab = slab(kind);
    switch (kind) {
      case DOUBLE -> ((double[]) slab)[access.place()] = constant.doubleValue();
      case FLOAT -> ((float[]) slab)[access.place()] = (float) constant.doubleValue();
      case LONG -> ((long[]) slab)[access.place()] = constant.longValue();
      default -> ((boolean[]) slab)[access.place()] = constant.longValue() != 0;
    }
  }

  Object slab(Kind kind) {
    return arrays[Access.slabOf(kind)];
  }

  /** Moves each slab's blocks to the start of a cache line, if that is due. Their contents go. */
  void align(Aligner[] aligners) {
    if (checkpointsUntilAlignment > 0) {
      return;
    }
    checkpointsUntilAlignment = CHECKPOINTS_BETWEEN_ALIGNMENTS;
    for (Aligner aligner : aligners) {
      int slab = aligner.slab();
      int shift = aligner.bestStart(this) - offsets[slab];
      for (int slot = 0; slot < arrays.length; slot++) {
        offsets[slot] += arrays[slot] == arrays[slab] ? shift : 0;
      }
    }
  }

  Object tailBuffer(int port) {
    Object buffer = tailBuffers[port];
    if (buffer == null) {
      buffer = layout.ports.get(port).kind().newArray(Routine.CHUNK);
      tailBuffers[port] = buffer;
    }
    return buffer;
  }

  /** Returns room for the indices of the elements that a region at some depth has selected. */
  int[] selection(int depth) {
    while (selections.size() <= depth) {
      selections.add(new int[blockLength]);
    }
    return selections.get(depth);
  }

  void swap(int[] slots, int[] others) {
    for (int i = 0; i < slots.length; i++) {
      Object array = arrays[slots[i]];
      arrays[slots[i]] = arrays[others[i]];
      arrays[others[i]] = array;
      int offset = offsets[slots[i]];
      offsets[slots[i]] = offsets[others[i]];
      offsets[others[i]] = offset;
    }
  }

  /** Counts work, and lets the caller stop the run when there has been enough. */
  void charge(long additions) {
    work += additions;
    if (work > WORK_BETWEEN_CHECKPOINTS) {
      work = 0;
      checkpointsUntilAlignment--;
      requireNonNull(batch).checkpoint();
    }
  }
}
