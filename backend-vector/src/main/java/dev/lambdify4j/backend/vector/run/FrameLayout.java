package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Routine;
import dev.lambdify4j.backend.vector.lane.Kind;
import dev.lambdify4j.kernel.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each slot of a kernel's frames holds. Inputs, outputs and tables come first. A table takes
 * two slots, and the offset of the second is its length. Only planning changes a layout.
 */
public final class FrameLayout {
  /** A block's arrays should stay in the first-level cache. */
  private static final int BLOCK_BYTES = 16 << 10;

  /** In shorter blocks, starting a stage would cost more than the second-level cache does. */
  private static final int SHORT_BLOCK = 256;

  /** Blocks get shorter still rather than take more than this. */
  private static final int MOST_SCRATCH_BYTES = 4 << 20;

  /** An array of each frame's own, with a block of elements or with one. */
  public record Scratch(Kind kind, boolean uniform) {}

  final List<Kind> ports = new ArrayList<>();
  final int inputs;
  final int tables;
  final int[] varyingPorts;

  /** For each later slot, its {@link Scratch} or what it holds in every frame. */
  private final List<Object> contents = new ArrayList<>();

  private long scratchBytesPerElement;

  public FrameLayout(Kernel kernel) {
    inputs = kernel.inputs().size();
    tables = kernel.tables().size();
    kernel.inputs().forEach(input -> ports.add(Kind.of(input.type())));
    kernel.outputs().forEach(output -> ports.add(Kind.of(output.type())));
    varyingPorts =
        IntStream.range(0, ports.size())
            .filter(port -> port >= inputs || !kernel.inputs().get(port).isUniform())
            .toArray();
  }

  public int inputSlot(int input) {
    return input;
  }

  public int outputSlot(int output) {
    return inputs + output;
  }

  public int tableSlot(int table) {
    return ports.size() + 2 * table;
  }

  /** Returns a new slot that holds an object which nothing changes. */
  public int addFixed(Object content) {
    contents.add(content);
    return tableSlot(tables) + contents.size() - 1;
  }

  public int addScratch(Scratch scratch) {
    scratchBytesPerElement += scratch.uniform() ? 0 : scratch.kind().width() / Byte.SIZE;
    return addFixed(scratch);
  }

  int blockLength() {
    long bytes = scratchBytesPerElement;
    for (int port : varyingPorts) {
      bytes += ports.get(port).width() / Byte.SIZE;
    }
    long fitting =
        Math.min(Routine.LONGEST_RUN, Math.max(SHORT_BLOCK, BLOCK_BYTES / Math.max(1, bytes)));
    long affordable = MOST_SCRATCH_BYTES / Math.max(1, scratchBytesPerElement);
    return (int) Long.highestOneBit(Math.max(Routine.CHUNK, Math.min(fitting, affordable)));
  }

  Object[] newArrays(int blockLength) {
    Object[] arrays = new Object[tableSlot(tables) + contents.size()];
    int slot = tableSlot(tables);
    for (Object content : contents) {
      arrays[slot++] =
          content instanceof Scratch scratch
              ? scratch.kind().newArray(scratch.uniform() ? 1 : blockLength)
              : content;
    }
    return arrays;
  }
}
