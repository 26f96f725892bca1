package dev.lambdify4j.backend.bytecode.run;

import dev.lambdify4j.backend.bytecode.code.Access;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.RowBatch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Points a frame's slots at the arrays of a batch, and moves them along it. Immutable. */
final class PortBinder {
  private final FrameLayout layout;

  /** The ports that have a slot of their own, with the step of each. */
  private final int[] leaders;

  private final int[] steps;

  /** The uniform inputs, with the slab of each and its position there. */
  private final int[] uniforms;

  private final int[] slabs;
  private final int[] positions;

  /** The inputs that may be the same in every row, and the aligned block that each is copied to. */
  private final int[] copiedInputs;

  private final FrameLayout.Pointer[] rowCopies;

  PortBinder(FrameLayout layout) {
    this.layout = layout;
    List<FrameLayout.Port> ports = layout.ports;
    leaders = IntStream.range(0, ports.size()).filter(port -> ports.get(port).leads()).toArray();
    steps = Arrays.stream(leaders).map(port -> ports.get(port).access().step()).toArray();
    uniforms =
        IntStream.range(0, layout.inputs)
            .filter(input -> layout.input(input).form() == Access.Form.UNIFORM)
            .toArray();
    copiedInputs = layout.rowCopies.keySet().stream().mapToInt(Integer::intValue).toArray();
    rowCopies = layout.rowCopies.values().toArray(FrameLayout.Pointer[]::new);
    slabs = Arrays.stream(uniforms).map(input -> Access.slabOf(ports.get(input).kind())).toArray();
    positions = Arrays.stream(uniforms).map(input -> layout.input(input).place()).toArray();
  }

  void bind(BlockFrame frame, Batch batch) {
    for (int port : leaders) {
      frame.arrays[FrameLayout.FIRST_PORT + port] = arrayOf(batch, port);
      frame.offsets[FrameLayout.FIRST_PORT + port] = offsetOf(batch, port);
    }
    for (int i = 0; i < uniforms.length; i++) {
      copyUniform(frame, batch, i, 0);
    }
    for (int table = 0; table < layout.tables; table++) {
      int slot = layout.tableSlot(table);
      frame.arrays[slot] = batch.table(table);
      frame.offsets[slot] = batch.tableOffset(table);
      frame.offsets[slot + 1] = batch.tableLength(table);
    }
  }

  private void copyUniform(BlockFrame frame, Batch batch, int uniform, int shift) {
    Object source = batch.input(uniforms[uniform]);
    int offset = batch.inputOffset(uniforms[uniform]) + shift;
    if (source instanceof double[] doubles) {
      ((double[]) frame.arrays[slabs[uniform]])[positions[uniform]] = doubles[offset];
    } else {
      System.arraycopy(source, offset, frame.arrays[slabs[uniform]], positions[uniform], 1);
    }
  }

  /** Copies each input that all rows share to its aligned block, and points its slot there. */
  void copySharedRows(BlockFrame frame, RowBatch rows, int length) {
    for (int i = 0; i < copiedInputs.length; i++) {
      if (rows.rowStride(copiedInputs[i]) == 0) {
        frame.moveInto(FrameLayout.FIRST_PORT + copiedInputs[i], rowCopies[i], length);
      }
    }
  }

  /**
   * Moves to the start of a row from some element of the row before.
   *
   * @param first the batch, still at the first row
   */
  void nextRow(BlockFrame frame, RowBatch first, int row, int element) {
    for (int i = 0; i < leaders.length; i++) {
      frame.offsets[FrameLayout.FIRST_PORT + leaders[i]] +=
          first.rowStride(leaders[i]) - element * steps[i];
    }
    for (int i = 0; i < uniforms.length; i++) {
      copyUniform(frame, first, i, row * first.rowStride(uniforms[i]));
    }
  }

  private Object arrayOf(Batch batch, int port) {
    return port < layout.inputs ? batch.input(port) : batch.output(port - layout.inputs);
  }

  private int offsetOf(Batch batch, int port) {
    return port < layout.inputs
        ? batch.inputOffset(port)
        : batch.outputOffset(port - layout.inputs);
  }

  /** Lets go of the caller's arrays. */
  void unbind(BlockFrame frame) {
    for (int port : leaders) {
      frame.arrays[FrameLayout.FIRST_PORT + port] = null;
    }
    for (int table = 0; table < layout.tables; table++) {
      frame.arrays[layout.tableSlot(table)] = null;
    }
  }

  void advance(BlockFrame frame, int elements) {
    for (int i = 0; i < leaders.length; i++) {
      frame.offsets[FrameLayout.FIRST_PORT + leaders[i]] += elements * steps[i];
    }
  }

  /**
   * Runs the last few elements in buffers that have room for a whole vector. Strided ports need
   * none, since scalar code moves their elements.
   */
  void runPadded(BlockFrame frame, BlockOperator body, Batch batch, int start, int count) {
    for (int i = 0; i < leaders.length; i++) {
      int port = leaders[i];
      int slot = FrameLayout.FIRST_PORT + port;
      if (steps[i] == 1) {
        Object buffer = frame.tailBuffer(port);
        if (port < layout.inputs) {
          System.arraycopy(frame.arrays[slot], frame.offsets[slot], buffer, 0, count);
        }
        frame.arrays[slot] = buffer;
        frame.offsets[slot] = 0;
      }
    }
    body.run(frame, count);
    for (int i = 0; i < leaders.length; i++) {
      int port = leaders[i];
      if (steps[i] == 1 && port >= layout.inputs) {
        System.arraycopy(
            frame.tailBuffer(port), 0, arrayOf(batch, port), offsetOf(batch, port) + start, count);
      }
    }
  }
}
