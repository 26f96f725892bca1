package dev.lambdify4j.runtime;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Operation;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The one element of one scalar call: put each input, run, and take each output. Operands of one
 * type share an array, and values are in the encoding of {@link Semantics}.
 */
public final class ScalarBatch implements Batch {
  private static final List<ElementType> TYPES = List.of(ElementType.values());

  private final Slots slots;
  private final Control control;
  private final Object[] arrays = new Object[TYPES.size()];
  private int next;

  /** The type, array and offset of each input and then each output, and each array's length. */
  private static final class Slots {
    final CompiledKernel compiled;
    final int inputs;
    final ElementType[] types;
    final int[] arrays;
    final int[] offsets;
    final int[] counts = new int[TYPES.size()];

    Slots(Kernel kernel, CompiledKernel compiled) {
      this.compiled = compiled;
      inputs = kernel.inputs().size();
      types =
          Stream.concat(
                  kernel.inputs().stream().map(Kernel.Input::type),
                  kernel.outputs().stream().map(Instruction::type))
              .toArray(ElementType[]::new);
      arrays = Stream.of(types).mapToInt(TYPES::indexOf).toArray();
      offsets = new int[types.length];
      for (int operand = 0; operand < offsets.length; operand++) {
        offsets[operand] = counts[arrays[operand]]++;
      }
    }
  }

  private ScalarBatch(Slots slots, Control control) {
    this.slots = slots;
    this.control = control;
    for (int type = 0; type < arrays.length; type++) {
      if (slots.counts[type] > 0) {
        arrays[type] = Storage.allocate(TYPES.get(type), slots.counts[type]);
      }
    }
  }

  static Supplier<ScalarBatch> factory(
      Kernel kernel, CompiledKernel compiled, ExecutionContext context) {
    Slots slots = new Slots(kernel, compiled);
    return () -> new ScalarBatch(slots, context.begin());
  }

  /** Sets the next input from a value of some type. */
  public void put(ElementType type, long value) {
    Storage.write(input(next), inputOffset(next), convert(value, type, slots.types[next]));
    next++;
  }

  public void run() {
    try {
      slots.compiled.run(this);
    } catch (RuntimeException | LinkageError | VirtualMachineError thrown) {
      throw Faults.reported(thrown);
    }
  }

  /** Returns the next output as a value of some type. */
  public long take(ElementType type) {
    int operand = next++;
    return convert(Storage.read(input(operand), inputOffset(operand)), slots.types[operand], type);
  }

  private static long convert(long value, ElementType from, ElementType to) {
    return from == to ? value : Semantics.apply(Operation.CONVERT, from, to, value, 0, 0);
  }

  @Override
  public int length() {
    return 1;
  }

  @Override
  public Object input(int slot) {
    return arrays[slots.arrays[slot]];
  }

  @Override
  public int inputOffset(int slot) {
    return slots.offsets[slot];
  }

  @Override
  public Object output(int slot) {
    return input(slots.inputs + slot);
  }

  @Override
  public int outputOffset(int slot) {
    return inputOffset(slots.inputs + slot);
  }

  @Override
  public Object table(int slot) {
    throw new IndexOutOfBoundsException(slot);
  }

  @Override
  public int tableOffset(int slot) {
    throw new IndexOutOfBoundsException(slot);
  }

  @Override
  public int tableLength(int slot) {
    throw new IndexOutOfBoundsException(slot);
  }

  @Override
  public void checkpoint() {
    control.checkpoint();
  }
}
