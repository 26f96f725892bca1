package dev.lambdify4j.backend.bytecode;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A kernel that is too long for one method: passes each element through a {@link SpillArea}. */
final class SplitKernel implements CompiledKernel {
  private final List<ElementType> inputTypes;
  private final List<ElementType> outputTypes;
  private final int[] uniformInputs;
  private final int[] varyingInputs;
  private final int tableCount;
  private final SpillArea spills;
  private final MethodHandle element;

  /** Holds at most one for each thread that has been in here at the same time. */
  private final Queue<Scratch> spare = new ConcurrentLinkedQueue<>();

  SplitKernel(Kernel kernel, Linkage linkage) {
    List<Kernel.Input> inputs = kernel.inputs();
    Stackifier stackified = new Stackifier(kernel, true);
    inputTypes = inputs.stream().map(Kernel.Input::type).toList();
    outputTypes = kernel.outputs().stream().map(Instruction::type).toList();
    uniformInputs =
        IntStream.range(0, inputs.size())
            .filter(slot -> stackified.reads(slot) && inputs.get(slot).isUniform())
            .toArray();
    varyingInputs =
        IntStream.range(0, inputs.size())
            .filter(slot -> stackified.reads(slot) && !inputs.get(slot).isUniform())
            .toArray();
    tableCount = kernel.tables().size();
    spills = new SpillArea(kernel, inputTypes, outputTypes);
    SplitWriter.Method root =
        SplitWriter.write(new HiddenClass(linkage), stackified.statements(), spills);
    element = ((HiddenClass) root.owner()).handle(root.name(), SpillArea.METHOD_TYPE);
  }

  @Override
  public void run(Batch batch) {
    Scratch scratch = spare.poll();
    if (scratch == null) {
      scratch = new Scratch();
    }
    try {
      scratch.run(batch);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
    spare.add(scratch);
  }

  private final class Scratch {
    private final double[] reals = new double[spills.realCount()];
    private final long[] integers = new long[spills.integerCount()];

    void run(Batch batch) throws Throwable {
      @Nullable Object[] objects = new Object[spills.objectCount()];
      objects[SpillArea.WATCH] = batch;
      for (int slot = 0; slot < tableCount; slot++) {
        objects[SpillArea.tableCell(slot)] = batch.table(slot);
        integers[SpillArea.tableOffsetCell(slot)] = batch.tableOffset(slot);
        integers[SpillArea.tableLengthCell(slot)] = batch.tableLength(slot);
      }
      read(batch, uniformInputs, 0);
      for (int index = 0; index < batch.length(); index++) {
        // One element of such a kernel can take milliseconds.
        batch.checkpoint();
        read(batch, varyingInputs, index);
        element.invokeExact(reals, integers, objects);
        write(batch, index);
      }
    }

    private void read(Batch batch, int[] slots, int index) {
      for (int slot : slots) {
        Object array = batch.input(slot);
        int address = batch.inputOffset(slot) + index;
        int cell = spills.inputCell(slot);
        switch (inputTypes.get(slot)) {
          case BOOL -> integers[cell] = ((boolean[]) array)[address] ? 1 : 0;
          case I64 -> integers[cell] = ((long[]) array)[address];
          case F32 -> reals[cell] = ((float[]) array)[address];
          case F64, C128 -> reals[cell] = ((double[]) array)[address];
        }
      }
    }

    private void write(Batch batch, int index) {
      for (int slot = 0; slot < outputTypes.size(); slot++) {
        Object array = batch.output(slot);
        int address = batch.outputOffset(slot) + index;
        int cell = spills.outputCell(slot);
        switch (outputTypes.get(slot)) {
          case BOOL -> ((boolean[]) array)[address] = integers[cell] != 0;
          case I64 -> ((long[]) array)[address] = integers[cell];
          case F32 -> ((float[]) array)[address] = (float) reals[cell];
          case F64, C128 -> ((double[]) array)[address] = reals[cell];
        }
      }
    }
  }
}
