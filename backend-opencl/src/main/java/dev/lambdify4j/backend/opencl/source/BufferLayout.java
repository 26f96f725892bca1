package dev.lambdify4j.backend.opencl.source;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * Where the values of one launch lie. They share one buffer, so a kernel may have any number of
 * inputs and outputs, and a launch needs one transfer each way. In order:
 *
 * <ol>
 *   <li>the offset and length of each table, then the uniform inputs, eight bytes to a number;
 *   <li>a column for each other input;
 *   <li>the status: the first work item that failed;
 *   <li>a column for each output, with those last that are reduced and so stay on the device;
 *   <li>if the kernel can fail, three columns that say why, which only a failed item writes.
 * </ol>
 */
public final class BufferLayout {
  /** OpenCL aligns a buffer for its widest vector, and this keeps every column aligned so. */
  public static final int ALIGNMENT = 128;

  /** The status when no work item failed. */
  public static final int NO_ITEM = Integer.MAX_VALUE;

  /** The failure of an element whose loops would pass their budget. A check's is its id plus 1. */
  public static final long OVER_BUDGET = -1;

  /** A place in the buffer, after some fixed bytes and some bytes for each element it can hold. */
  public record Place(int fixed, int perElement) {
    public int offset(int capacity) {
      return fixed + perElement * capacity;
    }

    /** Returns the pointer, in OpenCL C, to values of a type here. */
    String pointer(String type) {
      return pointer(type, Long::toString);
    }

    String pointer(String type, LongFunction<String> spelling) {
      return "((global "
          + type
          + "*)(data + "
          + spelling.apply(fixed)
          + (perElement == 0 ? "" : " + " + spelling.apply(perElement) + " * capacity")
          + "))";
    }
  }

  /** An input that the kernel reads, or an output. */
  public record Column(int slot, ElementType type, boolean isUniform, Place place) {}

  private final List<Column> inputs = new ArrayList<>();
  private final List<Column> outputs = new ArrayList<>();
  private final Place status;
  private final Place failures;
  private final boolean canFail;

  /** Lays out a kernel of which the outputs in some slots are reduced. */
  public BufferLayout(Kernel kernel, Set<Integer> reduced) {
    List<Instruction> read =
        kernel.instructions().stream()
            .filter(instruction -> instruction.operation() == Operation.INPUT)
            .toList();
    int fixed = tableEntry(kernel.tables().size()).fixed();
    for (Instruction input : read) {
      if (kernel.inputs().get(input.slot()).isUniform()) {
        inputs.add(new Column(input.slot(), input.type(), true, new Place(fixed, 0)));
        fixed += Long.BYTES;
      }
    }
    fixed = (int) aligned(fixed);
    int perElement = 0;
    for (Instruction input : read) {
      if (!kernel.inputs().get(input.slot()).isUniform()) {
        inputs.add(new Column(input.slot(), input.type(), false, new Place(fixed, perElement)));
        perElement += bytes(input.type());
      }
    }
    status = new Place(fixed, perElement);
    fixed += ALIGNMENT;
    List<Integer> slots =
        IntStream.range(0, kernel.outputs().size())
            .boxed()
            .sorted(Comparator.comparing(reduced::contains))
            .toList();
    for (int slot : slots) {
      ElementType type = kernel.outputs().get(slot).type();
      outputs.add(new Column(slot, type, false, new Place(fixed, perElement)));
      perElement += bytes(type);
    }
    failures = new Place(fixed, perElement);
    canFail =
        kernel.instructions().stream()
            .anyMatch(
                instruction ->
                    instruction.operation() == Operation.CHECK
                        || instruction.operation() == Operation.LOOP);
  }

  /** Returns the bytes of one element in a buffer. */
  public static int bytes(ElementType type) {
    return type == ElementType.BOOL ? 1 : type == ElementType.F32 ? Float.BYTES : Long.BYTES;
  }

  /** Rounds a count up to a multiple of {@link #ALIGNMENT}. */
  public static long aligned(long count) {
    return (count + ALIGNMENT - 1) & -ALIGNMENT;
  }

  public static Place tableEntry(int slot) {
    return new Place(slot * 2 * Long.BYTES, 0);
  }

  public List<Column> inputs() {
    return inputs;
  }

  public List<Column> outputs() {
    return outputs;
  }

  public Place status() {
    return status;
  }

  boolean canFail() {
    return canFail;
  }

  /** Returns the column of the failures (0), or of the two numbers that go with each (1 and 2). */
  public Place failure(int column) {
    return new Place(failures.fixed(), failures.perElement() + column * Long.BYTES);
  }

  public Place end() {
    return failure(canFail ? 3 : 0);
  }
}
