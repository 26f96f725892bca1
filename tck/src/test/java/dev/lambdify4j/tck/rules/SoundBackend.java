package dev.lambdify4j.tck.rules;

import dev.lambdify4j.core.ElementType;
import dev.lambdify4j.ir.interpret.Semantics;
import dev.lambdify4j.kernel.Block;
import dev.lambdify4j.kernel.Instruction;
import dev.lambdify4j.kernel.Kernel;
import dev.lambdify4j.kernel.Loop;
import dev.lambdify4j.runtime.Storage;
import dev.lambdify4j.spi.Backend;
import dev.lambdify4j.spi.Batch;
import dev.lambdify4j.spi.CompiledKernel;
import dev.lambdify4j.spi.Settings;
import java.util.List;

/** A correct backend in small steps, so that a subclass can get exactly one of them wrong. */
public class SoundBackend implements Backend {
  @Override
  public String name() {
    return "sound";
  }

  @Override
  public CompiledKernel compile(Kernel kernel, Settings settings) {
    return batch -> {
      long[] values = scratch(kernel);
      for (int element = 0; element < length(batch); element++) {
        new Run(kernel, batch, element, values).execute(kernel.blocks());
        for (int slot = 0; slot < kernel.outputs().size(); slot++) {
          store(batch, slot, element, values[kernel.outputs().get(slot).id()]);
        }
      }
    };
  }

  long[] scratch(Kernel kernel) {
    return new long[kernel.instructions().size()];
  }

  int length(Batch batch) {
    return batch.length();
  }

  int inputIndex(Batch batch, int slot, boolean uniform, int element) {
    return batch.inputOffset(slot) + (uniform ? 0 : element);
  }

  int tableOffset(Batch batch, int slot) {
    return batch.tableOffset(slot);
  }

  void store(Batch batch, int slot, int element, long value) {
    Storage.write(batch.output(slot), batch.outputOffset(slot) + element, value);
  }

  boolean runs(Block block, boolean guard) {
    return guard;
  }

  long constant(Instruction constant) {
    return constant.type().isFloating()
        ? Semantics.bits(constant.doubleValue())
        : constant.longValue();
  }

  long apply(Instruction instruction, ElementType from, long[] operands, long[] values) {
    return Semantics.apply(
        instruction.operation(), from, instruction.type(), operands[0], operands[1], operands[2]);
  }

  long check(Instruction check, long[] operands) {
    if (operands[0] == 0) {
      throw check.failure(operands[2], operands[3]);
    }
    return operands[1];
  }

  double call(Instruction call, List<Double> arguments) {
    try {
      return (double) call.function().handle().invokeWithArguments(arguments);
    } catch (RuntimeException | Error unchecked) {
      throw unchecked;
    } catch (Throwable checked) {
      throw new IllegalStateException(checked);
    }
  }

  long lastIndex(long to) {
    return to;
  }

  private static void carry(Loop loop, long[] values) {
    long[] next = loop.next().stream().mapToLong(value -> values[value.id()]).toArray();
    for (int i = 0; i < next.length; i++) {
      values[loop.carried().get(i).id()] = next[i];
    }
  }

  void checkpoint(Batch batch) {
    batch.checkpoint();
  }

  private final class Run {
    private final Kernel kernel;
    private final Batch batch;
    private final int element;
    private final long[] values;

    Run(Kernel kernel, Batch batch, int element, long[] values) {
      this.kernel = kernel;
      this.batch = batch;
      this.element = element;
      this.values = values;
    }

    void execute(List<Block> blocks) {
      for (Block block : blocks) {
        if (block.guard().isEmpty() || runs(block, values[block.guard().get().id()] != 0)) {
          for (Instruction instruction : block.instructions()) {
            values[instruction.id()] = valueOf(instruction);
          }
        }
      }
    }

    private long valueOf(Instruction instruction) {
      List<Instruction> sources = instruction.operands();
      long[] operands = new long[Math.max(3, sources.size())];
      for (int i = 0; i < sources.size(); i++) {
        operands[i] = values[sources.get(i).id()];
      }
      return switch (instruction.operation()) {
        case INPUT -> {
          int slot = instruction.slot();
          yield Storage.read(
              batch.input(slot),
              inputIndex(batch, slot, kernel.inputs().get(slot).isUniform(), element));
        }
        case LOAD -> {
          int slot = instruction.slot();
          boolean inside = operands[0] >= 0 && operands[0] < batch.tableLength(slot);
          yield inside
              ? Storage.read(batch.table(slot), tableOffset(batch, slot) + (int) operands[0])
              : 0;
        }
        case CONSTANT -> constant(instruction);
        case CHECK -> check(instruction, operands);
        case CALL ->
            Semantics.bits(
                call(
                    instruction,
                    sources.stream().map(source -> Semantics.real(values[source.id()])).toList()));
        case LOOP -> loop(instruction.loop(), operands);
        default -> apply(instruction, sources.get(sources.size() - 1).type(), operands, values);
      };
    }

    private long loop(Loop loop, long[] operands) {
      for (int i = 0; i < loop.carried().size(); i++) {
        values[loop.carried().get(i).id()] = operands[2 + i];
      }
      long index = operands[0];
      long last = lastIndex(operands[1]);
      for (boolean more = index <= last; more; more = index++ < last) {
        checkpoint(batch);
        values[loop.index().id()] = index;
        execute(loop.body());
        carry(loop, values);
      }
      return 0;
    }
  }
}
