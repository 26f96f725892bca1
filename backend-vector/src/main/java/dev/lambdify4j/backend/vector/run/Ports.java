package dev.lambdify4j.backend.vector.run;

import dev.lambdify4j.backend.vector.code.Access;
import dev.lambdify4j.spi.Batch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Points a frame's slots at the arrays of a batch, and moves them along it. Immutable. */
final class Ports {
  private static final int PAGE_BITS = 4096 * Byte.SIZE;

  private final FrameLayout layout;

  /** The ports that have a slot of their own, with the step of each. */
  private final int[] leaders;

  private final int[] steps;

  /** The uniform inputs, with the slab of each and its position there. */
  private final int[] uniforms;

  private final int[] slabs;
  private final int[] positions;

  Ports(FrameLayout layout) {
    this.layout = layout;
    List<FrameLayout.Port> ports = layout.ports;
    leaders = IntStream.range(0, ports.size()).filter(port -> ports.get(port).leads()).toArray();
    steps = Arrays.stream(leaders).map(port -> ports.get(port).access().step()).toArray();
    uniforms =
        IntStream.range(0, layout.inputs)
            .filter(input -> layout.input(input).form() == Access.Form.UNIFORM)
            .toArray();
    slabs = Arrays.stream(uniforms).map(input -> Access.slabOf(ports.get(input).kind())).toArray();
    positions = Arrays.stream(uniforms).map(input -> layout.input(input).place()).toArray();
  }

  void bind(Frame frame, Batch batch) {
    for (int port : leaders) {
      frame.arrays[FrameLayout.FIRST_PORT + port] = arrayOf(batch, port);
      frame.offsets[FrameLayout.FIRST_PORT + port] = offsetOf(batch, port);
    }
    for (int i = 0; i < uniforms.length; i++) {
      Object source = batch.input(uniforms[i]);
      int offset = batch.inputOffset(uniforms[i]);
      if (source instanceof double[] doubles) {
        ((double[]) frame.arrays[slabs[i]])[positions[i]] = doubles[offset];
      } else {
        System.arraycopy(source, offset, frame.arrays[slabs[i]], positions[i], 1);
      }
    }
    for (int table = 0; table < layout.tables; table++) {
      int slot = layout.tableSlot(table);
      frame.arrays[slot] = batch.table(table);
      frame.offsets[slot] = batch.tableOffset(table);
      frame.offsets[slot + 1] = batch.tableLength(table);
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
  void unbind(Frame frame) {
    Arrays.fill(frame.arrays, FrameLayout.FIRST_PORT, layout.tableSlot(layout.tables), null);
  }

  void advance(Frame frame, int elements) {
    for (int i = 0; i < leaders.length; i++) {
      frame.offsets[FrameLayout.FIRST_PORT + leaders[i]] += elements * steps[i];
    }
  }

  /**
   * Reads one element from each page ahead. A stage has few loads in flight, and would wait for
   * each page's address alone; here those waits overlap.
   *
   * @return a number to use somehow, since C2 would otherwise drop the loads
   */
  long touchPages(Frame frame, int elements) {
    long sum = 0;
    for (int i = 0; i < leaders.length; i++) {
      Object array = frame.arrays[FrameLayout.FIRST_PORT + leaders[i]];
      int offset = frame.offsets[FrameLayout.FIRST_PORT + leaders[i]];
      int perPage = PAGE_BITS / Double.SIZE / Math.abs(steps[i]);
      for (int ahead = perPage; ahead < elements; ahead += perPage) {
        if (array instanceof double[] doubles) {
          sum += Double.doubleToRawLongBits(doubles[offset + ahead * steps[i]]);
        } else if (array instanceof float[] floats) {
          sum += Float.floatToRawIntBits(floats[offset + ahead * steps[i]]);
        }
      }
    }
    return sum;
  }

  /**
   * Runs the last few elements in buffers that have room for a whole vector. Strided ports need
   * none, since scalar code moves their elements.
   */
  void runPadded(Frame frame, Step body, Batch batch, int start, int count) {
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
