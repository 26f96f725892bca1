package dev.lambdify4j.runtime.call;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.runtime.CapabilityLowering;
import dev.lambdify4j.runtime.ScalarBatch;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.spi.ScalarMethod.Port;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A method on a backend without scalar calls: one run of the kernel on one element. */
final class LoweredCall {
  private final Supplier<ScalarBatch> batches;
  private final List<Port> ports;
  private final int[][] shapes;
  private final String[] descriptions;
  private final int inputs;
  private final boolean returns;

  LoweredCall(Kernel kernel, Signature signature) {
    batches = CapabilityLowering.scalarCalls(kernel, signature.context());
    ports = Stream.concat(signature.inputs().stream(), signature.outputs().stream()).toList();
    shapes =
        ports.stream()
            .map(port -> port.shape().stream().mapToInt(size -> size).toArray())
            .toArray(int[][]::new);
    descriptions = ports.stream().map(port -> port.describe(0)).toArray(String[]::new);
    inputs = signature.inputs().size();
    returns = signature.type().returnType() != void.class;
  }

  /** Takes one {@code double} for each of the kernel's inputs, and returns its one output. */
  double applyAsDouble(double[] arguments) {
    ScalarBatch batch = batches.get();
    for (double argument : arguments) {
      batch.put(ElementType.F64, Semantics.bits(argument));
    }
    batch.run();
    return Semantics.real(batch.take(ElementType.F64));
  }

  /** Takes and returns boxes in place of primitives. */
  @Nullable Object call(Object[] arguments) {
    ScalarBatch batch = batches.get();
    for (int i = 0; i < arguments.length; i++) {
      Flat.requireShape(arguments[i], shapes[i], 0, descriptions[i]);
    }
    for (int i = 0; i < inputs; i++) {
      ElementType element = ports.get(i).element();
      Object array = Flat.of(arguments[i], element, shapes[i]).array;
      for (int at = 0, size = Flat.sizeOf(shapes[i]); at < size; at++) {
        batch.put(element, Storage.read(array, at));
      }
    }
    batch.run();
    if (returns) {
      return take(batch, inputs).toJava();
    }
    for (int i = inputs; i < arguments.length; i++) {
      take(batch, i).copy(arguments[i], false);
    }
    return null;
  }

  private Flat take(ScalarBatch batch, int port) {
    ElementType element = ports.get(port).element();
    int size = Flat.sizeOf(shapes[port]);
    Object array = Storage.allocate(element, size);
    for (int at = 0; at < size; at++) {
      Storage.write(array, at, batch.take(element));
    }
    return new Flat(element, array, shapes[port]);
  }
}
