package dev.lambdify4j.backend.opencl;

import dev.lambdify4j.backend.opencl.driver.Device;
import dev.lambdify4j.backend.opencl.driver.DeviceFunction;
import dev.lambdify4j.backend.opencl.driver.QueueLease;
import dev.lambdify4j.backend.opencl.source.BufferLayout;
import dev.lambdify4j.backend.opencl.source.FoldSource;
import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Operation;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Reduces one output pairwise. The device joins the values of each launch, and the host goes on
 * with the same tree, so it does not matter how a batch is cut into launches.
 */
final class DeviceFold implements AutoCloseable {
  private final ElementType type;
  private final Operation operation;
  private final DeviceFunction function;

  /** The total of some values: a {@code Double}, {@code Float}, {@code Long} or {@code Boolean}. */
  private record Partial(Object total, int count) {}

  DeviceFold(Device device, ElementType type, Operation operation) {
    this.type = type;
    this.operation = operation;
    function = DeviceFunction.build(device, FoldSource.of(type, operation));
  }

  /** Shortens a launch to a branch of the tree: a power of 2 that divides its start. */
  static int branchLength(int start, int most) {
    return Integer.lowestOneBit(start | Integer.highestOneBit(most));
  }

  @Override
  public void close() {
    function.close();
  }

  /** The total of one batch. */
  final class Total {
    private final Deque<Partial> partials = new ArrayDeque<>();

    /**
     * Takes in the values of a launch, and overwrites them.
     *
     * @param spare where the buffer has a free byte for each value, and eight at least
     */
    void add(QueueLease workspace, long column, long spare, int count) {
      long from = column;
      for (int left = count; left > 1; from = column + spare - from) {
        int items = (left - 1) / FoldSource.JOINED + 1;
        function.launch(workspace, items, left, from, column + spare - from);
        left = items;
      }
      Object total = workspace.data().read(from, BufferLayout.bytes(type), DeviceFold.this::first);
      int joined = count;
      for (; !partials.isEmpty() && partials.getLast().count() == joined; joined *= 2) {
        total = join(partials.removeLast().total(), total);
      }
      partials.addLast(new Partial(total, joined));
    }

    Object finish() {
      Object total = partials.removeLast().total();
      while (!partials.isEmpty()) {
        total = join(partials.removeLast().total(), total);
      }
      return total;
    }
  }

  private Object first(ByteBuffer memory) {
    return switch (type) {
      case F64 -> (Object) memory.getDouble(0);
      case F32 -> (Object) memory.getFloat(0);
      case BOOL -> (Object) (memory.get(0) != 0);
      default -> (Object) memory.getLong(0);
    };
  }

  /** A sum or product of floats rounds by way of a double as it does directly. */
  private Object join(Object left, Object right) {
    if (left instanceof Boolean a && right instanceof Boolean b) {
      return operation == Operation.AND ? a && b : a || b;
    }
    if (left instanceof Long a && right instanceof Long b) {
      return switch (operation) {
        case ADD -> a + b;
        case MULTIPLY -> a * b;
        case MIN -> Math.min(a, b);
        default -> Math.max(a, b);
      };
    }
    double a = ((Number) left).doubleValue();
    double b = ((Number) right).doubleValue();
    double total =
        switch (operation) {
          case ADD -> a + b;
          case MULTIPLY -> a * b;
          case MIN -> Math.min(a, b);
          default -> Math.max(a, b);
        };
    return type == ElementType.F32 ? (Object) (float) total : (Object) total;
  }
}
